"""An exercise on screen: its questions and their marks in one column, its picture and solution in another."""

from collections.abc import Iterator, Sequence
from functools import partial
from uuid import uuid4

import numpy as np
from cachetools import LRUCache

from ..links.link import PLAYER_KEYS, only, page_of, query, without
from ..scenes.exhibits import exhibit_of
from ..study.practice.attempt import Attempt
from ..study.practice.exercise import Exercise, Question
from ..study.practice.marking import Marked
from ..study.practice.picture import amended
from .form import Form
from .messages import plain
from .navigation import link_to
from .parts import Action, Button, Choice, Field, Group, Notice, Part, Script, Text
from .player import player

_KEPT_ATTEMPTS = 300
_SHAPES = ("a fraction or a decimal", "numbers, with commas", "row by row: a, b; c, d")


def attempt_at(form: Form, name: str) -> Attempt:
    attempts: LRUCache[str, Attempt] = form.state.kept("attempts", lambda: LRUCache(_KEPT_ATTEMPTS))
    return attempts.setdefault(name, Attempt())


def kept_in_browser(form: Form, names: Sequence[str]) -> Script:
    """Have the browser store these attempts, and hand back those that it has from an earlier visit."""
    attempts = {name: attempt_at(form, name) for name in names}

    def restore(found: object) -> None:
        for name, attempt in attempts.items():
            if isinstance(found, dict) and name in found:
                attempt.restore(found[name])

    stored = {name: {**attempt.stored(), "isRestored": attempt.is_restored} for name, attempt in attempts.items()}
    data = {"visit": form.state.kept("visit", lambda: uuid4().hex), "attempts": stored}
    return Script("stored-attempts", "attempts.js", data, {"restore": restore})


def is_revealed(form: Form) -> bool:
    return form.link.get("solution") == "true"


def questions(form: Form, exercise: Exercise, name: str) -> Iterator[Part]:
    attempt = attempt_at(form, name)
    attempt.has_seen_solution |= is_revealed(form)
    marks = attempt.marks(exercise)

    def reveal() -> None:
        form.load({**form.link, "solution": "true"})

    def check() -> None:
        if attempt.check(exercise):
            reveal()

    yield Text(exercise.statement)
    answers: list[Part] = []
    for place, question in enumerate(exercise.questions):
        if attempt.is_asked(exercise, place):
            typed, keep = attempt.typed.get(place, ""), partial(attempt.answer, place)
            answers += [Text(question.lead)] * bool(question.lead)
            answers += [_field(f"answer-{name}-{place}", question, typed, keep), *_remark(marks[place], place)]
    yield Group(answers, "answers")
    helps = [
        Button("hint", "Hint", partial(setattr, attempt, "wants_hint", not attempt.wants_hint)),
        Button("reveal", "Show the worked step", reveal, look="tertiary"),
    ]
    yield Group([Button("check", "Check", check, look="primary"), *helps * (not is_revealed(form))], look="row")
    wrong = [place for place, marked in enumerate(marks) if marked and marked.value is not None and not marked.is_right]
    if attempt.is_all_right(exercise):
        yield Notice("All right. The picture shows your step." if is_revealed(form) else "All right.", "success")
    elif (attempt.wants_hint or wrong) and not is_revealed(form):
        yield Notice(f"**Hint.** {_hint(exercise, attempt, wrong)}", "info")
    yield Script("exercise", "exercise.js", {"name": name})


def picture(
    form: Form, exercise: Exercise, name: str, *, hide_after: str = "", has_link: bool = True
) -> Iterator[Part]:
    is_shown = is_revealed(form)
    setup, hide = (exercise.after, hide_after) if is_shown else (exercise.before, "working")
    plain_scene = form.host.encoded(exhibit_of, {**setup, "hide": hide}).data
    scene = amended(plain_scene, exercise, attempt_at(form, name).marks(exercise), is_revealed=is_shown)
    yield player(form, scene, source=None if hide else query(setup), usual=only(setup, *PLAYER_KEYS))
    if is_shown and has_link:
        yield link_to(page_of(setup), "Open this in the full explorer", without(setup, "page"))
    if is_shown:
        yield Group([Text("\n\n".join(["**The worked step**", *exercise.worked]))], "worked", "card")


def _field(id: str, question: Question, typed: str, keep: Action) -> Part:
    if question.choices:
        titles = {choice: choice for choice in question.choices}
        return Choice(id, question.label, titles, typed if typed in titles else None, keep, look="radio-row")
    shape = "a whole number" if type(question.answer) is int else _SHAPES[np.ndim(question.answer)]
    return Field(id, question.label, typed, keep, look="live", placeholder=shape)


def _remark(marked: Marked | None, place: int) -> list[Part]:
    if marked is None:
        return []
    if marked.value is None:
        return [Text(plain(marked.remark), "caption")]
    if marked.is_right:
        return [Group([Text(f"✓ {marked.remark}")], f"right-answer-{place}")]
    return [Notice(marked.remark, "warning", "subdirectory_arrow_right" * marked.is_carried)]


def _hint(exercise: Exercise, attempt: Attempt, wrong: list[int]) -> str:
    """For the first wrong answer, or else for the question after the last one answered."""
    place = wrong[0] if wrong else max((place + 1 for place, text in attempt.typed.items() if text), default=0)
    return exercise.questions[min(place, len(exercise.questions) - 1)].hint or exercise.hint

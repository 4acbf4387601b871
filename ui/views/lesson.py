"""The parts of a lesson's screen: its question, its picture, and what it offers."""

import secrets
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

from engine import InputError

from ..links.link import Link, only, page_of, query, without
from ..links.pages import PAGES
from ..links.reader import read_link
from ..scenes.lesson.scene import scene_of
from ..study.lessons.files import picture_of
from ..study.lessons.lesson import Mistake, Prediction, Screen
from ..study.lessons.place import Place, has_scene
from ..study.practice.exercises import TOPICS
from .comparisons import brackets, over_the_test_set
from .form import Form
from .host import Encoded
from .messages import plain, prose
from .navigation import link_to
from .parts import Button, Choice, Group, Notice, Part, Picture, Text
from .player import player

_WHERE = ("lesson", "screen", "answer")
_MOST_MISTAKES = 8


def scene_at(form: Form, screen: Screen) -> tuple[Place, Encoded | None]:
    """What the student has done joins the form's link, as far as it can be used on this screen."""
    given = without(form.values, *_WHERE)
    place = Place(screen, {**form.link, **given})
    for name in given.keys() - place.students_keys.keys():
        form.refuse(name, "This screen has no such setting.")
    if place.activity.game and "f" not in screen.setup:
        form.link["seed"] = given.get("seed", str(place.activity.seed))
    try:
        scene = form.host.encoded(scene_of, place.setup) if place.shows_setup and has_scene(place.setup) else None
    except InputError as error:
        if not (refused := without(place.students_keys, "seed")):
            raise InputError(f"The set-up of the screen at line {screen.line} cannot run. {error}") from None
        for name in refused:
            form.refuse(name, str(error))
        return scene_at(form, screen)
    form.link |= place.students_keys
    return place, scene


def mistake_notices(file_name: str, mistakes: Sequence[Mistake]) -> Iterator[Part]:
    for mistake in mistakes[:_MOST_MISTAKES]:
        yield Notice(plain(f"{file_name}, line {mistake.line}: {mistake.text}"), "warning")


def picture_files(place: Place, folder: Path) -> Iterator[Part]:
    for picture in place.pictures:
        with suppress(InputError):  # it is among the screen's mistakes
            yield Picture(picture_of(picture, folder), picture.caption)


def comparison(form: Form, setup: Link) -> Iterator[Part]:
    link = read_link(PAGES["compare"], setup).link
    try:
        yield from (brackets if link["tab"] == "brackets" else over_the_test_set)(form, link)
    except InputError as error:
        yield Notice(plain(str(error)), "error")
    yield link_to("compare", "Open this on the Compare page", link)


def prediction(form: Form, question: Prediction, *, is_open: bool) -> Iterator[Part]:
    label, given = prose(f"**Predict.** {question.text.strip()}"), form.link.get("answer")
    titles = {str(number): prose(answer.text) for number, answer in enumerate(question.answers, start=1)}
    answers = Choice(
        f"answer-{form.link['lesson']}-{form.link['screen']}", label, titles, given,
        lambda number: form.load({**form.link, "answer": number}), look="radio",
    )  # fmt: skip
    yield Group([Text(label) if question.is_pointing else answers], look="card")
    if not is_open:
        verdict = _verdict(question, int(given)) if given else ()
        yield Group([*verdict, Text(prose(question.reveal))], "lesson-reveal")  # lecture mode scrolls to it


def _verdict(question: Prediction, given: int) -> Iterator[Part]:
    if (answer := question.answers[given - 1]).is_right:
        yield Notice(prose(f"**Right.** {answer.reason}"), "success")
        return
    yield Notice(prose(f"**Not quite.** {answer.reason}"), "warning")
    for right in (answer for answer in question.answers if answer.is_right):
        yield Notice(prose(f"**The answer:** {right.text}  \n{right.reason}"), "info")


def offers(form: Form, place: Place) -> Iterator[Part]:
    for topic in place.activity.practice:
        yield link_to("practice", f"Practise: {TOPICS[topic].title}", {"topic": topic})
    if place.activity.game and "f" not in place.screen.setup:
        where = only(form.link, *_WHERE)
        yield Button(
            "another", "Another function", lambda: form.load({**where, "seed": str(secrets.randbelow(10_000))})
        )
        yield Text(f"This is function {form.link['seed']}. Everyone who opens this link gets the same one.", "caption")


def lesson_player(form: Form, place: Place, scene: Encoded | None, back: Link, onward: Link) -> Iterator[Part]:
    """`back` and `onward` are where a clicker leads. With no scene, it still keeps the address and the progress."""
    link = form.link
    lesson = {
        "name": link["lesson"],
        "screen": int(link["screen"]),
        "answer": query(only(link, "answer", "guess")),
        "source": query({**link, "page": form.page.path}),
        "next": query({**link, **place.right_answer} if place.is_open else onward),
        "back": query(back),
    }
    if scene is None:
        yield player(form, lesson=lesson)
        return
    setup = scene.facts.get("setup")
    usual = {**place.player_keys, **({"step": str(scene.last_step)} if place.activity.game else {})}
    source = query(setup) if setup and not place.is_open else None
    yield player(form, scene.data, source=source, usual=usual, lesson=lesson)
    if setup:
        yield link_to(page_of(setup), "Open this in the full explorer", without(setup, "page"))

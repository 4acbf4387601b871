"""The practice page: an exercise or a mixed set from a seed, its marking, and then help."""

import secrets
from collections.abc import Iterator
from functools import partial

from engine import InputError

from ...links.link import only, query, without
from ...links.practice import MIXED, MOST_VERSIONS
from ...study.practice.attempt import Attempt
from ...study.practice.exercises import FIRST_TOPIC, TOPICS, exercise_in
from ...study.practice.mixed import Problem, mixed_set, read_topics
from ..exercise import attempt_at, kept_in_browser, picture, questions
from ..form import Form
from ..messages import plain
from ..navigation import link_to
from ..parts import Button, Choice, Description, FileLink, Fold, Group, Notice, Part, Text
from ..player import player

_TITLES = {name: topic.title for name, topic in TOPICS.items()}


def describe(form: Form) -> Description:
    choice = form.choice(
        "topic", "Exercise", {MIXED: "A mixed set"} | _TITLES, FIRST_TOPIC,
        then=lambda: form.load(only(form.values, "topic", "seed")), is_label_hidden=True,
    )  # fmt: skip
    form.link["seed"] = form.values["seed"]
    is_mixed, seed = choice.value == MIXED, int(form.link["seed"])
    problems = mixed_set(seed, _read_topics(form)) if is_mixed else [Problem(form.link["topic"], seed)]
    above = [_topics_field(form), _problem_field(form, len(problems))] if is_mixed else []
    problem = problems[int(form.link.get("problem", 1)) - 1]
    new = Button("new", "New set" if is_mixed else "New problem", partial(_draw_again, form))
    top = Group([choice, new, _printing(form, problems)], look="row")
    form.link |= only(form.values, "solution")
    try:
        exercise = form.host.in_worker(exercise_in, {"topic": problem.topic, "seed": str(problem.seed)})
    except InputError as error:
        work: list[Part] = [Notice(plain(str(error)), "error")]
        beside: list[Part] = [player(form)]
    else:
        work, beside = [*questions(form, exercise, problem.name)], [*picture(form, exercise, problem.name)]
    if is_mixed:
        above.append(Text(_score([attempt_at(form, problem.name) for problem in problems])))
        work += _what_is_next(form, problems)
    work = [top, *above, *form.notices(), *work, kept_in_browser(form, [problem.name for problem in problems])]
    return Description([Group([Group(work), Group(beside)], "study", "columns", (4, 7))])


def _draw_again(form: Form) -> None:
    form.load({**only(form.link, "topic", "topics"), "seed": str(secrets.randbelow(10_000))})


def _read_topics(form: Form) -> list[str]:
    try:
        chosen = read_topics(form.values.get("topics", ""))
    except InputError as error:
        form.refuse("topics", str(error))
        form.values["problem"], chosen = "1", []
    if chosen:
        form.link["topics"] = ",".join(chosen)
    return chosen


def _topics_field(form: Form) -> Part:
    def changed(topics: str) -> None:
        form.load({**only(form.values, "topic", "seed"), **({"topics": topics} if topics else {})})

    return Choice(
        "topics", "Topics", _TITLES, form.link.get("topics", ""), changed, look="several",
        placeholder="Ten topics at random. Or choose your own", is_label_hidden=True,
    )  # fmt: skip


def _problem_field(form: Form, count: int) -> Part:
    return form.choice(
        "problem", "Problem", _numbers(count), "1",
        then=lambda: _open(form, form.values["problem"]), look="segments", is_label_hidden=True,
    )  # fmt: skip


def _numbers(last: int) -> dict[str, str]:
    return {str(number): str(number) for number in range(1, last + 1)}


def _open(form: Form, place: str) -> None:
    form.load({**only(form.values, "topic", "topics", "seed"), "problem": place})


def _printing(form: Form, problems: list[Problem]) -> Fold:
    """A class gets the topics on screen, but from a seed of its own, which no student has seen in an address."""
    chosen = form.state.kept("class", lambda: {"seed": str(secrets.randbelow(10**9)), "versions": "4"})
    sheets = {"topic": MIXED, "topics": ",".join(problem.topic for problem in problems), **chosen}
    sheet = partial(FileLink, "sheet.html")
    parts: list[Part] = [
        sheet("With solutions", query(without(form.link, "problem")), "The problems, and then their solutions"),
        Text("**For a class**, with other numbers in each version:"),
        Choice(
            "versions", "Versions", _numbers(MOST_VERSIONS), chosen["versions"],
            lambda count: chosen.update(versions=count), look="slider",  # a typed number would wait for Enter
        ),
        Group([sheet("Sheets", query(sheets)), sheet("Answer key", query({**sheets, "key": "true"}))], look="row"),
    ]  # fmt: skip
    return form.fold("print", "Print", parts, look="pop-up")


def _what_is_next(form: Form, problems: list[Problem]) -> Iterator[Part]:
    place = int(form.link["problem"])
    if place < len(problems):
        yield Button("next-problem", "Next problem", partial(_open, form, str(place + 1)))
    if weak := [_revision(form, problem) for problem in problems if attempt_at(form, problem.name).needs_revision]:
        yield Group([Text("**To revise**, with another problem of the kind:"), *weak], look="card")


def _revision(form: Form, problem: Problem) -> Group:
    """It has a button, since a link to the page that is open would not have its address read again."""
    topic, another = TOPICS[problem.topic], {"topic": problem.topic, "seed": str(problem.seed + 1)}
    again = Button(f"revise-{problem.name}", topic.title, partial(form.load, another), look="tertiary", icon="replay")
    lesson = [link_to("lessons", "Its lesson", {"lesson": topic.lesson})] if topic.lesson else []
    return Group([again, *lesson], look="row")


def _score(attempts: list[Attempt]) -> str:
    solved = [attempt for attempt in attempts if attempt.is_solved]
    at_once = sum(not attempt.has_slipped for attempt in solved)
    left = [str(n) for n, attempt in enumerate(attempts, 1) if not (attempt.is_solved or attempt.has_seen_solution)]
    return (
        f"**Score: {len(solved)} of {len(attempts)}**"
        + f", {at_once} at the first try" * bool(solved)
        + f". Still to do: {', '.join(left)}" * (0 < len(left) < len(attempts))
        + "."
    )

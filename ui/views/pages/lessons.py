"""Lessons: one screen's text and question, beside the player."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

from engine import InputError

from ...links.link import Link, only
from ...study.lessons.checking import faults_of, mistakes_of
from ...study.lessons.files import FIRST_LESSON, course, load
from ...study.lessons.lesson import Lesson, Screen
from ..form import Form
from ..lesson import comparison, lesson_player, mistake_notices, offers, picture_files, prediction, scene_at
from ..messages import plain, prose
from ..navigation import link_to
from ..parts import Button, Description, Group, Notice, Part, Progress, Text
from ..player import player


def describe(form: Form) -> Description:
    lessons = course()
    files, names = lessons.files, lessons.names
    if form.values.get("lesson") not in (None, *files):
        form.replace(only(form.values, "lesson"))
    listed = dict.fromkeys([*names, *files.keys() & {form.values.get("lesson")}])
    choice = form.choice(
        "lesson", "Lesson", {name: lessons.title(name) for name in listed},
        FIRST_LESSON if FIRST_LESSON in names else names[0],
        then=lambda: form.load({"lesson": form.values["lesson"]}), is_label_hidden=True,
    )  # fmt: skip
    file = files[form.link["lesson"]]
    notices: list[Part] = []
    text: list[Part] = []
    turn: list[Part] = []
    try:  # a screen that cannot run keeps its text, and the way past it
        lesson = load(file)
        number = _read_place(form, lesson)
        back, onward = _neighbours(names, form.link["lesson"], number, len(lesson.screens))
        turn += _turn_buttons(form, number, len(lesson.screens), back, onward)
        text += _prose(lesson, number)
        screen = lesson.screens[number - 1]
        more, picture = _activity(form, screen, file, back, onward if number < len(lesson.screens) else {})
        text += more
        notices += mistake_notices(file.name, mistakes_of(screen, file.parent, partial(form.host.in_worker, faults_of)))
    except InputError as error:
        picture = [Notice(plain(str(error)), "error"), player(form)]
    # In the order in which a phone shows them. A wider screen has Continue above the text.
    parts = [
        Group([replace(choice, id="lesson-list")], "lesson-choice"),
        Group([*form.notices(), *notices, *text], "lesson-text"),
        Group(picture, "lesson-picture"),
        Group(turn, "lesson-turn", "row"),
    ]
    return Description([Group([Group(parts, "lesson")], "study")])


def _read_place(form: Form, lesson: Lesson) -> int:
    """The number of the screen. It joins the form's link, and so does the student's answer."""

    def number_up_to(highest: int, name: str) -> int | None:
        if int(form.values.get(name, 0)) > highest:
            form.refuse(name, f"There are {highest} here.")
        return int(form.values[name]) if name in form.values else None

    number = number_up_to(len(lesson.screens), "screen") or 1
    question = lesson.screens[number - 1].question
    answer = number_up_to(len(question.answers) if question else 0, "answer")
    form.link |= {"screen": str(number), **({"answer": str(answer)} if answer else {})}
    return number


def _neighbours(names: list[str], name: str, number: int, last: int) -> tuple[Link, Link]:
    """The links of Back and Continue. One that leads nowhere is empty."""
    following = names[names.index(name) + 1 :] if name in names else []
    before, after = ({"lesson": name, "screen": str(number + turn)} for turn in (-1, 1))
    return before if number > 1 else {}, after if number < last else {"lesson": following[0]} if following else {}


def _turn_buttons(form: Form, number: int, last: int, back: Link, onward: Link) -> Iterator[Part]:
    yield Button("back", "Back", partial(form.load, back), is_disabled=not back)
    yield Progress(number / last, f"Screen {number} of {last}")
    if onward:
        yield Button(
            "onward", "Continue" if number < last else "Next lesson", partial(form.load, onward), look="primary"
        )
    else:
        yield link_to("course", "The course", {})


def _prose(lesson: Lesson, number: int) -> Iterator[Part]:
    screen = lesson.screens[number - 1]
    yield Text(screen.title, "subheading")
    if number == 1 and lesson.summary.strip():
        yield Text(prose(lesson.summary), "caption")
    if number == 1 and lesson.code_page:
        advice = "save it as UTF-8, or name its code page in a set-up, as in `@encoding = cp1250`"
        yield Text(f"This file was read as {lesson.code_page}. If letters look wrong, {advice}.", "caption")
    yield Text(prose(screen.text))


def _activity(form: Form, screen: Screen, file: Path, back: Link, onward: Link) -> tuple[list[Part], list[Part]]:
    """What follows the screen's text, and what stands beside it."""
    place, scene = scene_at(form, screen)
    below = [*prediction(form, screen.question, is_open=place.is_open)] if screen.question else []
    exhibit: list[Part] = []  # in place of the player
    (below if place.shows_setup else exhibit).extend(picture_files(place, file.parent))
    below += offers(form, place)
    if place.shows_setup and scene is None:
        exhibit += comparison(form, place.setup)
    if not (place.shows_setup or place.pictures):
        below.append(Group([Text("")], "lesson-text-alone"))  # a marker for the style
    return below, [Group(exhibit, "lesson-exhibit"), *lesson_player(form, place, scene, back, onward)]

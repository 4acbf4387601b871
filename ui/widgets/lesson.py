"""The parts of a lesson's screen: its question, its picture, and the way on."""

import secrets
from contextlib import suppress
from functools import partial
from pathlib import Path

import streamlit as st

from engine import InputError

from ..links.link import Link, only, page_of, query, without
from ..links.pages import PAGES
from ..links.reader import read_link
from ..scenes.lesson.scene import scene_of
from ..server.scene_cache import Encoded, encoded, in_worker
from ..study.lessons.checking import faults_of, mistakes_of
from ..study.lessons.files import picture_of
from ..study.lessons.lesson import Prediction, Screen
from ..study.lessons.place import Place, has_scene
from ..study.practice.exercises import TOPICS
from .comparisons import show_brackets, show_test_set
from .form import Form
from .messages import plain, prose
from .navigation import link_to
from .player import mount

_WHERE = ("lesson", "screen", "answer")


def scene_at(form: Form, screen: Screen) -> tuple[Place, Encoded | None]:
    """What the student has done joins the form's link, as far as it can be used on this screen."""
    given = without(form.values, *_WHERE)
    place = Place(screen, {**form.link, **given})
    for name in given.keys() - place.students_keys.keys():
        form.refuse(name, "This screen has no such setting.")
    if place.activity.game and "f" not in screen.setup:
        form.link["seed"] = given.get("seed", str(place.activity.seed))
    try:
        scene = encoded(scene_of, place.setup) if place.shows_setup and has_scene(place.setup) else None
    except InputError as error:
        if not (refused := without(place.students_keys, "seed")):
            raise InputError(f"The set-up of the screen at line {screen.line} cannot run. {error}") from None
        for name in refused:
            form.refuse(name, str(error))
        return scene_at(form, screen)
    form.link |= place.students_keys
    return place, scene


def show_mistakes(screen: Screen, file: Path) -> None:
    for mistake in mistakes_of(screen, file.parent, partial(in_worker, faults_of))[:8]:
        st.warning(plain(f"{file.name}, line {mistake.line}: {mistake.text}"))


def show_picture_files(place: Place, folder: Path) -> None:
    for picture in place.pictures:
        with suppress(InputError):  # it is among the screen's mistakes
            st.image(picture_of(picture, folder), caption=picture.caption or None)


def show_comparison(setup: Link) -> None:
    link = read_link(PAGES["compare"], setup).link
    try:
        (show_brackets if link["tab"] == "brackets" else show_test_set)(link)
    except InputError as error:
        st.error(plain(str(error)))
    link_to("compare", "Open this on the Compare page", link)


def show_question(form: Form, question: Prediction, *, is_open: bool) -> None:
    label, given = prose(f"**Predict.** {question.text.strip()}"), int(form.link.get("answer", 0))
    with st.container(border=True):
        if question.is_pointing:
            st.markdown(label)
        else:
            key = f"answer-{form.link['lesson']}-{form.link['screen']}"
            st.session_state[key] = given or None
            st.radio(
                label, range(1, len(question.answers) + 1), None,
                lambda number: prose(question.answers[number - 1].text), key,
                on_change=lambda: form.load({**form.link, "answer": str(st.session_state[key])}),
            )  # fmt: skip
    if not is_open:
        with st.container(key="lesson-reveal"):  # lecture mode scrolls to it
            if given:
                _show_verdict(question, given)
            st.markdown(prose(question.reveal))


def _show_verdict(question: Prediction, given: int) -> None:
    if (answer := question.answers[given - 1]).is_right:
        st.success(prose(f"**Right.** {answer.reason}"))
        return
    st.warning(prose(f"**Not quite.** {answer.reason}"))
    for right in (answer for answer in question.answers if answer.is_right):
        st.info(prose(f"**The answer:** {right.text}  \n{right.reason}"))


def show_offers(form: Form, place: Place) -> None:
    for topic in place.activity.practice:
        link_to("practice", f"Practise: {TOPICS[topic].title}", {"topic": topic})
    if place.activity.game and "f" not in place.screen.setup:
        where = only(form.link, *_WHERE)
        st.button("Another function", on_click=lambda: form.load({**where, "seed": str(secrets.randbelow(10_000))}))
        st.caption(f"This is function {form.link['seed']}. Everyone who opens this link gets the same one.")


def show_player(form: Form, place: Place, scene: Encoded | None, back: Link, onward: Link) -> None:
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
        mount(form, b"", lesson=lesson)
        return
    setup = scene.facts.get("setup")
    usual = {**place.player_keys, **({"step": str(scene.last_step)} if place.activity.game else {})}
    mount(form, scene.data, source=query(setup) if setup and not place.is_open else None, usual=usual, lesson=lesson)
    if setup:
        link_to(page_of(setup), "Open this in the full explorer", without(setup, "page"))

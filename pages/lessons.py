"""Lessons: one screen's text and question, beside the player."""

from pathlib import Path

import streamlit as st

from engine import InputError
from ui.links.link import Link, only
from ui.study.lessons.files import FIRST_LESSON, course, load
from ui.widgets.form import Form
from ui.widgets.lesson import (
    scene_at,
    show_comparison,
    show_mistakes,
    show_offers,
    show_picture_files,
    show_player,
    show_question,
)
from ui.widgets.messages import plain, prose
from ui.widgets.navigation import link_to
from ui.widgets.player import keep_address


def neighbours(name: str, number: int, last: int) -> tuple[Link, Link]:
    """The links of Back and Continue. One that leads nowhere is empty."""
    following = names[names.index(name) + 1 :] if name in names else []
    before, after = ({"lesson": name, "screen": str(number + turn)} for turn in (-1, 1))
    return before if number > 1 else {}, after if number < last else {"lesson": following[0]} if following else {}


def turn_buttons(number: int, last: int, back: Link, onward: Link) -> None:
    st.button("Back", disabled=not back, on_click=form.load, args=(back,))
    st.progress(number / last, f"Screen {number} of {last}")
    if onward:
        st.button("Continue" if number < last else "Next lesson", type="primary", on_click=form.load, args=(onward,))
    else:
        link_to("course", "The course", {})


def number_up_to(highest: int, name: str) -> int | None:
    if int(form.values.get(name, 0)) > highest:
        form.refuse(name, f"There are {highest} here.")
    return int(form.values[name]) if name in form.values else None


def show_screen(file: Path) -> None:
    lesson = load(file)
    number, last = number_up_to(len(lesson.screens), "screen") or 1, len(lesson.screens)
    screen = lesson.screens[number - 1]
    answer = number_up_to(len(screen.question.answers) if screen.question else 0, "answer")
    form.link |= {"screen": str(number), **({"answer": str(answer)} if answer else {})}
    back, onward = neighbours(form.link["lesson"], number, last)
    with turning:
        turn_buttons(number, last, back, onward)
    with reading:
        notices = st.container()
        st.subheader(screen.title, anchor=False)
        if number == 1 and lesson.summary.strip():
            st.caption(prose(lesson.summary))
        if number == 1 and lesson.code_page:
            st.caption(
                f"This file was read as {lesson.code_page}. If letters look wrong, save it as UTF-8, "
                "or name its code page in a set-up, as in `@encoding = cp1250`."
            )
        st.markdown(prose(screen.text))
        try:
            place, scene = scene_at(form, screen)
        finally:
            with notices:
                form.show_notices()
        if screen.question:
            show_question(form, screen.question, is_open=place.is_open)
        with st.container() if place.shows_setup else exhibit:
            show_picture_files(place, file.parent)
        show_offers(form, place)
        if not (place.shows_setup or place.pictures):
            st.container(key="lesson-text-alone").empty()  # a marker for the style
    with picture:
        show_player(form, place, scene, back, onward if number < last else {})
    with notices:  # after the picture, since this makes runs of its own
        show_mistakes(screen, file)
    if place.shows_setup and scene is None:
        with exhibit:
            show_comparison(place.setup)


form, lessons = Form(), course()
files, names = lessons.files, lessons.names
if form.values.get("lesson") not in (None, *files):
    form.replace(only(form.values, "lesson"))
# In the order in which a phone shows them. A wider screen has Continue above the text.
with st.container(key="study"), st.container(key="lesson"):
    choosing, reading, picture = (st.container(key=f"lesson-{part}") for part in ("choice", "text", "picture"))
    turning = st.container(key="lesson-turn", horizontal=True, vertical_alignment="center")
exhibit = picture.container(key="lesson-exhibit")  # for what is shown in place of the player
listed = dict.fromkeys([*names, *files.keys() & {form.values.get("lesson")}])
with choosing:
    chosen = form.choice(
        "lesson", "Lesson", {name: lessons.title(name) for name in listed},
        FIRST_LESSON if FIRST_LESSON in names else names[0],
        then=lambda: form.load({"lesson": form.values["lesson"]}), label_visibility="collapsed",
    )  # fmt: skip
try:
    show_screen(files[chosen])
except InputError as error:
    picture.error(plain(str(error)))
    keep_address(form)

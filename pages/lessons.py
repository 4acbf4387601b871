"""Lessons: one screen's text and question, beside the player."""

import streamlit as st

from engine import InputError
from ui.links.link import without
from ui.study.lessons.reading import Lesson, Prediction
from ui.study.lessons.shelf import lesson_files, load, title_of
from ui.widgets.exhibit import show_exhibit
from ui.widgets.form import Form
from ui.widgets.messages import plain
from ui.widgets.player import keep_address


def turn_buttons(name: str, place: int, last: int) -> None:
    following = list(files)[list(files).index(name) + 1 :]
    before, after = ({"lesson": name, "screen": str(place + turn)} for turn in (-1, 1))
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Back", disabled=place == 1, on_click=form.load, args=(before,))
        st.progress(place / last, f"Screen {place} of {last}")
        if place < last:
            st.button("Continue", type="primary", on_click=form.load, args=(after,))
        elif following:
            st.button("Next lesson", type="primary", on_click=form.load, args=({"lesson": following[0]},))
        else:
            st.markdown("That was the last lesson.")


def ask(question: Prediction, given: int | None) -> None:
    key = f"answer-{form.link['lesson']}-{form.link['screen']}"
    st.session_state[key] = given
    with st.container(border=True):
        st.radio(
            f"**Predict.** {question.text.strip()}", range(1, len(question.answers) + 1), None,
            lambda place: question.answers[place - 1].text, key,
            on_change=lambda: form.load({**form.link, "answer": str(st.session_state[key])}),
        )  # fmt: skip
        if given is None:
            return
        answer = question.answers[given - 1]
        show, verdict = (st.success, "Right") if answer.is_right else (st.warning, "Not quite")
        show(f"**{verdict}.** {answer.reason}")
    st.markdown(question.reveal)


def number_up_to(highest: int, name: str) -> int | None:
    if int(form.values.get(name, 0)) > highest:
        form.refuse(name, f"There are {highest} here.")
    return int(form.values[name]) if name in form.values else None


def show_screen(lesson: Lesson) -> None:
    place = number_up_to(len(lesson.screens), "screen") or 1
    screen = lesson.screens[place - 1]
    answer = number_up_to(len(screen.question.answers) if screen.question else 0, "answer")
    form.link |= {"screen": str(place), **({"answer": str(answer)} if answer else {})}
    with reading:
        form.show_notices()
        turn_buttons(form.link["lesson"], place, len(lesson.screens))
        st.subheader(screen.title, anchor=False)
        if place == 1 and lesson.summary.strip():
            st.caption(lesson.summary)
        st.markdown(screen.text)
        if screen.question:
            ask(screen.question, answer)
    is_open = screen.question is not None and answer is None
    try:
        with picture:
            show_exhibit(form, screen.setup if is_open else screen.last_setup, hide="future" * is_open)
    except InputError as error:
        raise InputError(f"The set-up of the screen at line {screen.line} cannot run. {error}") from None


form, files = Form(), lesson_files()
if form.values.get("lesson") not in (None, *files):
    form.replace(without(form.values, "screen", "answer"))
reading, picture = st.container(key="study").columns([3, 7], gap="medium")
with reading:
    titles = {name: f"{i}. {title_of(file)}" for i, (name, file) in enumerate(files.items(), start=1)}
    chosen = form.choice(
        "lesson", "Lesson", titles, next(iter(files)),
        then=lambda: form.load({"lesson": form.values["lesson"]}), label_visibility="collapsed",
    )  # fmt: skip
try:
    show_screen(load(files[chosen]))
except InputError as error:
    picture.error(plain(str(error)))
    keep_address(form)

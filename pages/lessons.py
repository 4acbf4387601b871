"""The lessons page: one screen's text and question, beside the player."""

from pathlib import Path

import streamlit as st

from engine import InputError
from ui.study.lessons.reading import Lesson, Question, Screen
from ui.study.lessons.shelf import lesson_files, load
from ui.widgets.exhibit import show_exhibit
from ui.widgets.form import Form
from ui.widgets.messages import plain


def lessons() -> None:
    files = lesson_files()
    form = Form("lessons", lambda form, link: _open_link(form, link, files))
    reading, picture = st.container(key="study").columns([3, 7], gap="medium")
    with reading:
        titles = {name: f"{i}. {_title(file)}" for i, (name, file) in enumerate(files.items(), start=1)}
        name = form.choice(
            "lesson", "Lesson", titles, next(iter(files)),
            then=lambda: form.load({"lesson": form.values["lesson"]}), label_visibility="collapsed",
        )  # fmt: skip
        form.show_notices()
        try:
            lesson = load(files[name])
        except InputError as error:
            st.error(plain(str(error)))
            return
        place = min(int(form.values.get("screen", 1)), len(lesson.screens))
        screen = lesson.screens[place - 1]
        form.link["screen"] = str(place)
        _turn_buttons(form, lesson, place, list(files))
        st.subheader(screen.title, anchor=False)
        if place == 1 and lesson.summary.strip():
            st.caption(lesson.summary)
        st.markdown(screen.text)
        is_open = screen.question is not None and not _ask(form, screen.question)
    with picture:
        _show(form, screen, is_open=is_open)


def _open_link(form: Form, link: dict[str, str], files: dict[str, Path]) -> None:
    name = link.pop("lesson", next(iter(files)))
    if name not in files:
        form.refuse("lesson", name, "There is no such lesson, so this is the first.")
        name, link = next(iter(files)), {}
    form.values["lesson"] = name
    try:
        screens = load(files[name]).screens
    except InputError:
        return
    question = None
    for key, highest in (("screen", len(screens)), ("answer", 0)):
        highest = highest or (len(question.answers) if question else 0)
        text = link.pop(key, None)
        if text in [str(place) for place in range(1, highest + 1)]:
            form.values[key] = str(text)
        elif text is not None:
            form.refuse(key, text, f"There are {highest} here.")
        question = screens[int(form.values.get("screen", 1)) - 1].question
    for key, text in link.items():
        form.refuse(key, text, "A lesson's link holds lesson, screen, answer and step.")


def _title(file: Path) -> str:
    try:
        return load(file).title
    except InputError:
        return f"{file.name} (has an error)"


def _turn_buttons(form: Form, lesson: Lesson, place: int, names: list[str]) -> None:
    name, last = form.link["lesson"], len(lesson.screens)
    following = names[names.index(name) + 1 :]
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Back", disabled=place == 1, on_click=form.load, args=({"lesson": name, "screen": str(place - 1)},))
        st.progress(place / last, f"Screen {place} of {last}")
        if place < last:
            st.button(
                "Continue", type="primary", on_click=form.load, args=({"lesson": name, "screen": str(place + 1)},)
            )
        elif following:
            st.button("Next lesson", type="primary", on_click=form.load, args=({"lesson": following[0]},))
        else:
            st.markdown("That was the last lesson.")


def _ask(form: Form, question: Question) -> bool:
    """Whether it has been answered."""
    key = f"answer-{form.link['lesson']}-{form.link['screen']}"
    stored = int(form.values.get("answer", 0))
    st.session_state[key] = given = stored if 0 < stored <= len(question.answers) else None
    with st.container(border=True):
        st.radio(
            f"**Predict.** {question.text.strip()}", range(1, len(question.answers) + 1), None,
            lambda place: question.answers[place - 1].text, key,
            on_change=lambda: form.set("answer", str(st.session_state[key])),
        )  # fmt: skip
        if given is None:
            return False
        answer = question.answers[given - 1]
        (st.success if answer.is_right else st.warning)(
            f"**{'Right' if answer.is_right else 'Not quite'}.** {answer.reason}"
        )
    form.link["answer"] = str(given)
    st.markdown(question.reveal)
    return True


def _show(form: Form, screen: Screen, *, is_open: bool) -> None:
    setup = screen.setup if is_open else screen.last_setup
    try:
        show_exhibit(setup, form.link, hide="future" * is_open, opening=form.memory.opening if form.is_fresh else None)
    except InputError as error:
        st.error(plain(f"The set-up of the screen at line {screen.line} cannot run. {error}"))


lessons()

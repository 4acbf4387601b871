"""What shows a student's progress. The browser keeps that and draws it, so the server never learns of it."""

from collections.abc import Sequence

import streamlit as st

from ..files import ASSETS
from ..study.lessons.lesson import Lesson
from .form import Form

_LOADER = (ASSETS / "player" / "loader.js").read_text(encoding="utf-8").replace("lab/all.js", "lab/lesson/course.js")

Entry = dict[str, str | int | list[int]]


def entry_of(name: str, title: str, lesson: Lesson) -> Entry:
    screens = list(enumerate(lesson.screens, start=1))
    questions = [number for number, screen in screens if screen.question]
    goals = [number for number, screen in screens if "@goal" in screen.answered_activity]
    return {"name": name, "title": title, "screens": len(screens), "questions": questions, "goals": goals}


def show_progress(part: str, lessons: Sequence[Entry] = (), *, key: str = "") -> None:
    """`part` is one of those in assets/player/lesson/course.js."""
    component = st.components.v2.component("descent_lab_course", js=_LOADER, isolate_styles=False)
    component(key=key or f"course-{part}", data={"part": part, "lessons": list(lessons)})


def course_pointer(form: Form) -> None:
    """For a first visitor to the app's front page."""
    if not form.page.path:
        show_progress("pointer")

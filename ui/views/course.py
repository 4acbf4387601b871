"""What shows a student's progress. The browser keeps that and draws it, so the server never learns of it."""

from collections.abc import Sequence

from ..study.lessons.lesson import Lesson
from .parts import Script

Entry = dict[str, str | int | list[int]]


def entry_of(name: str, title: str, lesson: Lesson) -> Entry:
    screens = list(enumerate(lesson.screens, start=1))
    questions = [number for number, screen in screens if screen.question]
    goals = [number for number, screen in screens if "@goal" in screen.answered_activity]
    return {"name": name, "title": title, "screens": len(screens), "questions": questions, "goals": goals}


def progress(part: str, lessons: Sequence[Entry] = (), *, id: str = "") -> Script:
    """`part` is one of those in the script."""
    return Script(id or f"course-{part}", "player/lesson/course.js", {"part": part, "lessons": list(lessons)})


def course_pointer() -> Script:
    """For a first visitor to the app's front page."""
    return progress("pointer")

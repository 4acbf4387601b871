"""The course: where to start, what each lesson covers, and what is done."""

import streamlit as st

from engine import InputError
from ui.study.lessons.files import COURSE_FILE, course, load
from ui.widgets.course import Entry, entry_of, show_progress
from ui.widgets.form import Form
from ui.widgets.messages import plain
from ui.widgets.navigation import link_to
from ui.widgets.player import keep_address

form, lessons = Form(), course()
entries: list[Entry] = []
form.show_notices()
for mistake in lessons.mistakes[:8]:
    st.warning(plain(f"{COURSE_FILE}, line {mistake.line}: {mistake.text}"))
st.header("The course", anchor=False)
st.markdown(
    "Take the lessons in order. A lesson is done once you have answered its questions and reached its goals "
    "yourself. What you have done is kept in this browser only."
)
start = st.container()
with st.container(key="course-list"):
    for number, name in enumerate(lessons.names):
        title = lessons.title(name)
        with st.container(border=True, gap=None):
            link_to("lessons", f"**{plain(title)}**", {"lesson": name})
            try:
                lesson = load(lessons.files[name])
            except InputError as error:
                st.caption(plain(str(error)))
                continue
            st.markdown(lesson.summary)
            st.caption(" · ".join(screen.title for screen in lesson.screens))
            entries.append(entry_of(name, title, lesson))
            show_progress("lesson", entries[-1:], key=f"course-{number}")
with start:
    show_progress("start", entries)
keep_address(form)

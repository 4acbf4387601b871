"""The practice page: an exercise or a mixed set from a seed, its marking, and then help."""

import secrets

import streamlit as st

from engine import InputError
from ui.links.link import only, query
from ui.links.practice import MIXED
from ui.server.scene_cache import in_worker
from ui.study.practice.exercises import FIRST_TOPIC, TOPICS, exercise_in
from ui.study.practice.mixed import Problem
from ui.widgets.exercise import show_picture, show_questions
from ui.widgets.form import Form
from ui.widgets.mixed_set import choose_problem, show_score, show_what_is_next

TITLES = {MIXED: "A mixed set of ten"} | {name: topic.title for name, topic in TOPICS.items()}

form = Form()
work, picture = st.container(key="study").columns([4, 7], gap="medium")
with work:
    with st.container(horizontal=True):
        topic = form.choice(
            "topic", "Exercise", TITLES, FIRST_TOPIC,
            then=lambda: form.load(only(form.values, "topic", "seed")), label_visibility="collapsed",
        )  # fmt: skip
        st.button(
            "New set" if topic == MIXED else "New problem",
            on_click=lambda: form.load({"topic": topic, "seed": str(secrets.randbelow(10_000))}),
        )
        form.link["seed"] = form.values["seed"]
        st.link_button("Print", f"./lab/sheet.html?{query(form.link)}", help="The problems, and then their solutions")
    seed = int(form.link["seed"])
    with (above := st.container()):
        problem = choose_problem(form, seed) if topic == MIXED else Problem(topic, seed)
    form.link |= only(form.values, "solution")
    form.show_notices()
    try:
        exercise = in_worker(exercise_in, {"topic": problem.topic, "seed": str(problem.seed)})
    except InputError as error:
        st.error(str(error))
        st.stop()
    show_questions(form, exercise, problem.name)
    if topic == MIXED:
        show_what_is_next(form, seed)
        with above:
            show_score(seed)
with picture:
    show_picture(form, exercise, problem.name)

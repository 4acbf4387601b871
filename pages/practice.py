"""The practice page: an exercise or a mixed set from a seed, its marking, and then help."""

import secrets

import streamlit as st

from engine import InputError
from ui.links.link import only, query
from ui.links.practice import MIXED
from ui.server.scene_cache import in_worker
from ui.study.practice.attempt import Attempt
from ui.study.practice.exercises import FIRST_TOPIC, TOPICS, exercise_in
from ui.study.practice.mixed import Problem, mixed_set
from ui.widgets.exercise import attempt_at, show_picture, show_questions
from ui.widgets.form import Form
from ui.widgets.navigation import link_to

TITLES = {MIXED: "A mixed set of ten"} | {name: topic.title for name, topic in TOPICS.items()}


def choose_problem(form: Form, seed: int) -> Problem:
    problems = mixed_set(seed)
    titles = {str(place): str(place) for place in range(1, len(problems) + 1)}
    place = form.choice(
        "problem", "Problem", titles, "1", then=lambda: _open(form, form.values["problem"]),
        widget=st.segmented_control, required=True, label_visibility="collapsed", width="stretch",
    )  # fmt: skip
    return problems[int(place) - 1]


def show_score(seed: int) -> None:
    st.markdown(_score([attempt_at(problem.name) for problem in mixed_set(seed)]))


def show_what_is_next(form: Form, seed: int) -> None:
    problems, place = mixed_set(seed), int(form.link["problem"])
    if place < len(problems):
        st.button("Next problem", on_click=_open, args=(form, str(place + 1)))
    if weak := [problem for problem in problems if attempt_at(problem.name).needs_revision]:
        with st.container(border=True):
            st.markdown("**To revise**, with another problem of the kind:")
            for problem in weak:
                topic = TOPICS[problem.topic]
                with st.container(horizontal=True, vertical_alignment="center"):
                    # A link to the page that is open would not have its address read again.
                    another = {"topic": problem.topic, "seed": str(problem.seed + 1)}
                    st.button(
                        topic.title, type="tertiary", icon=":material/replay:", on_click=form.load, args=(another,)
                    )
                    if topic.lesson:
                        link_to("lessons", "Its lesson", {"lesson": topic.lesson})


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


def _open(form: Form, place: str) -> None:
    form.load({**only(form.values, "topic", "seed"), "problem": place})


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

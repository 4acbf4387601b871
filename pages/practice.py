"""The practice page: an exercise or a mixed set from a seed, its marking, and then help."""

import secrets

import streamlit as st

from engine import InputError
from ui.links.link import Link, only, query, without
from ui.links.practice import MIXED, MOST_VERSIONS
from ui.server.scene_cache import in_worker
from ui.study.practice.attempt import Attempt
from ui.study.practice.exercises import FIRST_TOPIC, TOPICS, exercise_in
from ui.study.practice.mixed import Problem, mixed_set, read_topics
from ui.widgets.exercise import attempt_at, keep_in_browser, show_picture, show_questions
from ui.widgets.form import Form
from ui.widgets.navigation import link_to

TITLES = {MIXED: "A mixed set"} | {name: topic.title for name, topic in TOPICS.items()}


def choose_topics(form: Form) -> list[str]:
    try:
        chosen = read_topics(form.values.get("topics", ""))
    except InputError as error:
        form.refuse("topics", str(error))
        form.values["problem"], chosen = "1", []
    if chosen:
        form.link["topics"] = ",".join(chosen)

    def changed() -> None:
        topics = {"topics": ",".join(st.session_state["topics"])} if st.session_state["topics"] else {}
        form.load({**only(form.values, "topic", "seed"), **topics})

    if st.session_state.get("topics") != chosen:
        st.session_state["topics"] = chosen
    st.multiselect(
        "Topics", list(TOPICS), format_func=TITLES.__getitem__, key="topics", on_change=changed,
        placeholder="Ten topics at random. Or choose your own", label_visibility="collapsed",
    )  # fmt: skip
    return chosen


def show_printing(link: Link, topics: list[str]) -> None:
    """A class gets the topics on screen, but from a seed of its own, which no student has seen in an address."""
    st.link_button("With solutions", f"./lab/sheet.html?{query(link)}", help="The problems, and then their solutions")
    st.markdown("**For a class**, with other numbers in each version:")
    versions = st.slider("Versions", 1, MOST_VERSIONS, 4)  # a typed number would reach the links only after Enter
    seed = st.session_state.setdefault("class-seed", secrets.randbelow(10**9))
    sheets = {"topic": MIXED, "topics": ",".join(topics), "seed": str(seed), "versions": str(versions)}
    with st.container(horizontal=True):
        st.link_button("Sheets", f"./lab/sheet.html?{query(sheets)}")
        st.link_button("Answer key", f"./lab/sheet.html?{query({**sheets, 'key': 'true'})}")


def choose_problem(form: Form, problems: list[Problem]) -> Problem:
    titles = {str(place): str(place) for place in range(1, len(problems) + 1)}
    place = form.choice(
        "problem", "Problem", titles, "1", then=lambda: _open(form, form.values["problem"]),
        widget=st.segmented_control, required=True, label_visibility="collapsed", width="stretch",
    )  # fmt: skip
    return problems[int(place) - 1]


def show_what_is_next(form: Form, problems: list[Problem]) -> None:
    place = int(form.link["problem"])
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
    form.load({**only(form.values, "topic", "topics", "seed"), "problem": place})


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
            on_click=lambda: form.load({**only(form.link, "topic", "topics"), "seed": str(secrets.randbelow(10_000))}),
        )
        form.link["seed"] = form.values["seed"]
        printing = st.popover("Print")
    seed = int(form.link["seed"])
    with (above := st.container()):
        problems = mixed_set(seed, choose_topics(form)) if topic == MIXED else [Problem(topic, seed)]
        problem = choose_problem(form, problems) if topic == MIXED else problems[0]
    with printing:
        show_printing(without(form.link, "problem"), [problem.topic for problem in problems])
    form.link |= only(form.values, "solution")
    form.show_notices()
    try:
        exercise = in_worker(exercise_in, {"topic": problem.topic, "seed": str(problem.seed)})
    except InputError as error:
        st.error(str(error))
        st.stop()
    show_questions(form, exercise, problem.name)
    if topic == MIXED:
        show_what_is_next(form, problems)
        with above:
            st.markdown(_score([attempt_at(problem.name) for problem in problems]))
    keep_in_browser([problem.name for problem in problems])
with picture:
    show_picture(form, exercise, problem.name)

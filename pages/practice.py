"""The practice page: an exercise from a seed, its marking, and then help."""

import secrets

import streamlit as st

from engine import InputError
from ui.links.link import only
from ui.study.practice.exercise import Exercise, Question
from ui.study.practice.exercises import TOPICS, exercise_of
from ui.study.practice.marking import is_right, mark
from ui.widgets.exhibit import show_exhibit
from ui.widgets.form import Form
from ui.widgets.messages import plain


def _show_solution() -> None:
    form.load({**form.link, "solution": "true"})


def _answers(exercise: Exercise, name: str) -> list[bool | None]:
    """For each question whether it is right, or None while it has no answer."""
    keys = [f"answer-{name}-{place}" for place in range(len(exercise.questions))]

    def hand_in() -> None:
        st.session_state.handed_in = handed_in = {key: st.session_state[key] or "" for key in keys}
        if all(map(is_right, exercise.questions, handed_in.values())):
            _show_solution()

    with st.form(f"answers-{name}", border=False):
        results = list(map(_answer, exercise.questions, keys))
        st.form_submit_button("Check", type="primary", on_click=hand_in)
    return results


def _answer(question: Question, key: str) -> bool | None:
    if question.choices:
        st.radio(question.label, question.choices, None, key=key, horizontal=True)
    else:
        st.text_input(question.label, key=key, placeholder=_shape_of(question), autocomplete="off")
    remark, typed = st.empty(), st.session_state.get("handed_in", {}).get(key)
    if typed is None:
        return None
    try:
        result = mark(question, typed)
    except InputError as error:
        remark.caption(plain(str(error)))
        return None
    if result.is_right:
        remark.markdown(f":green[✓ {result.remark}]")
    else:
        remark.warning(result.remark)
    return result.is_right


def _shape_of(question: Question) -> str:
    rows = getattr(question.answer, "ndim", 1 if isinstance(question.answer, list | tuple) else 0)
    return ("a fraction or a decimal", "numbers with commas between them", "row by row: a, b; c, d")[rows]


form = Form()
work, picture = st.container(key="study").columns([4, 7], gap="medium")
with work:
    with st.container(horizontal=True):
        topic = form.choice(
            "topic", "Exercise", {name: topic.title for name, topic in TOPICS.items()}, next(iter(TOPICS)),
            then=lambda: form.load(only(form.values, "topic", "seed")), label_visibility="collapsed",
        )  # fmt: skip
        st.button("New problem", on_click=lambda: form.load({"topic": topic, "seed": str(secrets.randbelow(10_000))}))
    form.link |= only(form.values, "seed", "solution")
    form.show_notices()
    name, is_shown = f"{topic}-{form.link['seed']}", form.link.get("solution") == "true"
    exercise = exercise_of(topic, int(form.link["seed"]))
    st.markdown(exercise.statement)
    results = _answers(exercise, name)
    if all(results):
        st.success("All right. The picture shows your step." if is_shown else "All right.")
    elif False in results:
        st.info(f"**Hint.** {exercise.hint}")
    if not is_shown:
        st.button("Show the worked step", type="tertiary", on_click=_show_solution)
with picture:
    worked = st.container()
    if is_shown:
        worked.container(border=True, key="worked").markdown(f"**The worked step**\n\n{exercise.worked}")
    show_exhibit(form, exercise.after if is_shown else exercise.before, hide="" if is_shown else "working")

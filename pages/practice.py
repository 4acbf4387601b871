"""The practice page: an exercise from a seed, its marking, and then help."""

import secrets
from dataclasses import dataclass, field

import streamlit as st

from engine import InputError
from ui.links.link import only
from ui.study.practice.exercise import Exercise, Question
from ui.study.practice.exercises import TOPICS, exercise_of
from ui.study.practice.marking import is_right, mark
from ui.widgets.exhibit import show_exhibit
from ui.widgets.form import Form
from ui.widgets.messages import plain


@dataclass
class Attempt:
    """One student's work on one exercise. It lasts only while their page is open."""

    name: str
    typed: dict[int, str] = field(default_factory=dict)


def _show_solution() -> None:
    form.load({**form.link, "solution": "true"})


def _answers(exercise: Exercise, attempt: Attempt) -> list[bool | None]:
    """For each question whether it is right, or None while it has no answer."""
    keys = [f"answer-{attempt.name}-{place}" for place in range(len(exercise.questions))]

    def hand_in() -> None:
        attempt.typed = {place: st.session_state[key] or "" for place, key in enumerate(keys)}
        if all(map(is_right, exercise.questions, attempt.typed.values())):
            _show_solution()

    with st.form(f"answers-{attempt.name}", border=False):
        results = [_answer(question, keys[i], attempt.typed.get(i)) for i, question in enumerate(exercise.questions)]
        st.form_submit_button("Check", type="primary", on_click=hand_in)
    return results


def _answer(question: Question, key: str, typed: str | None) -> bool | None:
    if question.choices:
        st.radio(question.label, question.choices, None, key=key, horizontal=True)
    else:
        st.text_input(question.label, key=key, placeholder=_shape_of(question), autocomplete="off")
    remark = st.empty()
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
    attempt: Attempt | None = st.session_state.get("attempt")
    if attempt is None or attempt.name != name:
        attempt = st.session_state.attempt = Attempt(name)
    exercise = exercise_of(topic, int(form.link["seed"]))
    st.markdown(exercise.statement)
    results = _answers(exercise, attempt)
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

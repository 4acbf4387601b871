"""The practice page: an exercise from a seed, its marking, and then help."""

import secrets
from dataclasses import dataclass, field

import streamlit as st

from engine import InputError
from ui.study.practice.exercise import Exercise, Question
from ui.study.practice.exercises import TOPICS, exercise_of
from ui.study.practice.marking import mark
from ui.widgets.exhibit import show_exhibit
from ui.widgets.form import Form
from ui.widgets.messages import plain

_SEEDS = 10**9


@dataclass
class Attempt:
    """One student's work on one exercise. It lasts only while their page is open."""

    name: str
    typed: dict[int, str] = field(default_factory=dict)
    shows_work: bool = False


def practice() -> None:
    form = Form("practice", _open_link)
    work, picture = st.container(key="study").columns([4, 7], gap="medium")
    with work:
        with st.container(horizontal=True):
            titles = {name: topic.title for name, topic in TOPICS.items()}
            topic = form.choice("topic", "Exercise", titles, next(iter(TOPICS)), label_visibility="collapsed")
            st.button("New problem", on_click=lambda: form.set("seed", str(secrets.randbelow(10_000))))
        form.link["seed"] = seed = form.values["seed"]
        form.show_notices()
        attempt: Attempt | None = st.session_state.get("attempt")
        if attempt is None or attempt.name != f"{topic}-{seed}":
            attempt = st.session_state.attempt = Attempt(f"{topic}-{seed}")
        exercise = exercise_of(topic, int(seed))
        st.markdown(exercise.statement)
        results = _answers(exercise, attempt)
        is_solved = all(results)
        if is_solved:
            st.success("All right. The picture shows your step.")
        elif False in results:
            st.info(f"**Hint.** {exercise.hint}")
        if not is_solved and not attempt.shows_work:
            st.button("Show the worked step", type="tertiary", on_click=setattr, args=(attempt, "shows_work", True))
    with picture:
        is_shown = is_solved or attempt.shows_work
        worked = st.container()
        if is_shown:
            worked.container(border=True, key="worked").markdown(f"**The worked step**\n\n{exercise.worked}")
        show_exhibit(exercise.after if is_shown else exercise.before, form.link, hide="" if is_shown else "working")


def _open_link(form: Form, link: dict[str, str]) -> None:
    form.values["seed"] = "1"
    for name, text in link.items():
        if name == "topic" and text not in TOPICS:
            form.refuse(name, text, f"The exercises are {', '.join(TOPICS)}.")
        elif name == "seed" and not (text.isdecimal() and len(text) < 20 and int(text) < _SEEDS):
            form.refuse(name, text, f"A seed is a whole number below {_SEEDS:,}.")
        elif name not in ("topic", "seed"):
            form.refuse(name, text, "An exercise's link holds topic and seed.")
        else:
            form.values[name] = text


def _answers(exercise: Exercise, attempt: Attempt) -> list[bool | None]:
    """For each question whether it is right, or None while it has no answer."""
    keys = [f"answer-{attempt.name}-{place}" for place in range(len(exercise.questions))]

    def hand_in() -> None:
        attempt.typed = {place: st.session_state[key] or "" for place, key in enumerate(keys)}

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


practice()

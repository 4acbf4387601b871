"""An exercise on screen: its questions and their marks in one column, its picture and solution in another."""

from collections.abc import Sequence
from functools import partial
from uuid import uuid4

import numpy as np
import streamlit as st
from cachetools import LRUCache

from ..files import ASSETS
from ..links.link import PLAYER_KEYS, only, page_of, query, without
from ..scenes.exhibits import exhibit_of
from ..server.scene_cache import encoded
from ..study.practice.attempt import Attempt
from ..study.practice.exercise import Exercise
from ..study.practice.marking import Marked
from ..study.practice.picture import amended
from .form import Form
from .messages import plain
from .navigation import link_to
from .player import mount

_KEPT_ATTEMPTS = 300
_SHAPES = ("a fraction or a decimal", "numbers, with commas", "row by row: a, b; c, d")
_SCRIPT = (ASSETS / "exercise.js").read_text(encoding="utf-8")
_STORAGE = (ASSETS / "attempts.js").read_text(encoding="utf-8")


def attempt_at(name: str) -> Attempt:
    """Streamlit forgets a field that is not shown, so the answers are kept apart from the fields."""
    attempt: Attempt = st.session_state.setdefault("attempts", LRUCache(_KEPT_ATTEMPTS)).setdefault(name, Attempt())
    return attempt


def keep_in_browser(names: Sequence[str]) -> None:
    """Have the browser store these attempts, and hand back those that it has from an earlier visit."""

    def restore() -> None:
        found = st.session_state["stored-attempts"].get("restore")
        for name in names:
            if isinstance(found, dict) and name in found:
                attempt_at(name).restore(found[name])
                for key in [key for key in st.session_state if str(key).startswith(f"answer-{name}-")]:
                    del st.session_state[key]

    attempts = {name: {**attempt_at(name).stored(), "isRestored": attempt_at(name).is_restored} for name in names}
    data = {"visit": st.session_state.setdefault("visit", uuid4().hex), "attempts": attempts}
    component = st.components.v2.component("descent_lab_attempts", js=_STORAGE)
    component(key="stored-attempts", data=data, on_restore_change=restore)


def is_revealed(form: Form) -> bool:
    return form.link.get("solution") == "true"


def show_questions(form: Form, exercise: Exercise, name: str) -> None:
    attempt = attempt_at(name)
    attempt.has_seen_solution |= is_revealed(form)
    keys = [f"answer-{name}-{place}" for place in range(len(exercise.questions))]

    def keep_answers() -> None:
        attempt.typed = {place: st.session_state.get(key) or "" for place, key in enumerate(keys)}

    def reveal() -> None:
        form.load({**form.link, "solution": "true"})

    def check() -> None:
        keep_answers()
        if attempt.check(exercise):
            reveal()

    st.markdown(exercise.statement)
    marks = attempt.marks(exercise)
    with st.container(key="answers"):
        for place, (question, key) in enumerate(zip(exercise.questions, keys, strict=True)):
            if not attempt.is_asked(exercise, place):
                continue
            if question.lead:
                st.markdown(question.lead)
            typed = attempt.typed.get(place)
            if key not in st.session_state and typed and (typed in question.choices or not question.choices):
                st.session_state[key] = typed
            if question.choices:
                st.radio(question.label, question.choices, None, key=key, on_change=keep_answers, horizontal=True)
            else:
                shape = "a whole number" if type(question.answer) is int else _SHAPES[np.ndim(question.answer)]
                st.text_input(
                    question.label, key=key, on_change=keep_answers, live=True, placeholder=shape, autocomplete="off"
                )
            _show_mark(marks[place])
    with st.container(horizontal=True, vertical_alignment="center"):
        st.button("Check", key="check", type="primary", on_click=check)
        if not is_revealed(form):
            st.button("Hint", on_click=partial(setattr, attempt, "wants_hint", not attempt.wants_hint))
            st.button("Show the worked step", type="tertiary", on_click=reveal)
    has_slip = any(marked and marked.value is not None and not marked.is_right for marked in marks)
    with st.container():
        if attempt.is_all_right(exercise):
            st.success("All right. The picture shows your step." if is_revealed(form) else "All right.")
        elif (attempt.wants_hint or has_slip) and not is_revealed(form):
            st.info(f"**Hint.** {_hint(exercise, attempt, marks)}")
    st.html(f"<script>/* {name} */{_SCRIPT}</script>", unsafe_allow_javascript=True)  # a new name runs it again


def show_picture(form: Form, exercise: Exercise, name: str, *, hide_after: str = "", has_link: bool = True) -> None:
    is_shown = is_revealed(form)
    setup, hide = (exercise.after, hide_after) if is_shown else (exercise.before, "working")
    plain_scene = encoded(exhibit_of, {**setup, "hide": hide}).data
    scene = amended(plain_scene, exercise, attempt_at(name).marks(exercise), is_revealed=is_shown)
    mount(form, scene, source=None if hide else query(setup), usual=only(setup, *PLAYER_KEYS))
    if is_shown and has_link:
        link_to(page_of(setup), "Open this in the full explorer", without(setup, "page"))
    if is_shown:
        st.container(border=True, key="worked").markdown("\n\n".join(["**The worked step**", *exercise.worked]))


def _hint(exercise: Exercise, attempt: Attempt, marks: list[Marked | None]) -> str:
    """For the first wrong answer, or else for the question after the last one answered."""
    wrong = [place for place, marked in enumerate(marks) if marked and marked.value is not None and not marked.is_right]
    place = wrong[0] if wrong else max((place + 1 for place, text in attempt.typed.items() if text), default=0)
    return exercise.questions[min(place, len(marks) - 1)].hint or exercise.hint


def _show_mark(marked: Marked | None) -> None:
    remark = st.empty()
    if marked is None:
        return
    if marked.value is None:
        remark.caption(plain(marked.remark))
    elif marked.is_right:
        remark.markdown(f":green[✓ {marked.remark}]")
    else:
        remark.warning(marked.remark, icon=":material/subdirectory_arrow_right:" if marked.is_carried else None)

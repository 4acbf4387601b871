"""In place of an explorer's player: one step of its run as an exercise, and the check of a column of iterates."""

from hashlib import blake2s
from typing import Literal

import streamlit as st

from engine import InputError

from ..links.link import DISPLAY_KEYS, Link, only, query, without
from ..links.reader import what_applies
from ..server.scene_cache import in_worker
from ..study.iterates import Comparison, Variant, compare_text
from ..study.practice.own_step import step_to_do
from .exercise import attempt_at, is_revealed, show_picture, show_questions
from .form import Form
from .messages import plain
from .results import markdown_table

_MOST_ROWS = 8  # of the table that shows how a column was read


def show_own_step(form: Form, shown: Link, last_step: int) -> bool:
    """Whether the link asks for it, and the run has a step to do. `shown` is the last good set-up."""
    if "myself" not in form.link:
        return False
    setup, k = without(shown, *DISPLAY_KEYS), min(int(form.link["myself"]), last_step)
    accepted = [pair for back in (2, 1) for pair in attempt_at(_name(setup, k - back)).accepted]
    try:
        found = (
            in_worker(step_to_do, {**setup, **only(shown, "view"), "page": form.page.path}, k, accepted) if k else None
        )
    except InputError as error:
        st.error(plain(str(error)))
        return False
    if found is None:
        st.info("This run takes no step, so there is none to do yourself.")
        return False
    k, exercise = found
    form.link["myself"], name = str(k), _name(setup, k)
    _hide_the_solution_of_another_problem(form, name)
    work, picture = st.container(key="study").container(key="own-step").columns([5, 7], gap="medium")
    with work:
        _column_of_iterates(form, setup)
        show_questions(form, exercise, name)
        with st.container(horizontal=True):
            if k < last_step:
                kind: Literal["primary", "secondary"] = "primary" if is_revealed(form) else "secondary"
                st.button(f"Do step {k + 1}", type=kind, on_click=_do, args=(form, k + 1))
            back = {**without(form.link, "myself", "solution"), "step": str(k if is_revealed(form) else k - 1)}
            st.button("Back to the run", type="tertiary", on_click=form.load, args=(back,))
    with picture:
        show_picture(form, exercise, name, hide_after="future" if k < last_step else "", has_link=False)
    return True


def _name(setup: Link, k: int) -> str:
    return f"{blake2s(query(setup).encode(), digest_size=8).hexdigest()}-{k}"


def _hide_the_solution_of_another_problem(form: Form, name: str) -> None:
    """An edit of the set-up keeps the rest of the link, but must not give the new step away."""
    load_id, was = st.session_state.get("own_step", ("", ""))
    if load_id == form.memory.load_id and was != name:
        form.forget("solution")
        form.link.pop("solution", None)
    st.session_state.own_step = (form.memory.load_id, name)


def _do(form: Form, k: int) -> None:
    form.load({**without(form.link, "solution"), "myself": str(k)})


def _column_of_iterates(form: Form, setup: Link) -> None:
    state = st.session_state

    def keep() -> None:
        state.pasted = state.iterates

    state.setdefault("iterates", state.get("pasted", ""))
    with st.expander("Or paste your iterates, and find the first that is wrong"):
        st.text_area("Your iterates", key="iterates", on_change=keep, placeholder="One to a line, such as\n7.2, -0.8")
        st.button("Compare", on_click=keep)
        if not state.iterates.strip():
            return
        try:
            found = in_worker(compare_text, setup, state.iterates)
        except InputError as error:
            st.error(plain(str(error)))
            return
        if found.k is None:
            st.success(plain(found.message))
        else:
            st.warning(f"{plain(found.message)}\n\n{plain(found.reason)}")
        _show_reading(found)
        with st.container(horizontal=True):
            if found.variant:
                st.button("Switch to that variant", on_click=_switch, args=(form, found.variant))
            if found.k and str(found.k) != form.link["myself"]:
                st.button(f"Do step {found.k} myself", on_click=_do, args=(form, found.k))


def _show_reading(found: Comparison) -> None:
    st.caption(plain(found.reading))
    rows = [[*map(plain, row)] for row in found.table]
    if len(rows) > _MOST_ROWS:
        rows[2 : 3 - _MOST_ROWS] = [["…"] * 3]
    st.markdown(markdown_table(("Row", "Yours", "The method's"), rows))


def _switch(form: Form, variant: Variant) -> None:
    kept = only(form.link, "f", "start", "interval", "method", "fractions", "view", "myself", *variant.kept)
    form.load(what_applies(form.page, kept | variant.changes))

"""The function's box, the function as it was understood, and what can be done to it with one click."""

from collections.abc import Callable

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine import InputError, Objective
from engine.formula.editing import with_constant, with_goal
from engine.formula.syntax import latex
from engine.objectives.typeset import typeset_derivatives

from ..files import ASSETS
from ..links.equations import function_for_equation
from ..links.runs import objective_of
from .form import Form
from .messages import plain

_BOX = (ASSETS / "player" / "formula-box.js").read_text(encoding="utf-8")
_HELP = "Type it as printed: `x^2 + 2xy`, `max 8x - x^2`, `k = 9; x^2 + k y^2`, `A = [4 1; 1 3]; x'A x`, or LaTeX."
_LONG = 45  # characters, beyond which the typeset formula is set smaller
_MOST_NAMED = 6


def formula_row(form: Form, then: Callable[[], None] = lambda: None) -> Objective | None:
    """`then` fits the page's other fields to a new function."""
    text = form.link["f"] = form.values.get("f", "")
    objective, error = None, None
    try:
        objective = objective_of(text)
    except InputError as refusal:
        error = refusal
    with st.container(key="formula"):
        more = formula_box(form, "f", "Function", then, _as_understood(objective) if objective else None, error, _HELP)
        if error:
            _refuse(form, error, then)
        if objective is None:
            return None
        with more.container(horizontal=True, wrap=False, vertical_alignment="center", gap="xsmall"):
            _goal_switch(form, objective)
            _derivatives(objective)
        _notes(form, objective, then)
    return objective


def formula_box(
    form: Form, key: str, label: str, then: Callable[[], None], typeset: str | None, error: InputError | None, hint: str
) -> DeltaGenerator:
    """The box, and beside it the LaTeX of how it was understood or else the `hint`. It returns the rest of the row."""

    def entered() -> None:
        if isinstance(given := st.session_state.formula_box.get("entered"), dict):
            form.set(key, str(given.get("text", "")))
            st.session_state.formulas_entered = st.session_state.get("formulas_entered", 0) + 1
            then()

    data = {"label": label, "text": form.link[key], "place": error and error.position, "isWrong": error is not None}
    data["entered"] = st.session_state.get("formulas_entered", 0)
    box = st.components.v2.component("descent_lab_formula", js=_BOX, isolate_styles=False)
    typed, understood, more = st.columns([10, 11, 5], gap="xsmall", vertical_alignment="center")
    with typed:
        box(key="formula_box", data=data, on_entered_change=entered)
    form.slot(key)
    if typeset is None:
        understood.caption(hint)
    else:
        form.memory.last_readable = dict(form.values)
        understood.container(key="typeset").latex(r"\footnotesize " * (len(form.link[key]) > _LONG) + typeset)
    return more


def _refuse(form: Form, error: InputError, then: Callable[[], None]) -> None:
    """An equation g = 0 comes with the function that stands for it."""
    function = function_for_equation(form.link["f"])
    if function is None:
        form.complain(error)
        return

    def use() -> None:
        form.set("f", function)
        then()

    message = (
        f"This is an equation. To solve it as g = 0, take the f with f′ = g: {function}. Newton's method and the "
        "secant method then take the same steps as on g. A root is a minimum of f if g rises through it, and a "
        "maximum if g falls."
    )
    form.complain(InputError(message, field="f"))
    st.button("Use this f", on_click=use)


def _goal_switch(form: Form, objective: Objective) -> None:
    """The goal is a word of the text, so the link needs no key for it."""

    def switched() -> None:
        form.set("f", with_goal(objective.text, "maximize" if st.session_state.maximize else "minimize"))

    if st.session_state.get("maximize") != (objective.goal == "maximize"):
        st.session_state.maximize = objective.goal == "maximize"
    st.toggle("Maximize", key="maximize", on_change=switched)


def _notes(form: Form, objective: Objective, then: Callable[[], None]) -> None:
    def make_slider(name: str) -> None:
        form.set("f", with_constant(objective.text, name, 1))
        then()

    if objective.notes or objective.coefficient_like:
        with st.container(key="notes", horizontal=True, vertical_alignment="center", gap="xsmall"):
            st.caption(plain(" ".join(objective.notes)), width="content")
            for name in objective.coefficient_like[:_MOST_NAMED]:
                st.button(plain(f"Add a slider for {name}"), on_click=make_slider, args=(name,))


def _as_understood(objective: Objective) -> str:
    """A long list of arguments is cut, so that it does not crowd out the formula."""
    variables = [latex.variable(name) for name in objective.variables]
    if len(variables) <= _MOST_NAMED:
        return objective.latex
    return objective.latex.replace(", ".join(variables), ", ".join([*variables[:2], r"\ldots", variables[-1]]), 1)


def _derivatives(objective: Objective) -> None:
    with st.popover("Derivatives", key="derivatives", on_change="rerun") as popover:
        if popover.open:
            for name, typeset in zip(("gradient", "Hessian"), typeset_derivatives(objective), strict=True):
                if typeset:
                    st.latex(typeset)
                else:
                    st.caption(f"The {name} is too long to write out. The methods still compute it exactly.")

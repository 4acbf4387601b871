"""The function's field, the function as it was understood, and its derivatives."""

from collections.abc import Callable

import streamlit as st

from engine import InputError, Objective
from engine.calculus.typeset import typeset_derivatives

from ..links.runs import objective_of
from .form import Form
from .messages import plain

_HELP = "SymPy syntax, such as `x**2 + sin(y)`. `x^2`, `2x`, `e^x`, Unicode, NumPy and everyday LaTeX work too."
_FITS_HALF_A_ROW = 50  # characters
_MOST_NAMED = 6


def formula_row(form: Form, then: Callable[[], None] | None = None, label: str = "Function") -> Objective | None:
    with st.container(key="formula"):
        is_long = len(form.values.get("f", "")) > _FITS_HALF_A_ROW
        typed, typeset, more = st.columns([3, 9, 2] if is_long else [5, 5, 2], vertical_alignment="center")
        with typed:
            look = {"label_visibility": "collapsed", "icon": ":material/function:", "placeholder": "x^2 + 9y^2"}
            text = form.text("f", label, then=then, **look)
        form.slot("f")
        try:
            objective = objective_of(text)
        except InputError as error:
            form.complain(error)
            typeset.caption(_HELP)
            return None
        typeset.container(key="typeset").latex(r"\footnotesize " * is_long + _as_understood(objective))
        with more.popover("Derivatives", key="derivatives", on_change="rerun", width="stretch") as popover:
            if popover.open:
                _derivatives(objective)
        if objective.notes:
            st.caption(plain(" ".join(objective.notes)))
    return objective


def _as_understood(objective: Objective) -> str:
    """A long list of arguments is cut, so that it does not crowd out the formula."""
    names, equals, formula = objective.latex.partition(" = ")
    if len(objective.variables) > _MOST_NAMED:
        first, second, *_, last = names.split(", ")
        names = rf"{first}, {second}, \ldots, {last}"
    return names + equals + formula


def _derivatives(objective: Objective) -> None:
    gradient, hessian = typeset_derivatives(objective)
    for name, latex in (("gradient", gradient), ("Hessian", hessian)):
        if latex:
            st.latex(latex)
        else:
            st.caption(f"The {name} is too long to write out. The methods still compute it exactly.")

"""The Fit page's model, as typed and as understood, and the parameters that a run ends with."""

from collections.abc import Callable

import streamlit as st

from engine import InputError
from engine.objectives.fit.data import ABSOLUTE_SIGMA

from ..links.fit import error_columns
from ..links.tables import fit_in
from ..server.scene_cache import Encoded
from .form import Form
from .formula import formula_box
from .messages import plain
from .options import option_field
from .results import markdown_table
from .table import table_editor

_HELP = "As in `y ~ a*exp(b*x)` or `log(y) = a + b*x1 + c*x2`. A name that is not a column is a parameter."
_LACKS = "This link lacks its table, which was too large for it. Paste or upload the table under Table."
_SIGMA_HELP = "Each residual is divided by its row's error σ, so that a precise row counts for more."


def model_row(form: Form, then: Callable[[], None]) -> None:
    """`then` fits the page's other fields to a new model. A fault of the table or the loss is left for their fields."""
    form.link["model"] = form.values.get("model", "")
    fit, error = None, None
    try:
        fit = fit_in(form.values)
    except InputError as refusal:
        error = refusal
    with st.container(key="formula"):
        own_error = error if error and error.field == "model" else None
        with formula_box(form, "model", "Model", then, fit.model.latex if fit else None, own_error, _HELP):
            table_editor(form, then)
        if error and error.field in ("model", "data"):  # here, since a phone hides the sidebar
            is_lacking = "lacks" in form.values and not form.values.get("data")
            form.complain(InputError(_LACKS if is_lacking else str(error), field="model"))
        if fit and fit.notes:
            st.container(key="notes").caption(plain(" ".join(fit.notes)))
        if fit and fit.notices:
            st.warning(plain(" ".join(fit.notices)))


def sigma_fields(form: Form, then: Callable[[], None]) -> None:
    """They appear if the table has a column to spare."""
    if columns := error_columns(form.values):
        titles = {"": "None", **{name: name for name in columns}}
        if form.choice("sigma", "Column of errors", titles, "", then=then, help=_SIGMA_HELP):
            option_field(form, ABSOLUTE_SIGMA, {})


def fit_results(scene: Encoded) -> None:
    headings, *rows = scene.facts["parameters"]
    st.markdown(f"**{plain(scene.facts['title'])}**")
    st.markdown(markdown_table(headings, [[*map(plain, row)] for row in rows]))
    st.caption(plain(scene.facts["summary"]))

"""Line search: one point, one direction, and the steps that each rule accepts."""

from functools import partial

import streamlit as st

from ui.links.examples import first_example
from ui.links.line_setup import is_typed_phi, parameters
from ui.links.link import as_text, only
from ui.links.runs import sense_in, variables_of
from ui.widgets.beginning import fit_start, move_beginning
from ui.widgets.example_picker import example_picker
from ui.widgets.form import Form
from ui.widgets.formula import formula_row
from ui.widgets.navigation import link_to
from ui.widgets.options import option_fields
from ui.widgets.player import last_good_scene, show_player

KINDS = {"f": "f, along a line", "phi": "φ(α) itself"}
A_PHI = "alpha^2/4 - alpha - sin(3*alpha)/2"


def fit_the_line() -> None:
    """After a new formula: keep what still suits it."""
    move_beginning(form)
    if variables := variables_of(form.values):
        form.forget("alpha", "width", "view")
        if len(variables) == 1 and "," in form.values.get("start", ""):
            form.forget("start")
        if not is_typed_phi(form.values):
            fit_start(form)
        form.keep_what_applies()


def change_kind() -> None:
    form.forget("start", "direction", "p", "alpha", "width", "view")
    if form.values.pop("kind") == "f":
        form.values.update(only(first_example("line-search"), "f", "start"))
    elif len(variables_of(form.values)) != 1:
        form.values["f"] = A_PHI


form = Form()
formula_row(form, then=fit_the_line)
is_typed = is_typed_phi(form.values)

with st.sidebar:
    top = st.container()
    form.choice(
        "kind", "The formula is", KINDS, "phi" if is_typed else "f",
        then=change_kind, widget=st.radio, horizontal=True, label_visibility="collapsed",
    )  # fmt: skip
    del form.link["kind"]
    if form.values.get("direction") == "own":
        form.values.setdefault("p", as_text([1] + [0] * (len(variables_of(form.link)) - 1)))
    option_fields(form, partial(parameters, is_typed=is_typed))
    form.link |= only(form.values, "view")
    with top:
        example_picker(form, has_gallery=False)

scene, shown = last_good_scene(form)
form.show_notices()
show_player(form, scene, shown)
if not form.has_errors and "rule" in scene.facts and not is_typed:
    whole_run = {**only(shown, "f", "start"), "method": "steepest-descent", **scene.facts["rule"]}
    link_to("", f"Run steepest {sense_in(shown).descent} from this point with this rule", whole_run)

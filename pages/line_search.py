"""Line search: one point, one direction, and the steps that each rule accepts."""

from functools import partial

import streamlit as st

from ui.links.beginning import carried_over
from ui.links.line_search import is_typed_phi, parameters
from ui.links.link import as_text, only
from ui.links.runs import sense_in, variables_of
from ui.widgets.beginning import adapt_start, has_new_function, move_beginning
from ui.widgets.example_picker import example_picker
from ui.widgets.form import Form
from ui.widgets.formula import formula_row
from ui.widgets.navigation import link_to
from ui.widgets.options import option_fields
from ui.widgets.player import last_good_scene, show_player

KINDS = {"f": "f, along a line", "phi": "φ(α) itself"}
A_PHI = "alpha^2/4 - alpha - sin(3*alpha)/2"
OF_THE_LINE = ("start", "direction", "p")


def function_changed() -> None:
    """The formula is of the same kind as before, unless its variables rule that out."""
    move_beginning(form)
    if not (variables := variables_of(form.values)):
        return
    form.forget("alpha", "width", "view")
    if has_new_function(form):
        form.leave_example("start", "line_search")
    if variables == ("alpha",) != variables_of(form.memory.last_readable) and "start" in form.values:
        form.forget(*OF_THE_LINE)
        st.toast("A formula in α is read as φ(α) itself.")
    if not is_typed_phi(form.values):
        if "p" in form.values:
            form.set("p", carried_over("p", form.values, form.memory.last_readable, [0] * len(variables)))
        adapt_start(form)
    form.keep_what_applies()


def change_kind() -> None:
    """A formula in one variable can be either kind. What the new kind cannot use is set aside."""
    kind, set_aside = form.values.pop("kind"), form.memory.set_aside
    set_aside["phi" if kind == "f" else "f"] = only(form.values, "f", *OF_THE_LINE)
    earlier = set_aside.get(kind, {})
    form.forget(*OF_THE_LINE, "alpha", "width", "view")
    if kind == "phi":
        if len(variables_of(form.values)) > 1:
            form.set("f", earlier.get("f", A_PHI))
    elif len(variables_of(earlier)) > 1:
        form.values.update(earlier)
    else:
        form.values.update({"start": "0"} | only(earlier, *OF_THE_LINE))


form = Form()
formula_row(form, then=function_changed)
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
        example_picker(form)

scene, shown = last_good_scene(form)
form.show_notices()
show_player(form, scene, shown)
if not form.has_errors and "rule" in scene.facts and not is_typed:
    whole_run = {**only(shown, "f", "start"), "method": "steepest-descent", **scene.facts["rule"]}
    link_to("", f"Run steepest {sense_in(shown).descent} from this point with this rule", whole_run)

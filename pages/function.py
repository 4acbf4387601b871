"""A function with no method: its contours, and its gradient and Hessian at a point."""

import streamlit as st

from ui.links.link import only
from ui.links.runs import variables_of
from ui.widgets.beginning import adapt_start, move_beginning
from ui.widgets.form import Form
from ui.widgets.formula import formula_row
from ui.widgets.navigation import link_to
from ui.widgets.player import last_good_scene, show_player


def function_changed() -> None:
    move_beginning(form)
    adapt_start(form)


form = Form()
formula_row(form, then=function_changed)
with st.sidebar:
    form.text("start", "Point")
    st.caption("Drag the point, and watch the gradient and the Hessian change. No method runs on this page.")
form.link |= only(form.values, "view", "stationary")

scene, shown = last_good_scene(form)
form.show_notices()
show_player(form, scene, shown)
explorer = "" if len(variables_of(shown)) > 1 else "one-variable"
with st.sidebar:
    link_to(explorer, "Run a method from this point", only(shown, "f", "start", "view"))

"""How does the condition number slow steepest descent, and what does rescaling do about it?"""

from functools import partial

import streamlit as st

from ...scenes.compare.conditioning import SCALINGS, SETTINGS, explorer_link, scene_of, worst_start
from ..beginning import drag_beginning
from ..form import Form
from ..last_good import last_good_scene
from ..navigation import link_to
from ..player import show_player
from ..results import markdown_table

_KAPPAS = ["1", "1.5", "2", "3", "5", "9", "15", "25", "50", "100", "200", "400", "800"]
_ROTATIONS = [str(degrees) for degrees in range(0, 91, 5)]
_FIRST = {setting.name: str(setting.default) for setting in SETTINGS}


def conditioning_tab(form: Form) -> None:
    with st.sidebar:
        form.slider("kappa", "Condition number κ", _KAPPAS, _FIRST["kappa"])
        form.slider("rotation", "Rotation, in degrees", _ROTATIONS, _FIRST["rotation"])
        is_worst = "start" not in form.values
        form.text("start", "Start", worst_start(form.link), help="Or click or drag on the plot.")
        if is_worst:
            del form.link["start"]
        st.button("Worst start", disabled=is_worst, on_click=form.values.pop, args=("start", None))
        st.caption(
            "This is the worst start. It follows the sliders." * is_worst
            or "From the worst start every step meets the bound."
        )
        form.choice("scaling", "Rescale", SCALINGS, _FIRST["scaling"], widget=st.radio)
        st.caption("Rescaling each variable makes the Hessian's diagonal 1. That cannot straighten a rotated valley.")
    with st.container():
        scene, shown = last_good_scene(form, scene_of, _FIRST)
    source = {**shown, "page": "compare"}
    show_player(scene.data, form.link, form.memory.opening, partial(drag_beginning, form), source=source, key="twins")
    headings = ("Variables", "κ", "Bound ((κ − 1)/(κ + 1))²", "Share of f left by a step", "Steps")
    st.markdown(markdown_table(headings, [[name.capitalize(), *row] for name, row in scene.facts.items()]))
    link_to("", "Open this quadratic in the explorer", explorer_link(shown))

"""How does the condition number slow steepest descent, and what does rescaling do about it?"""

import streamlit as st

from ...links.compare import CONDITIONING
from ...scenes.compare.conditioning import with_numbers, worst_start
from ..form import Form
from ..navigation import link_to
from ..options import option_field
from ..player import last_good_scene, show_player
from ..results import markdown_table

_HEADINGS = ("Variables", "κ", "Bound ((κ − 1)/(κ + 1))²", "Share of f left by a step", "Steps")


def conditioning_tab(form: Form) -> None:
    with st.sidebar:
        for setting in CONDITIONING:
            option_field(form, setting, {})
        is_worst = "start" not in form.values
        worst = "" if form.has_errors else worst_start(with_numbers(form.link))
        form.text("start", "Start", worst, help="Or click or drag on the plot.")
        if is_worst:
            del form.link["start"]
        st.button("Worst start", disabled=is_worst, on_click=form.forget, args=("start",))
        st.caption(
            "This is the worst start. It follows the sliders." * is_worst
            or "From the worst start every step meets the bound."
        )
    scene, shown = last_good_scene(form)
    form.show_notices()
    show_player(form, scene, shown)
    st.markdown(markdown_table(_HEADINGS, scene.facts["rows"]))
    link_to("", "Open this quadratic in the explorer", scene.facts["link"])

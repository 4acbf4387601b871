"""Race two to six set-ups on one function."""

from functools import partial

import streamlit as st

from engine import METHODS

from ...links.entrants import entrants, names, whole_link
from ...links.link import address
from ...scenes.compare.race import scene_of
from ..beginning import beginning_field, drag_beginning, fit_start
from ..form import Form
from ..formula import formula_row
from ..last_good import last_good_scene
from ..messages import plain
from ..player import show_player
from ..results import markdown_table
from .opening import FIRST_FUNCTION
from .sidebar import entrant_fields

_EXAMPLE = {**FIRST_FUNCTION["race"], "a.method": "bfgs", "b.method": "trust-region"}
_HEADINGS = ("Set-up", "Outcome", "f", "Iterations", "Values of f", "Gradients", "Hessians", "Observed order")


def race_tab(form: Form) -> None:
    objective = formula_row(form, then=partial(fit_start, form))
    with st.sidebar:
        beginning = st.container()
        entrant_fields(form, objective.variables if objective else ())
        methods = [METHODS[own["method"]] for own in entrants(form.link).values()]
        with beginning:
            beginning_field(form, objective, takes_interval=all(method.takes_interval for method in methods))
    form.link |= {"view": form.values["view"]} if "view" in form.values else {}
    with st.container():
        scene, shown = last_good_scene(form, scene_of, _EXAMPLE)
    show_player(
        scene.data, form.link, form.memory.opening, partial(drag_beginning, form), source={**shown, "page": "compare"}
    )
    titles = names(shown)
    rows = [
        [f"[{plain(titles[letter])}]({address(whole_link(shown, own))})", *scene.facts[letter]]
        for letter, own in entrants(shown).items()
    ]
    st.markdown(markdown_table(_HEADINGS, rows))
    st.caption(
        "Each name opens that run in the explorer. f* is the value at the point that a run is heading for, found by "
        "a separate accurate run. Order 1 is linear, and its rate is the share of the error left after a step."
    )

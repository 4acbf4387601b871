"""Race two to six set-ups on one function."""

import streamlit as st

from engine import METHODS

from ...links.compared import compared_setups, names, whole_link
from ...links.link import Link, address, only
from ...links.runs import variables_of
from ...links.tables import for_an_address
from ...server.scene_cache import Encoded
from ..beginning import beginning_field, fit_start, move_beginning
from ..form import Form
from ..formula import formula_row
from ..messages import plain
from ..player import last_good_scene, show_player
from ..results import markdown_table
from .sidebar import setup_fields, suggest_anew

_HEADINGS = ("Set-up", "Outcome", "f", "Iterations", "Values of f", "Gradients", "Hessians", "Observed order")


def race_tab(form: Form) -> None:
    def fit_to_the_function() -> None:
        move_beginning(form, takes_interval=_all_take_an_interval(form.values))
        fit_start(form)
        form.keep_what_applies()
        suggest_anew(form)

    formula_row(form, then=fit_to_the_function)
    with st.sidebar:
        beginning_field(form, takes_interval=_all_take_an_interval(form.values), then=lambda: suggest_anew(form))
        setup_fields(form, variables_of(form.link))
    form.link |= only(form.values, "view")
    scene, shown = last_good_scene(form)
    form.show_notices()
    show_player(form, scene, shown)
    race_results(scene, shown)


def _all_take_an_interval(link: Link) -> bool:
    return all(METHODS[own["method"]].takes_interval for own in compared_setups(link).values())


def race_results(scene: Encoded, shown: Link) -> None:
    titles = names(shown)
    rows = [
        [f"[{plain(titles[letter])}]({address(for_an_address(whole_link(shown, own)))})", *scene.facts[letter]]
        for letter, own in compared_setups(shown).items()
    ]
    st.markdown(markdown_table(_HEADINGS, rows))
    st.caption(
        "Each name opens that run alone. f* is the value at the point that a run is heading for, found by "
        "a separate accurate run. Order 1 is linear, and its rate is the share of the error left after a step."
    )

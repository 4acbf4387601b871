"""Race two to six set-ups on one function."""

import streamlit as st

from engine import METHODS

from ...links.compared import compared_setups
from ...links.link import Link, only
from ...links.runs import variables_of
from ..beginning import adapt_start, beginning_field, move_beginning
from ..form import Form
from ..formula import formula_row
from ..player import last_good_scene, show_player
from .sidebar import setup_fields, suggest_anew


def race_tab(form: Form) -> None:
    def fit_to_the_function() -> None:
        move_beginning(form, takes_interval=_all_take_an_interval(form.values))
        adapt_start(form)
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


def _all_take_an_interval(link: Link) -> bool:
    return all(METHODS[own["method"]].takes_interval for own in compared_setups(link).values())

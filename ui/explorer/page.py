"""Read the explorer's controls, and show the run they describe."""

from collections.abc import Mapping
from functools import partial
from typing import Any

import streamlit as st

from engine import METHODS, InputError, Objective

from ..controls.beginning import drag_beginning, fit_start
from ..controls.form import Form
from ..controls.formula import formula_row
from ..links import DISPLAY_KEYS
from ..navigation import link_to
from ..player import show_player
from ..scene_cache import Encoded, encoded
from ..scenes.theory import TOPICS
from .opening import first_example, open_link
from .scenes import scene_of
from .sidebar import sidebar


def explore(page: str) -> None:
    form = Form(f"explore-{page}", partial(open_link, page))
    objective = formula_row(form, then=partial(fit_start, form))
    with st.sidebar:
        sidebar(form, page, objective)
    form.link |= {name: form.values[name] for name in DISPLAY_KEYS if name in form.values}
    with st.container():
        if objective:
            _offer_the_other_page(form, objective)
        scene = _scene(form, page)
    opening = form.memory.opening
    if form.is_fresh and opening and opening.step > scene.last_step and not form.has_errors:
        form.refuse("step", str(opening.step), f"The run ends at step {scene.last_step}.")
    form.show_notices()
    show_player(scene.data, form.link, opening, partial(_changed, form))


def _scene(form: Form, page: str) -> Encoded:
    """While a field is wrong, the last good picture stays."""
    if not form.has_errors:
        try:
            scene = encoded(scene_of, form.link)
        except InputError as error:
            form.complain(error)
        else:
            form.memory.last_good = dict(form.link)
            return scene
    shown = form.memory.last_good or first_example(page)
    st.caption(
        "Until that is mended, the picture shows "
        + ("the last set-up that worked." if form.memory.last_good else "an example.")
    )
    return encoded(scene_of, shown)


def _offer_the_other_page(form: Form, objective: Objective) -> None:
    needs_one = METHODS[form.link["method"]].one_variable
    if needs_one and len(objective.variables) > 1:
        form.has_errors = True
        st.info(f"This function has {len(objective.variables)} variables, and this method works on one.")
        link_to("", "Open it under Several variables", {"f": objective.text})
    elif not needs_one and len(objective.variables) == 1:
        link_to("one-variable", "One variable has methods of its own: open this function there", {"f": objective.text})


def _changed(form: Form, changes: Mapping[str, Any]) -> None:
    drag_beginning(form, changes)
    if changes.get("chart") in TOPICS:
        form.set("chart", changes["chart"])

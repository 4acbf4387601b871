"""Read the explorer's controls, and show the run they describe."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from engine import METHODS, InputError, Objective
from engine.formula.points import read_numbers

from ..links.examples import examples
from ..links.link import DISPLAY_KEYS, Link, as_text, read_view
from ..scenes.explorer import LAYERS, scene_of
from ..scenes.theory import THEORY_CHARTS
from .basin_map import basin_map
from .beginning import drag_beginning, fit_start
from .example_picker import matching_example
from .explorer_opening import first_example, open_link
from .explorer_sidebar import sidebar
from .form import Form
from .formula import formula_row
from .last_good import last_good_scene
from .messages import plain
from .navigation import link_to
from .options import open_choices
from .player import show_player


def explore(page: str) -> None:
    form = Form(f"explore-{page}", partial(open_link, page))
    objective = formula_row(form, then=partial(fit_start, form))
    with st.sidebar:
        sidebar(form, page, objective)
    form.link |= {name: form.values[name] for name in DISPLAY_KEYS if name in form.values}
    with st.container():
        if objective:
            _offer_the_other_page(form, objective)
        scene, shown = last_good_scene(form, scene_of, first_example(page))
        raster = basin_map(shown) if shown.get("basins") == "true" else None
    form.show_notices()
    _say_in_brief(form, page, shown)
    choices = None if form.has_errors else open_choices(form, METHODS[shown["method"]])
    changed = partial(_changed, form)
    show_player(scene.data, form.link, form.memory.opening, changed, raster=raster, source=shown, choices=choices)


def _say_in_brief(form: Form, page: str, shown: Link) -> None:
    """Shown only on a narrow screen, where the sidebar is folded away."""
    name = matching_example(form, page)
    shows = plain(examples(page)[name].shows) if name else ""
    st.container(key="in-brief").markdown(f"**{METHODS[shown['method']].title}.** {shows}")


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
    if changes.get("chart") in [*THEORY_CHARTS]:
        form.set("chart", changes["chart"])
    for layer in LAYERS.keys() & changes.keys():
        if changes[layer]:
            form.set(layer, "true")
        else:
            form.values.pop(layer, None)
    with suppress(InputError):
        view = as_text([float(f"{float(end):.6g}") for end in read_numbers(changes.get("view", []))])
        read_view(view)
        form.set("view", view)

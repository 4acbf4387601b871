"""Read the page's controls, and show the line they describe."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any

import streamlit as st

from engine import InputError
from engine.formula.points import read_numbers, read_point
from ui.links.line_setup import Setup, setup_of
from ui.links.link import as_text
from ui.links.presets import first_preset
from ui.scenes.line_search.scene import Told, line_scene
from ui.widgets.form import Form
from ui.widgets.formula import formula_row
from ui.widgets.line_opening import open_link
from ui.widgets.line_sidebar import fit_the_line, sidebar
from ui.widgets.navigation import link_to
from ui.widgets.player import show_player


def line_search_page() -> None:
    form = Form("line-search", open_link)
    objective = formula_row(form, then=partial(fit_the_line, form))
    with st.sidebar:
        sidebar(form, objective)
    if "view" in form.values:
        form.link["view"] = form.values["view"]
    with st.container():
        setup = _setup(form)
    told = line_scene(setup)
    if told.objection and not form.has_errors:
        form.complain(told.objection)
    opening, last = form.memory.opening, len(told.scene.steps) - 1
    if form.is_fresh and opening and opening.step > last and not form.has_errors:
        form.refuse("step", str(opening.step), f"The search ends at step {last}.")
    for step in told.scene.steps:
        step["sketches"]["phi"]["title"] += ". Drag the ring to move α."
    form.show_notices()
    source = {**(form.memory.last_good or first_preset()), "page": "line-search"}
    show_player(told.scene.encode(), form.link, opening, partial(_dragged, form, told), source=source)
    if not (form.has_errors or setup.is_typed):
        _offer_a_whole_run(form, setup, told)


def _setup(form: Form) -> Setup:
    """While a field is wrong, the last good picture stays."""
    if not form.has_errors:
        try:
            setup = setup_of(form.link)
        except InputError as error:
            form.complain(error)
        else:
            form.memory.last_good = dict(form.link)
            return setup
    shown = "the last set-up that worked" if form.memory.last_good else "an example"
    st.caption(f"Until that is mended, the picture shows {shown}.")
    return setup_of(form.memory.last_good or first_preset())


def _offer_a_whole_run(form: Form, setup: Setup, told: Told) -> None:
    options = setup.rule_options(told.scene.handles[0].at[0])
    link = {"f": form.link["f"], "start": form.link["start"], "method": "steepest-descent"}
    link |= {name: as_text(value) for name, value in options.items()}
    link_to("", "Run steepest descent from this point with this rule", link)


def _dragged(form: Form, told: Told, changes: Mapping[str, Any]) -> None:
    """Take the places of the handles alpha, start and tip."""
    with suppress(InputError):
        places = {name: [float(value) for value in read_numbers(place)] for name, place in changes.items()}
        for alpha in places.get("alpha", [])[:1]:
            form.set("alpha", as_text(float(f"{min(max(alpha, told.widest / 500), told.widest):.12g}")))
            form.load(dict(form.values))  # back to step 0, which is where α is tested
        if places.keys() & {"start", "tip"}:
            _move_the_line(form, told, places)


def _move_the_line(form: Form, told: Told, places: Mapping[str, list[float]]) -> None:
    form.values.pop("alpha", None)
    form.values.pop("width", None)
    form.set("view", as_text([float(f"{end:.6g}") for span in told.scene.view if span for end in span]))
    if "start" in places:
        form.set("start", as_text(places["start"]))
    if "tip" in places:
        start = read_point(form.values.get("start"), told.scene.objective.variables)
        p = [float(f"{tip - float(x):.4g}") for tip, x in zip(places["tip"], start, strict=False)]
        if any(p):
            form.values.update(direction="own", p=as_text(p))


line_search_page()

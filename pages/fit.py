"""Fit: a model, a table and a loss, with one method or a race of several."""

import math
from contextlib import suppress
from functools import partial

import streamlit as st

from engine import METHODS, InputError, Objective
from engine.core.text import listing
from engine.kinds.fit.batches import on_data
from engine.objectives.fit.losses import DELTA, LOSS, RIDGE
from engine.running.options import parameters_of
from ui.links.compared import compared_setups, next_setup
from ui.links.fit import for_the_table, suggested_start
from ui.links.link import only, without
from ui.links.moved_rows import with_rows_moved
from ui.links.runs import try_objective, variables_of
from ui.links.suggested import options_of
from ui.links.tables import FIT_KEYS
from ui.scenes.theory import THEORY_CHARTS
from ui.server.scene_cache import lane_for
from ui.widgets.beginning import beginning_field
from ui.widgets.compare.sidebar import setup_fields, suggest_anew
from ui.widgets.example_picker import example_picker
from ui.widgets.fit import fit_results, model_row
from ui.widgets.form import Form
from ui.widgets.messages import plain
from ui.widgets.options import findable, method_titles, option_field, option_fields
from ui.widgets.player import last_good_scene, show_player
from ui.widgets.suggestions import method_picked, problem_changed, suggestion_note
from ui.widgets.table import recall_table, table_box

OF_THE_PROBLEM = (*FIT_KEYS, "lacks", "start", "view", "tolerance", "max_iterations")


def suggest() -> None:
    (suggest_anew if compared_setups(form.values) else problem_changed)(form)


def problem_edited() -> None:
    form.forget("view")
    if fit := try_objective(form.values):
        is_kept = "start" in form.memory.edited or fit.text == (form.memory.last_good or {}).get("model")
        if not (is_kept and is_defined_at_start(fit)):
            start = lane_for(form.values).run(suggested_start, dict(form.values))
            if start != form.values.get("start"):
                form.memory.edited = without(form.memory.edited, "start")
                form.set("start", start)
                st.toast(plain(f"To suit this model, the start for {listing(fit.variables)} is now ({start})."))
    suggest()


def is_defined_at_start(fit: Objective) -> bool:
    with suppress(InputError):
        return math.isfinite(fit.value(form.values.get("start", "")))
    return False


def start_typed() -> None:
    form.memory.edited["start"] = form.values["start"]
    suggest()


def table_entered() -> None:
    if model := for_the_table(form.values):
        form.set("model", model)
        st.toast(plain(f"The model now names this table's columns: {model}"))
    problem_edited()


def start_race() -> None:
    own = {"method": form.values["method"]} | without(options_of(form.values), *OF_THE_PROBLEM, "time_limit")
    race = only(form.values, *OF_THE_PROBLEM) | {f"a.{name}": text for name, text in own.items()}
    form.load(race | dict([next_setup(race, ())]))


def end_race() -> None:
    form.load(only(form.values, *OF_THE_PROBLEM) | next(iter(compared_setups(form.values).values())))


form = Form()
recall_table(form)
form.replace(with_rows_moved(form.values))
is_race = bool(compared_setups(form.values))

with st.sidebar:
    top = st.container()
    table_box(form, then=table_entered)
model_row(form, then=problem_edited)

with st.sidebar:
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        loss = form.choice("loss", LOSS.label, LOSS.titles, LOSS.default, then=suggest, help=plain(LOSS.help))
        form.text("ridge", RIDGE.label, then=suggest, placeholder="0", help=plain(RIDGE.help))
    form.slot("loss")
    form.slot("ridge")
    if loss == "huber":
        option_field(form, DELTA, {})
    if not is_race:
        method = METHODS[form.values["method"]]
        titles = {name: title for name, title in method_titles().items() if not METHODS[name].one_variable}
        picked = partial(method_picked, form)
        form.choice("method", "Method", findable(titles), method.name, then=picked, help=plain(method.idea))
    beginning_field(form, takes_interval=False, then=start_typed)
    if is_race:
        setup_fields(form, variables_of(form.values))
        st.button("End the race", on_click=end_race)
    else:
        note = st.container()
        option_fields(form, partial(parameters_of, on_data(method)), leave_out=["fractions"])
        with note:
            suggestion_note(form)
        st.button("Race it against other methods", on_click=start_race)
    if form.values.get("chart") not in (None, "convergence", *THEORY_CHARTS):
        form.refuse("chart", "There is no such chart.")
    form.link = {name: text for name, text in form.link.items() if text or name in ("model", "data")}
    form.link |= only(form.values, "view", "chart", "lacks")
    with top:
        example = example_picker(form, has_gallery=False)

scene, shown = last_good_scene(form)
form.show_notices()
# This shows only on a narrow screen, where the sidebar is folded away.
st.container(key="in-brief").markdown(plain(example.shows if example else ""))
show_player(form, scene, shown)
if not form.has_errors and not compared_setups(shown):
    fit_results(scene, shown)

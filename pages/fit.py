"""Fit: a model, a table and a loss, with one method or a race of several."""

from functools import partial

import streamlit as st

from engine import InputError
from engine.formula.points import read_numbers
from engine.objectives.fit.data import ABSOLUTE_SIGMA
from engine.objectives.fit.losses import DELTA, LOSS, RIDGE
from engine.running.options import parameters_of
from ui.links.beginning import carried_over, start_for
from ui.links.fit import OFFERED, error_columns, for_the_table, has_another_table, suggested_start
from ui.links.link import Link, only, without
from ui.links.runs import variables_of
from ui.links.setups import LETTERS, compared_setups, next_setup
from ui.links.suggested import options_of
from ui.links.tables import FIT_KEYS, fit_in, with_rows_moved
from ui.scenes.theory import THEORY_CHARTS
from ui.server.scene_cache import Encoded, in_worker
from ui.widgets.beginning import announce_start, beginning_field
from ui.widgets.example_picker import example_picker
from ui.widgets.form import Form
from ui.widgets.formula import formula_box
from ui.widgets.messages import plain
from ui.widgets.options import findable, method_titles, option_field, option_fields
from ui.widgets.player import last_good_scene, show_player
from ui.widgets.results import markdown_table
from ui.widgets.setups import setup_fields, suggest_anew
from ui.widgets.suggestions import method_picked, problem_changed, suggestion_note
from ui.widgets.table import recall_table, table_box, table_editor

_HELP = "As in `y ~ a*exp(b*x)` or `log(y) = a + b*x1 + c*x2`. A name that is not a column is a parameter."
_LACKS = "This link lacks its table, which was too large for it. Paste or upload the table under Table."
_SIGMA_HELP = "Each residual is divided by its row's error σ, so that a precise row counts for more."

OF_THE_PROBLEM = (*FIT_KEYS, "lacks", "start", "view", "tolerance", "max_iterations")


def model_row() -> None:
    """A fault of the table or the loss is left for their fields."""
    form.link["model"] = form.values.get("model", "")
    fit, error = None, None
    try:
        fit = fit_in(form.values)
    except InputError as refusal:
        error = refusal
    with st.container(key="formula"):
        own_error = error if error and error.field == "model" else None
        with formula_box(form, "model", "Model", problem_edited, fit.model.latex if fit else None, own_error, _HELP):
            table_editor(form, problem_edited)
        if error and error.field in ("model", "data"):  # here, since a phone hides the sidebar
            is_lacking = "lacks" in form.values and not form.values.get("data")
            form.complain(InputError(_LACKS if is_lacking else str(error), field="model"))
        if fit and fit.notes:
            st.container(key="notes").caption(plain(" ".join(fit.notes)))
        if fit and fit.notices:
            st.warning(plain(" ".join(fit.notices)))


def sigma_fields() -> None:
    """They appear if the table has a column to spare."""
    if columns := error_columns(form.values):
        titles = {"": "None", **{name: name for name in columns}}
        if form.choice("sigma", "Column of errors", titles, "", then=suggest, help=_SIGMA_HELP):
            option_field(form, ABSOLUTE_SIGMA, {})


def fit_results(scene: Encoded) -> None:
    headings, *rows = scene.facts["parameters"]
    st.markdown(f"**{plain(scene.facts['title'])}**")
    st.markdown(markdown_table(headings, [[*map(plain, row)] for row in rows]))
    st.caption(plain(scene.facts["summary"]))


def suggest() -> None:
    (suggest_anew if compared_setups(form.values) else problem_changed)(form)


def suggestion(link: Link) -> str:
    try:
        return in_worker(suggested_start, only(link, *FIT_KEYS, "start"))
    except InputError:
        return start_for(link)


def problem_edited() -> None:
    """A few changed rows leave the set-up as it is, so that their effect can be seen."""
    before, methods = form.memory.last_readable, [f"{letter}.method" for letter in LETTERS]
    form.forget("view")
    if is_another_table := has_another_table(form.values, before):
        form.leave_example(*methods)
    if form.values.get("data") != as_shown.get("data") and (model := for_the_table(form.values, as_shown)):
        form.set("model", model)
        st.toast(plain(f"The model now names this table's columns: {model}"))
    if variables := variables_of(form.values):
        if is_another_model := form.values["model"] != before.get("model"):
            form.leave_example("loss", "delta", "start", "method", *methods)
        if is_another_model or is_another_table:
            announce_start(form, start_for_new_problem(variables, before), variables)
    suggest()


def start_for_new_problem(variables: tuple[str, ...], before: Link) -> str:
    """A typed start stays, for the parameters that stay."""
    suggested = suggestion(form.values)
    if form.memory.edited.get("start") and set(variables) & set(variables_of(before) or variables):
        return carried_over("start", form.values, before, [float(value) for value in read_numbers(suggested)])
    form.memory.edited.pop("start", None)
    return suggested


def suggest_a_start() -> None:
    form.memory.edited.pop("start", None)
    form.forget("view")
    announce_start(form, suggestion(without(form.values, "start")), variables_of(form.values))
    suggest()


def start_typed() -> None:
    form.memory.edited["start"] = form.values["start"]
    suggest()


def start_race() -> None:
    own = {"method": form.values["method"]} | without(options_of(form.values), *OF_THE_PROBLEM, "time_limit")
    race = only(form.values, *OF_THE_PROBLEM) | {f"a.{name}": text for name, text in own.items()}
    form.load(race | dict([next_setup(race, ())]))


def end_race() -> None:
    form.load(only(form.values, *OF_THE_PROBLEM) | next(iter(compared_setups(form.values).values())))


form = Form()
recall_table(form)
form.replace(with_rows_moved(form.values))
if form.values.get("loss") == "logistic":
    form.forget("sigma")
if not form.values.get("start") and variables_of(form.values):
    form.values["start"] = suggestion(form.values)
as_shown = dict(form.values)  # for the callbacks, which run before the page is drawn again
is_race = bool(compared_setups(form.values))

with st.sidebar:
    top = st.container()
    table_box(form, then=problem_edited)
model_row()

with st.sidebar:
    with st.container(horizontal=True, wrap=False, gap="xsmall"):
        loss = form.choice("loss", LOSS.label, LOSS.titles, LOSS.default, then=suggest, help=plain(LOSS.help))
        form.text("ridge", RIDGE.label, then=suggest, placeholder="0", help=plain(RIDGE.help))
    form.slot("loss")
    form.slot("ridge")
    if loss == "huber":
        option_field(form, DELTA, {})
    if loss != "logistic":
        sigma_fields()
    if not is_race:
        method = OFFERED[form.values["method"]]
        titles = {name: title for name, title in method_titles().items() if name in OFFERED}
        picked = partial(method_picked, form)
        form.choice("method", "Method", findable(titles), method.name, then=picked, help=plain(method.idea))
    with st.container(key="start-field"):
        beginning_field(form, takes_interval=False, then=start_typed)
        st.button("Suggest a start", key="suggest-start", type="tertiary", on_click=suggest_a_start,
                  disabled=not variables_of(form.values))  # fmt: skip
    if is_race:
        setup_fields(form, variables_of(form.values), OFFERED)
        st.button("End the race", on_click=end_race)
    else:
        note = st.container()
        option_fields(form, partial(parameters_of, method), leave_out=["fractions"])
        with note:
            suggestion_note(form)
        st.button("Race it against other methods", on_click=start_race)
    if form.values.get("chart") not in (None, "convergence", *THEORY_CHARTS):
        form.refuse("chart", "There is no such chart.")
    form.link = {name: text for name, text in form.link.items() if text or name in ("model", "data")}
    form.link |= only(form.values, "view", "chart", "lacks")
    with top:
        example = example_picker(form)

scene, shown = last_good_scene(form)
form.show_notices()
# This shows only on a narrow screen, where the sidebar is folded away.
st.container(key="in-brief").markdown(plain(example.shows if example else ""))
show_player(form, scene, shown)
if not form.has_errors and not compared_setups(shown):
    fit_results(scene)

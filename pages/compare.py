"""Compare: a race, bracket lengths, a test set, and conditioning. Only the open tab is computed."""

import streamlit as st

from engine import InputError
from ui.links.compare import ACCURACY, CONDITIONING, COST, TAB, on_another_tab
from ui.links.link import only
from ui.links.runs import variables_of
from ui.links.setups import all_take_an_interval
from ui.scenes.compare.conditioning import with_numbers, worst_start
from ui.widgets.beginning import adapt_start, beginning_field, move_beginning
from ui.widgets.comparisons import show_brackets, show_test_set
from ui.widgets.form import Form
from ui.widgets.formula import formula_row
from ui.widgets.navigation import link_to
from ui.widgets.options import option_field, option_fields
from ui.widgets.player import keep_address, last_good_scene, show_player
from ui.widgets.results import markdown_table
from ui.widgets.setups import setup_fields, suggest_anew

_HEADINGS = ("Variables", "κ", "Bound ((κ − 1)/(κ + 1))²", "Share of f left by a step", "Steps")


def race_tab(form: Form) -> None:
    """Race two to six set-ups on one function."""

    def fit_to_the_function() -> None:
        move_beginning(form, takes_interval=all_take_an_interval(form.values))
        adapt_start(form)
        form.keep_what_applies()
        suggest_anew(form)

    formula_row(form, then=fit_to_the_function)
    with st.sidebar:
        beginning_field(form, takes_interval=all_take_an_interval(form.values), then=lambda: suggest_anew(form))
        setup_fields(form, variables_of(form.link))
    form.link |= only(form.values, "view")
    scene, shown = last_good_scene(form)
    form.show_notices()
    show_player(form, scene, shown)


def brackets_tab(form: Form) -> None:
    """How many evaluations does each interval method need?"""
    objective = formula_row(form)
    with st.sidebar:
        form.text("interval", "Interval")
        option_field(form, ACCURACY, {})
        st.caption(ACCURACY.help)
    form.show_notices()
    keep_address(form)
    if objective is None or form.has_errors:
        return
    try:
        show_brackets(form.link)
    except InputError as error:
        form.complain(error)


def profile_tab(form: Form) -> None:
    """Which set-up does best over the whole test set?"""
    with st.sidebar:
        form.choice("cost", COST.label, COST.titles, COST.default)
        setup_fields(form, ("x", "y"))
    form.show_notices()
    keep_address(form)
    if not form.has_errors:
        show_test_set(form.link)


def conditioning_tab(form: Form) -> None:
    """How does the condition number slow steepest descent, and what does rescaling do about it?"""
    with st.sidebar:
        option_fields(form, lambda _: CONDITIONING, title="Type κ and the rotation")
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


def change_tab() -> None:
    kept = st.session_state.setdefault("compare-tabs", {})
    kept[form.link["tab"]] = dict(form.values)
    form.load(on_another_tab(form.values, form.values["tab"], kept.get(form.values["tab"], {})))
    form.memory.notices.clear()


TABS = {"race": race_tab, "brackets": brackets_tab, "profile": profile_tab, "conditioning": conditioning_tab}

form = Form()
with st.container(key="compare"):
    tab = form.choice(
        "tab", TAB.label, TAB.titles, TAB.default,
        then=change_tab, widget=st.segmented_control, required=True, label_visibility="collapsed",
    )  # fmt: skip
    TABS[tab](form)

"""Several variables, and One variable: one function, one method, one run."""

from functools import partial

import streamlit as st

from engine import METHODS
from engine.running.options import parameters_of
from engine.running.setup import suited
from ui.links.link import DISPLAY_KEYS, only, without
from ui.links.runs import applies, sense_in, variables_of
from ui.scenes.theory import THEORY_CHARTS
from ui.widgets.basin_map import basin_map
from ui.widgets.beginning import adapt_start, beginning_field, has_new_function, move_beginning
from ui.widgets.course import course_pointer
from ui.widgets.example_picker import example_picker
from ui.widgets.form import Form
from ui.widgets.formula import formula_row
from ui.widgets.messages import plain
from ui.widgets.navigation import link_to
from ui.widgets.options import findable, method_titles, option_fields
from ui.widgets.own_step import show_own_step
from ui.widgets.player import last_good_scene, show_player
from ui.widgets.suggestions import method_picked, problem_changed, suggestion_note


def function_changed() -> None:
    move_beginning(form, takes_interval=METHODS[form.values["method"]].takes_interval)
    if has_new_function(form):
        form.leave_example("method", "start", "interval")
    adapt_start(form)
    problem_changed(form)


form = Form()
if not form.page.path:
    with st.container(key="welcome", horizontal=True, gap="xsmall"):
        st.markdown("Type a function, press Play, drag the start.", width="content")
        course_pointer(form)
formula_row(form, then=function_changed)
method, variables, sense = METHODS[form.values["method"]], variables_of(form.link), sense_in(form.link)

with st.sidebar:
    top = st.container()
    is_for_one = form.page.path == "one-variable"
    titles = {
        name: title
        for name, title in method_titles(sense).items()
        if (METHODS[name].one_variable == is_for_one and applies(METHODS[name], form.link)) or name == method.name
    }
    idea = sense.choose("", "To maximize f, the method minimizes −f. On that function: ") + method.idea
    form.choice("method", "Method", findable(titles), method.name, then=partial(method_picked, form), help=plain(idea))
    beginning_field(
        form,
        takes_interval=method.takes_interval,
        takes_three_points=method.takes_three_points,
        then=partial(problem_changed, form),
    )
    note = st.container()
    unused = ["first_step", "growth"] * ("interval" in form.link) + ["fractions"] * (not method.fractions)
    option_fields(form, partial(parameters_of, suited(method, form.values)), leave_out=unused)
    if form.values.get("chart") not in (None, "convergence", *THEORY_CHARTS):
        form.refuse("chart", "There is no such chart.")
    form.link |= without(only(form.values, *DISPLAY_KEYS), "suggested")
    with note:
        suggestion_note(form)
    with top:
        example = example_picker(form)

with st.container():
    problem = only(form.link, "f", "start")
    if method.one_variable and len(variables) > 1:
        form.has_errors = True
        st.info(f"This function has {len(variables)} variables, and this method works on one.")
        link_to("", "Open it under Several variables", problem)
    elif not method.one_variable and len(variables) == 1:
        link_to("one-variable", "One variable has methods of its own: open this function there", problem)
    scene, shown = last_good_scene(form)
    raster = basin_map(shown) if shown.get("basins") == "true" else None

form.show_notices()
# This shows only on a narrow screen, where the sidebar is folded away.
st.container(key="in-brief").markdown(
    f"**{sense_in(shown).say(METHODS[shown['method']].title)}.** {plain(example.shows if example else '')}"
)
if not show_own_step(form, shown, scene.last_step):
    show_player(form, scene, shown, raster)

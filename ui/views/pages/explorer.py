"""Several variables, and One variable: one function, one method, one run."""

from functools import partial

from engine import METHODS
from engine.running.options import parameters_of
from engine.running.setup import suited

from ...links.link import DISPLAY_KEYS, Link, only, without
from ...links.runs import applies, has_constraints, sense_in, variables_of
from ...scenes.theory import THEORY_CHARTS
from ..basin_map import basin_map
from ..beginning import adapt_start, beginning_field, has_new_function, move_beginning
from ..constrained_methods import adapt_methods, method_offers
from ..course import course_pointer
from ..example_picker import example_picker
from ..form import Form
from ..formula import formula_row
from ..messages import plain
from ..navigation import link_to
from ..options import findable, method_titles, option_fields
from ..own_step import own_step
from ..parts import Description, Group, Notice, Part, Player, Text, every_part
from ..player import last_good_scene, picture_notices, run_player
from ..suggestions import method_picked, problem_changed, suggestion_note

_PROBLEM = ("f", "subject_to", "start")


def describe(form: Form) -> Description:
    formula, fields = formula_row(form, then=partial(_function_changed, form)), _fields(form)
    picker, example = example_picker(form)
    elsewhere = [*_other_explorer(form), *method_offers(form)]
    scene, shown = last_good_scene(form)
    progress, raster = basin_map(form, shown)
    # This shows only on a narrow screen, where the sidebar is folded away.
    brief = f"**{sense_in(shown).say(METHODS[shown['method']].title)}.** {plain(example.shows if example else '')}"
    picture = own_step(form, shown, scene.last_step)
    if not any(isinstance(part, Player) for part in every_part(picture)):
        picture.append(run_player(form, scene, shown, raster))
    notices = picture_notices(form, *elsewhere, *progress)
    main = [*_welcome(form), formula, notices, Group([Text(brief)], "in-brief"), *picture]
    return Description(main, sidebar=[*picker, *fields, *_without_a_method(shown)])


def _welcome(form: Form) -> list[Part]:
    if form.page.path:
        return []
    return [Group([Text("Type a function, press Play, drag the start."), course_pointer()], "welcome", "row")]


def _fields(form: Form) -> list[Part]:
    method, sense, is_for_one = METHODS[form.values["method"]], sense_in(form.link), form.page.path == "one-variable"
    titles = {
        name: title
        for name, title in method_titles(sense).items()
        if METHODS[name].one_variable == is_for_one or METHODS[name].needs_constraints or name == method.name
        if applies(METHODS[name], form.link) or name == method.name
    }
    idea = sense.choose("", "To maximize f, the method minimizes −f. On that function: ") + method.idea
    picked = partial(method_picked, form)
    choice = form.choice("method", "Method", findable(titles), method.name, then=picked, help=plain(idea))
    beginning = beginning_field(
        form,
        takes_interval=method.takes_interval,
        takes_three_points=method.takes_three_points,
        then=partial(problem_changed, form),
    )
    unused = ["first_step", "growth"] * ("interval" in form.link) + ["fractions"] * (not method.fractions)
    options = option_fields(form, partial(parameters_of, suited(method, form.values)), leave_out=unused)
    if form.values.get("chart") not in (None, "convergence", *THEORY_CHARTS):
        form.refuse("chart", "There is no such chart.")
    form.link |= without(only(form.values, *DISPLAY_KEYS), "suggested")
    return [choice, *beginning, *suggestion_note(form), *options]


def _other_explorer(form: Form) -> list[Part]:
    """For a function with another number of variables than this page is for."""
    method, variables, problem = METHODS[form.link["method"]], variables_of(form.link), only(form.link, *_PROBLEM)
    if method.one_variable and len(variables) > 1:
        form.has_errors = True
        return [
            Notice(f"This function has {len(variables)} variables, and this method works on one.", "info"),
            link_to("", "Open it under Several variables", problem),
        ]
    if not method.one_variable and len(variables) == 1 and not has_constraints(form.link):
        return [link_to("one-variable", "One variable has methods of its own: open this function there", problem)]
    return []


def _without_a_method(shown: Link) -> list[Part]:
    problem = only(shown, *_PROBLEM)
    by_cases = link_to("function", "Solve it by hand: KKT by cases", {**problem, "working": "true"})
    return [link_to("function", "Test a point", problem), by_cases] if has_constraints(shown) else []


def _function_changed(form: Form) -> None:
    move_beginning(form, takes_interval=METHODS[form.values["method"]].takes_interval)
    if has_new_function(form):
        form.leave_example("method", "start", "interval")
    adapt_methods(form)
    adapt_start(form)
    problem_changed(form)

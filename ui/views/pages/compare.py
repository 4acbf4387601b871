"""Compare: a race, bracket lengths, a test set, and conditioning. Only the open tab is computed."""

from engine import InputError

from ...links.compare import ACCURACY, CONDITIONING, COST, TAB, on_another_tab
from ...links.link import Link, only
from ...links.runs import has_constraints, variables_of
from ...links.setups import all_take_an_interval
from ...scenes.compare.conditioning import with_numbers, worst_start
from ..beginning import adapt_start, beginning_field, move_beginning
from ..comparisons import brackets, over_the_test_set
from ..constrained_methods import adapt_methods, method_offers
from ..form import Form
from ..formula import formula_row
from ..messages import markdown_table
from ..navigation import link_to
from ..options import option_field, option_fields
from ..parts import Button, Description, Group, Text
from ..player import last_good_scene, picture_notices, player, run_player
from ..setups import setup_fields, suggest_anew

_HEADINGS = ("Variables", "κ", "Bound ((κ − 1)/(κ + 1))²", "Share of f left by a step", "Steps")


def describe(form: Form) -> Description:
    def change_tab() -> None:
        kept = form.state.kept("compare-tabs", dict[str, Link])
        kept[form.link["tab"]] = dict(form.values)
        form.load(on_another_tab(form.values, form.values["tab"], kept.get(form.values["tab"], {})))
        form.memory.notices.clear()

    tabs = form.choice(
        "tab", TAB.label, TAB.titles, TAB.default, then=change_tab, look="segments", is_label_hidden=True
    )
    tab = _TABS[form.link["tab"]](form)
    return Description([Group([tabs, *tab.main], "compare")], tab.sidebar)


def _race(form: Form) -> Description:
    """Race two to six set-ups on one function."""

    def fit_to_the_function() -> None:
        move_beginning(form, takes_interval=all_take_an_interval(form.values))
        adapt_methods(form)
        adapt_start(form)
        if not has_constraints(form.values):  # if it has, the user is offered other methods
            form.keep_what_applies()
        suggest_anew(form)

    formula = formula_row(form, then=fit_to_the_function)
    sidebar = [
        *beginning_field(form, takes_interval=all_take_an_interval(form.values), then=lambda: suggest_anew(form)),
        *setup_fields(form, variables_of(form.link)),
    ]
    form.link |= only(form.values, "view")
    offers = method_offers(form)
    scene, shown = last_good_scene(form)
    return Description([formula, picture_notices(form, *offers), run_player(form, scene, shown)], sidebar)


def _brackets(form: Form) -> Description:
    """How many evaluations does each interval method need?"""
    formula = formula_row(form, takes_constraints=False)
    sidebar = [form.text("interval", "Interval"), *option_field(form, ACCURACY, {}), Text(ACCURACY.help, "caption")]
    try:
        found = [] if form.has_errors else brackets(form, form.link)
    except InputError as error:
        found = []
        form.complain(error)
    return Description([formula, Group(form.notices(), "notices"), player(form), *found], sidebar)


def _profile(form: Form) -> Description:
    """Which set-up does best over the whole test set?"""
    sidebar = [form.choice("cost", COST.label, COST.titles, COST.default), *setup_fields(form, ("x", "y"))]
    found = [] if form.has_errors else over_the_test_set(form, form.link)
    return Description([Group(form.notices(), "notices"), player(form), *found], sidebar)


def _conditioning(form: Form) -> Description:
    """How does the condition number slow steepest descent, and what does rescaling do about it?"""
    options = option_fields(form, lambda _: CONDITIONING, title="Type κ and the rotation")
    is_worst = "start" not in form.values
    worst = "" if form.has_errors else worst_start(with_numbers(form.link))
    start = form.text("start", "Start", worst, help="Or click or drag on the plot.")
    if is_worst:
        del form.link["start"]
    to_worst = Button("worst-start", "Worst start", lambda: form.forget("start"), is_disabled=is_worst)
    about = (
        "This is the worst start. It follows the sliders." * is_worst
        or "From the worst start every step meets the bound."
    )
    scene, shown = last_good_scene(form)
    return Description(
        main=[
            picture_notices(form),
            run_player(form, scene, shown),
            Text(markdown_table(_HEADINGS, scene.facts["rows"])),
            link_to("", "Open this quadratic in the explorer", scene.facts["link"]),
        ],
        sidebar=[
            *options,
            start,
            to_worst,
            Text(about, "caption"),
        ],
    )


_TABS = {"race": _race, "brackets": _brackets, "profile": _profile, "conditioning": _conditioning}

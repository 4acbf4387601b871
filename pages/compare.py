"""Compare: a race, bracket lengths, a test set, and conditioning. Only the open tab is computed."""

import math

import streamlit as st

from engine import METHODS, InputError
from engine.univariate.sectioning import LENGTHS
from ui.links.compare import ACCURACY, CONDITIONING, COST, TAB, on_another_tab
from ui.links.compared import all_take_an_interval, compared_setups, names, whole_link
from ui.links.link import address, as_text, only
from ui.links.problems import problems
from ui.links.runs import variables_of
from ui.scenes.compare.brackets import DELTA_SHARE, MOST_PLANNED, contenders
from ui.scenes.compare.conditioning import with_numbers, worst_start
from ui.scenes.compare.profile import BUDGET, link_for, ratios, solve
from ui.server.scene_cache import in_worker
from ui.widgets.beginning import adapt_start, beginning_field, move_beginning
from ui.widgets.form import Form
from ui.widgets.formula import formula_row
from ui.widgets.messages import plain
from ui.widgets.navigation import link_to
from ui.widgets.options import option_field
from ui.widgets.player import keep_address, last_good_scene, show_player
from ui.widgets.results import line, markdown_table, show_lines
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
        interval = form.text("interval", "Interval")
        chosen: dict[str, float] = {}
        option_field(form, ACCURACY, chosen)
        st.caption(ACCURACY.help)
    form.show_notices()
    keep_address(form)
    if objective is None or form.has_errors:
        return
    try:
        accuracy = float(chosen["accuracy"])
        asked = {"f": objective.text, "interval": interval, "accuracy": as_text(accuracy)}
        first, records = in_worker(contenders, asked, is_slow=True)
    except InputError as error:
        form.complain(error)
        return
    chart, table = st.columns([6, 5], gap="medium")
    traces, rows = [], []
    for i, (name, (lengths, needed, link)) in enumerate(records.items()):
        title, known, delta = METHODS[name].title, LENGTHS.get(name), DELTA_SHARE * first
        traces.append(line(i, title, list(lengths), list(lengths.values())))
        predicted = None
        if known:
            counts = [n for n in lengths if n % known.stride == 0 and n]
            formula = [known.after(n, first, delta) for n in counts]
            traces.append(
                line(i, known.formula, counts, formula, dash="dot", width=7) | {"opacity": 0.3, "showlegend": False}
            )
            predicted = known.evaluations_for(2 * accuracy * first, first, delta)
        by_formula = f"{known.formula}, so {f'{predicted:,}' if predicted else 'never'}" if known else "depends on f"
        otherwise = "too many to run" if predicted and predicted > MOST_PLANNED else "not reached"
        rows.append([title, f"[{f'{needed:,}' if needed else otherwise}]({address(link)})", by_formula])
    with chart:
        show_lines(
            traces, {"title": {"text": "evaluations of f"}}, {"title": {"text": "bracket length"}, "type": "log"}, 520
        )
    table.markdown(markdown_table(("Method", "Evaluations needed", "By its formula"), rows))
    table.caption(
        "Marks are real runs, and the pale dotted bands are the formulas. Dichotomous search uses δ = "
        f"{DELTA_SHARE} L₀, "
        "so its bracket never gets shorter than that. A number opens its run."
    )


def profile_tab(form: Form) -> None:
    """Which set-up does best over the whole test set?"""
    with st.sidebar:
        cost = form.choice("cost", COST.label, COST.titles, COST.default)
        setup_fields(form, ("x", "y"))
    form.show_notices()
    keep_address(form)
    if form.has_errors:
        return
    setups, titles = (
        {letter: whole_link(form.link, own) for letter, own in compared_setups(form.link).items()},
        names(form.link),
    )
    st.caption(
        f"The {len(problems())} test problems of Moré, Garbow and Hillstrom. A run may take {BUDGET:,} evaluations, "
        "or fewer of a long formula. A problem is solved if the run arrives where f has a published minimum."
    )
    progress, results = st.progress(0.0), {}
    for done, (problem, benchmark) in enumerate(problems().items()):
        progress.progress(done / len(problems()), f"Problem {done + 1} of {len(problems())}: {benchmark.title}")
        results[problem] = {letter: in_worker(solve, setup, problem, is_slow=True) for letter, setup in setups.items()}
    progress.empty()
    costs = {
        problem: {letter: result.costs[cost] if result.is_solved else math.inf for letter, result in row.items()}
        for problem, row in results.items()
    }
    _show_profile(ratios(costs), titles)
    rows = []
    for problem, row in results.items():
        cells = [problems()[problem].title]
        for letter, result in row.items():
            text = f"{result.costs[cost]:,}" if result.is_solved else f"✗ {result.outcome}"
            is_best = costs[problem][letter] == min(costs[problem].values()) < math.inf
            cells.append(f"[{f'**{text}**' if is_best else text}]({address(link_for(problem, setups[letter]))})")
        rows.append(cells)
    st.markdown(markdown_table(["Problem", *map(plain, titles.values())], rows))


def _show_profile(table: dict[str, list[float]], titles: dict[str, str]) -> None:
    widest = 1.5 * max((ratio for values in table.values() for ratio in values if ratio < math.inf), default=2)
    traces = []
    for i, (letter, values) in enumerate(table.items()):
        factors = [*sorted({1.0, *filter(math.isfinite, values)}), widest]
        shares = [sum(value <= factor for value in values) / len(values) for factor in factors]
        traces.append(
            line(i, f"{titles[letter]}: {sum(map(math.isfinite, values))} solved", factors, shares, shape="hv")
        )
    across = {
        "title": {"text": "within this factor of the cheapest set-up"},
        "type": "log",
        "dtick": "D2",
        "minorloglabels": "complete",
    }
    show_lines(
        traces, across, {"title": {"text": "share of problems solved"}, "range": [0, 1.03], "tickformat": ".0%"}, 400
    )
    st.caption(
        "Higher is better. The left end shows how often a set-up is the cheapest, and the right end how often it "
        "gets there at all. Below, bold marks the cheapest, and each cell opens its run."
    )


def conditioning_tab(form: Form) -> None:
    """How does the condition number slow steepest descent, and what does rescaling do about it?"""
    with st.sidebar:
        for setting in CONDITIONING:
            option_field(form, setting, {})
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

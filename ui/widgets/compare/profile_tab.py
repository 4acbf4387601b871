"""Which set-up does best over the whole test set?"""

import math

import streamlit as st

from ...links.compare import COST
from ...links.compared import compared_setups, names, whole_link
from ...links.link import address
from ...links.problems import problems
from ...scenes.compare.profile import BUDGET, link_for, ratios, solve
from ...server.scene_cache import in_worker
from ..form import Form
from ..messages import plain
from ..player import keep_address
from ..results import line, markdown_table, show_lines
from .sidebar import setup_fields


def profile_tab(form: Form) -> None:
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

"""The two comparisons that are a chart and a table, for the Compare page and for lessons."""

import math
from typing import Any

from engine import METHODS
from engine.univariate.sectioning import LENGTHS

from ..links.compare import ACCURACY, COST
from ..links.link import Link, address, as_text, only
from ..links.problems import problems
from ..links.setups import compared_setups, names, whole_link
from ..scenes.compare.brackets import DELTA_SHARE, MOST_PLANNED, contenders
from ..scenes.compare.profile import BUDGET, link_for, ratios, solve
from .charts import chart, line
from .form import Form
from .long_work import in_pieces
from .messages import markdown_table, plain
from .parts import Group, Part, Progress, Text


def brackets(form: Form, setup: Link) -> list[Part]:
    accuracy = float(ACCURACY.read(setup.get("accuracy") or ACCURACY.default, ()))
    asked = {**only(setup, "f", "interval"), "accuracy": as_text(accuracy)}
    first, records = form.host.in_worker(contenders, asked, is_slow=True)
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
    across, up = {"title": {"text": "evaluations of f"}}, {"title": {"text": "bracket length"}, "type": "log"}
    table = Text(markdown_table(("Method", "Evaluations needed", "By its formula"), rows))
    about = (
        "Marks are real runs, and the pale dotted bands are the formulas. Dichotomous search uses "
        f"δ = {DELTA_SHARE} L₀, so its bracket never gets shorter than that. A number opens its run."
    )
    beside = Group([table, Text(about, "caption")])
    return [Group([chart(traces, across, up, 520), beside], look="columns", widths=(6, 5))]


def over_the_test_set(form: Form, link: Link) -> list[Part]:
    cost, titles, order = link.get("cost", COST.default), names(link), list(problems())
    setups = {letter: whole_link(link, own) for letter, own in compared_setups(link).items()}
    about = Text(
        f"The {len(order)} test problems of Moré, Garbow and Hillstrom. A run may take {BUDGET:,} evaluations, "
        "or fewer of a long formula. A problem is solved if the run arrives where f has a published minimum.",
        "caption",
    )

    def with_next(results: dict[str, Any], done: int) -> dict[str, Any]:
        row = {letter: form.host.in_worker(solve, setup, order[done], is_slow=True) for letter, setup in setups.items()}
        return results | {order[done]: row}

    done, results = in_pieces(form, repr(setups), len(order), with_next)
    if done < len(order):
        at = f"Problem {done + 1} of {len(order)}: {problems()[order[done]].title}"
        return [about, Progress(done / len(order), at)]
    costs = {
        problem: {letter: result.costs[cost] if result.is_solved else math.inf for letter, result in row.items()}
        for problem, row in results.items()
    }
    rows = []
    for problem, row in results.items():
        cells = [problems()[problem].title]
        for letter, result in row.items():
            text = f"{result.costs[cost]:,}" if result.is_solved else f"✗ {result.outcome}"
            is_best = costs[problem][letter] == min(costs[problem].values()) < math.inf
            cells.append(f"[{f'**{text}**' if is_best else text}]({address(link_for(problem, setups[letter]))})")
        rows.append(cells)
    table = markdown_table(["Problem", *map(plain, titles.values())], rows)
    return [about, *_profile(ratios(costs), titles), Text(table)]


def _profile(table: dict[str, list[float]], titles: dict[str, str]) -> list[Part]:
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
    up = {"title": {"text": "share of problems solved"}, "range": [0, 1.03], "tickformat": ".0%"}
    about = (
        "Higher is better. The left end shows how often a set-up is the cheapest, and the right end how often it "
        "gets there at all. Below, bold marks the cheapest, and each cell opens its run."
    )
    return [chart(traces, across, up, 400), Text(about, "caption")]

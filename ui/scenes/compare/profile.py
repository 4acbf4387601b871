"""Run set-ups over the built-in test problems, and rank them by Dolan and Moré's performance profile."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from engine import InputError
from engine.running.runner import trial_run

from ...links.compare import COST
from ...links.link import Link
from ...links.problems import problems
from ...links.runs import setup_of

BUDGET = 15_000  # evaluations, for each run


class Result(NamedTuple):
    outcome: str
    is_solved: bool
    costs: Mapping[str, int]


def link_for(problem: str, setup: Link) -> dict[str, str]:
    return {"f": problems()[problem].f, "start": problems()[problem].start, **setup}


def solve(setup: Link, problem: str) -> Result:
    try:
        run = trial_run(setup_of(link_for(problem, setup)), BUDGET)
    except InputError:
        return Result("does not apply", False, {})
    amounts = (sum(run.evaluations), run.evaluations.value, max(run.snapshots[-1].k, 1))
    # Where f is steep, a run that is within its tolerance of the point may still have a larger f than is published.
    ends = [run.x] if run.stationary_point is None else [run.x, run.stationary_point]
    is_solved = any(problems()[problem].is_solved_by(float(run.setup.objective.value(x))) for x in ends)
    outcome = "another minimum" if run.outcome == "minimum" and not is_solved else run.outcome
    return Result(outcome, is_solved, dict(zip(COST.titles, amounts, strict=True)))


def ratios(costs: Mapping[str, Mapping[str, float]]) -> dict[str, list[float]]:
    """For each set-up, its cost on each problem over the best cost there, in order. A failure costs infinity."""
    table: dict[str, list[float]] = {}
    for row in costs.values():
        for letter, cost in row.items():
            table.setdefault(letter, []).append(cost / min(row.values()) if cost < math.inf else math.inf)
    return {letter: sorted(values) for letter, values in table.items()}

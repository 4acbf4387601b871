"""The result of a race: by outcome first, and then by cost."""

import math
from collections.abc import Mapping

from engine import Outcome, Run
from engine.analysis.theory.limit import Limit
from engine.analysis.theory.order import errors_of, observed
from engine.core.arrays import largest
from engine.core.text import count, listing, number
from engine.kinds.constrained.conclusion import excess
from engine.verdict.tolerances import SHARP

from ..region import violation_at

DISTANCE, VIOLATION = "Distance to x*", "Violation"
COLUMNS = (
    "Place", "Set-up", "Outcome", "f", VIOLATION, DISTANCE, "Iterations", "Evaluations", "of f", "of ∇f", "of ∇²f",
    "Observed order",
)  # fmt: skip
# Best first, for the function that is minimized. An unfinished run may still arrive, and one at a saddle will not.
_OUTCOMES = (
    Outcome.MINIMUM, Outcome.INCONCLUSIVE, Outcome.END_POINT, Outcome.LIMIT, Outcome.STALLED, Outcome.BREAKDOWN,
    Outcome.SADDLE, Outcome.MAXIMUM, Outcome.INFEASIBLE, Outcome.UNDEFINED, Outcome.DIVERGED,
)  # fmt: skip


def rank(run: Run) -> tuple[bool, int, int]:
    """Less is better. The last digits of f say only where the tolerance happened to cut a run off."""
    return not _is_feasible(run), _OUTCOMES.index(run.setup.sense.outcome(run.outcome)), sum(run.evaluations)


def _is_feasible(run: Run) -> bool:
    constraints = run.setup.objective.constraints
    return not constraints or run.outcome is run.setup.sense.success or not excess(run.setup, run.x)


def summary(runs: Mapping[str, Run]) -> tuple[str, str]:
    """Who won, and by what measure. The runs are under their titles."""
    sense = next(iter(runs.values())).setup.sense
    arrived = {title: run for title, run in runs.items() if run.outcome is sense.success}
    if not arrived:
        goal = sense.minimum if any(map(_is_feasible, runs.values())) else "feasible point"
        return "No winner.", f"No set-up reached a {goal}."
    winners, cost = _least({title: sum(run.evaluations) for title, run in arrived.items()})
    headline = f"Winner: {winners[0]}." if len(winners) == 1 else f"A tie: {_names(winners)}."
    sentences = [f"{'They' if winners[1:] else 'It'} reached a {sense.minimum} in the fewest evaluations, {cost:,}."]
    if len(arrived) == 1:
        sentences = [f"It alone reached a {sense.minimum}, in {count(cost, 'evaluation')}."]
    for title in filter(lambda title: _ends_short(arrived[title]), winners):
        sentences.append(f"{title} ends {distances(arrived)[title]} from the exact point.")
    quickest, steps = _least({title: run.snapshots[-1].k for title, run in arrived.items()})
    if not {*quickest} & {*winners}:
        sentences.append(f"{_names(quickest)} took the fewest iterations, {steps:,}.")
    lowest = min(arrived, key=lambda title: _minimum_value(arrived[title]))
    if not _is_as_low(arrived[winners[0]], arrived[lowest]):
        value = sense.number(_minimum_value(arrived[lowest]), 6)
        sentences.append(f"But {lowest} found a {sense.lower} {sense.minimum}, where f = {value}.")
    best = _minimum_value(arrived[lowest])
    if outside := [title for title, run in runs.items() if not _is_feasible(run) and sense.typed(run.f) < best]:
        sentences.append(f"The {sense.lower} f of {_names(outside)} does not count: it is at an infeasible point.")
    return headline, " ".join(sentences)


def place(run: Run, runs: Mapping[str, Run]) -> str:
    """Only a run that has arrived gets one."""
    ahead = sum(rank(other) < rank(run) for other in runs.values())
    return str(ahead + 1) if run.outcome is run.setup.sense.success else "–"


def distances(runs: Mapping[str, Run]) -> dict[str, str]:
    """How far each run ends from its own optimum. Empty if all are within their tolerances."""
    if not any(map(_ends_short, runs.values())):
        return {}
    return {key: "–" if (away := _distance(run)) is None else number(away, 2) for key, run in runs.items()}


def _distance(run: Run) -> float | None:
    if run.outcome is not run.setup.sense.success or run.stationary_point is None:
        return None
    return largest(run.roundings[-1].point(run.x.astype(float) - run.stationary_point))


def _ends_short(run: Run) -> bool:
    return bool((_distance(run) or 0) > run.setup.options["tolerance"])


def figures(run: Run, limit: Limit | None, distance: str | None) -> list[str]:
    """The cells that follow the set-up's name."""
    seen, sense = observed(errors_of(run, limit)) if limit else None, run.setup.sense
    order = "–" if seen is None or not math.isfinite(seen.order) else f"{seen.order:.2f}"
    order += f" (rate {number(seen.rate, 3)})" if seen and seen.is_linear else ""
    amounts = (run.snapshots[-1].k, sum(run.evaluations), *run.evaluations)
    value = run.roundings[-1].value(sense.typed(run.f), run.x)
    f = run.setup.objective
    violation = number(violation_at(f, run.x), 2) if f.constraints else ""
    return [
        run.outcome,
        sense.number(value, 6),
        *filter(None, [violation, distance]),
        *(f"{n:,}" for n in amounts),
        order,
    ]


def _least(amounts: Mapping[str, int]) -> tuple[list[str], int]:
    least = min(amounts.values())
    return [title for title, amount in amounts.items() if amount == least], least


def _names(titles: list[str]) -> str:
    """A title may hold commas of its own."""
    return " and ".join(titles) if any("," in title for title in titles) else listing(titles)


def _minimum_value(run: Run) -> float:
    return float(run.setup.objective.value(run.x if run.stationary_point is None else run.stationary_point))


def _is_as_low(run: Run, other: Run) -> bool:
    value, fall = _minimum_value(run), abs(float(run.snapshots[0].f) - _minimum_value(run))
    return bool(value - _minimum_value(other) <= SHARP * max(abs(value), min(fall, 1)))

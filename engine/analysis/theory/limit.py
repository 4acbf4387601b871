"""The point that a run is heading for, which errors are measured from."""

from typing import NamedTuple

from ...core.arrays import Matrix, Vector, largest
from ...core.check import CheckName
from ...core.outcome import Outcome
from ...core.rounding import without_error
from ...core.text import point
from ...kinds.kind import Run
from ...objectives.rounding import Rounding
from ...running.runner import trial_run
from ...running.setup import prepare
from ...verdict.tolerances import MARGIN, SETTLED

_BUDGET = 15_000  # evaluations


class Limit(NamedTuple):
    """Like a snapshot, it holds what the method sees."""

    x: Vector
    f: float
    hessian: Matrix  # may hold NaN, at a kink
    is_minimum: bool
    origin: str  # a sentence on where it came from


def limit_of(run: Run) -> Limit | None:
    """None if the run is heading for no stationary point that can be found."""
    objective, sense = run.setup.objective, run.setup.sense
    found, how = run, "refining the last iterate"
    if run.outcome in (Outcome.LIMIT, Outcome.STALLED, Outcome.BREAKDOWN):
        start = run.x.astype(float).clip(-1e300, 1e300)
        method, options = ("sqp", {}) if objective.constraints else ("trust-region", {"subproblem": "exact"})
        given = {**options, "tolerance": 1e-10}
        accurate = prepare(run.setup.typed, start, None, method, given, maximizes=sense.maximizes)
        found = trial_run(accurate, _BUDGET)
        how = f"a separate, accurate run from the {sense.lowest} iterate"
    x = found.stationary_point
    if x is None:
        return None
    rounding = Rounding(objective, run.setup.start, found.snapshots)
    clean = rounding.point(x)
    at_zero = without_error(clean, MARGIN * SETTLED)  # a singular point is not placed any better
    if not objective.constraints and largest(objective.gradient(at_zero)) <= largest(objective.gradient(clean)):
        clean = at_zero
    shown, value = point(clean, 6) if len(x) <= 4 else "the limit", rounding.value(objective.value(clean), clean)
    for check in found.checks:  # at a singular point x is found less exactly than the formula's bound gives f
        if check.name is CheckName.BOUND and check.bound is not None:
            value = sense.typed(check.bound)
    origin = f"x* = {shown} and f* = {sense.number(value, 6)} come from {how}."
    return Limit(x, value, objective.hessian(x), found.outcome is sense.success, origin)

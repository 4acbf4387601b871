"""The order q and rate C of convergence that a run shows: eₖ₊₁ ≈ C·eₖ^q."""

from typing import NamedTuple

import numpy as np

from ..arrays import EPSILON, Vector, largest, norm
from ..run import Run
from .limit import Limit

_FEWEST_ERRORS = 4


class Observed(NamedTuple):
    order: float
    rate: float  # of a linear method: the share of the error left after a step

    @property
    def is_linear(self) -> bool:
        return self.order < 1.12


def errors_of(run: Run, limit: Limit) -> Vector:
    """‖xₖ − x*‖, or the bracket's length for a method that only compares values. NaN once lost in rounding."""
    compares = run.setup.method.family == "Interval"
    errors = np.array([s.size if compares else norm(s.x - limit.x) for s in run.snapshots], dtype=float)
    floor = 8 * EPSILON * largest(limit.x)
    if not run.setup.method.derivatives and not compares:
        # Values of f cannot tell points apart once their difference is lost in f's last digit.
        floor = max(floor, np.sqrt(EPSILON * abs(limit.f) / max(np.abs(limit.hessian).max(), 1e-300)) / 100)
    return np.where(errors > floor, errors, np.nan)


def observed(errors: Vector) -> Observed | None:
    """From the tail of a run. None if it is too short to tell."""
    errors = errors[np.isfinite(errors) & (errors > 0)]
    moved = np.concatenate([[True], errors[1:] != errors[:-1]])[: len(errors)]  # a rejected step is no step
    logs = np.log(errors[moved])
    if len(logs) < _FEWEST_ERRORS or logs[-1] >= logs[0]:
        return None
    # The tail is where most digits were gained: a few steps of a fast method, and many of a slow one.
    first = int(np.argmax(logs <= logs[0] + 0.2 * (logs[-1] - logs[0])))
    tail = logs[min(first, len(logs) - _FEWEST_ERRORS) :]
    order = np.polynomial.Polynomial.fit(tail[:-1], tail[1:], 1).convert().coef[-1]
    return Observed(float(order), float(np.exp((tail[-1] - tail[0]) / (len(tail) - 1))))

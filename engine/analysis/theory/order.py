"""The order q and rate C of convergence that a run shows: eₖ₊₁ ≈ C·eₖ^q."""

import math
from typing import NamedTuple

import numpy as np

from ...core.arrays import EPSILON, Vector, largest, norm
from ...kinds.kind import Run
from ...univariate.parabolas import BrentStep, HandOver, ParabolaStep
from .limit import Limit

_FEWEST_ERRORS = 4
_MOST_ERRORS = 200
_ORDERS = np.arange(100, 801) / 200
_SMOOTH, _ERRATIC = 0.015, 0.1  # misfits
_LEAST_GAIN = math.log(100)  # fewer than two digits cannot show that a run is faster than linear


class Observed(NamedTuple):
    order: float
    rate: float  # of a linear method: the share of the error left after a step

    @property
    def is_linear(self) -> bool:
        return self.order < 1.12


def errors_of(run: Run, limit: Limit) -> Vector:
    """The errors that a method's order refers to, one for each step. NaN once lost in rounding.

    That is ‖xₖ − x*‖; but the bracket's length for a search that only compares values, and the
    vertex's distance from x* for one that fits parabolas, whose best point often does not change.
    """
    measure, floor = run.setup.method.error_measure, 8 * EPSILON * largest(limit.x)
    if measure == "bracket":
        errors = np.array([s.size for s in run.snapshots], dtype=float)
    elif measure == "vertex":
        errors = np.abs(_vertices(run) - limit.x[0])
    else:
        errors = np.array([norm(s.x - limit.x) for s in run.snapshots])
    if not run.setup.method.derivatives and measure != "bracket":
        # Values of f cannot tell points apart once their difference is lost in f's last digit.
        floor = max(floor, math.sqrt(EPSILON * abs(limit.f) / max(np.abs(limit.hessian).max(), 1e-300)) / 10)
    # A step that lands on x* leaves only its own rounding error.
    is_lost = errors <= np.fmax(floor, 64 * EPSILON * np.concatenate([[0], errors[:-1]]))
    return np.where(np.logical_or.accumulate(is_lost), np.nan, errors)


def _vertices(run: Run) -> Vector:
    """Each parabola's vertex, until the tolerance first moves a probe away from one."""
    vertices = np.full(len(run.snapshots), np.nan)
    for now in run.snapshots:
        step = now.detail.step if isinstance(now.detail, HandOver) else now.detail
        if (
            isinstance(step, ParabolaStep | BrentStep)
            and step.vertex is not None
            and not getattr(step, "objection", None)
        ):
            vertices[now.k] = step.vertex
            if step.nudged if isinstance(step, BrentStep) else step.new.x != step.vertex:
                break
    return vertices


def observed(errors: Vector) -> Observed | None:
    """From the tail of a run. None if it is too short or too erratic to tell.

    If eₖ₊₁ = C·eₖ^q, then log eₖ = a + b·qᵏ, and q is fitted to that. Regressing each log error
    on the one before would come out too low wherever the errors fall unevenly.
    """
    errors = errors[np.isfinite(errors) & (errors > 0)]
    moved = np.concatenate([[True], errors[1:] != errors[:-1]])[: len(errors)]  # a rejected step is no step
    logs = np.log(errors[moved])
    logs = logs[: logs.argmin() + 1] if len(logs) else logs
    if len(logs) < _FEWEST_ERRORS:
        return None
    # The tail is where most digits were gained: a few steps of a fast method, and many of a slow one.
    first = int(np.argmax(logs <= logs[0] + 0.1 * (logs[-1] - logs[0])))
    first = min(first, len(logs) - _FEWEST_ERRORS)
    tail = logs[first:]
    order, misfit = _best_order(tail)
    if misfit > _SMOOTH and len(logs) >= _FEWEST_ERRORS + 2:
        # A mean of three neighbours has the same form, a + b·qᵏ, with most of the unevenness gone.
        order, misfit = _best_order(np.convolve(logs[max(first - 2, 0) :], np.ones(3) / 3, "valid"))
    seen = Observed(order, float(np.exp((tail[-1] - tail[0]) / (len(tail) - 1))))
    is_clear = misfit <= _ERRATIC and _ORDERS[0] < order < _ORDERS[-1]
    return seen if is_clear and (seen.is_linear or tail[0] - tail[-1] >= _LEAST_GAIN) else None


def _best_order(logs: Vector) -> tuple[float, float]:
    """The q of the best a + b·qᵏ, and its root-mean-square misfit as a share of the whole fall."""
    stride = math.ceil(len(logs) / _MOST_ERRORS)
    logs = logs[(len(logs) - 1) % stride :: stride]
    shapes = np.cumsum(_ORDERS[:, None] ** np.arange(len(logs)), axis=1)  # a + b·k if q = 1
    shapes -= shapes.mean(axis=1, keepdims=True)
    shapes /= np.linalg.norm(shapes, axis=1, keepdims=True)
    centred = logs - logs.mean()
    misfits = (centred - (shapes @ centred)[:, None] * shapes).std(axis=1)
    return float(_ORDERS[misfits.argmin()] ** (1 / stride)), float(misfits.min() / np.ptp(logs))

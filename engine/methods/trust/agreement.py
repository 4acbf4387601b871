"""Try a step, and measure how well the model m(p) = f + gᵀp + ½pᵀHp predicted it."""

import math
from typing import NamedTuple

from ...core.arrays import EPSILON, Matrix, Vector, dot
from ...core.outcome import Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Event
from ...problem import Problem

POOR, GOOD = 0.25, 0.75

_HIDDEN_BELOW = 8 * EPSILON  # a change of this share of f may be rounding error
REJECTED = Event("rejected step", "The step is rejected.")
HIDDEN = Event(
    "rounding",
    worded(
        "Rounding in f hides so small a decrease, so R counts as 1.",
        "Rounding in f hides so small an increase, so R counts as 1.",
    ),
)


class Agreement(NamedTuple):
    x: Vector  # the point tried
    f: float
    predicted: float  # the decrease in the model
    actual: float  # the decrease in f; −∞ where f is undefined, or beyond a pole
    ratio: float  # R
    is_accepted: bool
    events: tuple[Event, ...]
    is_beyond_pole: bool = False


def model(g: Vector, hessian: Matrix, p: Vector) -> float:
    """The change in f that the model predicts for the step p."""
    return dot(p, g + hessian @ p / 2)


def try_step(f: Problem, x: Vector, value: float, g: Vector, hessian: Matrix, p: Vector, eta: float) -> Agreement:
    """The step is accepted if R = actual / predicted decrease is above η."""
    trial = x + p
    if (trial == x).all():
        raise _stalled("The step has become too short to change x in floating point.")
    new_value = f.reached_from(x, trial)
    predicted, actual = -model(g, hessian, p), value - new_value
    if f.poles.crossing_at(trial):
        return Agreement(trial, new_value, predicted, actual, -math.inf, False, (REJECTED,), is_beyond_pole=True)
    if max(abs(predicted), abs(actual)) <= _HIDDEN_BELOW * abs(value):
        if actual < 0:
            raise _stalled(f"The {f.sense.decrease} that the model predicts is lost in the rounding of f.")
        return Agreement(trial, new_value, predicted, actual, 1.0, True, (HIDDEN,))
    ratio = actual / predicted if 0 < predicted < math.inf else -math.inf
    return Agreement(trial, new_value, predicted, actual, ratio, ratio > eta, () if ratio > eta else (REJECTED,))


def _stalled(reason: str) -> Halt:
    return Halt(Outcome.STALLED, reason, "Allow a longer first step, rescale the problem, or start elsewhere.")

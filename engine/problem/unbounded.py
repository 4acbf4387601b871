"""End a run in which f falls for ever. It is called unbounded only if it does not level off."""

import math

import numpy as np

from ..core.arrays import Vector
from ..core.outcome import Halt, Outcome
from ..core.sense import Sense
from ..core.snapshot import Pole
from ..core.text import point
from ..objectives.objective import Objective


class KeepsFalling(Halt):
    """f falls towards a point that is very far away, or is a pole."""

    def __init__(self, reason: str, towards: Vector, sense: Sense) -> None:
        remedy = f"Check the function's signs, or start nearer to a local {sense.minimum}."
        super().__init__(Outcome.DIVERGED, reason, remedy)
        self.towards = towards


def along_a_line(objective: Objective, sense: Sense, origin: Vector, far: Vector, where: str) -> KeepsFalling:
    """f was still falling at `far`. Like −log x, an unbounded f loses as much at each scale as at the one before."""
    reason = f"f keeps {sense.falling} {where}, so it appears unbounded {sense.below}."
    if not objective.is_quadratic:
        first, second, last = objective.values(origin + np.array([[1e-6], [1e-3], [1]]) * (far - origin))
        if second - last < 0.8 * (first - second):
            limit = sense.number(0 if abs(last) < second - last else last)
            reason = f"f keeps {sense.falling} {where}, but levels off towards {limit}, which it never reaches."
    return KeepsFalling(reason, far, sense)


def at_a_pole(sense: Sense, pole: Pole) -> KeepsFalling:
    reason = f"f {sense.falls} without bound towards the pole at {point(pole.x)}, so it is unbounded {sense.below}."
    return KeepsFalling(reason, pole.x, sense)


def at_infinity(objective: Objective, sense: Sense, best: tuple[Vector, float], x: Vector) -> KeepsFalling | None:
    """f(x) came out as −∞. If f does not fall on the way there, only a part of the formula has overflowed."""
    (finite, value), infinite = best, x
    for _ in range(60):
        middle = finite / 2 + infinite / 2
        if math.isfinite(there := objective.value(middle)):
            finite, value = middle, there
        else:
            infinite = middle
    if value > best[1]:
        return None
    reason = f"f {sense.falls} to {sense.minus}∞ at {point(x)}, so it is unbounded {sense.below}."
    return KeepsFalling(reason, finite, sense)

"""The lowest point along a whole line, from values of f only."""

import math
from typing import NamedTuple

from ...arrays import EPSILON, Vector, largest
from ...outcome import Halt, Outcome
from ...problem import Problem
from ...text import point
from ...univariate.bracketing import find_bracket
from ...univariate.brackets import Curve, Probe
from ...univariate.searches import narrow


class Leg(NamedTuple):
    """One line search: from `origin`, by `alpha` times `direction`, to `x`."""

    origin: Vector
    direction: Vector
    alpha: float
    x: Vector
    f: float
    decrease: float


def line_minimum(f: Problem, x: Vector, value: float, direction: Vector, tolerance: float) -> Leg:
    def phi(alpha: float) -> float:
        return f(x + alpha * direction)

    length = largest(direction)
    if f.is_quadratic:
        best = _vertex(phi, value, width=math.ceil(max(1.0, largest(x)) / length))
    else:
        best = _bracket_and_narrow(phi, value, tolerance / length)
    if best is None:
        reason = f"f keeps falling along the direction {point(direction)}, so it appears unbounded below."
        raise Halt(Outcome.DIVERGED, reason, "Check the function's signs, or start nearer to a local minimum.")
    return Leg(x, direction, best.x, x + best.x * direction, best.f, value - best.f)


def _vertex(phi: Curve, value: float, width: int) -> Probe | None:
    """On a quadratic, three values give the exact step."""
    behind, ahead = phi(-width), phi(width)
    bend = behind - 2 * value + ahead
    rounding = 8 * EPSILON * max(abs(behind), abs(ahead)) if isinstance(value, float) else 0
    if not bend > rounding:
        return None if min(behind, ahead) < value - rounding else Probe(0, value)
    alpha = width * (behind - ahead) / (2 * bend)
    lowest = phi(alpha) if alpha else value
    return Probe(alpha, lowest) if lowest <= value else Probe(0, value)


def _bracket_and_narrow(phi: Curve, value: float, tolerance: float) -> Probe | None:
    pattern = find_bracket(phi, Probe(0.0, value), 1.0).pattern
    if pattern is None:
        return None
    return narrow(phi, pattern, max(tolerance / 10, 1e-7 * abs(pattern.middle.x)))

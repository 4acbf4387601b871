"""The lowest point along a whole line, from values of f only."""

import math
from itertools import islice
from typing import NamedTuple

from ...core.arrays import EPSILON, Vector, largest
from ...core.rounding import ACCUMULATED
from ...core.text import point
from ...linesearch.ray import Ray
from ...linesearch.rules import largest_alpha
from ...problem import Problem
from ...univariate.brackets import Bracket, Curve, Pattern, Probe
from ...univariate.parabolas import brent

_MOST_BRENT_STEPS = 150
_MOST_WIDENINGS = 10
_PRECISION = 1e-6  # of a step, relative to its length


class LineMinimum(NamedTuple):
    """One line search: from `origin`, by `alpha` times `direction`, to `x`."""

    origin: Vector
    direction: Vector
    alpha: float
    x: Vector
    f: float
    decrease: float
    is_capped: bool = False  # whether it stopped at the longest step allowed


def line_minimum(
    f: Problem, x: Vector, value: float, direction: Vector, tolerance: float, step_cap: float | None = None
) -> LineMinimum:
    ray, reach = Ray(f, x, direction), largest_alpha(direction, None, step_cap)

    def phi(alpha: float) -> float:
        return ray.value(alpha, x + alpha * direction)

    length = largest(direction)
    size = largest(x[direction != 0]) / length  # of the coordinates that will change, in steps
    if f.is_quadratic:
        best = _vertex(phi, value, width=math.ceil(max(size, 1 / length)), reach=reach)
        far = 1.0
    else:
        # A first step much shorter than √ε·x would be lost in the rounding of f.
        step = max(1.0, math.sqrt(EPSILON) * size)
        found = ray.bracket(phi, Probe(0.0, value), step, quick=True, reach=reach)
        if found.pattern:
            best = _narrow(phi, found.pattern, max(tolerance / 10 / length, EPSILON**2))
        else:
            far = found.lowest.x
            best = found.lowest if abs(far) == reach else None
    if best is None:
        raise ray.keeps_falling(far, f"along the direction {point(direction)}")
    return LineMinimum(x, direction, best.x, x + best.x * direction, best.f, value - best.f, abs(best.x) == reach)


def _vertex(phi: Curve, value: float, width: int, reach: float) -> Probe | None:
    """On a quadratic, three values give the exact step. They move apart while rounding hides the curvature."""
    falls = None
    for _ in range(_MOST_WIDENINGS):
        behind, ahead = phi(-width), phi(width)
        bend = behind - 2 * value + ahead
        rounding = 8 * EPSILON * max(abs(behind), abs(ahead)) if isinstance(value, float) else 0
        falls = min(behind, ahead) < value - rounding if falls is None else falls
        if abs(bend) >= 1000 * rounding:
            break
        width *= 1000
    if not bend > 1000 * rounding:
        if not falls or reach == math.inf:
            return None if falls else Probe(0, value)
        alpha = reach if ahead < behind else -reach
    elif rounding and abs(behind - ahead) <= rounding + ACCUMULATED * bend:
        alpha = 0  # a move of rounding error would become a direction of search, and mean nothing
    else:
        alpha = max(-reach, min((behind - ahead) / (2 * bend) * width, reach))
    lowest = phi(alpha) if alpha else value
    return Probe(alpha, lowest) if lowest <= value else Probe(0, value)


def _narrow(phi: Curve, pattern: Pattern, tolerance: float) -> Probe:
    """Brent's method, until two parabolas in a row agree. Closing the bracket too would cost more probes."""
    best, last_vertex = pattern.middle, math.nan
    brackets = brent(phi, Bracket(pattern.left.x, pattern.right.x, best, pattern), tolerance)
    for bracket in islice(brackets, 1, _MOST_BRENT_STEPS):
        best = bracket.best or best
        vertex = math.nan if bracket.detail.objection else bracket.detail.vertex
        enough = max(tolerance, _PRECISION * abs(best.x))
        if abs(vertex - last_vertex) <= enough or bracket.high - bracket.low <= enough:
            break
        last_vertex = vertex
    return best

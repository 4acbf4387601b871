"""Brent's method: parabolic steps while they make progress, and golden-section steps otherwise."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from ..core.arrays import EPSILON
from .brackets import TAU, Bracket, Curve, Pattern, Probe, parabola_vertex, probe

Objection = Literal["no parabola", "outside", "too slow"]


@dataclass(frozen=True)
class BrentStep:
    through: tuple[Probe, Probe, Probe]  # the best point, the second best and the one before that
    vertex: float | None
    limit: float  # a parabolic move must be shorter than this: half of the move before last
    objection: Objection | None  # why the step was golden; None for a parabolic step
    nudged: bool  # whether it was lengthened, or turned inwards, to keep clear of known points
    new: Probe


def brent(f: Curve, bracket: Bracket, tolerance: float) -> Iterator[Bracket]:
    a, b = bracket.low, bracket.high
    if isinstance(bracket.detail, Pattern):
        left, x, right = bracket.detail
        w, v = (left, right) if left.f <= right.f else (right, left)
        last = before_last = b - a
    else:
        x = w = v = probe(f, b - (b - a) / TAU)
        last = before_last = 0.0
    yield Bracket(a, b, x, bracket.detail)
    while True:
        least = max(tolerance / 4, EPSILON * abs(x.x))
        larger_part = a - x.x if x.x > (a + b) / 2 else b - x.x
        vertex, limit = parabola_vertex(x, w, v), abs(before_last) / 2
        objection = object_to(vertex, x.x, (a, b), limit)
        if vertex is None or objection:
            before_last, last = larger_part, larger_part / TAU**2
        else:
            before_last, last = last, vertex - x.x
        nudged = bool(min(abs(last), x.x + last - a, b - x.x - last) < least)
        u = probe(f, x.x + (math.copysign(least, larger_part) if nudged else last))
        step = BrentStep((x, w, v), vertex, limit, objection, nudged, u)
        if u.f < x.f:
            a, b = (x.x, b) if u.x > x.x else (a, x.x)
            x, w, v = u, x, w
        else:
            a, b = (a, u.x) if u.x > x.x else (u.x, b)
            if u.f <= w.f or w == x:
                w, v = u, w
            elif u.f <= v.f or v in (x, w):
                v = u
        yield Bracket(a, b, x, step)


def object_to(vertex: float | None, best: float, ends: tuple[float, float], limit: float) -> Objection | None:
    if vertex is None:
        return "no parabola"
    if not ends[0] < vertex < ends[1]:
        return "outside"
    return "too slow" if abs(vertex - best) >= limit else None

"""Searches that fit parabolas: quadratic fit, alone or after golden section, and Brent's method."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Literal

from ..core.arrays import EPSILON
from ..core.sense import worded
from ..core.snapshot import Event
from .brackets import TAU, Bracket, Curve, Pattern, Probe, lowest, parabola_vertex, probe
from .sectioning import golden_section

_NO_PARABOLA = Event(
    "halved", worded("The parabola has no {lowest} point in the bracket, so the longer side was halved.")
)


@dataclass(frozen=True)
class Halving:
    """The middle point was not the lowest, so the half at the lower end was kept."""

    before: Pattern
    new: Probe


@dataclass(frozen=True)
class ParabolaStep:
    pattern: Pattern
    through: tuple[Probe, Probe, Probe]  # the parabola's points
    vertex: float | None  # None if the parabola has no lowest point between the pattern's ends
    new: Probe  # at the vertex, unless that ties with the middle point


def quadratic_fit(
    f: Curve, bracket: Bracket, tolerance: float, fit_to: str = "pattern", middle: float | None = None
) -> Iterator[Bracket]:
    if isinstance(bracket.detail, Pattern):
        a, b, c = bracket.detail
    else:
        middle = (bracket.low + bracket.high) / 2 if middle is None else middle
        a, b, c = (probe(f, x) for x in (bracket.low, middle, bracket.high))
    yield Bracket(a.x, c.x, lowest(b, a, c), Pattern(a, b, c))
    while b.f > min(a.f, c.f):
        before = Pattern(a, b, c)
        a, c = (a, b) if a.f <= c.f else (b, c)
        b = probe(f, (a.x + c.x) / 2)
        yield Bracket(a.x, c.x, lowest(b, a, c), Halving(before, b))
    latest = (a, b, c)
    while True:
        pattern = Pattern(a, b, c)
        through = pattern if fit_to == "pattern" else latest
        vertex = parabola_vertex(*through)
        if vertex is not None and not a.x < vertex < c.x:
            vertex = None
        new = probe(f, next_probe(pattern, vertex, tolerance))
        if new.x > b.x:
            a, b, c = (b, new, c) if new.f < b.f else (a, b, new)
        else:
            a, b, c = (a, new, b) if new.f < b.f else (new, b, c)
        latest = (latest[1], latest[2], new)
        events = (_NO_PARABOLA,) if vertex is None else ()
        yield Bracket(a.x, c.x, b, ParabolaStep(pattern, through, vertex, new), events)


def next_probe(pattern: Pattern, vertex: float | None, tolerance: float) -> float:
    a, b, c = (point.x for point in pattern)
    to_far_end = c - b if c - b > b - a else a - b
    if vertex is None:
        return b + to_far_end / 2
    nearby = min(max(0.45 * tolerance, 1.5 * EPSILON * abs(b)), abs(to_far_end) / 2)
    if abs(vertex - b) < nearby:  # a tie: probing the middle again would give no new value
        return b + nearby if to_far_end > 0 else b - nearby
    return vertex


HAND_OVER = 40
_HANDED_OVER = Event("hand-over", "Quadratic fit takes over from golden section.")


@dataclass(frozen=True)
class HandOver:
    """The first step of quadratic fit, with the three points that golden section left for it."""

    pattern: Pattern
    shrunk: float  # how many times shorter golden section made the bracket
    step: ParabolaStep | Halving


def golden_quadratic(
    f: Curve, bracket: Bracket, tolerance: float, hand_over: float = HAND_OVER, further: float | None = None
) -> Iterator[Bracket]:
    known = {point.x: point for point in bracket.detail or ()}
    first_length = bracket.high - bracket.low
    for golden in golden_section(f, bracket):
        yield golden
        if golden.detail:
            known |= {point.x: point for point in (golden.detail.left, golden.detail.right)}
        if (length := golden.high - golden.low) <= first_length / hand_over:
            break
    left, right = (known.get(end) or probe(f, end) for end in (golden.low, golden.high))
    assert golden.best
    pattern = Pattern(left, golden.best, right)
    fits = islice(quadratic_fit(f, golden._replace(detail=pattern), tolerance), 1, None)
    fit = next(fits)
    yield fit._replace(detail=HandOver(pattern, first_length / length, fit.detail), events=(_HANDED_OVER, *fit.events))
    while not (further and fit.high - fit.low <= length / further):
        fit = next(fits)
        yield fit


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

"""Quadratic fit: probe at the vertex of the parabola through a three-point pattern."""

from collections.abc import Iterator
from dataclasses import dataclass

from ..core.arrays import EPSILON
from ..core.sense import worded
from ..core.snapshot import Event
from .brackets import Bracket, Curve, Pattern, Probe, lowest, parabola_vertex, probe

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

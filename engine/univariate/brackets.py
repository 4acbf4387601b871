"""The types and helpers that every search along a line shares."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from ..core.snapshot import Event

TAU = (1 + math.sqrt(5)) / 2

Curve = Callable[[float], float]


class Probe(NamedTuple):
    x: float
    f: float


class Pattern(NamedTuple):
    """Three points with the middle one lowest, so that a minimum lies between the outer two."""

    left: Probe
    middle: Probe
    right: Probe


class Bracket(NamedTuple):
    """An interval that holds a minimum. A search is given one, and yields ever shorter ones."""

    low: float
    high: float
    best: Probe | None = None
    detail: Any = None  # how it was found: a Pattern, if bracketing found it
    events: tuple[Event, ...] = ()


def probe(f: Curve, x: float) -> Probe:
    return Probe(x, f(x))


def lowest(*probes: Probe) -> Probe:
    """On a tie, the first."""
    return min(probes, key=lambda point: point.f)


def parabola_vertex(a: Probe, b: Probe, c: Probe) -> float | None:
    """Where the parabola through three points is lowest; None if it does not open upwards."""
    if len({a.x, b.x, c.x}) < 3:
        return None
    slope = (b.f - a.f) / (b.x - a.x)
    bend = ((c.f - b.f) / (c.x - b.x) - slope) / (c.x - a.x)
    return (a.x + b.x) / 2 - slope / (2 * bend) if 0 < bend < math.inf else None

"""Bisection: the sign of f′ at the midpoint tells which half of the bracket holds a minimum."""

import math
from collections.abc import Iterator
from typing import Literal, NamedTuple

from ...core.outcome import Halt, Outcome
from ...core.sense import worded
from ...core.text import number
from ...univariate.brackets import Bracket, Curve, Probe, lowest, probe
from ..interval.adapter import interval_method

Part = Literal["left", "right", "middle"]


class Midpoint(NamedTuple):
    """The record of one step."""

    point: Probe
    slope: float  # NaN where f or f′ is undefined
    kept: Part


def bisection(f: Curve, slope: Curve, bracket: Bracket) -> Iterator[Bracket]:
    """It decides by f′ alone. The values of f serve to report the best point."""
    a, b = bracket.low, bracket.high
    m = probe(f, (a + b) / 2)
    best = bracket.best or m
    yield Bracket(a, b, best)
    while True:
        step = look_at(m, slope, best)
        a, b = {"left": (a, m.x), "right": (m.x, b), "middle": (m.x, m.x)}[step.kept]
        best = lowest(m, best) if a <= best.x <= b else m
        yield Bracket(a, b, best, step)
        m = probe(f, (a + b) / 2)


def look_at(m: Probe, slope: Curve, best: Probe) -> Midpoint:
    if m.f < math.inf:
        s = slope(m.x)
        return Midpoint(m, s, "left" if s > 0 else "right" if s < 0 else "middle")
    if best.f < math.inf:  # there is no slope here, so keep the half in which f is known to have a value
        return Midpoint(m, math.nan, "left" if best.x < m.x else "right")
    reason = f"f has no finite real value at the midpoint, {number(m.x)}, so no slope tells which half to keep."
    raise Halt(Outcome.UNDEFINED, reason, "Choose an interval in which f is defined.")


BISECTION = interval_method(
    bisection,
    name="bisection",
    title="Bisection",
    other_names=("Bolzano search", "midpoint rule", "binary search"),
    family="Slopes",
    derivatives=1,
    error_measure="bracket",
    pseudocode={
        "loop": "repeat until [a, b] is short enough:",
        "probe": "  m ← (a + b)/2",
        "left": worded("  if f′(m) {gt} 0: b ← m"),
        "right": worded("  if f′(m) {lt} 0: a ← m"),
        "middle": "  if f′(m) = 0: stop at m",
    },
    idea=(
        "One slope tells on which side of a point the minimum lies. Taken at the midpoint, it rules out half of the "
        "bracket. Only its sign is used, so the number of steps is known in advance."
    ),
    update=(
        r"m = \frac{a + b}{2}, \quad [a, b] \leftarrow "
        r"\begin{cases} [a, m] & f'(m) > 0 \\ [m, b] & f'(m) < 0 \end{cases}"
    ),
    cost="One f′ a step. The value of f is only recorded.",
    order="Linear. Each step halves the bracket, where golden section leaves 0.618 of it.",
    fails="If f is not unimodal, it may drop the best minimum, or stop at a midpoint that is a maximum.",
)

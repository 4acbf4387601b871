"""The secant method: Newton's step, with f″ estimated from the last two slopes."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...core.arrays import Vector
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...problem import Problem
from .readings import Given, Reading, first_two, no_crossing, step_to, two_point_method


@dataclass(frozen=True)
class Chord:
    older: Reading
    newer: Reading
    curvature: float  # the chord's slope, which is used in place of f″


def secant(
    f: Problem, x: Vector, interval: tuple[float, float] | None, first_step: float | None
) -> Iterator[Iterate[Given | Chord]]:
    older, newer = yield from first_two(f, x, interval, first_step)
    while True:
        if newer.slope == older.slope:
            slope = f.sense.number(newer.slope)
            reason = f"f′ is {slope} at both of the last two points, so their chord never crosses zero."
            raise no_crossing(reason, x, newer)
        curvature = (newer.slope - older.slope) / (newer.x - older.x)
        chord = Chord(older, newer, curvature)
        older, newer = newer, step_to(f, newer, newer.x - newer.slope / curvature)
        yield newer.iterate(chord)


SECANT = two_point_method(
    name="secant",
    title="Secant",
    other_names=("false position", "regula falsi"),
    steps=secant,
    source=(secant, first_two, step_to),
    pseudocode={
        "start": "take two points, x₀ and x₁",
        "loop": "repeat until the stopping rule fires:",
        "model": "  s ← (f′(xₖ) − f′(xₖ₋₁))/(xₖ − xₖ₋₁)",
        "move": "  xₖ₊₁ ← xₖ − f′(xₖ)/s",
    },
    idea=(
        "Newton's method without f″: draw the chord through the last two points on the graph of "
        "f′, and go to where it crosses zero. It is also taught as the method of false position."
    ),
    update=r"x_{k+1} = x_k - f'(x_k)\,\frac{x_k - x_{k-1}}{f'(x_k) - f'(x_{k-1})}",
    cost="One f′ a step. The value of f is only recorded.",
    order=worded("1.618, the golden ratio, near a {minimum} with f″ {gt} 0."),
    fails="It keeps no bracket. A nearly level chord sends it far away, and a falling one leads to a maximum.",
)

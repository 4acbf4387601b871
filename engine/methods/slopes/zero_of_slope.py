"""Newton's method and the secant method: go to where a tangent or a chord of f′ crosses zero."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Vector
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...core.text import number
from ...entries import Method
from ...linesearch.rules import STEP_CAP
from ...problem import Problem
from .readings import Given, Reading, first_two, no_crossing, read, step_to, two_point_method


@dataclass(frozen=True)
class Tangent:
    at: Reading
    curvature: float  # f″ there


def newton_1d(f: Problem, x: Vector, step_cap: float | None = None) -> Iterator[Iterate[Tangent]]:
    here = read(f, x[0])
    yield here.iterate()
    while True:
        curvature = float(f.hessian(np.array([here.x]))[0, 0])
        if curvature == 0:
            reason = f"f″ is zero at {number(here.x)}, so the tangent to f′ is level and never crosses zero."
            raise no_crossing(reason, x, here)
        tangent = Tangent(here, curvature)
        step = -here.slope / curvature
        here = read(f, here.x + (max(-step_cap, min(step, step_cap)) if step_cap else step))
        yield here.iterate(tangent)


NEWTON_1D = Method(
    name="newton-1d",
    title="Newton",
    other_names=("Newton–Raphson", "tangent method"),
    family="Slopes",
    steps=newton_1d,
    parameters=(STEP_CAP,),
    derivatives=2,
    one_variable=True,
    pseudocode={
        "start": "x ← x₀",
        "loop": "repeat until converged:",
        "model": "  match a parabola to f, f′ and f″ at x",
        "move": "  x ← x − f′(x)/f″(x)",
    },
    idea=(
        "Replace f by the parabola with the same value, slope and curvature, and jump to its "
        "vertex. Seen on the graph of f′, this follows the tangent to where it crosses zero."
    ),
    update=r"x_{k+1} = x_k - \frac{f'(x_k)}{f''(x_k)}",
    cost="One f′ and one f″ a step. The value of f is only recorded.",
    order=worded(
        "2 near a {minimum} with f″ {gt} 0: the number of correct digits doubles each step. Linear if f″ = 0 there."
    ),
    fails="From far away it can overshoot, cycle or diverge. Where f″ < 0 it heads for a maximum.",
)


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
    pseudocode={
        "start": "take two points, x₀ and x₁",
        "loop": "repeat until converged:",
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

"""Newton's method in one variable: go to where the tangent to f′ crosses zero."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Vector
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...core.text import number
from ...entries import Method
from ...linesearch.largest_step import STEP_CAP
from ...problem import Problem
from .readings import Reading, no_crossing, read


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
        "loop": "repeat until the stopping rule fires:",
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

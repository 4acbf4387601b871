"""Scaled descent: steepest descent in variables that have been stretched to suit f."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...arrays import Vector
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...parameters import Coordinates
from ...problem import Problem
from ...snapshot import Event, Iterate


@dataclass(frozen=True, slots=True)
class Scaled:
    d: Vector  # the diagonal of D
    step: Step


def scaled_descent(f: Problem, x: Vector, search: LineSearch, scales: Vector | None) -> Iterator[Iterate[Scaled]]:
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    while True:
        d, events = inverse_diagonal(f.hessian(x).diagonal()) if scales is None else (1 / scales**2, ())
        step = search(x, value, g, p=-d * g)
        x, value, g = step.x, step.f, step.gradient
        yield Iterate(x, value, g, Scaled(d, step), events)


def inverse_diagonal(diagonal: Vector) -> tuple[Vector, tuple[Event, ...]]:
    """Dᵢᵢ = 1/Hᵢᵢ. It must be positive, or −Dg might lead uphill."""
    if (diagonal > 0).all():
        return 1 / diagonal, ()
    sizes = np.abs(diagonal)
    return 1 / np.where(sizes > 0, sizes, sizes.max() or sizes + 1), (NOT_POSITIVE,)


NOT_POSITIVE = Event(
    "repaired scale",
    "Some Hᵢᵢ is not positive. D uses its size, or for a zero the largest |Hⱼⱼ| (1 if all are zero).",
)

SCALED_DESCENT = Method(
    name="scaled-descent",
    title="Scaled descent",
    family="Gradient",
    steps=scaled_descent,
    source=(scaled_descent, inverse_diagonal),
    derivatives=2,
    line_search="exact",
    fractions=True,
    is_steepest_descent=True,
    parameters=(
        Coordinates(
            "scales", "Scale factors s", None,
            "One for each variable: 1, 7 measures y in units seven times smaller, ŷ = 7y, and Dᵢᵢ = 1/sᵢ². "
            "If none are given, Dᵢᵢ = 1/Hᵢᵢ at each iterate.",
            positive=True,
        ),
    ),
    pseudocode={
        "start": "x ← x₀",
        "loop": "repeat until the stopping rule fires:",
        "scale": "  Dᵢᵢ ← 1/Hᵢᵢ, or 1/sᵢ² if s is given",
        "direction": "  p ← −D∇f(x)",
        "search": "  choose α along p",
        "move": "  x ← x + αp",
    },
    idea=(
        "Which way is steepest depends on the units of the variables. Stretch each axis until the contours are "
        "nearly round, take the steepest way down there, and map it back: that is −Dg."
    ),
    update=r"x_{k+1} = x_k - \alpha_k D \nabla f(x_k), \quad D_{ii} = 1/H_{ii} \text{ or } 1/s_i^2",
    cost="One gradient and one line search a step, and the Hessian's diagonal unless scale factors are given.",
    order="Linear, as steepest descent, but with the condition number of D^½ H D^½ in place of that of H.",
    fails="Stretching the axes cannot round a valley that runs diagonally between them.",
)  # fmt: skip

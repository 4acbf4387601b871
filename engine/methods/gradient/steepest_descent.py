"""Steepest descent: always go straight downhill."""

from collections.abc import Iterator

from ...core.arrays import Vector
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...problem import Problem
from ..suggestions import STEP_CAP


def steepest_descent(f: Problem, x: Vector, search: LineSearch) -> Iterator[Iterate[Step]]:
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    while True:
        step = search(x, value, g, p=-g)
        x, value, g = step.x, step.f, step.gradient
        yield Iterate(x, value, g, detail=step)


STEEPEST_DESCENT = Method(
    name="steepest-descent",
    title=worded("Steepest {descent}"),
    other_names=(
        "steepest ascent",
        "gradient descent",
        "gradient ascent",
        "gradient search",
        "Cauchy's method",
        "hemstitching",
        "zigzag",
        "Lipschitz step",
    ),
    family="Gradient",
    steps=steepest_descent,
    suggestions=(STEP_CAP,),
    derivatives=1,
    line_search="exact",
    fractions=True,
    is_steepest_descent=True,
    pseudocode={
        "start": "x ← x₀",
        "loop": "repeat until the stopping rule fires:",
        "direction": worded("  p ← {minus}∇f(x)"),
        "search": "  choose α along p",
        "move": "  x ← x + αp",
    },
    idea=(
        "The negative gradient is the direction in which f falls fastest, at a right angle to the "
        "contour. It is best only very near x: in a narrow valley it points at the opposite "
        "side, not along the valley, and the path zigzags."
    ),
    update=r"x_{k+1} = x_k - \alpha_k \nabla f(x_k)",
    cost="One gradient and one line search a step.",
    order="Linear. With exact steps f − f* shrinks by at least ((κ − 1)/(κ + 1))² a step on a quadratic.",
    fails="It is slow when the condition number κ is large, and stops at any stationary point, saddles included.",
)

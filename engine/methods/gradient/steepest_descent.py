"""Steepest descent: always go straight downhill."""

from collections.abc import Iterator

from ...core.arrays import Vector, norm
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...parameters import Flag
from ...problem import Problem
from ..suggestions import STEP_CAP


def steepest_descent(f: Problem, x: Vector, search: LineSearch, normalize: bool = False) -> Iterator[Iterate[Step]]:
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    while True:
        step = search(x, value, g, p=-g / norm(g) if normalize else -g)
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
    parameters=(
        Flag(
            "normalize", "Direction of length 1", False,
            worded("Search along {minus}g/‖g‖, as many books do. α is then the length of the step."),
            advanced=True,
        ),
    ),
    suggestions=(STEP_CAP,),
    derivatives=1,
    line_search="exact",
    fractions=True,
    is_steepest_descent=True,
    pseudocode={
        "start": "x ← x₀",
        "loop": "repeat until converged:",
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
    fails=(
        "It is slow when the condition number κ is large. Its worst rate is no rare case: from most starts the "
        "gradients soon alternate between two directions, and the rate is then usually near the worst (Akaike, 1959). "
        "It stops at any stationary point, saddles included."
    ),
)  # fmt: skip

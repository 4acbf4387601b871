"""Newton's method: go to the stationary point of the quadratic model m(p) = f + gᵀp + ½pᵀHp."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...core.arrays import Matrix, Vector
from ...core.outcome import Advice, Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...core.text import point
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...linesearch.safeguards import SAFEGUARDS
from ...problem import Problem
from ..suggestions import STEP_CAP
from .linear import solve


@dataclass(frozen=True, slots=True)
class NewtonStep:
    hessian: Matrix  # where the step began
    step: Step


def newton(f: Problem, x: Vector, search: LineSearch) -> Iterator[Iterate[NewtonStep]]:
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    while True:
        hessian = f.hessian(x)
        p = solve(hessian, -g)
        if p is None:
            raise _singular(x)
        step = search(x, value, g, p)
        x, value, g = step.x, step.f, step.gradient
        yield Iterate(x, value, g, NewtonStep(hessian, step))


def _singular(x: Vector) -> Halt:
    reason = f"The Hessian is singular at {point(x)}, so Hp = −g does not determine a step."
    return Halt(
        Outcome.BREAKDOWN, reason, "Try modified-newton or trust-region, or start elsewhere.", Advice.MODIFY_HESSIAN
    )


NEWTON = Method(
    name="newton",
    title="Pure Newton",
    other_names=("Newton–Raphson",),
    family="Newton",
    steps=newton,
    suggestions=(STEP_CAP,),
    derivatives=2,
    line_search="fixed",
    safeguards=SAFEGUARDS,
    fractions=True,
    pseudocode={
        "start": "x ← x₀",
        "loop": "repeat until converged:",
        "model": "  g ← ∇f(x);  H ← ∇²f(x)",
        "direction": "  solve Hp = −g",
        "search": "  choose α along p",
        "move": "  x ← x + αp",
    },
    idea=(
        "Replace f by the quadratic with the same value, slope and curvature, and jump to the point where that "
        "model is level. Near a minimum the model is so good that each step doubles the number of correct digits."
    ),
    update=r"x_{k+1} = x_k - \alpha_k \nabla^2 f(x_k)^{-1} \nabla f(x_k), \quad \alpha_k = 1",
    cost="One gradient, one Hessian and about n³/3 multiplications a step.",
    order=worded("Quadratic near a {minimum} where H is {positive} definite. One step finishes a quadratic."),
    fails=(
        "It seeks g = 0, so saddles and maxima attract it as much as minima do. Far away it can overshoot, "
        "and where H is singular it has no step."
    ),
)

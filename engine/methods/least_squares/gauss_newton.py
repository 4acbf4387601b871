"""Gauss–Newton: replace each residual by its tangent, and go to the least squares solution for those."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...core.arrays import Vector
from ...core.snapshot import Event, Iterate
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...problem import Problem
from ..suggestions import STEP_CAP
from .linear import Steps, Tangents, or_ones

DEPENDENT = Event("dependent columns", "J's columns are dependent, so many steps fit equally well: p is the shortest.")
LINEARIZE = "  r, J ← the residuals and their Jacobian at x"


@dataclass(frozen=True, slots=True)
class GaussNewtonStep:
    tangents: Tangents  # where the step began
    step: Step


def gauss_newton(f: Problem, x: Vector, search: LineSearch) -> Iterator[Iterate[GaussNewtonStep]]:
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    while True:
        r, jacobian = f.linearized(x, counts=False)  # they were counted as the gradient, g = 2Jᵀr
        tangents = Tangents.of(r, jacobian)
        steps = Steps(tangents, or_ones(tangents.column_norms))
        step = search(x, value, g, steps(damping=0))
        x, value, g = step.x, step.f, step.gradient
        events = (DEPENDENT,) if steps.is_lost.any() else ()
        yield Iterate(x, value, g, GaussNewtonStep(tangents, step), events)


GAUSS_NEWTON = Method(
    name="gauss-newton",
    title="Gauss–Newton",
    other_names=("nonlinear least squares", "iteratively reweighted least squares", "IRLS"),
    family="Least squares",
    steps=gauss_newton,
    derivatives=1,
    needs_squares=True,
    line_search="fixed",
    suggestions=(STEP_CAP,),
    pseudocode={
        "start": "x ← x₀",
        "loop": "repeat until converged:",
        "model": LINEARIZE,
        "direction": "  p ← the least squares solution of Jp ≈ −r",
        "search": "  α ← 1, or a line search's step",
        "move": "  x ← x + αp",
    },
    idea=(
        "For f = rᵀr, replace each residual by its tangent and solve that linear least squares problem. This is "
        "Newton's method with 2JᵀJ in place of H = 2JᵀJ + 2Σrᵢ∇²rᵢ, so it needs no second derivatives, and its step "
        "never starts uphill."
    ),
    update=r"x_{k+1} = x_k + \alpha_k p_k, \quad p_k = \arg\min_p \left\|J_k p + r_k\right\|",
    cost="One Jacobian, which counts as a gradient, and one QR factorization a step.",
    order="Quadratic if the residuals vanish at the solution. Otherwise linear, and the slower the larger they are.",
    fails=(
        "Where J's columns are nearly dependent the step is very long. With large residuals the unit step can be "
        "repelled from a minimum, however near it starts."
    ),
)

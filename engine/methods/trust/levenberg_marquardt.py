"""Levenberg–Marquardt: damp Newton's step, and adjust the damping by how well the model predicts."""

import sys
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Matrix, Vector, norm
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...entries import Method
from ...parameters import Number
from ...problem import Problem
from ..newton.linear import solve_definite
from ..newton.modifications import check_shift
from .agreement import GOOD, POOR, Agreement, try_step

_RAISED = Event(
    "raised damping", worded("ε was first raised until H + εI factored.", "ε was first raised until εI − H factored.")
)


@dataclass(frozen=True, slots=True)
class DampedStep:
    hessian: Matrix  # where the step began
    first_damping: float  # ε before it was raised to make H + εI factor
    damping: float
    p: Vector
    agreement: Agreement
    next_damping: float


def levenberg_marquardt(
    f: Problem, x: Vector, damping: float | None, raise_by: float, lower_by: float
) -> Iterator[Iterate[DampedStep]]:
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    epsilon, hessian = damping or norm(g), f.hessian(x)
    while True:
        p, raised = damped_newton_step(g, hessian, epsilon, raise_by)
        tried = try_step(f, x, value, g, hessian, p, eta=0)
        next_epsilon = adjust(raised, tried.ratio, raise_by, lower_by)
        if tried.is_accepted:
            x, value, g = tried.x, tried.f, f.gradient(tried.x)
        events = (_RAISED, *tried.events) if raised > epsilon else tried.events
        yield Iterate(x, value, g, DampedStep(hessian, epsilon, raised, p, tried, next_epsilon), events)
        epsilon, hessian = next_epsilon, f.hessian(x) if tried.is_accepted else hessian


def damped_newton_step(g: Vector, hessian: Matrix, epsilon: float, raise_by: float) -> tuple[Vector, float]:
    """The p with (H + εI)p = −g, and its ε, which is raised until H + εI is positive definite."""
    while (p := solve_definite(hessian + epsilon * np.eye(len(g)), -g)) is None:
        epsilon = check_shift(raise_by * epsilon)
    return p, epsilon


def adjust(epsilon: float, ratio: float, raise_by: float, lower_by: float) -> float:
    if ratio < POOR:
        return raise_by * epsilon
    if ratio > GOOD:
        return max(epsilon / lower_by, sys.float_info.min)  # from 0 it could never be raised again
    return epsilon


LEVENBERG_MARQUARDT = Method(
    name="levenberg-marquardt",
    title="Levenberg–Marquardt",
    other_names=("Marquardt's method", "regularized Newton"),
    family="Trust",
    steps=levenberg_marquardt,
    parameters=(
        Number(
            "damping", "First damping ε", None,
            worded(
                "Small gives Newton's step; large gives a short step along {minus}g. By default it is ‖g‖ at the "
                "start, so that on a {convex} f the first step is at most 1 long."
            ),
        ),
        Number(
            "raise_by", "Raise ε by a factor", 4, "ε is multiplied by this if R < ¼ or H + εI does not factor.",
            low=1.1, closed=(1.1,), advanced=True,
        ),
        Number("lower_by", "Lower ε by a factor", 2, "ε is divided by this if R > ¾.", low=1, advanced=True),
    ),
    derivatives=2,
    pseudocode={
        "start": "x ← x₀;  ε ← the first damping",
        "loop": "repeat until converged:",
        "factor": worded("  raise ε until H + εI = LLᵀ exists", "  raise ε until εI − H = LLᵀ exists"),
        "propose": worded("  solve (H {plus} εI)p = −g"),
        "ratio": worded("  R ← actual / predicted {decrease}"),
        "poor": "  if R < ¼: raise ε",
        "good": "  if R > ¾: lower ε",
        "move": "  if R > 0: x ← x + p",
    },
    idea=(
        "Adding εI to the Hessian shortens Newton's step and turns it towards −g. Each such step is the model's "
        "lowest point within a ball of its own length, so this is a trust region that is steered by ε in place of "
        "the radius."
    ),
    update=r"x_{k+1} = x_k - \left(\nabla^2 f(x_k) + \varepsilon_k I\right)^{-1} \nabla f(x_k)",
    cost="One value of f and one or more Cholesky factorizations a step; one gradient and one Hessian if accepted.",
    order=worded("Superlinear, as ε falls to 0 near a {minimum}."),
    fails=(
        "A first ε that is far too large costs a step for each halving. With no slope along the negative "
        "curvature, it ends at a saddle."
    ),
)  # fmt: skip

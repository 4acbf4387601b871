"""The augmented Lagrangian method: a penalty that is moved by the multipliers, so that ρ can stay small."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from ...core.arrays import Vector
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...entries import Method
from ...objectives.penalized import Terms
from ...problem import Problem
from .sequence import INNER, RHO, RHO_FACTOR, Solve, Subproblem, solved, with_enough_penalty


def augmented_lagrangian(
    f: Problem, x: Vector, solve: Solve, rho: float, rho_factor: float
) -> Iterator[Iterate[Subproblem]]:
    constraints = f.objective.constraints
    multipliers, last_violation = np.zeros(len(constraints)), math.inf
    yield Iterate(x, f(x), f.gradient(x), multipliers=multipliers)
    while True:
        terms = partial(augmented_terms, constraints.is_equality, multipliers)
        subproblem = with_enough_penalty(f, x, solve, terms, rho)
        x, rho, multipliers = subproblem.x, subproblem.weight, subproblem.multipliers
        violation = constraints.violation(x)
        if violation > last_violation / 4:
            rho *= rho_factor
        last_violation = violation
        yield from solved(f, subproblem, next_weight=rho)


def augmented_terms(is_equality: Vector, multipliers: Vector, rho: float, c: Vector) -> Terms:
    """λc + (ρ/2)c², with its slope λ + ρc. Where that slope would be negative, an inequality's term is level."""
    is_level = ~is_equality & (multipliers + rho * c <= 0)
    return Terms(
        values=np.where(is_level, -(multipliers**2) / (2 * rho), multipliers * c + rho / 2 * c**2),
        slopes=np.where(is_level, 0.0, multipliers + rho * c),
        curvatures=np.where(is_level, 0.0, rho),
    )


AUGMENTED_LAGRANGIAN = Method(
    name="augmented-lagrangian",
    title="Augmented Lagrangian",
    other_names=("method of multipliers", "Hestenes and Powell", "ALM"),
    family="Constrained",
    steps=augmented_lagrangian,
    parameters=(RHO, RHO_FACTOR, INNER),
    defaults={"max_iterations": 100},
    derivatives=1,
    needs_constraints=True,
    pseudocode={
        "start": "x ← x₀;  λ ← 0;  ρ ← ρ₀",
        "loop": "repeat until the KKT conditions hold:",
        "solve": worded(
            "  x ← the minimizer of A = f + λᵀc + (ρ/2)‖c‖²", "  x ← the maximizer of A = f − λᵀc − (ρ/2)‖c‖²"
        ),
        "estimate": "  λ ← λ + ρc, at least 0 for an inequality",
        "grow": "  if violation > ¼ of the last: multiply ρ",
    },
    idea=(
        "A penalty's minimizer misses the boundary by λ/ρ. So add λc, which moves the penalty's valley by just that "
        "much. As λ comes right, the minimizer comes to the solution, and ρ need not grow."
    ),
    update=(
        r"x_k = \arg\min_x\ f + \lambda_k^T c + \frac{\rho}{2}\|c\|^2, \quad "
        r"\lambda_{k+1} = \lambda_k + \rho\, c(x_k)"
    ),
    cost="One unconstrained run a step.",
    order="Linear, with a ratio proportional to 1/ρ.",
    fails="If ρ is too small, the subproblem may have no minimum. Like a penalty, it approaches from outside.",
)

"""The quadratic penalty method: make it ever more costly to violate a constraint."""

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


def penalty(f: Problem, x: Vector, solve: Solve, rho: float, rho_factor: float) -> Iterator[Iterate[Subproblem]]:
    constraints = f.objective.constraints
    yield Iterate(x, f(x), f.gradient(x), multipliers=np.zeros(len(constraints)))
    while True:
        subproblem = with_enough_penalty(f, x, solve, partial(penalty_terms, constraints.is_equality), rho)
        x, rho = subproblem.x, rho_factor * subproblem.weight
        yield from solved(f, subproblem, next_weight=rho)


def penalty_terms(is_equality: Vector, rho: float, c: Vector) -> Terms:
    """(ρ/2)v², with its slope ρv. The violation v is c for an equality, and max(0, c) for an inequality."""
    v = np.where(is_equality, c, np.maximum(c, 0))
    return Terms(values=rho / 2 * v**2, slopes=rho * v, curvatures=rho * (is_equality | (v != 0)))


PENALTY = Method(
    name="penalty",
    title="Quadratic penalty",
    other_names=("exterior penalty", "SUMT", "penalty function"),
    family="Constrained",
    steps=penalty,
    parameters=(RHO, RHO_FACTOR, INNER),
    defaults={"max_iterations": 100},
    derivatives=1,
    needs_constraints=True,
    pseudocode={
        "start": "x ← x₀;  ρ ← ρ₀",
        "loop": "repeat until the KKT conditions hold:",
        "solve": worded("  x ← the minimizer of P = f + (ρ/2) Σ vᵢ²", "  x ← the maximizer of P = f − (ρ/2) Σ vᵢ²"),
        "estimate": "  λ ← ρv",
        "grow": "  ρ ← a multiple of ρ",
    },
    idea=(
        "Add the squared violations to f, and minimize that with no constraints. The minimizer lies a little outside, "
        "where the penalty's slope balances that of f. As ρ grows, it comes to the boundary."
    ),
    update=r"x_k = \arg\min_x\ f(x) + \frac{\rho_k}{2} \sum_i v_i(x)^2, \quad \lambda \approx \rho_k v(x_k)",
    cost="One unconstrained run a step.",
    order="The error is proportional to 1/ρ.",
    fails="No iterate is feasible. The subproblem's condition number grows with ρ, and a small ρ may give no minimum.",
)

"""The logarithmic barrier method: stay strictly inside, with a term that is infinite at each boundary."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...core.arrays import Vector, largest
from ...core.outcome import Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...core.text import number, short
from ...entries import Method
from ...objectives.penalized import Penalized, Terms
from ...parameters import Number
from ...problem import Problem
from .penalty import penalty_terms
from .sequence import INNER, Solve, Subproblem, falls_without_bound, ran_away, solved

_LEAST_MU = 1e-30
_MARGINS = 10.0 ** -np.arange(1, 9)  # relative to x


def barrier(f: Problem, x: Vector, solve: Solve, mu: float, mu_factor: float) -> Iterator[Iterate[Subproblem]]:
    constraints = f.objective.constraints
    first_phase = None if is_inside(f, x) else way_inside(f, x, solve)
    x, events = (first_phase.x, first_phase.events) if first_phase else (x, ())
    yield Iterate(x, f(x), f.gradient(x), first_phase, events, multipliers=np.zeros(len(constraints)))
    while mu > _LEAST_MU:
        function = Penalized(f.objective, partial(barrier_terms, constraints.is_equality, mu))
        subproblem = Subproblem(mu, function, solve(function, x))
        if falls_without_bound(subproblem.inner):
            raise ran_away(f, subproblem.inner)
        x, mu = subproblem.x, mu_factor * mu
        yield from solved(f, subproblem, next_weight=mu)
    reason = f"Even with μ = {number(_LEAST_MU)}, the central path has not reached a KKT point."
    raise Halt(Outcome.STALLED, reason, "Scale the variables and constraints, try another start, or use sqp.")


def barrier_terms(is_equality: Vector, mu: float, c: Vector) -> Terms:
    """−μ ln(−c), with its slope μ/(−c). An equality has no inside, so it gets a penalty with ρ = 1/μ."""
    logarithm = Terms(values=np.where(c < 0, -mu * np.log(-c), np.inf), slopes=mu / -c, curvatures=mu / c**2)
    return Terms(*np.where(is_equality, penalty_terms(is_equality, 1 / mu, c), logarithm))


def is_inside(f: Problem, x: Vector) -> bool:
    constraints = f.objective.constraints
    return bool(((constraints.values(x) < -8 * constraints.rounding(x)) | constraints.is_equality).all())


def way_inside(f: Problem, x: Vector, solve: Solve) -> Subproblem:
    """The first phase: forget f, and minimize the squared distances to being inside each boundary by a margin."""
    constraints = f.objective.constraints
    lengths = constraints.scales(x)

    def shortfall(margin: float, c: Vector) -> Terms:
        gaps = np.where(constraints.is_equality, 0.0, np.maximum(c / lengths + margin, 0))
        return Terms(gaps**2 / 2, gaps / lengths, (gaps > 0) / lengths**2)

    for margin in _MARGINS * max(1, largest(x)):
        function = Penalized(f.objective, partial(shortfall, margin), weight=0)
        if is_inside(f, (inner := solve(function, x)).x):
            text = (
                f"The start, {short(x)}, is not strictly inside. A first phase finds a point that is: {short(inner.x)}."
            )
            return Subproblem(margin, function, inner, (Event("first phase", text),))
    reason = "The first phase found no point strictly inside all inequalities."
    raise Halt(Outcome.BREAKDOWN, reason, "Start inside. If the region has no inside, use sqp.")


BARRIER = Method(
    name="barrier",
    title="Logarithmic barrier",
    other_names=("interior point", "log barrier", "central path", "interior penalty"),
    family="Constrained",
    steps=barrier,
    parameters=(
        Number("mu", "Barrier μ", 1, "The weight of the barrier in the first subproblem."),
        Number("mu_factor", "Factor for μ", 0.1, "μ shrinks by this factor.", high=1),
        INNER,
    ),
    defaults={"max_iterations": 100},
    derivatives=1,
    needs_constraints=True,
    pseudocode={
        "start": "x ← a point strictly inside;  μ ← μ₀",
        "loop": "repeat until the KKT conditions hold:",
        "solve": worded("  x ← the minimizer of B = f − μ Σ ln(−cᵢ)", "  x ← the maximizer of B = f + μ Σ ln(−cᵢ)"),
        "estimate": "  λ ← μ/(−c)",
        "shrink": "  μ ← a share of μ",
    },
    idea=(
        "Add a term that rises without bound at each boundary, so that the minimizer lies inside. As μ falls to 0, the "
        "minimizers trace the central path, which ends at the solution."
    ),
    update=r"x_k = \arg\min_x\ f(x) - \mu_k \sum_i \ln(-c_i(x)), \quad \lambda_i \approx \frac{\mu_k}{-c_i(x_k)}",
    cost="One unconstrained run a step.",
    order="The error is proportional to μ, or to √μ where an active constraint has the multiplier 0.",
    fails="It needs a point strictly inside, and the subproblem's condition number grows as μ falls.",
)

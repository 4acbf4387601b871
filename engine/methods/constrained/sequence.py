"""What the methods share that solve a sequence of unconstrained subproblems, each from the last solution."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Protocol

from ...core.arrays import Vector, is_finite, largest
from ...core.curvature import Curvature
from ...core.outcome import Halt, Outcome
from ...core.snapshot import Event, Iterate, Snapshot
from ...core.text import count, number, point
from ...entries import methods_in
from ...objectives.objective import Objective
from ...objectives.penalized import Penalized, Terms
from ...parameters import Choice, Number
from ...problem import Problem
from ...problem.unbounded import KeepsFalling

_LARGEST_RHO = 1e30
_MOST_RAISES = 8
_NEARLY_FEASIBLE = 1e-3  # relative to x
_SHORT_WAY = 1e-8  # relative to x

INNER = Choice(
    "inner", "Inner method", "trust-region", "The unconstrained method that solves each subproblem.",
    titles={
        method.name: method.title
        for family in ("gradient", "conjugate", "newton", "trust", "quasi_newton", "direct")
        for method in methods_in(f"{__name__.rsplit('.', 2)[0]}.{family}").values()
    },
)  # fmt: skip
RHO = Number("rho", "Penalty ρ", 1, "The weight of the squared violations in the first subproblem.")
RHO_FACTOR = Number("rho_factor", "Factor for ρ", 10, "ρ grows by this factor.", low=1, closed=(1,))


class InnerRun(Protocol):
    @property
    def x(self) -> Vector: ...
    @property
    def outcome(self) -> Outcome: ...
    @property
    def snapshots(self) -> Sequence[Snapshot[Any]]: ...


Solve = Callable[[Objective, Vector], InnerRun]


@dataclass(frozen=True, slots=True)
class Subproblem:
    """One iteration: `function` was minimized by the `inner` run."""

    weight: float  # ρ or μ
    function: Penalized
    inner: InnerRun
    events: tuple[Event, ...] = ()
    next_weight: float = math.nan

    @property
    def x(self) -> Vector:
        return self.inner.x

    @property
    def multipliers(self) -> Vector:
        """The gradient of the function is ∇f + Σ tᵢ′∇cᵢ = 0. So the slopes tᵢ′ of its terms estimate the λᵢ."""
        return self.function.terms_at(self.x).slopes


def solved(f: Problem, subproblem: Subproblem, next_weight: float) -> Iterator[Iterate[Subproblem]]:
    """The iterate at the subproblem's solution.

    If the inner method could not finish, the run ends after that iterate: the next subproblem would only be harder.
    """
    x, inner, record = subproblem.x, subproblem.inner, replace(subproblem, next_weight=next_weight)
    value, g = f.objective.value(x), f.objective.gradient(x)  # the inner run has paid for both
    yield Iterate(x, value, g, record, subproblem.events, multipliers=subproblem.multipliers)
    if inner.outcome is Outcome.LIMIT or _is_stuck(subproblem):
        kappa, ran_out = subproblem.function.condition_number(x), inner.outcome is Outcome.LIMIT
        how = f"in {count(inner.snapshots[-1].k, 'iteration')}" if ran_out else "and can get no further"
        hessian = (
            f"has the condition number {number(kappa, 2)}" if kappa < math.inf else "is singular in floating point"
        )
        reason = f"The inner method did not solve the subproblem{',' * (not ran_out)} {how}. Its Hessian {hessian}."
        remedy = "Choose another inner method, scale the constraints, or use sqp."
        raise Halt(Outcome.LIMIT if ran_out else Outcome.STALLED, reason, remedy)


def _is_stuck(subproblem: Subproblem) -> bool:
    """Whether the inner run has hardly moved, although Newton's step shows that it has a way to go."""
    x, function = subproblem.x, subproblem.function
    moved, least = largest(x - subproblem.inner.snapshots[0].x), _SHORT_WAY * max(largest(x), 1)
    if moved > least or not is_finite(hessian := function.hessian(x)):
        return False
    return least < largest(Curvature.of(hessian).newton_step(function.gradient(x), x)) / 10 < math.inf


def with_enough_penalty(
    f: Problem, x: Vector, solve: Solve, terms: Callable[[float, Vector], Terms], rho: float
) -> Subproblem:
    """The subproblem with this ρ or, if that is unbounded, with the first of 10ρ, 100ρ, … that is not."""
    if rho > _LARGEST_RHO:
        reason = f"Even with ρ = {number(_LARGEST_RHO)}, the iterates have not reached a KKT point."
        raise Halt(Outcome.STALLED, reason, "Try another start, or use sqp.")
    for tried in (rho * 10**power for power in range(_MOST_RAISES)):
        function = Penalized(f.objective, partial(terms, tried))
        inner = solve(function, x)
        if not falls_without_bound(inner):
            text = f"With ρ = {number(rho)} the subproblem is unbounded, so ρ is made larger: {number(tried)}."
            return Subproblem(tried, function, inner, (Event("raised ρ", text),) if tried > rho else ())
        far = inner.snapshots[-1].x
        if f.objective.constraints.distance_outside(far) <= _NEARLY_FEASIBLE * largest(far - x):
            break  # no penalty would stop a run that stays feasible
    raise ran_away(f, inner)


def falls_without_bound(inner: InnerRun) -> bool:
    """A run that diverges uphill shows nothing about the subproblem, so it ends the method."""
    first, last = inner.snapshots[0], inner.snapshots[-1]
    if inner.outcome is Outcome.DIVERGED and not last.f <= first.f:
        where = "is worse than at its start" if math.isfinite(last.f) else "has no finite value"
        reason = f"The inner method stepped to {point(last.x)}, where the subproblem's function {where}."
        raise Halt(Outcome.BREAKDOWN, reason, "Choose an inner method with a line search or a trust region.")
    return inner.outcome is Outcome.DIVERGED


def ran_away(f: Problem, inner: InnerRun) -> KeepsFalling:
    far = inner.snapshots[-1].x
    return KeepsFalling(f"The iterates of the subproblem ran away to {point(far)}.", far, f.sense)

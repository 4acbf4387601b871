"""A function with constraints. A run ends when the KKT conditions hold, and its best iterate must be feasible."""

import math
from functools import partial

import numpy as np

from ...core.arrays import Vector, is_finite, largest, norm
from ...core.outcome import Halt, Outcome
from ...core.snapshot import Snapshot
from ...methods.constrained.newton_step import newton_step
from ...methods.constrained.quadratic_program import QuadraticProgram
from ...objectives.objective import Objective
from ...problem import Problem
from ..convergence import within_tolerance
from ..failures import CycleTest, RunawayTest, iteration_limit, undefined
from ..kind import Ending, Run, Setup, Test
from ..plain import PlainKind
from .conclusion import conclude, excess


class ConstrainedKind(PlainKind):
    def tests(self, setup: Setup) -> list[Test]:
        cycle = CycleTest(setup)
        return [
            partial(undefined, setup),
            KktTest(setup),
            NoChangeTest(setup),
            cycle,
            RunawayTest(setup),
            partial(iteration_limit, setup.options["max_iterations"], cycle.watch),
        ]

    def conclude(self, setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending, problem: Problem) -> Run:
        return conclude(setup, snapshots, ending, problem)


class KktTest:
    """The distance to a KKT point is within the tolerance. It is measured only once x is feasible and ∇L is small."""

    def __init__(self, setup: Setup) -> None:
        self._setup, self._first_slope = setup, 0.0

    def __call__(self, now: Snapshot, before: Snapshot | None) -> str | None:
        assert now.gradient is not None and now.multipliers is not None
        f, tolerance = self._setup.objective, self._setup.options["tolerance"]
        self._first_slope = self._first_slope or norm(now.gradient)
        if excess(self._setup, now.x):
            return None
        residual = norm(now.gradient + _with_right_signs(f, now.multipliers) @ f.constraints.jacobian(now.x))
        has_settled = before is not None and 0 < largest(now.x - before.x) <= 10 * tolerance
        if not (has_settled or residual <= math.sqrt(tolerance) * max(self._first_slope, norm(now.gradient))):
            return None
        measure = kkt_distance(f, now)
        return (
            within_tolerance(self._setup, "the estimated distance to a KKT point", measure)
            if measure <= tolerance
            else None
        )


def kkt_distance(f: Objective, now: Snapshot) -> float:
    """The length of Newton's step for the KKT conditions. Scaling f or a constraint changes nothing."""
    constraints, x = f.constraints, now.x
    assert now.gradient is not None and now.multipliers is not None
    multipliers = _with_right_signs(f, now.multipliers)
    hessian = f.hessian(x) + constraints.hessian(x, multipliers)
    qp = QuadraticProgram(
        hessian, now.gradient, constraints.jacobian(x), constraints.values(x), constraints.is_equality
    )
    if not all(map(is_finite, (qp.hessian, qp.g, qp.normals, qp.offsets))):
        return math.inf
    try:
        step = newton_step(qp, x, multipliers)
    except Halt:
        return math.inf
    return max(0.0, float((np.abs(step.d) - 4 * np.spacing(np.abs(x))).max()))


def _with_right_signs(f: Objective, multipliers: Vector) -> Vector:
    return np.where(f.constraints.is_equality, multipliers, np.maximum(multipliers, 0))


class NoChangeTest:
    """x has stayed for long. For a while that is in order: the working set, ρ or the multipliers may still change."""

    def __init__(self, setup: Setup) -> None:
        self._most_idle_steps, self._idle_steps = 25 + 2 * len(setup.objective.constraints), 0
        self._constraints, self._tolerance = setup.objective.constraints, setup.options["tolerance"]

    def __call__(self, now: Snapshot, before: Snapshot | None) -> Halt | None:
        moved = largest(now.x - before.x) if before else math.inf
        # Where the violation is least, rounding error can keep x moving by far more than its last digit.
        is_idle = moved <= 1e-13 * largest(now.x) or (
            moved <= self._tolerance and 1e6 * moved < self._constraints.distance_outside(now.x)
        )
        self._idle_steps = self._idle_steps + 1 if is_idle else 0
        if self._idle_steps < self._most_idle_steps:
            return None
        reason = f"x has not changed in {self._most_idle_steps} iterations."
        return Halt(Outcome.STALLED, reason, "Try another start or method.")

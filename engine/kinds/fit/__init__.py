"""A model fitted to a table. Its residuals tell the tests and the verdict more than f alone can."""

from dataclasses import replace

from ...core.arrays import Vector, largest
from ...core.errors import InputError
from ...core.sense import MINIMIZE, Sense
from ...core.snapshot import Snapshot
from ...core.text import number
from ...entries import Method
from ...objectives.fit.objective import FitObjective
from ...objectives.objective import Objective
from ...problem import Problem
from ...verdict.tolerances import STEPS_TO_GO
from ..convergence import tolerance_of
from ..kind import Ending, Run, Setup, Test
from ..plain import PlainKind
from ..stopping_rules import Position, newton_decrement
from .batches import BatchedProblem, on_data
from .conclusion import as_fit
from .stopping import has_separated, is_unfinished, moves_the_curve

FIT_METHOD = "damped-gauss-newton"


class FitKind(PlainKind):
    def __init__(self, fit: FitObjective) -> None:
        self._fit = fit

    def with_options(self, method: Method) -> Method:
        return on_data(method)

    def sense(self, typed: Objective, *, maximizes: bool) -> Sense:
        if maximizes:
            raise InputError("A fit always minimizes its loss.", field="f")
        return MINIMIZE

    def problem(self, setup: Setup) -> Problem:
        return BatchedProblem(self._fit, setup) if setup.options.get("batch_size") else super().problem(setup)

    def tests(self, setup: Setup) -> list[Test]:
        return [self._separated, *super().tests(setup)]

    def conclude(self, setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending, problem: Problem) -> Run:
        fit = as_fit(super().conclude(setup, snapshots, ending, problem))
        return replace(fit, message=f"{fit.message} {self._on_delta(fit.x)}".strip())

    def converged(self, setup: Setup, at: Position, measure: float) -> str | None:
        return None if self._is_unfinished(at, tolerance_of(setup)) else super().converged(setup, at, measure)

    def _on_delta(self, x: Vector) -> str:
        f = self._fit
        if f.loss != "huber" or not 0 < (worst := largest(f.residuals(x))) <= f.delta or f.value(x) <= f.rounding(x):
            return ""
        return (
            f"No residual is larger than δ = {number(f.delta)}, so Huber's loss is the sum of squares here. "
            f"To give outliers less weight, set δ below the largest residual, {number(worst, 2)}."
        )

    def _separated(self, now: Snapshot, before: Snapshot | None) -> str | None:
        return "The model parts the two classes." if has_separated(self._fit, now.f) else None

    def _is_unfinished(self, at: Position, tolerance: float) -> bool:
        """A short Newton step is not enough where the parameters are tiny, or H is singular by rounding."""
        if at.curvature is None:
            return False
        if at.curvature.is_zero.any():
            return is_unfinished(self._fit, at.x, tolerance)
        return moves_the_curve(self._fit, newton_decrement(at) / 2, STEPS_TO_GO * tolerance)

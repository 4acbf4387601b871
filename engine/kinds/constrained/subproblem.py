"""An unconstrained subproblem inside a constrained method. It is solved accurately, and its end is not examined."""

from typing import Any

from ...core.arrays import Vector, largest
from ...core.outcome import Halt, Outcome
from ...core.snapshot import Snapshot
from ...entries import Method
from ...problem import Problem
from ..kind import Ending, Run, Setup
from ..plain import PlainKind

_ITERATIONS = 500
# The multipliers are estimated as ρv or μ/(−c), which magnifies any error in x.
_FINER = 1e-6
_FINEST = 1e-14  # relative to x


def inner_options(method: Method, tolerance: float, x: Vector) -> dict[str, Any]:
    options = {"tolerance": max(_FINER * tolerance, _FINEST * largest(x)), "max_iterations": _ITERATIONS}
    return options | {"subproblem": "exact"} if method.name == "trust-region" else options


class SubproblemKind(PlainKind):
    def conclude(self, setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending, problem: Problem) -> Run:
        """The outcome is `inconclusive` if the stopping rule fired."""
        outcome, message = (
            (ending.outcome, ending.reason) if isinstance(ending, Halt) else (Outcome.INCONCLUSIVE, ending)
        )
        result = min(reversed(snapshots), key=lambda now: now.f) if isinstance(ending, Halt) else snapshots[-1]
        return Run(
            setup, snapshots, result.x, result.f, outcome, message, problem.evaluations, problem.best, None, None
        )

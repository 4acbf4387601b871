"""A run's set-up and its result, and the kind of problem, which says how the one leads to the other."""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Protocol

import numpy as np

from ..core.arrays import Vector
from ..core.check import Check
from ..core.outcome import Advice, Halt, Outcome
from ..core.sense import Sense
from ..core.snapshot import Evaluations, Snapshot
from ..entries import Method, StepRule
from ..linesearch import LINE_SEARCHES
from ..objectives.objective import Objective
from ..objectives.rounding import Rounding
from ..problem.problem import Problem, cost_of

Ending = str | Halt  # why the stopping rule fired, or why the run could not go on
Test = Callable[[Snapshot, Snapshot | None], Ending | None]  # of an iterate and the one before. None lets the run go on

_OF_A_VERDICT = Evaluations(10, 10, 3)


class Kind(Protocol):
    """The set-up and the loop call these, and never ask which kind they have."""

    def with_options(self, method: Method) -> Method:
        """The method's entry, with the options that it has only for this kind."""

    def sense(self, typed: Objective, *, maximizes: bool) -> Sense:
        """Whether the run minimizes or maximizes, given what the caller asked for."""

    def problem(self, setup: "Setup") -> Problem:
        """f as the method will see it."""

    def tests(self, setup: "Setup") -> list[Test]:
        """Each iterate is put to these, until one ends the run."""

    def conclude(self, setup: "Setup", snapshots: tuple[Snapshot, ...], ending: Ending, problem: Problem) -> "Run":
        """The best iterate, the verdict and the result, for the function that was minimized."""


@dataclass(frozen=True)
class Setup:
    typed: Objective
    method: Method
    start: Vector  # the middle point of the interval, if that was given instead
    interval: tuple[float, float] | None
    options: Mapping[str, Any]  # every option in play, defaults included
    sense: Sense
    kind: Kind
    budget: float = math.inf  # for a trial run, in the unit of `Run.cost`

    @property
    def objective(self) -> Objective:
        """What the method minimizes."""
        return self.sense.minimized(self.typed)

    @property
    def alpha_multiplies_gradient(self) -> bool:
        """Whether a step is −αg, perhaps in scaled variables, as the bounds on α assume."""
        return self.method.is_steepest_descent and not self.options.get("normalize")

    @property
    def step_rule(self) -> StepRule:
        """Only for a method that takes one."""
        return LINE_SEARCHES[self.options["line_search"]]


@dataclass(frozen=True)
class Run:
    """`x` and `f` are the point that the outcome is about or, after a failure, the best iterate.

    All but the snapshots speak of the function as it was typed, also when it is maximized.
    """

    setup: Setup = field(repr=False)
    snapshots: tuple[Snapshot[Any], ...] = field(repr=False)  # the method, chosen by name, decides the detail
    x: Vector
    f: float
    outcome: Outcome
    message: str
    evaluations: Evaluations
    best: tuple[Vector, float] | None = field(repr=False)  # the best point tried, trials included
    stationary_point: Vector | None = field(repr=False)  # next to x, to full precision
    stopped_by: str | None = field(repr=False)  # the stopping rule that fired, if one did
    checks: tuple[Check, ...] = field(default=(), repr=False)  # those that decided the outcome
    advice: tuple[Advice, ...] = field(default=(), repr=False)  # what the message advises, best first
    # A unit vector along which f improves from a stationary point of the wrong kind, such as a saddle.
    escape_direction: Vector | None = field(default=None, repr=False)
    multipliers: Vector = field(default_factory=lambda: np.empty(0), repr=False)  # one for each constraint
    violation: float = field(default=0.0, repr=False)  # the largest, at x

    @cached_property
    def roundings(self) -> list[Rounding]:
        """For each snapshot, what takes the rounding error out of its numbers before they are shown."""
        objective, start = self.setup.objective, self.setup.start
        return [Rounding(objective, start, self.snapshots, k) for k in range(len(self.snapshots))]

    @property
    def cost(self) -> float:
        """In evaluations of a short formula, with an allowance for the verdict."""
        return cost_of(self.setup.objective, self.evaluations) + cost_of(self.setup.objective, _OF_A_VERDICT)

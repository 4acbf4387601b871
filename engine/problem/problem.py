"""The objective as a method sees it: every call is counted, timed and checked."""

import math
from time import monotonic

from ..core.arrays import Matrix, Vector, is_finite
from ..core.outcome import Halt, Outcome
from ..core.sense import MINIMIZE, Sense
from ..core.snapshot import Evaluations, Event, Iterate, Pole, Snapshot
from ..core.text import number, point
from ..objectives.objective import Objective
from .poles import PoleWatch
from .unbounded import at_infinity


def cost_of(objective: Objective, evaluations: tuple[int, int, int]) -> float:
    """In evaluations of a short formula. Budgets use this unit, and not seconds, to be the same on any machine."""
    values, gradients, hessians = evaluations
    return objective.cost * (values + gradients + hessians * len(objective.variables))


class Problem:
    def __init__(
        self, objective: Objective, time_limit: float | None = None, sense: Sense = MINIMIZE, budget: float = math.inf
    ) -> None:
        self.sense = sense  # only for wording: `objective` is always minimized
        self.objective = objective
        self._time_limit, self._budget = time_limit, budget
        self.deadline = math.inf if time_limit is None else monotonic() + time_limit
        self._values = self._gradients = self._hessians = 0
        self.is_quadratic = objective.is_quadratic
        self.best: tuple[Vector, float] | None = None
        self.poles = PoleWatch(objective, sense)
        self.events: list[Event] = []  # those that a search has added within this iteration

    def __call__(self, x: Vector) -> float:
        """f(x), or +∞ where f is undefined, so that such a point is higher than any other."""
        self._check_limits()
        self._values += 1
        value = self.objective.value(x)
        if not -math.inf < value < math.inf:
            if value < 0 and self.best and (halt := at_infinity(self.objective, self.sense, self.best, x)):
                raise halt
            return math.inf
        if self.best is None or value < self.best[1]:
            self.best = (x, value)
            self.poles.note_lowest(x, value)
        return value

    def reached_from(self, origin: Vector, x: Vector) -> float:
        """f(x), or +∞ if a pole lies on the way: f may be lower there, but it is on another branch."""
        pole = self.poles.between(origin, x)
        return self.beyond(pole, x) if pole else self(x)

    def beyond(self, pole: Pole, x: Vector) -> float:
        """Count a trial beyond a pole, and give +∞ as its value."""
        self._check_limits()
        self._values += 1
        self.poles.note_trial(pole, x)
        return math.inf

    def gradient(self, x: Vector) -> Vector:
        """∇f(x). At a trial point it may hold NaN; at an iterate that ends the run."""
        self._check_limits()
        self._gradients += 1
        return self.objective.gradient(x)

    def batch_gradient(self, x: Vector, whole: Vector | None = None) -> Vector:
        """∇f(x), which may be given. A fit with mini-batches gives the next batch's estimate of it."""
        return self.gradient(x) if whole is None else whole

    def linearized(self, x: Vector, *, counts: bool = True) -> tuple[Vector, Matrix]:
        """The residuals r of a sum of squares, and their Jacobian J. They count as one gradient, which is 2Jᵀr."""
        assert self.objective.squares is not None
        self._check_limits()
        self._gradients += counts
        return self.objective.squares.linearized(x)

    def hessian(self, x: Vector) -> Matrix:
        self._check_limits()
        self._hessians += 1
        hessian = self.objective.hessian(x)
        if not is_finite(hessian):
            raise Halt(
                Outcome.UNDEFINED,
                f"The second derivatives of f have no finite value at {point(x)}.",
                "Start elsewhere, or use a method that does not need them.",
            )
        return hessian

    @property
    def evaluations(self) -> Evaluations:
        return Evaluations(self._values, self._gradients, self._hessians)

    def count(self, evaluations: Evaluations) -> None:
        """Add those of an inner run."""
        self._values += evaluations.value
        self._gradients += evaluations.gradient
        self._hessians += evaluations.hessian
        self._check_limits()

    def snapshot(self, step: Iterate, before: Snapshot | None) -> Snapshot:
        """The iterate with its number, the cost so far, and what has come up since the last one."""
        x = step.x.copy()
        x.setflags(write=False)
        crossings, events = self.poles.met_in(step, before, self.events)
        self.events = []
        return Snapshot(
            before.k + 1 if before else 0, x, step.f if abs(step.f) < math.inf else math.inf, step.gradient,
            step.detail, events + step.events, step.bracket, step.size, self.evaluations, crossings,
            multipliers=step.multipliers,
        )  # fmt: skip

    def _check_limits(self) -> None:
        counts = (self._values, self._gradients, self._hessians)
        if self._budget < math.inf and cost_of(self.objective, counts) >= self._budget:
            raise Halt(Outcome.LIMIT, "Its budget of evaluations ran out.")
        if self._time_limit is not None and monotonic() > self.deadline:
            raise Halt(
                Outcome.LIMIT,
                f"The time limit of {number(self._time_limit)} s ran out.",
                "Loosen the tolerance, or try a faster method.",
            )

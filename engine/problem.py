"""The objective as a method sees it: every call is counted, timed and checked."""

import math
from time import monotonic

from .arrays import Matrix, Vector, is_finite
from .objective import Objective
from .outcome import Halt, Outcome
from .sense import MINIMIZE, Sense
from .snapshot import Evaluations
from .text import number, point


class Problem:
    def __init__(self, objective: Objective, time_limit: float | None = None, sense: Sense = MINIMIZE) -> None:
        self.sense = sense  # only for wording: `objective` is always minimized
        self._objective = objective
        self._time_limit = time_limit
        self.deadline = math.inf if time_limit is None else monotonic() + time_limit
        self._values = self._gradients = self._hessians = 0
        self.is_quadratic = objective.is_quadratic
        self.best: tuple[Vector, float] | None = None

    def __call__(self, x: Vector) -> float:
        """f(x), or +∞ where f is undefined, so that such a point is higher than any other."""
        self.check_time()
        self._values += 1
        value = self._objective.value(x)
        if value == -math.inf and self.best is not None:
            sense = self.sense
            raise Halt(
                Outcome.DIVERGED,
                f"f {sense.falls} to {sense.minus}∞ at {point(x)}, so it is unbounded {sense.below}.",
                f"Check the function, or start nearer to a local {sense.minimum}.",
            )
        if not -math.inf < value < math.inf:
            return math.inf
        if self.best is None or value < self.best[1]:
            self.best = (x, value)
        return value

    def gradient(self, x: Vector) -> Vector:
        """∇f(x). At a trial point it may hold NaN; at an iterate that ends the run."""
        self.check_time()
        self._gradients += 1
        return self._objective.gradient(x)

    def hessian(self, x: Vector) -> Matrix:
        self.check_time()
        self._hessians += 1
        hessian = self._objective.hessian(x)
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

    def check_time(self) -> None:
        if self._time_limit is not None and monotonic() > self.deadline:
            raise Halt(
                Outcome.LIMIT,
                f"The time limit of {number(self._time_limit)} s ran out.",
                "Loosen the tolerance, or try a faster method.",
            )

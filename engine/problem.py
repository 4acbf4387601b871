"""The objective as a method sees it: every call is counted, timed and checked."""

import math
from collections.abc import Callable
from time import monotonic

import numpy as np

from .arrays import Matrix, Vector, is_finite
from .calculus.poles import Pole
from .objective import Objective
from .outcome import Halt, Outcome
from .sense import MINIMIZE, Sense
from .snapshot import Batch, Crossing, Evaluations, Event
from .text import number, point
from .unbounded import at_a_pole, at_infinity

_AT_A_POLE = 1e-6  # relative to x


class Problem:
    def __init__(self, objective: Objective, time_limit: float | None = None, sense: Sense = MINIMIZE) -> None:
        self.sense = sense  # only for wording: `objective` is always minimized
        self.objective = objective
        self._time_limit = time_limit
        self.deadline = math.inf if time_limit is None else monotonic() + time_limit
        self._values = self._gradients = self._hessians = 0
        self.is_quadratic = objective.is_quadratic
        self.best: tuple[Vector, float] | None = None
        self.poles = objective.poles or None
        self.avoids_poles = False  # whether the method looks for them itself
        self.falling_pole: Pole | None = None  # the latest that was met, of those where f goes to −∞
        # What has come up within this iteration. The runner moves both to its snapshot.
        self.crossings: list[Crossing] = []
        self.events: list[Event] = []
        self.next_batch: Callable[[Vector], Batch] | None = None
        self.batch: Batch | None = None  # the latest

    def __call__(self, x: Vector) -> float:
        """f(x), or +∞ where f is undefined, so that such a point is higher than any other."""
        if self._time_limit is not None:
            self.check_time()
        self._values += 1
        value = self.objective.value(x)
        if not -math.inf < value < math.inf:
            if value < 0 and self.best and (halt := at_infinity(self.objective, self.sense, self.best, x)):
                raise halt
            return math.inf
        if self.best is None:
            self._start, self.best = x, (x, value)
        elif value < self.best[1]:
            self.best = (x, value)
        return value

    def pole_between(self, a: Vector, b: Vector) -> Pole | None:
        """For a method that will not step across it."""
        self.avoids_poles = True
        return None if self.poles is None else self.poles.between(a, b)

    def reached_from(self, origin: Vector, x: Vector) -> float:
        """f(x), or +∞ if a pole lies on the way: f may be lower there, but it is on another branch."""
        pole = None if self.poles is None else self.pole_between(origin, x)
        return self.beyond(pole, x) if pole else self(x)

    def beyond(self, pole: Pole, x: Vector) -> float:
        """Count and record a trial beyond a pole, and give +∞ as its value."""
        self.check_time()
        self._values += 1
        if math.isfinite(value := self.objective.value(x)):
            self.crossings.append(Crossing(pole, x, value))
        if pole.falls:
            self.falling_pole = pole
            if self.has_reached(pole, _AT_A_POLE):
                raise at_a_pole(self.sense, pole)
        return math.inf

    def crossing_at(self, x: Vector) -> Crossing | None:
        """The record of the latest trial, x, if that was beyond a pole."""
        return self.crossings[-1] if self.crossings and self.crossings[-1].x is x else None

    def has_reached(self, pole: Pole, share: float) -> bool:
        """Whether the lowest point so far is next to a pole, with no dip in between."""
        if self.best is None or (abs(self.best[0] - pole.x) > share * (abs(pole.x) + abs(self._start))).any():
            return False
        values = self.objective.values(pole.x + 0.5 ** np.arange(12)[:, None] * (self.best[0] - pole.x))
        return not (values > self.best[1]).any()

    def gradient(self, x: Vector) -> Vector:
        """∇f(x). At a trial point it may hold NaN; at an iterate that ends the run."""
        self.check_time()
        self._gradients += 1
        return self.objective.gradient(x)

    def batch_gradient(self, x: Vector, whole: Vector | None = None) -> Vector:
        """∇f(x) as the next mini-batch estimates it. With no batches it is ∇f(x) itself, which may be given."""
        if self.next_batch is None:
            return self.gradient(x) if whole is None else whole
        self._gradients += whole is None
        self.batch = self.next_batch(x)
        return self.batch.gradient

    def linearized(self, x: Vector, *, counts: bool = True) -> tuple[Vector, Matrix]:
        """The residuals r of a sum of squares, and their Jacobian J. They count as one gradient, which is 2Jᵀr."""
        assert self.objective.squares is not None
        self.check_time()
        self._gradients += counts
        return self.objective.squares.linearized(x)

    def hessian(self, x: Vector) -> Matrix:
        self.check_time()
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

    def check_time(self) -> None:
        if self._time_limit is not None and monotonic() > self.deadline:
            raise Halt(
                Outcome.LIMIT,
                f"The time limit of {number(self._time_limit)} s ran out.",
                "Loosen the tolerance, or try a faster method.",
            )

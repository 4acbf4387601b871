"""φ(α) = f(x + αp): all that a step rule sees, and the record of its trials."""

import math
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from ..core.arrays import Vector, dot
from ..core.snapshot import Snapshot
from ..problem import Problem
from .fits import Interpolant, Known
from .ray import Ray


class Beyond(NamedTuple):
    pole: float  # its α
    value: float  # what φ really is at the trial, on the other branch


class Line(Ray):
    def __init__(self, f: Problem, x: Vector, value: float, gradient: Vector, p: Vector) -> None:
        super().__init__(f, x, p)
        self.value0 = value
        self.slope0 = dot(gradient, p)
        self.start = Known(0, value, self.slope0)
        self._gradients = {0.0: gradient}
        self._points: dict[float, Vector] = {}
        self.latest = (0.0, value)  # the last α evaluated, and φ there
        self.latest_slope: float | None = None  # φ′ there, if it was asked for

    def __call__(self, alpha: float) -> float:
        """φ(α), or +∞ where f is undefined or beyond a pole: such a trial counts as too long."""
        value = self.value(alpha, self.point(alpha))
        self.latest, self.latest_slope = (alpha, value), None
        return value

    def across_poles(self, alpha: float) -> float:
        """φ(α), on whichever branch of f it lies."""
        self.latest, self.latest_slope = (alpha, self.f(self.point(alpha))), None
        return self.latest[1]

    def beyond(self) -> Beyond | None:
        """If the latest trial found a value beyond a pole."""
        crossing, pole = self.f.poles.crossing_at(self.point(self.latest[0])), self.pole_before(self.latest[0])
        return Beyond(pole, crossing.f) if crossing and pole else None

    def slope(self, alpha: float) -> float:
        """φ′(α), or NaN where the gradient is undefined."""
        slope = dot(self.gradient(alpha), self.p)
        self.latest_slope = slope if abs(slope) < math.inf else math.nan
        return self.latest_slope

    def curvature(self) -> float:
        """φ″(0)"""
        return dot(self.p, self.f.hessian(self.x) @ self.p)

    def point(self, alpha: float) -> Vector:
        """Always the same array for one α, which is how a trial beyond a pole is recognized."""
        if alpha not in self._points:
            self._points[alpha] = self.x + alpha * self.p
        return self._points[alpha]

    def gradient(self, alpha: float) -> Vector:
        if alpha not in self._gradients:
            self._gradients[alpha] = self.f.gradient(self.point(alpha))
        return self._gradients[alpha]


class Verdict(StrEnum):
    ACCEPTED = "accepted"
    TOO_LONG = "too long"
    TOO_SHORT = "too short"
    PROBE = "probe"  # evaluated, and neither accepted nor rejected


class Trial(NamedTuple):
    alpha: float
    value: float
    verdict: Verdict
    line: str  # the key of the pseudo-code line that chose this α
    slope: float | None = None  # φ′(α), if the rule asked for it
    between: tuple[float, float] | None = None  # the ends it was chosen between: low, then high
    fit: Interpolant | None = None  # the curve that was fitted in order to choose it
    is_largest: bool = False  # whether α is the largest allowed
    beyond: Beyond | None = None  # if a pole lies before it
    is_kink: bool = False  # whether it was accepted at or past a kink, where no slope can pass a test


@dataclass(frozen=True, slots=True)
class Step:
    """One line search: from `origin` along `p`, to `x`."""

    origin: Vector
    p: Vector
    value0: float
    slope0: float
    trials: tuple[Trial, ...]  # the last is the accepted one
    alpha: float
    x: Vector
    f: float
    gradient: Vector
    has_stand_in: bool = False  # whether the first-trial rule had no answer


def line_search_of(snapshot: Snapshot) -> Step | None:
    """A detail is its line search, or holds it as `step`."""
    step = getattr(snapshot.detail, "step", snapshot.detail)
    return step if isinstance(step, Step) else None

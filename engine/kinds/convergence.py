"""The tests by which a run ends because it has converged."""

import math
from collections.abc import Callable

import numpy as np

from ..core.arrays import largest, norm
from ..core.curvature import Curvature
from ..core.sense import worded
from ..core.snapshot import Snapshot
from ..core.text import number
from ..linesearch import line_search_of
from ..objectives.rounding import Rounding
from ..verdict.kink import is_at_tip
from .kind import Setup
from .stopping_rules import STOPPING_RULES, Position, curvature_at, distance

_LOOKS_FOR_TIP = 8  # each time that the run doubles in length
_NEAR_THE_END = 4  # tolerances
_ON_ITS_WAY = 2  # tolerances
_AT_TIP = "It stopped within the tolerance of a point where the gradient jumps."
_AT_LOWER_BOUND = worded("It stopped because f equals a known {lower_bound} to 24 digits, and now {falls} very slowly.")


def zero_gradient(now: Snapshot, before: Snapshot | None) -> str | None:
    return "The gradient is zero." if slope_of(now) == 0 else None


def slope_of(now: Snapshot) -> float:
    """‖g‖, or NaN for a method that uses no gradient."""
    return math.nan if now.gradient is None else norm(now.gradient)


class RuleTest:
    """The chosen stopping rule's measure is within the tolerance. The kind of problem words that, or overrules it."""

    def __init__(self, setup: Setup, explain: Callable[[Setup, Position, float], str | None]) -> None:
        self._setup, self._objective, self._explain = setup, setup.objective, explain
        self._tolerance = tolerance_of(setup)
        self._typical = (setup.options.get("typical_x", 1.0), setup.options.get("typical_f", 1.0))

    def __call__(self, now: Snapshot, before: Snapshot | None) -> str | None:
        at = Position(self._objective, now, before, *self._typical)
        measure = STOPPING_RULES[self._setup.options["stop"]].measure(at)
        return self._reason(at) if measure <= self._tolerance else None

    def _reason(self, at: Position) -> str | None:
        """It gives the measure of the iterate as that is shown, without its rounding error."""
        rounding = Rounding(self._objective, self._setup.start, [at.before, at.now] if at.before else [at.now])
        measure = STOPPING_RULES[self._setup.options["stop"]].measure
        return self._explain(self._setup, at, min(measure(at), measure(at._replace(now=rounding.shown))))


class DistanceTest(RuleTest):
    """The same for the distance to go. That costs a Hessian, so it is measured only when the end may be near."""

    _curvature: Curvature | None = None  # the latest
    _slope_then = math.nan  # where that was taken
    _next_look_for_tip = 0

    def __call__(self, now: Snapshot, before: Snapshot | None) -> str | None:
        slope, tolerance = slope_of(now), self._tolerance
        if before is None:
            self._first_slope, self._first_value = slope, now.f
        at = Position(self._objective, now, before, curvature=self._curvature)
        if self._is_on_its_way(now, before, slope) or self._is_still_far(at, slope):
            return _AT_TIP if self._is_at_tip(at) else None
        self._curvature, self._slope_then = curvature_at(at.objective, at.x), slope
        at = at._replace(curvature=self._curvature)
        measure = distance(at)
        if measure <= tolerance:
            return self._reason(at)
        is_near = measure <= min(1000 * tolerance, 1e-5)
        return _AT_LOWER_BOUND if is_near and before and self._is_slow_at_lower_bound(now, before) else None

    def _is_on_its_way(self, now: Snapshot, before: Snapshot | None, slope: float) -> bool:
        """The last step, shrunk as ‖g‖ has shrunk, estimates the distance to go with no Hessian."""
        if before is None or not self._setup.method.rejects_rises:
            return False
        return largest(now.x - before.x) * min(slope / slope_of(before), 1) > _ON_ITS_WAY * self._tolerance

    def _is_still_far(self, at: Position, slope: float) -> bool:
        """Wait until ‖g‖ is much smaller, and then try the last Hessian first."""
        if slope > math.sqrt(self._tolerance) * self._first_slope:
            return True
        if at.curvature is None or not slope > 1e-4 * self._slope_then:
            return False
        return _NEAR_THE_END * self._tolerance < distance(at) < math.inf and not self._is_at_lower_bound(at.now)

    def _is_at_tip(self, at: Position) -> bool:
        """At a kink the gradient stays large, so the distance to go is that to the tip."""
        if at.before is None or not at.objective.kinks or at.now.k < self._next_look_for_tip:
            return False
        step, tolerance = line_search_of(at.now), self._tolerance
        if largest(at.now.x - at.before.x) > math.sqrt(tolerance) and not (step and step.trials[-1].is_kink):
            return False  # still on its way: a smooth formula with a root does not pay for the test
        if not at.objective.kinks.near(at.x, np.full(len(at.x), tolerance)).any():
            return False
        self._next_look_for_tip = at.now.k + at.now.k // _LOOKS_FOR_TIP
        return is_at_tip(at.objective, at.x, tolerance)

    def _is_at_lower_bound(self, now: Snapshot) -> bool:
        f = self._objective
        return now.f - f.lower_bound <= 1e-24 * min(self._first_value - f.lower_bound, f.natural_size) < math.inf

    def _is_slow_at_lower_bound(self, now: Snapshot, before: Snapshot) -> bool:
        """At a singular minimum, as of x⁴, the last digits of x cost thousands of steps and gain nothing in f."""
        bound = self._objective.lower_bound
        return (before.f - bound) / 2 < now.f - bound and self._is_at_lower_bound(now)


def tolerance_of(setup: Setup) -> float:
    """A given number of evaluations is used in full."""
    return 0 if setup.options.get("evaluations") else setup.options["tolerance"]


def within_tolerance(setup: Setup, quantity: str, measure: float) -> str:
    tolerance = number(float(tolerance_of(setup)))
    return f"It stopped because {quantity} is {number(measure, 2)}, within the tolerance {tolerance}."

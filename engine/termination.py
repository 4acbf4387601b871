"""Decide, after each iteration, whether a run is over."""

import math
from fractions import Fraction

import numpy as np

from . import limits
from .arrays import EPSILON, Vector, is_finite, largest, norm
from .curvature import Curvature
from .cycle import ROUGHLY, CycleWatch
from .fitting.objective import FitObjective
from .fitting.stopping import has_separated, is_unfinished, moves_the_curve
from .linesearch import line_search_of
from .outcome import Advice, Halt, Outcome
from .sense import worded
from .setup import Setup
from .snapshot import Snapshot
from .stopping import STOPPING_RULES, Moment, curvature_at, distance, newton_decrement
from .text import count, noise_level, number, point
from .verdict.kink import is_at_tip
from .verdict.tolerances import STEPS_TO_GO

_FAR_AWAY = 1e100
_LONG_STEPS_IN_A_ROW = 5
_FASTER = 1.5  # times the fall before, for a fall in f to count as growing
_CLEAR_GAIN = 1e-4  # of what the slope promises, as in the test of sufficient decrease
_LOOKS_FOR_TIP = 8  # each time that the run doubles in length
_NEAR_THE_END = 4  # tolerances
_ON_ITS_WAY = 2  # tolerances
_EXACT_BITS = round(limits.EXACT_DIGITS * math.log2(10))
_AT_TIP = "It stopped within the tolerance of a point where the gradient jumps."
_AT_LOWER_BOUND = worded("It stopped because f equals a known {lower_bound} to 24 digits, and now {falls} very slowly.")


class TerminationTest:
    def __init__(self, setup: Setup) -> None:
        self._setup, self._objective = setup, setup.objective
        self._options = options = setup.options
        self._rule = STOPPING_RULES[options["stop"]]
        self._typical = (options.get("typical_x", 1.0), options.get("typical_f", 1.0))
        self._scale = _scale_of(setup)
        self._max_step = step_limit(setup)
        self._most_idle_steps = 25 + 2 * len(setup.start)
        self._before: Snapshot | None = None
        self._first_slope = self._first_value = self._slope = self._slope_then = math.nan
        self._curvature: Curvature | None = None
        self._least_slope = self._least_value = math.inf
        self._cycles = CycleWatch()
        self._fall = 0.0
        self._long_steps = self._idle_steps = self._next_look_for_tip = 0

    def check(self, now: Snapshot) -> str | None:
        """Say so if the stopping rule fires, and raise Halt if the run must end for another cause."""
        before, self._before = self._before, now
        if self._options["fractions"]:
            _check_digits(now)
        slope = math.nan if now.gradient is None else norm(now.gradient)
        if before is None:
            self._first_slope, self._first_value = slope, now.f
        self._check_defined(now, before, slope)
        moved = largest(now.x - (before or now).x)
        if fired := self._fired(now, before, moved, slope):
            return fired
        self._check_cycle(now, moved, slope)
        if before is not None:
            self._check_progress(now, before, moved, slope)
        self._slope, self._least_slope = slope, min(self._least_slope, slope)
        if now.k >= self._options["max_iterations"]:
            reason = f"The limit of {count(now.k, 'iteration')} was reached."
            if cycle := self._cycles.look(ROUGHLY):
                raise Halt(Outcome.LIMIT, f"{reason} {cycle.reason}", cycle.remedy, *cycle.advice)
            raise Halt(Outcome.LIMIT, reason, "Raise the limit, or try a faster method.", Advice.RAISE_LIMIT)
        return None

    def _fired(self, now: Snapshot, before: Snapshot | None, moved: float, slope: float) -> str | None:
        tolerance = (
            0 if self._options.get("evaluations") else self._options["tolerance"]
        )  # a given number of evaluations is used in full
        if has_separated(self._objective, now.f):
            return "The model parts the two classes."
        if slope == 0:
            return "The gradient is zero."
        at = Moment(self._objective, now, before, *self._typical, self._curvature)
        if self._options["stop"] == "distance":
            if self._is_on_its_way(moved, slope, tolerance) or self._is_still_far(at, slope, tolerance):
                return _AT_TIP if self._is_at_tip(at, tolerance) else None
            self._curvature, self._slope_then = curvature_at(at.objective, at.x), slope
        at = at._replace(curvature=self._curvature)
        measure = self._rule.measure(at)
        if not measure <= tolerance:
            is_near = self._options["stop"] == "distance" and measure <= min(1000 * tolerance, 1e-5)
            return _AT_LOWER_BOUND if is_near and before and self._is_slow_at_lower_bound(now, before) else None
        if _is_unfinished_fit(at, tolerance):
            return None
        quantity = "the bracket's length" if now.bracket and self._options["stop"] == "size" else self._rule.quantity
        if measure == 0 and now.bracket:
            return "The bracket is as short as floating point allows."
        if before and self._options["stop"] == "distance" and measure <= noise_level(largest(before.x)):
            measure = 0
        return (
            f"It stopped because {quantity} is {number(measure, 2)}, within the tolerance {number(float(tolerance))}."
        )

    def _is_on_its_way(self, moved: float, slope: float, tolerance: float) -> bool:
        """The last step, shrunk as ‖g‖ has shrunk, estimates the distance to go with no Hessian."""
        return self._setup.method.rejects_rises and moved * min(slope / self._slope, 1) > _ON_ITS_WAY * tolerance

    def _is_still_far(self, at: Moment, slope: float, tolerance: float) -> bool:
        """The distance costs a Hessian. So wait until ‖g‖ is much smaller, and then try the last Hessian first."""
        if slope > math.sqrt(tolerance) * self._first_slope:
            return True
        is_recent = at.curvature is not None and slope > 1e-4 * self._slope_then
        return is_recent and _NEAR_THE_END * tolerance < distance(at) < math.inf and not self._is_at_lower_bound(at.now)

    def _is_at_tip(self, at: Moment, tolerance: float) -> bool:
        """At a kink the gradient stays large, so the distance to go is that to the tip."""
        if at.before is None or not at.objective.kinks or at.now.k < self._next_look_for_tip:
            return False
        step = line_search_of(at.now)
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

    def _check_defined(self, now: Snapshot, before: Snapshot | None, slope: float) -> None:
        if now.bracket is not None and now.gradient is None:
            return  # an undefined probe counts as higher than any other
        has_value = math.isfinite(now.f)
        if has_value and (now.gradient is None or math.isfinite(slope)):
            return
        if before is None:
            what = "The gradient of f" if has_value else "f"
            reason = f"{what} has no finite real value at the start, {point(now.x)}."
            raise Halt(Outcome.UNDEFINED, reason, "Start where it is defined.")
        overflowed = not math.isnan(self._objective.value(now.x)) and abs(now.f) > 1e200
        if overflowed and largest(now.x) > largest(before.x):
            raise _diverged(f"The iterates ran away: f overflows at {point(now.x)}.")
        what = "the gradient of f" if has_value else "f"
        reason = f"The step led to {point(now.x)}, where {what} has no finite real value."
        raise Halt(
            Outcome.UNDEFINED,
            reason,
            "Use a line search that can step back, or start elsewhere.",
            Advice.USE_LINE_SEARCH,
        )

    def _check_cycle(self, now: Snapshot, moved: float, slope: float) -> None:
        if now.bracket is not None or now.size is not None or self._setup.method.rejects_rises:
            return  # these methods keep their best point
        gain, self._least_value = self._least_value - now.f, min(self._least_value, now.f)
        self._cycles.add(now.x, has_gained=gain > _CLEAR_GAIN * slope * moved)

    def _check_progress(self, now: Snapshot, before: Snapshot, moved: float, slope: float) -> None:
        is_long = slope >= self._slope * (1 - 1e-9) and moved > self._max_step
        # Long steps that bring f nearer to a known lower bound are progress, as on a badly scaled problem.
        # So is a fall that grows, since above a bound it cannot grow for ever.
        fall, room = before.f - now.f, before.f - self._objective.lower_bound
        is_long = is_long and not (fall > 1e-4 * room or 0 < _FASTER * self._fall < fall < room < math.inf)
        self._fall = fall
        self._long_steps = self._long_steps + 1 if is_long else 0
        if self._long_steps >= _LONG_STEPS_IN_A_ROW or largest(now.x) > _FAR_AWAY * self._scale:
            reason = f"The iterates ran away to {point(now.x)}, where f = {self._setup.sense.number(now.f)}."
            raise _diverged(reason)
        is_idle = (
            not self._options["fractions"]
            and abs(now.f - before.f) <= 2 * EPSILON * abs(now.f)
            and not slope < 0.99 * self._least_slope
            and not (now.size is not None and before.size is not None and now.size < before.size)
        )
        self._idle_steps = self._idle_steps + 1 if is_idle else 0
        if self._idle_steps >= self._most_idle_steps:
            reason = f"f has not changed in {self._most_idle_steps} iterations."
            raise Halt(Outcome.STALLED, reason, "Try another step length, start or method.")


def _is_unfinished_fit(at: Moment, tolerance: float) -> bool:
    """A short Newton step is not enough where the parameters are tiny, or H is singular by rounding."""
    if at.curvature is None or not isinstance(at.objective, FitObjective):
        return False
    if at.curvature.is_zero.any():
        return is_unfinished(at.objective, at.x, tolerance)
    return moves_the_curve(at.objective, newton_decrement(at) / 2, STEPS_TO_GO * tolerance)


def step_limit(setup: Setup) -> float:
    return float(setup.options.get("max_step") or 1000 * _scale_of(setup))


def _scale_of(setup: Setup) -> float:
    return max(largest(setup.start), 1.0, *map(abs, setup.interval or ()))


def check_finite(x: Vector) -> None:
    if not is_finite(x):
        raise _diverged("The next step is too large for floating point.")


def _diverged(reason: str) -> Halt:
    remedy = worded("Use shorter steps or a line search, or check that f has a {minimum}.")
    return Halt(Outcome.DIVERGED, reason, remedy, Advice.USE_LINE_SEARCH, Advice.SHORTER_STEPS)


def _check_digits(now: Snapshot) -> None:
    values = [Fraction(value) for value in (*now.x, now.f)]
    if max(max(abs(v.numerator), v.denominator).bit_length() for v in values) > _EXACT_BITS:
        reason = f"The fractions have grown past {limits.EXACT_DIGITS:,} digits."
        raise Halt(Outcome.LIMIT, reason, "Turn exact fractions off to go further.", Advice.NO_FRACTIONS)

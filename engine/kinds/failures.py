"""The tests by which a run ends although it has not converged. Each can be read alone."""

import math
from contextlib import suppress
from fractions import Fraction

from ..core import limits
from ..core.arrays import EPSILON, Vector, largest
from ..core.errors import InputError
from ..core.outcome import Advice, Halt, Outcome
from ..core.sense import worded
from ..core.snapshot import Snapshot
from ..core.text import count, point
from ..formula.editing import with_real_roots
from ..objectives.objective import Objective
from .convergence import slope_of
from .cycle import ROUGHLY, CycleWatch
from .kind import Setup

_FAR_AWAY = 1e100
_LONGEST_QUOTED = 60  # characters
_LONG_STEPS_IN_A_ROW = 5
_FASTER = 1.5  # times the fall before, for a fall in f to count as growing
_CLEAR_GAIN = 1e-4  # of what the slope promises, as in the test of sufficient decrease
_EXACT_BITS = round(limits.EXACT_DIGITS * math.log2(10))


def too_many_digits(now: Snapshot, before: Snapshot | None) -> Halt | None:
    """Only for a run in exact fractions."""
    values = [Fraction(value) for value in (*now.x, now.f)]
    if max(max(abs(v.numerator), v.denominator).bit_length() for v in values) <= _EXACT_BITS:
        return None
    reason = f"The fractions have grown past {limits.EXACT_DIGITS:,} digits."
    return Halt(Outcome.LIMIT, reason, "Turn exact fractions off to go further.", Advice.NO_FRACTIONS)


def undefined(setup: Setup, now: Snapshot, before: Snapshot | None) -> Halt | None:
    has_value = math.isfinite(now.f)
    if has_value and (now.gradient is None or math.isfinite(slope_of(now))):
        return None
    if before is None:
        reason = f"{'The gradient of f' if has_value else 'f'} has no finite real value at the start, {point(now.x)}."
        return _no_real_power(setup, now.x, Halt(Outcome.UNDEFINED, reason, "Start where it is defined."))
    overflowed = not math.isnan(setup.objective.value(now.x)) and abs(now.f) > 1e200
    if overflowed and largest(now.x - setup.start) > largest(before.x - setup.start):
        return diverged(f"The iterates ran away: f overflows at {point(now.x)}.")
    what = "the gradient of f" if has_value else "f"
    reason = f"The step led to {point(now.x)}, where {what} has no finite real value."
    remedy = "Use a line search that can step back, or start elsewhere."
    return _no_real_power(setup, now.x, Halt(Outcome.UNDEFINED, reason, remedy, Advice.USE_LINE_SEARCH))


def _no_real_power(setup: Setup, x: Vector, halt: Halt) -> Halt:
    """Add to the remedy, if f would have a value at x with its fractional powers written as real roots."""
    with suppress(InputError):
        typed, rooted = setup.typed, Objective(with_real_roots(setup.typed.text))
        if rooted.variables == typed.variables and math.isnan(typed.value(x)) and math.isfinite(rooted.value(x)):
            spelling = rooted.text if len(rooted.text) <= _LONGEST_QUOTED else "it with cbrt or real_root"
            hint = f"A fractional power of a negative number is not real. If you mean the real root, type {spelling}."
            return Halt(halt.outcome, halt.reason, f"{halt.remedy} {hint}", *halt.advice, Advice.USE_REAL_ROOTS)
    return halt


class CycleTest:
    def __init__(self, setup: Setup) -> None:
        self._can_cycle = not setup.method.rejects_rises
        self.watch = CycleWatch()
        self._least_value = math.inf

    def __call__(self, now: Snapshot, before: Snapshot | None) -> Halt | None:
        if not self._can_cycle or now.size is not None:  # a bracket, stage or simplex keeps its best point
            return None
        gain, self._least_value = self._least_value - now.f, min(self._least_value, now.f)
        moved = largest(now.x - (before or now).x)
        return self.watch.add(now.x, has_gained=gain > _CLEAR_GAIN * slope_of(now) * moved)


class RunawayTest:
    """Several long steps in a row with no fall in ‖g‖, or a point that is very far away."""

    def __init__(self, setup: Setup) -> None:
        self._sense, self._lower_bound = setup.sense, setup.objective.lower_bound
        self._longest, self._farthest = step_limit(setup), _FAR_AWAY * _scale_of(setup)
        self._fall, self._long_steps = 0.0, 0

    def __call__(self, now: Snapshot, before: Snapshot | None) -> Halt | None:
        if before is None:
            return None
        is_long = largest(now.x - before.x) > self._longest and slope_of(now) >= slope_of(before) * (1 - 1e-9)
        # Long steps that bring f nearer to a known lower bound are progress, as on a badly scaled problem.
        # So is a fall that grows, since above a bound it cannot grow for ever.
        fall, room = before.f - now.f, before.f - self._lower_bound
        is_long = is_long and not (fall > 1e-4 * room or 0 < _FASTER * self._fall < fall < room < math.inf)
        self._fall, self._long_steps = fall, self._long_steps + 1 if is_long else 0
        if self._long_steps >= _LONG_STEPS_IN_A_ROW or largest(now.x) > self._farthest:
            return diverged(f"The iterates ran away to {point(now.x)}, where f = {self._sense.number(now.f)}.")
        return None


class StallTest:
    """Only for a run in floating point: f has not changed for long, and neither ‖g‖ nor the size has fallen."""

    def __init__(self, setup: Setup) -> None:
        self._most_idle_steps = 25 + 2 * len(setup.start)
        self._least_slope, self._idle_steps = math.inf, 0

    def __call__(self, now: Snapshot, before: Snapshot | None) -> Halt | None:
        slope = slope_of(now)
        is_idle = (
            before is not None
            and abs(now.f - before.f) <= 2 * EPSILON * abs(now.f)
            and not slope < 0.99 * self._least_slope
            and not (now.size is not None and before.size is not None and now.size < before.size)
        )
        self._least_slope = min(self._least_slope, slope)
        self._idle_steps = self._idle_steps + 1 if is_idle else 0
        if self._idle_steps < self._most_idle_steps:
            return None
        reason = f"f has not changed in {self._most_idle_steps} iterations."
        return Halt(Outcome.STALLED, reason, "Try another step length, start or method.")


def iteration_limit(limit: int, watch: CycleWatch, now: Snapshot, before: Snapshot | None) -> Halt | None:
    if now.k < limit:
        return None
    reason = f"The limit of {count(now.k, 'iteration')} was reached."
    if cycle := watch.look(ROUGHLY):
        return Halt(Outcome.LIMIT, f"{reason} {cycle.reason}", cycle.remedy, *cycle.advice)
    return Halt(Outcome.LIMIT, reason, "Raise the limit, or try a faster method.", Advice.RAISE_LIMIT)


def step_limit(setup: Setup) -> float:
    return float(setup.options.get("max_step") or 1000 * _scale_of(setup))


def _scale_of(setup: Setup) -> float:
    return max(largest(setup.start), 1.0, *map(abs, setup.interval or ()))


def diverged(reason: str) -> Halt:
    remedy = worded("Use shorter steps or a line search, or check that f has a {minimum}.")
    return Halt(Outcome.DIVERGED, reason, remedy, Advice.USE_LINE_SEARCH, Advice.SHORTER_STEPS)

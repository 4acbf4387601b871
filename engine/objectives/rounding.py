"""The rounding error in the numbers of one step, so that they can be shown without it."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from typing import Any, NamedTuple

import numpy as np

from ..core.arrays import EPSILON, Vector, is_finite, largest
from ..core.curvature import Curvature
from ..core.rounding import ACCUMULATED, ROUNDING, Quantity, without_error
from ..core.snapshot import Snapshot
from .objective import Objective

_HALF_THE_DIGITS = math.sqrt(EPSILON)
_MARGIN = 4  # on the objective's own bounds, which leave out the rounding of its constants
_CLEARLY = 100
_MOST_STEPS_BACK = 30
# On a quadratic many methods end exactly, and all that is left is an error that every earlier step has added to.
_ON_A_QUADRATIC = 1e-11

Key = tuple[float, ...]  # a vector in the form that a cache can hold


class Rounding:
    """For the step that ends at `snapshots[k]`, of a run from `start`. It serves f and −f alike."""

    def __init__(self, objective: Objective, start: Vector, snapshots: Sequence[Snapshot] = (), k: int = -1) -> None:
        self._objective, self._start, self._snapshots = objective, start, snapshots
        self._k = k if k >= 0 else len(snapshots) - 1

    @cached_property
    def share(self) -> float:
        """The part of the step's numbers that may be rounding error."""
        return ROUNDING if self._has_tiny_coordinate else self._usual_share

    @cached_property
    def shown(self) -> Snapshot[Any]:
        """The step's snapshot, with its x, f, gradient and bracket as they are shown."""
        now = self._snapshots[self._k]
        gradient = None if now.gradient is None else self.gradient(now.gradient, now.x)
        x, f, bracket = self.point(now.x), self.value(now.f, now.x), now.bracket
        if x is now.x and f is now.f and gradient is now.gradient and not bracket:
            return now
        bracket = bracket and (self.point(bracket[0]), self.point(bracket[1]))
        return replace(now, x=x, f=f, gradient=gradient, bracket=bracket)

    def point(self, x: Quantity) -> Quantity:
        """A point that the step tried or reached, or a move between two of them."""
        if _least(x) > self._clear_size:
            return x
        shown = without_error(x, self._common_error)
        if shown is x or np.size(x) == 1 or self._are_alike:
            return shown
        return without_error(x, self._own_errors)

    def direction(self, p: Vector) -> Vector:
        """An entry is 0 if, in a step of this length, it moves its variable by only rounding error."""
        if _least(p) > _HALF_THE_DIGITS * largest(p):
            return p
        share = min(self._common_error / self._length, _HALF_THE_DIGITS) if self._length else self.share
        shown = without_error(p, share * largest(p))
        return shown if shown is p or self._are_alike else p

    def vector(self, v: Vector) -> Vector:
        """Any vector that was computed as a whole, with an entry for each variable."""
        if _least(v) > _HALF_THE_DIGITS * largest(v):
            return v
        shown = without_error(v, self.share * largest(v))
        return shown if shown is v or self._are_alike else v

    def sum(self, total: Quantity, term: Quantity) -> Quantity:
        """The result of adding something to `term`."""
        if np.ndim(total) < 2 and _least(total) > _HALF_THE_DIGITS * largest(np.ravel(term)):
            return total
        shown = without_error(total, self.share * abs(term))
        is_vector = isinstance(term, np.ndarray) and term.ndim == 1 and self._are_alike
        return without_error(shown, ROUNDING * largest(np.ravel(term))) if is_vector else shown

    def value(self, f: float, at: Vector | float) -> float:
        """`f` is the value `at` a point."""
        return f if self.is_clear(f) else without_error(f, _value_error(self._objective, *self._with_error(at)))

    def is_clear(self, f: float) -> bool:
        """Whether a value of f is surely no rounding error, wherever it was taken."""
        if not isinstance(f, float) or not f:
            return True
        return self._k > 0 and (abs(f) > _HALF_THE_DIGITS * self._at_start.f or abs(f) >= self._clear_value)

    def change(self, change: float, at: Vector | float) -> float:
        """`change` is the difference of two values of f near a point."""
        if not isinstance(change, float) or abs(change) > _HALF_THE_DIGITS * self._at_start.f:
            return change
        return without_error(change, _MARGIN * self._objective.rounding(np.atleast_1d(at)))

    def gradient(self, g: Vector, at: Vector | float) -> Vector:
        """`g` is the gradient `at` a point."""
        if g.dtype != float or (self._k > 0 and _least(g) > _HALF_THE_DIGITS * self._at_start.slope):
            return g
        return without_error(g, _gradient_error(self._objective, *self._with_error(at)))

    def slope(self, slope: float, at: Vector, p: Vector) -> float:
        """`slope` is gᵀp `at` a point."""
        if not isinstance(slope, float) or abs(slope) > _HALF_THE_DIGITS * self._at_start.slope * largest(p):
            return slope
        errors = _gradient_error(self._objective, *self._with_error(at))
        return without_error(slope, (errors + self.share * np.abs(self._objective.gradient(at))) @ np.abs(p))

    def _with_error(self, at: Vector | float) -> tuple[Key, Key]:
        """A point of the step, and the error of each of its coordinates."""
        x = np.array(at, dtype=float, ndmin=1)
        if self._k <= 0:
            return _as_key(x), (0.0,) * len(x)
        shown = self.point(x)
        return _as_key(x), _as_key(self._point_errors if shown is x else self._point_errors + 2 * np.abs(x - shown))

    @cached_property
    def _point_errors(self) -> Vector:
        from_others = self.share * self._length * self._are_alike
        return self._own_errors + from_others

    @property
    def _usual_share(self) -> float:
        return _ON_A_QUADRATIC if len(self._start) > 1 and self._objective.is_quadratic else ACCUMULATED

    @property
    def _are_alike(self) -> bool:
        return self._at_start.are_alike and not self._has_tiny_coordinate

    @cached_property
    def _has_tiny_coordinate(self) -> bool:
        """One that looks like rounding error, but on which the gradient depends, as for (x − 1e−13)²."""
        if self._k <= 0 or _least(x := self._snapshots[self._k].x) > self._clear_size:
            return False
        rounded = without_error(x, self._usual_share * self._length + ROUNDING * largest(x))
        if rounded is x:
            return False
        with np.errstate(all="ignore"):
            g, other = self._objective.gradient(x), self._objective.gradient(rounded)
            is_less_level = largest(other) > _CLEARLY * (largest(g) + largest(self._objective.gradient_rounding(x)))
            return is_less_level or not largest(other - g) <= _HALF_THE_DIGITS * self._at_start.slope

    @cached_property
    def _clear_size(self) -> float:
        """A coordinate above this is no rounding error. Most are, which saves working that error out."""
        ends = self._snapshots[max(self._k - 1, 0) : self._k + 1]
        return _HALF_THE_DIGITS * (largest(self._start) + sum(largest(end.x) + (end.size or 0) for end in ends))

    @cached_property
    def _clear_value(self) -> float:
        """|f| where the step ends, if that is far above its error. The step's larger values then need no bound."""
        now = self._snapshots[self._k]
        error = _value_error(self._objective, *self._with_error(now.x))
        return abs(now.f) if abs(now.f) > _CLEARLY**2 * error else math.inf

    @cached_property
    def _move(self) -> tuple[Vector, Vector]:
        """The sizes of the coordinates and of their changes, in the latest step that moved."""
        for k in range(self._k, max(self._k - _MOST_STEPS_BACK, 0), -1):
            now, before = self._snapshots[k], self._snapshots[k - 1]
            sizes, changes = np.abs(now.x), np.abs(now.x - before.x) + (before.size or 0)
            if largest(changes) > ROUNDING * largest(sizes):
                return sizes.astype(float), changes.astype(float)
        stays_at = self._snapshots[self._k].x if self._k > 0 else 0 * self._start
        return np.abs(stays_at).astype(float), np.zeros(len(stays_at))

    @cached_property
    def _length(self) -> float:
        return largest(self._move[1])

    @cached_property
    def _own_errors(self) -> Vector:
        sizes, changes = self._move
        return ROUNDING * sizes + self.share * changes

    @cached_property
    def _common_error(self) -> float:
        """Variables of like size pass their errors to each other. That of the first steps can stay in a coordinate."""
        first_size = (self._snapshots[0].size or 0) if self._snapshots else 0
        from_start = ROUNDING * (largest(self._start) + first_size)
        return largest(self._own_errors) + min(from_start, _HALF_THE_DIGITS * self._length)

    @cached_property
    def _at_start(self) -> "_Start":
        return _sizes_at(self._objective, _as_key(self._start))


def _least(value: Vector | float) -> float:
    """The least entry in size that is not 0."""
    if not isinstance(value, np.ndarray):
        return abs(value) or math.inf
    entries = value.tolist()
    least: float = min(map(abs, entries)) or min(filter(None, map(abs, entries)), default=math.inf)
    return least


def _as_key(v: Vector) -> Key:
    return tuple(v.astype(float).tolist())


# The stopping test, the message, the captions and the table all ask about the same few points.
@lru_cache(8)
def _value_error(objective: Objective, at: Key, error: Key) -> float:
    x = np.array(at)
    return _MARGIN * float(objective.rounding(x)) + _spread(lambda point: [objective.value(point)], x, error)[0]


@lru_cache(8)
def _gradient_error(objective: Objective, at: Key, error: Key) -> Vector:
    x = np.array(at)
    spread = _spread(lambda point: objective.gradient(point).tolist(), x, error)
    bound: Vector = _MARGIN * objective.gradient_rounding(x) + spread
    return 0 * bound if _leads_far(objective, x, bound, max(*error, ROUNDING * largest(x))) else bound


def _leads_far(objective: Objective, x: Vector, bound: Vector, point_error: float) -> bool:
    """In a flat valley a gradient within its error bound still leads a long way, so it must not be shown as 0."""
    if objective.is_quadratic:
        return False
    with np.errstate(all="ignore"):
        g = objective.gradient(x)
        dropped = g - without_error(g, bound)
        is_level = dropped.any() and largest(g) < _CLEARLY * largest(bound)
        if not is_level or not is_finite(hessian := objective.hessian(x)):
            return False
        return _CLEARLY**2 * point_error < largest(Curvature.of(hessian).newton_step(dropped, x)) < math.inf


def _spread(function: Callable[[Vector], list[float]], x: Vector, error: Key) -> list[float]:
    """How much each result of a function changes when x moves by its own error. Two such moves seldom both cancel."""
    moves = (error, [size if i % 2 else -size for i, size in enumerate(error)])
    with np.errstate(all="ignore"):
        results = zip(*[function(point) for point in (x, x + moves[0], x + moves[1])], strict=True)
    return [max(filter(math.isfinite, (0.0, abs(one - here), abs(other - here)))) for here, one, other in results]


class _Start(NamedTuple):
    """A value or slope that is not far below these is no rounding error, which saves working out its bound."""

    f: float
    slope: float
    are_alike: bool  # whether the variables have like sizes and like slopes


@lru_cache(8)
def _sizes_at(objective: Objective, start: Key) -> _Start:
    x = np.array(start)
    with np.errstate(all="ignore"):
        f, f_error = abs(objective.value(x)), float(objective.rounding(x))
        g, g_error = np.abs(objective.gradient(x)), objective.gradient_rounding(x)
    sizes = (np.abs(x), without_error(g, _MARGIN * g_error))
    are_alike = not any(((size > 0) & (size < _HALF_THE_DIGITS * size.max())).any() for size in sizes)
    return _Start(f + f_error / EPSILON, largest(g + g_error / EPSILON), are_alike)

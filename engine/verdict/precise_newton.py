"""Find a stationary point by Newton's method in hundreds of digits.

In floating point, the minimum of (x − 1)⁴ multiplied out can be placed only to about 1e-5.
"""

from decimal import Decimal, localcontext
from itertools import count
from typing import NamedTuple

import numpy as np

from ..calculus.precise import PreciseFunction, decimals
from ..core.arrays import EPSILON, Matrix, Vector
from .neighbourhood import Neighbourhood
from .tolerances import MARGIN, NEAR

_FOUND = Decimal(EPSILON**1.5)  # steps this short, relative to x, leave an error far below floating point's
_SPARE_DIGITS = 20
_PATIENCE = 30  # steps within which their length must halve. On tᵏ each is (k − 2)/(k − 1) of the one before
_MOST_OPERATIONS = 1_000_000  # about a second
_STIFF = Decimal(NEAR**0.5)  # pivots above this share of the first are a valley's sides
_CORRECTIONS = 5


class _Solution(NamedTuple):
    step: Vector
    rank: int
    is_exact: bool  # whether the equations that were left out hold too, to rounding


def precise_centre(f: PreciseFunction, start: Vector, place: Neighbourhood, reach: Vector) -> Vector | None:
    """None if the steps lead out of reach of the place, or do not shrink."""
    found = _follow(f, start, place, reach)
    if found is None and f.has_rounded_constants:
        # Rounding splits a singular point into several, and from among them Newton's method is thrown out.
        with localcontext(f.context):
            found = _follow(f, start + decimals(reach / MARGIN), place, reach)
    return found


def _follow(f: PreciseFunction, start: Vector, place: Neighbourhood, reach: Vector) -> Vector | None:
    with localcontext(f.context):
        newton = _Newton(f, place)
        x, shortest, halved_at = start, Decimal("Infinity"), 0
        lengths: list[Decimal] = []
        for k in count():
            x = newton.to_valley_floor(x)
            found = newton.step(x, newton.negligible)
            if not (found and found.is_exact) or k > halved_at + _PATIENCE:
                break
            if not (np.abs((x + found.step).astype(float) - place.x) <= reach).all():
                break
            lengths.append(newton.length(found.step))
            if max(lengths[-2:]) <= _FOUND and (len(lengths) > 1 or not lengths[-1]):
                return np.asarray(x + found.step)
            if lengths[-1] < shortest / 2:
                shortest, halved_at = lengths[-1], k
            if (stretch := _stretch(lengths)) > 1:
                lengths.clear()
            x = x + stretch * found.step
    return None


class _Newton:
    def __init__(self, f: PreciseFunction, place: Neighbourhood) -> None:
        self._f, self._scale, n = f, decimals(place.scale), len(place.x)
        self.negligible = Decimal(1).scaleb(_SPARE_DIGITS - f.context.prec)
        rounding = place.objective.gradient_rounding(place.x + NEAR * place.scale) / EPSILON
        self._noise = decimals(rounding) * self.negligible
        self._steps_left = _MOST_OPERATIONS // ((n + 1) * (f.operations + n * n))
        self._known: tuple[Vector | None, Vector, Matrix] = (None, np.empty(0), np.empty(0))

    def length(self, step: Vector) -> Decimal:
        return Decimal(np.abs(step / self._scale).max())

    def step(self, x: Vector, share: Decimal) -> _Solution | None:
        """With the pivots above a share of the first. None where f has no derivatives, or after too much work."""
        if self._known[0] is not x:
            self._known = (x, self._f.gradient(x), self._f.hessian(x))
            self._steps_left -= 1
        _, gradient, hessian = self._known
        if self._steps_left < 0 or not all(value.is_finite() for value in (*gradient, *hessian.ravel())):
            return None
        if (np.abs(gradient) <= self._noise).all():
            return _Solution(0 * gradient, len(x), True)
        least = max(share * np.abs(hessian).max(), (self._noise / self._scale).max())
        return _solve(hessian, -gradient, self._noise + np.abs(gradient) * self.negligible, least)

    def to_valley_floor(self, x: Vector) -> Vector:
        """Off the floor of a valley that bends, the Hessian is so far from singular that steps along it are tiny."""
        previous = Decimal("Infinity")
        for _ in range(_CORRECTIONS):
            across = self.step(x, _STIFF)
            if not across or across.rank == len(x) or not 0 < MARGIN * self.length(across.step) < previous:
                break
            x, previous = x + across.step, self.length(across.step)
        return x


def _stretch(lengths: list[Decimal]) -> Decimal:
    """At a singular point the steps form a geometric series. The steadier its ratio, the more of its sum is taken."""
    if len(lengths) < 3:
        return Decimal(1)
    before, ratio = lengths[-2] / lengths[-3], lengths[-1] / lengths[-2]
    doubt = float(abs(ratio - before) / (1 - ratio)) if ratio < 1 else 1.0
    if doubt > NEAR**0.5:
        return Decimal(1)
    return (1 - Decimal(max(doubt, EPSILON) ** 0.25)) / (1 - ratio)


def _solve(matrix: Matrix, right: Vector, noise: Vector, least: Decimal) -> _Solution:
    """Gaussian elimination with full pivoting, as far as the pivots are above the `least`."""
    a, b, noise = matrix.copy(), right.copy(), noise.copy()
    rows, columns, pivots = list(range(len(b))), list(range(len(b))), []
    while rows:
        size, i, j = max((abs(a[i, j]), i, j) for i in rows for j in columns)
        if size <= least:
            break
        rows.remove(i)
        columns.remove(j)
        pivots.append((i, j))
        for row in rows:
            factor = a[row, j] / a[i, j]
            noise[row] += abs(factor) * noise[i]
            a[row] -= factor * a[i]
            b[row] -= factor * b[i]
    x = np.full(len(b), Decimal(0), dtype=object)
    for i, j in reversed(pivots):
        x[j] = (b[i] - a[i] @ x) / a[i, j]
    return _Solution(x, len(pivots), all(abs(b[row]) <= noise[row] for row in rows))

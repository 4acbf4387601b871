"""Split f, at a stationary point, into the directions that its Hessian decides and a Taylor series in the others.

Along the others f is taken at the bottom of its valley, which may bend: (y − x²)(y − 2x²) rises along every straight
line through the origin, but on y = 3x²/2 it is −x⁴/4. This is the splitting lemma.

Everything is worked out twice, the second time with fewer digits and with the point and the rounded constants moved by
a rounding error. A number on which the two disagree is only an effect of those errors, and counts as 0.
"""

from decimal import Decimal, localcontext
from typing import NamedTuple

import numpy as np

from ..calculus.precise import DIGITS, PreciseFunction
from ..calculus.series import Expansion, Powers, Series
from ..core.arrays import EPSILON, Matrix, Vector
from .forms import Inexact, Polynomial
from .tolerances import MARGIN

_MOST_PRODUCTS = 300_000  # for one series: under a second
_ONLY_NOISE = Decimal(1).scaleb(-DIGITS // 2)


class NotSmooth(Exception):
    """A derivative is not finite, or grows without bound towards the point."""


class Reading(NamedTuple):
    f: PreciseFunction
    x: Vector


class Reduction:
    def __init__(self, one: Reading, other: Reading) -> None:
        self._readings = (one, other)
        self.signs: set[int] = set()  # those of the Hessian's eigenvalues that are not 0
        self.open = list(range(len(one.x)))  # the variables that the series is in
        self._decided: list[int] = []
        slopes, hessians = [], []
        for f, x in self._readings:
            with localcontext(f.context):
                slopes.append(f.gradient(x))
                hessians.append(f.hessian(x))
        with localcontext(one.f.context):
            self.is_stationary = not any(map(_is_real, *slopes))
            self._inverses = self._sweep(hessians)

    def _sweep(self, hessians: list[Matrix]) -> list[Matrix]:
        """Gauss–Jordan elimination on the diagonal. The pivots have the eigenvalues' signs, by Sylvester's law."""
        first, second = hessians
        while real := [i for i in self.open if _is_real(first[i, i], second[i, i])]:
            i = max(real, key=lambda i: abs(first[i, i]))
            self.signs.add(1 if first[i, i] > 0 else -1)
            self.open.remove(i)
            self._decided.append(i)
            for a, reading in zip(hessians, self._readings, strict=True):
                with localcontext(reading.f.context):  # with the same digits, their rounding errors could agree
                    pivot, row = a[i, i], a[i].copy()
                    a -= np.outer(row, row / pivot)
                    a[i] = a[:, i] = row / pivot
                    a[i, i] = -1 / pivot
        if any(_is_real(first[i, j], second[i, j]) for i in self.open for j in self.open):
            self.signs |= {1, -1}  # a term such as xy
        return [-a[np.ix_(self._decided, self._decided)] for a in hessians]

    def series(self, degree: int) -> Polynomial:
        """Its terms from degree 3 on, divided by a positive constant."""
        first, second = (self._terms(*pair, degree) for pair in zip(self._readings, self._inverses, strict=True))
        with localcontext(self._readings[0].f.context):
            pairs = {powers: (c, second.get(powers, Decimal(0))) for powers, c in first.items() if sum(powers) > 2}
            real = {powers: pair for powers, pair in pairs.items() if _is_real(*pair)}
            unit = max((abs(c) for c, _ in real.values()), default=Decimal(1))
            return {
                powers: Inexact(float(c / unit), MARGIN * float((abs(c - twin) + abs(c) * Decimal(EPSILON)) / unit))
                for powers, (c, twin) in real.items()
            }

    def _terms(self, reading: Reading, inverse: Matrix, degree: int) -> dict[Powers, Decimal]:
        f, x = reading
        expansion = Expansion(len(self.open), 1, _MOST_PRODUCTS)
        with localcontext(f.context):
            point = [expansion.constant(value) for value in x]
            for position, i in enumerate(self.open):
                point[i] += expansion.variable(position)
            # Each Newton step across the valley makes one more degree of it right, and two more of f.
            for known in range(degree // 2 if self._decided else 0):
                expansion.degree = known + 1
                slopes = [(expansion.constant(Decimal(0)) + g).change for g in f.gradient(point)[self._decided]]
                for i, row in zip(self._decided, inverse, strict=True):
                    for slope, weight in zip(slopes, row, strict=True):
                        point[i] -= slope * weight
            expansion.degree = degree
            value = f.value(point)
            return value.terms if isinstance(value, Series) else {}


def _is_real(one: Decimal, other: Decimal) -> bool:
    if not (one.is_finite() and other.is_finite()) or abs(one) > max(MARGIN**2 * abs(other), _ONLY_NOISE):
        raise NotSmooth
    return MARGIN * abs(one - other) < abs(one)

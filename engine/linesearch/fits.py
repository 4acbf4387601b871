"""Parabolas and cubics through what a search knows of φ."""

import math
from typing import NamedTuple


class Known(NamedTuple):
    alpha: float
    value: float
    slope: float = math.nan


class Interpolant(NamedTuple):
    """value + slope·t + square·t² + cube·t³, where t = α − origin."""

    origin: float
    value: float
    slope: float
    square: float
    cube: float = 0

    @property
    def lowest(self) -> float:
        """The α of its local minimum. With none this is NaN, which fails every comparison."""
        if self.cube == 0:
            return self.origin - self.slope / (2 * self.square) if 0 < self.square < math.inf else math.nan
        discriminant = self.square * self.square - 3 * self.cube * self.slope
        if not 0 < discriminant < math.inf:
            return math.nan
        root = math.sqrt(discriminant)
        # Two forms of the same root: each is used where it does not subtract nearly equal numbers.
        t = -self.slope / (self.square + root) if self.square > 0 else (root - self.square) / (3 * self.cube)
        return self.origin + t


def parabola(base: Known, other: Known) -> Interpolant:
    """Through the value and slope at `base`, and the value at `other`."""
    return Interpolant(*base, _bend(base, other))


def cubic_from_slopes(base: Known, other: Known) -> Interpolant:
    """Through the values and slopes at both points."""
    t, bend = other.alpha - base.alpha, _bend(base, other)
    cube = ((other.slope - base.slope) / t - 2 * bend) / t
    return Interpolant(*base, bend - cube * t, cube)


def cubic_from_values(base: Known, first: Known, second: Known) -> Interpolant:
    """Through the value and slope at `base`, and the values at two more points."""
    bend = _bend(base, second)
    cube = (bend - _bend(base, first)) / (second.alpha - first.alpha)
    return Interpolant(*base, bend - cube * (second.alpha - base.alpha), cube)


def _bend(base: Known, other: Known) -> float:
    t = other.alpha - base.alpha
    return ((other.value - base.value) / t - base.slope) / t

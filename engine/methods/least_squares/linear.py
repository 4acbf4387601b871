"""The linear problem of one step: minimize ‖Jp + r‖² + λ‖Dp‖².

It is solved by QR and the SVD. The normal equations would square J's condition number, and lose half of the digits.
"""

import math
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import EPSILON, Matrix, Vector

_LOST = 50 * EPSILON  # a singular value below this share of the columns that make it up is rounding error
_CLEAR = 1e-7  # of the largest singular value: above this, the usual SVD has half of its digits right
_TINY = 1e-150  # the square of anything less is lost
_NO_PART = (1.0, 0.0)
_CLOSE_ENOUGH = 0.1  # of the radius, as in Moré's MINPACK
_MOST_DAMPINGS = 30


class Tangents(NamedTuple):
    """J = QR reduces any number of rows to n: ‖Jp + r‖² = ‖Rp + c‖² + a constant."""

    triangle: Matrix  # R
    projected: Vector  # c = Qᵀr

    @classmethod
    def of(cls, r: Vector, jacobian: Matrix) -> "Tangents":
        m, n = jacobian.shape
        both = np.zeros((n, n + 1), order="F") if m < n else np.empty((m, n + 1), order="F")
        both[:m, :n], both[:m, n] = jacobian, r
        factored = _lapack().dgeqrf(both, overwrite_a=True)[0]
        return cls(factored[:n, :n] * _upper_triangle(n), factored[:n, n].copy())

    @property
    def column_norms(self) -> Vector:
        """Those of J."""
        return np.hypot.reduce(self.triangle, axis=0, initial=0.0)  # type: ignore[no-any-return]

    @property
    def hessian(self) -> Matrix:
        """2JᵀJ, which is H without the residuals' own curvature."""
        return np.asarray(2 * self.triangle.T @ self.triangle)


class Steps:
    """The step for any damping λ. With JD⁻¹ = USVᵀ, it is p = −D⁻¹V·z, where zᵢ = sᵢ·uᵢᵀr/(sᵢ² + λ)."""

    def __init__(self, tangents: Tangents, scales: Vector) -> None:
        scaled = tangents.triangle / scales
        u, self.singular_values, rows, _ = _lapack().dgesvd(scaled)
        values, self.axes = self.singular_values.tolist(), rows.T
        if values[-1] > _CLEAR * values[0] + _TINY:
            self._parts = list(zip(values, tangents.projected.dot(u).tolist(), strict=True))
        else:
            # Jacobi's method is slower, but finds small singular values accurately, however the columns differ.
            self.singular_values, u, self.axes, *_ = _lapack().dgejsv(scaled, 0)
            least = _LOST * (tangents.column_norms / scales).dot(abs(self.axes)) + _TINY
            parts = zip(self.singular_values.tolist(), tangents.projected.dot(u).tolist(), least.tolist(), strict=True)
            self._parts = [(s, c) if s > bound else _NO_PART for s, c, bound in parts]
        self.directions = self.axes / scales[:, None]

    @property
    def is_lost(self) -> Vector:
        """Which singular values count as 0."""
        return np.array([part is _NO_PART for part in self._parts])

    def __call__(self, damping: float = 0.0) -> Vector:
        """If J's columns are dependent, λ = 0 gives the shortest of the best steps."""
        return self.directions.dot([-s * c / (s * s + damping) for s, c in self._parts])  # type: ignore[no-any-return]

    def length(self, damping: float) -> float:
        """‖Dp‖"""
        return math.hypot(*[s * c / (s * s + damping) for s, c in self._parts])

    def decrease(self, damping: float = 0.0) -> float:
        """‖r‖² − ‖Jp + r‖², in a form in which nothing cancels."""
        return sum([(share := s * s / (s * s + damping)) * (2 - share) * c * c for s, c in self._parts])

    def slope(self, damping: float) -> float:
        """gᵀp"""
        return -2 * sum([s * s / (s * s + damping) * c * c for s, c in self._parts])

    def damping_for(self, radius: float) -> float:
        """0 if Gauss–Newton's step is about within the radius. Otherwise a λ for which ‖Dp‖ is about the radius.

        1/‖Dp‖ is nearly linear in λ, and concave, so Newton's method on it rises to its goal in a few steps.
        """
        damping = 0.0
        for _ in range(_MOST_DAMPINGS):
            z = [s * c / (s * s + damping) for s, c in self._parts]
            length = math.hypot(*z)
            if length <= (1 + _CLOSE_ENOUGH) * radius:
                break
            rate = sum([(zi / length) ** 2 / (s * s + damping) for zi, (s, _) in zip(z, self._parts, strict=True)])
            damping += (length / radius - 1) / rate
        return damping


def or_ones(column_norms: Vector) -> Vector:
    """As scales. A variable that the residuals do not depend on keeps its own units."""
    return np.where(column_norms > 0, column_norms, 1.0)


@cache
def _upper_triangle(n: int) -> Matrix:
    return np.tri(n).T


@cache
def _lapack() -> Any:
    from scipy.linalg import lapack  # slow to import, and only these methods need it

    return lapack

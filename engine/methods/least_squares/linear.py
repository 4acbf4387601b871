"""The linear problem of one step: minimize ‖Jp + r‖² + λ‖Dp‖².

It is solved by QR and the SVD. The normal equations would square J's condition number, and lose half of the digits.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from ...core.arrays import EPSILON, Matrix, Vector, dot, norm

_LOST = 50 * EPSILON  # a singular value below this share of the columns that make it up is rounding error
_TINY = 1e-150  # the square of anything less is lost
_CLOSE_ENOUGH = 0.1  # of the radius, as in Moré's MINPACK
_MOST_DAMPINGS = 30


class Tangents(NamedTuple):
    """J = QR reduces any number of rows to n: ‖Jp + r‖² = ‖Rp + c‖² + a constant."""

    triangle: Matrix  # R
    projected: Vector  # c = Qᵀr
    column_norms: Vector  # those of J

    @classmethod
    def of(cls, r: Vector, jacobian: Matrix) -> "Tangents":
        m, n = jacobian.shape
        both = np.zeros((max(m, n), n + 1), order="F")
        both[:m, :n], both[:m, n] = jacobian, r
        factored = np.linalg.qr(both, mode="raw")[0].T  # R and c on and above the diagonal, and Q's factors below it
        triangle = np.where(_upper_triangle(n), factored[:n, :n], 0.0)
        return cls(triangle, factored[:n, n].copy(), np.hypot.reduce(triangle, axis=0, initial=0.0))

    @property
    def hessian(self) -> Matrix:
        """2JᵀJ, which is H without the residuals' own curvature."""
        return np.asarray(2 * self.triangle.T @ self.triangle)


class Steps:
    """The step for any damping λ. With JD⁻¹ = USVᵀ, it is p = −D⁻¹V·z, where zᵢ = sᵢ·uᵢᵀr/(sᵢ² + λ)."""

    def __init__(self, tangents: Tangents, scales: Vector) -> None:
        lengths = tangents.column_norms / scales
        # The SVD of the transpose, with its longest rows first, keeps the digits of small singular values.
        order = (-lengths).argsort()
        v, self.singular_values, u_transposed = np.linalg.svd((tangents.triangle / scales).T[order])
        self.axes = v[order.argsort()]
        self.directions = self.axes / scales[:, None]
        self.is_lost = self.singular_values <= _LOST * lengths @ abs(self.axes) + _TINY  # those that count as 0
        self._s, self._c = self.singular_values.copy(), u_transposed @ tangents.projected
        self._s[self.is_lost], self._c[self.is_lost] = 1, 0
        self._z_for: dict[float, Vector] = {}  # by λ

    def __call__(self, damping: float = 0.0) -> Vector:
        """If J's columns are dependent, λ = 0 gives the shortest of the best steps."""
        return np.asarray(-self.directions @ self._z(damping))

    def length(self, damping: float) -> float:
        """‖Dp‖"""
        return norm(self._z(damping))

    def decrease(self, damping: float = 0.0) -> float:
        """‖r‖² − ‖Jp + r‖², in a form in which nothing cancels."""
        sz = self._s * self._z(damping)
        return dot(sz, 2 * self._c - sz)

    def slope(self, damping: float) -> float:
        """gᵀp"""
        return -2 * dot(self._s * self._z(damping), self._c)

    def damping_for(self, radius: float) -> float:
        """0 if Gauss–Newton's step is about within the radius. Otherwise a λ for which ‖Dp‖ is about the radius.

        1/‖Dp‖ is nearly linear in λ, and concave, so Newton's method on it rises to its goal in a few steps.
        """
        damping = 0.0
        for _ in range(_MOST_DAMPINGS):
            z = self._z(damping)
            length = norm(z)
            if length <= (1 + _CLOSE_ENOUGH) * radius:
                break
            damping += (length / radius - 1) / dot(z / length, z / length / (self._s**2 + damping))
        return damping

    def _z(self, damping: float) -> Vector:
        if damping not in self._z_for:
            self._z_for[damping] = self._s * self._c / (self._s**2 + damping)
        return self._z_for[damping]


def or_ones(column_norms: Vector) -> Vector:
    """As scales. A variable that the residuals do not depend on keeps its own units."""
    return np.where(column_norms > 0, column_norms, 1.0)


@cache
def _upper_triangle(n: int) -> Matrix:
    return np.tri(n, dtype=bool).T

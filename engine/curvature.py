"""The Hessian's principal curvatures, found so that badly scaled variables do not hide any."""

import math
from typing import NamedTuple

import numpy as np

from .arrays import Matrix, Vector, largest

_ROUNDING = 1e-13


class Curvature(NamedTuple):
    """Columns v of `directions` with vᵀHv = `values`, conjugate to one another.

    They come from H scaled to a unit diagonal, which keeps the signs of its eigenvalues.
    """

    values: Vector
    directions: Matrix
    is_zero: Vector  # which values are lost in rounding
    hessian: Matrix

    @classmethod
    def of(cls, hessian: Matrix) -> "Curvature":
        size = float(np.abs(hessian).max())
        diagonal = np.abs(np.diag(hessian))
        scale = np.sqrt(np.where(diagonal > 1e-200 * size, diagonal, size or 1.0))
        values, vectors = np.linalg.eigh(hessian / scale / scale[:, None])
        return cls(values, vectors / scale[:, None], np.abs(values) <= _ROUNDING * largest(values), hessian)

    def newton_step(self, gradient: Vector, x: Vector) -> Vector:
        """The step to the quadratic model's stationary point: infinite if it has none."""
        slopes = gradient @ self.directions
        if not self.is_zero.any():
            return np.asarray(-self.directions @ (slopes / self.values))
        sizes = np.abs(self.hessian)
        rounding = _ROUNDING * (sizes @ np.abs(x) + sizes.max()) @ np.abs(self.directions)
        if (np.abs(slopes) > rounding)[self.is_zero].any():
            return np.full(len(x), math.inf)
        return np.asarray(-self.directions @ (slopes / np.where(self.is_zero, math.inf, self.values)))

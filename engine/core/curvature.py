"""The Hessian's principal curvatures, found so that badly scaled variables do not hide any."""

import math
from typing import NamedTuple

import numpy as np

from .arrays import Matrix, Vector, keeps_latest, largest

_ROUNDING = 1e-13


class Curvature(NamedTuple):
    """Columns v of `directions` with vᵀHv = `values`, conjugate to one another.

    They come, in rising order, from H scaled to a unit diagonal, which keeps the signs of its eigenvalues.
    """

    values: Vector
    directions: Matrix
    is_zero: Vector  # which values are lost in rounding
    hessian: Matrix

    @classmethod
    def of(cls, hessian: Matrix) -> "Curvature":
        return _decomposed(hessian)

    def newton_step(self, gradient: Vector, x: Vector) -> Vector:
        """The step to the quadratic model's stationary point: infinite if it has none."""
        slopes = gradient @ self.directions
        if not any(self.is_zero):
            return np.asarray(-self.directions @ (slopes / self.values))
        sizes = np.abs(self.hessian)
        rounding = _ROUNDING * (sizes @ np.abs(x) + sizes.max()) @ np.abs(self.directions)
        if (np.abs(slopes) > rounding)[self.is_zero].any():
            return np.full(len(x), math.inf)
        return np.asarray(-self.directions @ (slopes / np.where(self.is_zero, math.inf, self.values)))


@keeps_latest  # the verdict asks about the Hessian that the stopping rule has just used
def _decomposed(hessian: Matrix) -> Curvature:
    size = largest(hessian.ravel())
    scale = np.sqrt([abs(entry) if abs(entry) > 1e-200 * size else size or 1 for entry in hessian.diagonal().tolist()])
    values, vectors = np.linalg.eigh(hessian / scale / scale[:, None])
    return Curvature(values, vectors / scale[:, None], np.abs(values) <= _ROUNDING * largest(values), hessian)

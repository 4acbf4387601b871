"""Two questions about a model that is linear in its parameters. Each is a least squares problem with bounds."""

import math

import numpy as np

from ...core.arrays import EPSILON, Matrix, Vector, norm
from ...objectives.fit.objective import FitObjective

_CLEARLY = 1e-6
_ROUNDING = 1e-12  # as a share of the terms of a long sum


def separating_direction(margins: Matrix) -> Vector | None:
    """A direction d with Md ≥ 0 and Md ≠ 0, in an orthonormal basis of M's columns. Row i of M is ±∇zᵢ.

    Along it no row moves towards the wrong class, and some move away from it. Rows may lie on the boundary.
    By Stiemke's lemma there is none if positive weights w give Mᵀw = 0. If there is one, then the shortest Mᵀw with
    all wᵢ ≥ 1 is such a direction, and is at least 1 long.
    """
    basis = _orthonormal(margins)
    if not basis.size:
        return None
    d = _shortest(basis.T, np.zeros(basis.shape[1]), np.ones(len(basis)), 1, math.inf)
    return d if norm(d) > 0.5 and (basis @ d).min() >= -_ROUNDING * norm(d) else None


def is_least_absolute(f: FitObjective, x: Vector, tolerance: float) -> bool:
    """Whether slopes between −1 and 1 for the residuals that are 0 can cancel the slope of all else."""
    r, jacobian = f.residuals(x) / f.errors, f.jacobian(x) / f.errors[:, None]
    sizes = np.abs(jacobian)
    reach = sizes @ np.minimum(tolerance, _CLEARLY * np.abs(x))
    is_zero = np.abs(r) <= reach + 100 * EPSILON * (sizes @ np.abs(x) + np.abs(f.observed) / f.errors)
    scales = np.where(sizes.any(axis=0), sizes.max(axis=0), 1.0)
    slope = (np.sign(r[~is_zero]) @ jacobian[~is_zero] + 2 * f.ridge * x) / scales
    if is_zero.any():
        normals = (jacobian[is_zero] / scales).T
        slope = _shortest(normals, slope, np.clip(np.linalg.lstsq(normals, -slope)[0], -1, 1), -1, 1)
    return bool(np.abs(slope).max() <= (_CLEARLY if f.ridge else _CLEARLY**2 * f.rows))


def _shortest(a: Matrix, b: Vector, w: Vector, low: float, high: float) -> Vector:
    """The shortest Aw + b with low ≤ wᵢ ≤ high, from a first w, by Lawson and Hanson's active set method.

    Each round frees the weight that promises most. Least squares then moves the free weights, and any that meets
    a bound is held there.
    """
    residual, is_free, last_length = a @ w + b, np.zeros(len(w), dtype=bool), math.inf
    while EPSILON < (length := norm(residual)) < last_length:
        downhill, last_length = -residual @ a, length
        gains = np.where(~is_free & np.where(downhill > 0, w < high, w > low), np.abs(downhill), 0)
        if gains.max() <= _ROUNDING * length:
            break
        is_free[gains.argmax()] = True
        while (free := np.flatnonzero(is_free)).size:
            move = np.linalg.lstsq(a[:, free], -residual, rcond=_ROUNDING)[0]
            bounds = np.where(move > 0, high, low)
            room = np.divide(bounds - w[free], move, out=np.full(len(free), math.inf), where=move != 0)
            share = min(room.min(), 1)
            residual = residual + a[:, free] @ (share * move)
            w[free] = np.where(room <= share, bounds, w[free] + share * move)
            is_free[free] = room > share
            if share == 1:
                break
    return np.asarray(residual)


def _orthonormal(matrix: Matrix) -> Matrix:
    lengths = np.linalg.norm(matrix, axis=0)
    u, values, _ = np.linalg.svd(matrix / np.where(lengths > 0, lengths, 1), full_matrices=False)
    return np.asarray(u[:, values > 1e3 * EPSILON * values[0]])

"""Two questions about a model that is linear in its parameters. Each is a problem with linear inequalities."""

import numpy as np

from ...core.arrays import EPSILON, Matrix, Vector
from ...objectives.fit.objective import FitObjective

_CLEARLY = 1e-6  # well above the tolerance of the solvers


def separating_direction(margins: Matrix) -> Vector | None:
    """A direction d with Md ≥ 0 and Md ≠ 0, in an orthonormal basis of M's columns. Row i of M is ±∇zᵢ.

    Along it no row moves towards the wrong class, and some move away from it. Rows may lie on the boundary.
    """
    from scipy.optimize import linprog  # slow to import

    basis = _orthonormal(margins)
    if not basis.size:
        return None
    basis = basis / np.abs(basis).max()
    found = linprog(-basis.sum(axis=0), A_ub=-basis, b_ub=np.zeros(len(basis)), bounds=(-1, 1))
    if not found.success:
        return None
    changes = basis @ found.x
    return found.x if changes.max() > _CLEARLY and changes.min() > -(_CLEARLY**2) else None


def is_least_absolute(f: FitObjective, x: Vector, tolerance: float) -> bool:
    """Whether slopes between −1 and 1 for the residuals that are 0 can cancel the slope of all else."""
    from scipy.optimize import lsq_linear  # slow to import

    r, jacobian = f.residuals(x), f.jacobian(x)
    sizes = np.abs(jacobian)
    reach = sizes @ np.minimum(tolerance, _CLEARLY * np.abs(x))
    is_zero = np.abs(r) <= reach + 100 * EPSILON * (sizes @ np.abs(x) + np.abs(f.observed))
    scales = np.where(sizes.any(axis=0), sizes.max(axis=0), 1.0)
    slope = (np.sign(r[~is_zero]) @ jacobian[~is_zero] + 2 * f.ridge * x) / scales
    if is_zero.any():
        slope = lsq_linear((jacobian[is_zero] / scales).T, -slope, bounds=(-1, 1), method="bvls").fun
    return bool(np.abs(slope).max() <= (_CLEARLY if f.ridge else _CLEARLY**2 * f.rows))


def _orthonormal(matrix: Matrix) -> Matrix:
    lengths = np.linalg.norm(matrix, axis=0)
    u, values, _ = np.linalg.svd(matrix / np.where(lengths > 0, lengths, 1), full_matrices=False)
    return np.asarray(u[:, values > 1e3 * EPSILON * values[0]])

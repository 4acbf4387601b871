"""Linear systems with the Hessian. What counts as singular does not depend on the units of f or x."""

import numpy as np

from ...core.arrays import EPSILON, Matrix, Vector

_ROUNDING = 4 * EPSILON


def solve(matrix: Matrix, b: Vector) -> Vector | None:
    """The x with Ax = b, in floats or in Fractions, or None if A is singular."""
    if matrix.dtype == object:
        return _eliminate(matrix, b)
    return None if _is_singular(matrix) else np.linalg.solve(matrix, b)


def cholesky(matrix: Matrix) -> Matrix | None:
    """The lower triangular L with A = LLᵀ, or None if A is not positive definite."""
    try:
        lower = np.linalg.cholesky(matrix)
    except np.linalg.LinAlgError:
        return None
    pivots = zip(lower.diagonal().tolist(), matrix.diagonal().tolist(), strict=True)
    # Rounding can leave a singular matrix with a tiny positive pivot.
    return lower if all(root * root > _ROUNDING * entry for root, entry in pivots) else None


def solve_definite(matrix: Matrix, b: Vector) -> Vector | None:
    """The x with Ax = b, by Cholesky, or None if A is not positive definite."""
    lower = cholesky(matrix)
    return None if lower is None else solve_factored(lower, b)


def solve_factored(factor: Matrix, b: Vector, pivots: Vector | float = 1.0) -> Vector:
    """The x with M·diag(pivots)·Mᵀx = b, where M is the factor."""
    return np.linalg.solve(factor.T, np.linalg.solve(factor, b) / pivots)


def _is_singular(matrix: Matrix) -> bool:
    for axis in (1, 0):
        sizes = np.abs(matrix).max(axis=axis, keepdims=True)
        if not sizes.all():
            return True
        matrix = matrix / sizes
    stretches = np.linalg.svd(matrix, compute_uv=False)
    return bool(stretches[-1] <= _ROUNDING * stretches[0])


def _eliminate(matrix: Matrix, b: Vector) -> Vector | None:
    """Gauss–Jordan elimination. Without rounding, any pivot but zero will do."""
    rows = np.column_stack([matrix, b])
    for j in range(len(b)):
        pivot = next((i for i in range(j, len(b)) if rows[i, j]), None)
        if pivot is None:
            return None
        rows[[j, pivot]] = rows[[pivot, j]]
        unit_row = rows[j] / rows[j, j]
        rows -= np.outer(rows[:, j], unit_row)
        rows[j] = unit_row
    return rows[:, -1]

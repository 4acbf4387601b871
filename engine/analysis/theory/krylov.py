"""On a quadratic, CG's xₖ is the lowest point of x₀ + span(g₀, Hg₀, …, Hᵏ⁻¹g₀)."""

import numpy as np

from ...core.arrays import Matrix, Vector, norm

_ROUNDING = 1e-10


def distinct(eigenvalues: Vector) -> Vector:
    """Of positive eigenvalues in order, those that differ from the one before by more than rounding."""
    gaps = np.diff(eigenvalues, prepend=-np.inf)
    return np.asarray(eigenvalues[gaps > _ROUNDING * eigenvalues + 1e-14 * eigenvalues[-1]])


def least_shares(hessian: Matrix, error: Vector) -> list[float]:
    """At place k, the least share of f₀ − f* that a point of that space has, where `error` is x₀ − x*.

    The list ends with 0 once the space holds x*.
    """
    root = np.linalg.cholesky(hessian).T  # with u = root·(x − x*), f − f* is ‖u‖²/2, so the least is a projection
    matrix, left = root @ root.T, root @ error / norm(root @ error)
    basis, shares, v = np.zeros((0, len(error))), [1.0], left
    while len(basis) < len(error) and norm(left) > _ROUNDING:
        v = matrix @ v
        for _ in range(2):  # the second pass removes the rounding error of the first
            v = v - basis.T @ (basis @ v)
        if not v.any():
            break
        v = v / norm(v)
        basis, left = np.vstack([basis, v]), left - (v @ left) * v
        shares.append(norm(left) ** 2)
    return [*shares[:-1], 0.0]

"""Updates of M, the estimate of H⁻¹, from a step s and the change y in the gradient along it.

Each new M satisfies the secant equation My = s. None means that the update must be skipped.
"""

import numpy as np

from ...core.arrays import Matrix, Vector, dot, norm


def bfgs_update(m: Matrix, s: Vector, y: Vector) -> Matrix | None:
    """VMVᵀ + ssᵀ/sᵀy, multiplied out: that costs n² in place of n³, and M stays exactly symmetric."""
    if not (sy := dot(s, y)) > 0:
        return None
    my = m @ y
    half = np.multiply.outer((1 + dot(y, my) / sy) / 2 * s - my, s / sy)
    return np.asarray(m + (half + half.T))


def dfp_update(m: Matrix, s: Vector, y: Vector) -> Matrix | None:
    my = m @ y
    if not ((sy := dot(s, y)) > 0 and (ymy := dot(y, my)) > 0):
        return None
    return np.asarray(m - np.outer(my, my) / ymy + np.outer(s, s) / sy)


def sr1_update(m: Matrix, s: Vector, y: Vector, skip: float) -> Matrix | None:
    v = s - m @ y
    if not abs(vy := dot(v, y)) > skip * norm(v) * norm(y):
        return None
    return np.asarray(m + np.outer(v, v) / vy)


def scale(s: Vector, y: Vector) -> float:
    """γ = sᵀy/yᵀy: the multiple of the identity that comes nearest to My = s."""
    return dot(s, y) / dot(y, y)

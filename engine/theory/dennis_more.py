"""Dennis and Moré's test: convergence is superlinear exactly when B becomes right along the directions taken."""

import math

from ..arrays import Matrix, Vector, norm


def mismatch(gradient: Vector, p: Vector, hessian: Matrix) -> float:
    """‖(B − H)p‖/‖p‖. The direction solves Bp = −g, so B itself is not needed."""
    length = norm(p)
    return norm(gradient.astype(float) + hessian @ p.astype(float)) / length if length else math.nan

"""Dennis and Moré's test: convergence is superlinear exactly when B becomes right along the directions taken."""

import math

import numpy as np

from ...core.arrays import Matrix, Vector, is_finite, norm
from ...core.curvature import Curvature
from ...objectives.objective import Objective
from .limit import Limit

_NUDGE = 1e-6


def is_positive_definite(objective: Objective, limit: Limit) -> bool:
    """Whether H(x*) is positive definite, by curvatures that a tiny move hardly changes, unlike that of x⁴."""
    if not (limit.is_minimum and is_finite(limit.hessian)):
        return False
    values, directions, is_zero, _ = Curvature.of(limit.hessian)
    for value, v in zip(values, directions.T, strict=True):
        nudge = _NUDGE * v / np.abs(v / np.maximum(np.abs(limit.x), 1)).max()
        if not abs(v @ objective.hessian(limit.x + nudge) @ v - value) < value / 2:
            return False
    return not is_zero.any()


def mismatch(gradient: Vector, p: Vector, hessian: Matrix) -> float:
    """‖(B − H)p‖/‖p‖. The direction solves Bp = −g, so B itself is not needed."""
    length = norm(p)
    return norm(gradient.astype(float) + hessian @ p.astype(float)) / length if length else math.nan

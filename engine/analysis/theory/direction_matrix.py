"""The matrix B behind a direction p = −B⁻¹g. If it is positive definite, cos θ ≥ 1/κ(B)."""

import math

import numpy as np

from ...core.arrays import Matrix, is_finite
from ...kinds.kind import Run
from ...methods.gradient.scaled_descent import Scaled
from ...methods.newton.modified import ModifiedStep
from ...methods.newton.pure import NewtonStep
from ...methods.quasi_newton.full_matrix import Update
from ...methods.quasi_newton.limited_memory import LimitedUpdate, two_loop

WITH_A_MATRIX = (Scaled, NewtonStep, ModifiedStep, Update, LimitedUpdate)


def condition_of(run: Run, k: int) -> float:
    """κ of the B that chose step k, which is also that of its inverse. NaN unless B is positive definite."""
    match detail := run.snapshots[k].detail:
        case ModifiedStep(repair=repair):  # from the factors: in H + E the least eigenvalue can be lost in rounding
            root = repair.factor * np.sqrt(repair.pivots)
            return float(np.linalg.cond(root)) ** 2 if is_finite(root) else math.nan
        case NewtonStep():
            return _condition(detail.hessian)
        case Scaled():
            return _condition(detail.d if detail.d.ndim == 2 else np.diag(detail.d))
        case Update():
            return _condition(detail.before)
        case LimitedUpdate():
            return _condition(two_loop(detail.before, np.eye(len(detail.s)), run.setup.options["rescale"]))
    return math.nan


def _condition(symmetric: Matrix) -> float:
    matrix = symmetric.astype(float)
    if not is_finite(matrix):
        return math.nan
    values = np.linalg.eigvalsh(matrix)
    return float(values[-1] / values[0]) if values[0] > 0 else math.nan

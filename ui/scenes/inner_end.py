"""What the inner run of a subproblem has found. The method does not examine that, but its picture and working must."""

from enum import Enum, auto

import numpy as np

from engine.core.arrays import Vector, is_finite, largest
from engine.core.curvature import Curvature
from engine.core.outcome import Outcome
from engine.core.rounding import without_error
from engine.methods.constrained.sequence import Subproblem
from engine.verdict.tolerances import MARGIN

_NEAR = 1e-3  # relative to the step


class InnerEnd(Enum):
    MINIMUM = auto()
    STATIONARY = auto()  # the Hessian decides nothing
    NO_MINIMUM = auto()
    UNFINISHED = auto()


def inner_end(subproblem: Subproblem, tolerance: float) -> InnerEnd:
    x, function = subproblem.x, subproblem.function
    g, hessian = function.gradient(x), function.hessian(x)
    if subproblem.inner.outcome is Outcome.LIMIT or not (is_finite(g) and is_finite(hessian)):
        return InnerEnd.UNFINISHED
    curvature, length = Curvature.of(hessian), largest(x - subproblem.inner.snapshots[0].x)
    if largest(curvature.newton_step(g, x)) > max(_NEAR * length, tolerance / 10):
        return InnerEnd.UNFINISHED
    if (curvature.values[~curvature.is_zero] < 0).any():
        return InnerEnd.NO_MINIMUM
    return InnerEnd.STATIONARY if curvature.is_zero.any() else InnerEnd.MINIMUM


def estimates(subproblem: Subproblem) -> Vector:
    """The multipliers, with 0 for one that comes only from the rounding error of c."""
    function, x = subproblem.function, subproblem.x
    terms = function.terms_at(x)
    errors = MARGIN * np.nan_to_num(terms.curvatures * function.f.constraints.rounding(x), posinf=0)
    return without_error(terms.slopes, errors)

"""What the stopping rule and the verdict can learn from a fit's residuals, and not from f alone."""

import numpy as np

from ...core.arrays import EPSILON, Vector, largest
from ...methods.least_squares.linear import Steps, Tangents, or_ones
from ...objectives.fit.objective import FitObjective


def is_unfinished(f: FitObjective, x: Vector, tolerance: float) -> bool:
    """Whether Gauss–Newton's step would still improve a fit. H has J's condition number squared, and may hide that."""
    if f.loss == "absolute":
        return False
    r, jacobian = f.linearized(x)
    if not (np.isfinite(r).all() and np.isfinite(jacobian).all()):
        return True
    tangents = Tangents.of(r, jacobian)
    steps = Steps(tangents, or_ones(tangents.column_norms))
    is_near = largest(steps()) <= tolerance and steps.decrease() <= EPSILON**0.5 * f.value(x)
    return not (is_near or steps.decrease() <= 2 * float(f.rounding(x)))


def moves_the_curve(f: FitObjective, decrease: float, tolerance: float) -> bool:
    """Whether a step that lowers f so much changes a fit's model by more than this share of the data.

    A parameter may be as small as 1e-9 in its units, and then any step is within a tolerance on x.
    """
    return decrease > (tolerance if f.loss == "absolute" else tolerance**2) * f.natural_size


def has_separated(f: FitObjective, value: float) -> bool:
    """Whether a logistic loss is so small that every row has its own class with probability 1, in floating point."""
    return value < EPSILON and f.classes is not None and not f.ridge

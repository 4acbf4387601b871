"""The largest step that a search may take: a bound on α, or a cap on the length of αp."""

import math
from fractions import Fraction

from ..core.arrays import Vector, norm
from ..parameters import Number

ALPHA_MAX = Number(
    "alpha_max", "Largest α", None,
    "No trial has a larger α. If the rule would go further, this α is taken. By default there is no limit.",
    advanced=True,
)  # fmt: skip
STEP_CAP = Number(
    "step_cap", "Longest step", None,
    "No step moves x further than this. A longer one is cut to this length. By default there is no limit.",
    advanced=True,
)  # fmt: skip


def largest_alpha(p: Vector, alpha_max: float | None, step_cap: float | None) -> float:
    """The α at which the first of the two limits is reached; ∞ if there is none."""
    if step_cap is None or not 0 < (length := norm(p)) < math.inf:
        return alpha_max or math.inf
    return min(alpha_max or math.inf, step_cap / (Fraction(length) if p.dtype == object else length))

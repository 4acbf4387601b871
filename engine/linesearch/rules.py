"""The registry of step rules, and the two limits on a step that all of them take."""

import math
from dataclasses import replace
from fractions import Fraction

from ..core.arrays import Vector, norm
from ..parameters import Choice, Number
from .armijo import ARMIJO, ARMIJO_QUADRATIC, BACKTRACKING, INTERPOLATION
from .exact import EXACT
from .simple import DECREASE, FIXED
from .strong_wolfe import STRONG_WOLFE
from .wolfe import GOLDSTEIN, WOLFE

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


_RULES = (EXACT, FIXED, DECREASE, BACKTRACKING, ARMIJO, ARMIJO_QUADRATIC, INTERPOLATION, GOLDSTEIN, WOLFE, STRONG_WOLFE)
LINE_SEARCHES = {rule.name: replace(rule, parameters=(*rule.parameters, STEP_CAP, ALPHA_MAX)) for rule in _RULES}

LINE_SEARCH = Choice(
    "line_search", "Step length", None, "How far to go along the direction.",
    titles={name: rule.title for name, rule in LINE_SEARCHES.items()},
    brings={name: rule.parameters for name, rule in LINE_SEARCHES.items()},
)  # fmt: skip

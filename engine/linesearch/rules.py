"""The registry of step rules."""

from dataclasses import replace

from ..parameters import Choice
from .armijo import ARMIJO, ARMIJO_QUADRATIC, BACKTRACKING, INTERPOLATION
from .exact import EXACT
from .goldstein import GOLDSTEIN
from .largest_step import ALPHA_MAX, STEP_CAP
from .simple import DECREASE, FIXED
from .strong_wolfe import STRONG_WOLFE
from .wolfe import WOLFE

_RULES = (EXACT, FIXED, DECREASE, BACKTRACKING, ARMIJO, ARMIJO_QUADRATIC, INTERPOLATION, GOLDSTEIN, WOLFE, STRONG_WOLFE)
LINE_SEARCHES = {rule.name: replace(rule, parameters=(*rule.parameters, STEP_CAP, ALPHA_MAX)) for rule in _RULES}

LINE_SEARCH = Choice(
    "line_search", "Step length", None, "How far to go along the direction.",
    titles={name: rule.title for name, rule in LINE_SEARCHES.items()},
    brings={name: rule.parameters for name, rule in LINE_SEARCHES.items()},
)  # fmt: skip

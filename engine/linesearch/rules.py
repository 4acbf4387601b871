"""The registry of step rules."""

from ..parameters import Choice
from .armijo import ARMIJO, ARMIJO_QUADRATIC, BACKTRACKING, INTERPOLATION
from .exact import EXACT
from .goldstein import GOLDSTEIN
from .simple import DECREASE, FIXED
from .strong_wolfe import STRONG_WOLFE
from .wolfe import WOLFE

_RULES = (EXACT, FIXED, DECREASE, BACKTRACKING, ARMIJO, ARMIJO_QUADRATIC, INTERPOLATION, GOLDSTEIN, WOLFE, STRONG_WOLFE)
LINE_SEARCHES = {rule.name: rule for rule in _RULES}

LINE_SEARCH = Choice(
    "line_search", "Step length", None, "How far to go along the direction.",
    titles={name: rule.title for name, rule in LINE_SEARCHES.items()},
    brings={name: rule.parameters for name, rule in LINE_SEARCHES.items()},
)  # fmt: skip

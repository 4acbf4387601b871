"""The registry of step rules."""

from ..parameters import Choice
from .exact import EXACT
from .simple import BACKTRACKING, FIXED
from .strong_wolfe import STRONG_WOLFE
from .wolfe import WOLFE

LINE_SEARCHES = {rule.name: rule for rule in (EXACT, FIXED, BACKTRACKING, WOLFE, STRONG_WOLFE)}

LINE_SEARCH = Choice(
    "line_search", "Step length", None, "How far to go along the direction.",
    titles={name: rule.title for name, rule in LINE_SEARCHES.items()},
    brings={name: rule.parameters for name, rule in LINE_SEARCHES.items()},
)  # fmt: skip

"""How far to go along a direction. A step rule sees only φ(α) and φ′(α), and returns the trial it accepts."""

from .line import Line, Step, Trial, Verdict, line_search_of
from .rules import LINE_SEARCH, LINE_SEARCHES
from .search import LineSearch

__all__ = ["LINE_SEARCH", "LINE_SEARCHES", "Line", "LineSearch", "Step", "Trial", "Verdict", "line_search_of"]

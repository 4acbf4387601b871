"""Numerical optimization, one visible step at a time.

>>> run = minimize("x^2/2 + 9y^2/2", start=(9, 1), method="steepest-descent")
>>> str(run.outcome)
'minimum'
"""

from .analysis.kkt import kkt_points
from .core.check import Check, CheckName
from .core.errors import InputError
from .core.outcome import Advice, Outcome
from .core.snapshot import Evaluations, Event, Snapshot
from .fitting import fit
from .kinds.fit.result import Fit
from .kinds.kind import Run
from .linesearch import LINE_SEARCHES
from .methods import METHODS
from .moved import keep_earlier_names
from .objectives.fit.objective import FitObjective
from .objectives.objective import Objective
from .running.runner import iterate, maximize, minimize

keep_earlier_names(__name__)

__all__ = [
    "LINE_SEARCHES",
    "METHODS",
    "Advice",
    "Check",
    "CheckName",
    "Evaluations",
    "Event",
    "Fit",
    "FitObjective",
    "InputError",
    "Objective",
    "Outcome",
    "Run",
    "Snapshot",
    "fit",
    "iterate",
    "kkt_points",
    "maximize",
    "minimize",
]

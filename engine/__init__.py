"""Unconstrained optimization, one visible step at a time.

>>> run = minimize("x^2/2 + 9y^2/2", start=(9, 1), method="steepest-descent")
>>> str(run.outcome)
'minimum'
"""

from .check import Check, CheckName
from .errors import InputError
from .fitting.call import fit
from .fitting.objective import FitObjective
from .fitting.result import Fit
from .linesearch import LINE_SEARCHES
from .methods import METHODS
from .objective import Objective
from .outcome import Advice, Outcome
from .run import Run
from .runner import iterate, maximize, minimize
from .snapshot import Evaluations, Event, Snapshot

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
    "maximize",
    "minimize",
]

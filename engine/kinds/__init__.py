"""The kinds of problem. Each says when a run is over, which iterate is best, and what the verdict and the result are.

This file is the only place that asks which kind a problem is.
"""

from ..core.snapshot import Snapshot
from ..entries import Method
from ..objectives.fit.objective import FitObjective
from ..objectives.objective import Objective
from ..objectives.tracing.black_box import BlackBox
from ..problem import Problem
from .black_box import BlackBoxKind, ConstrainedBlackBoxKind, black_boxes_in
from .constrained import ConstrainedKind
from .fit import FIT_METHOD, FitKind
from .fit.conclusion import as_constrained_fit
from .interval import IntervalKind
from .kind import Ending, Kind, Run, Setup, Test
from .plain import PlainKind

CONSTRAINED_METHOD = "sqp"


class _FitOnAnInterval(FitKind, IntervalKind):
    """A model of one parameter, fitted by a method that takes an interval."""


class _BlackBoxOnAnInterval(BlackBoxKind, IntervalKind):
    """A black box of one variable, and a method that takes an interval."""


class _ConstrainedFit(FitKind, ConstrainedKind):
    def conclude(self, setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending, problem: Problem) -> Run:
        return as_constrained_fit(ConstrainedKind.conclude(self, setup, snapshots, ending, problem))

    def tests(self, setup: Setup) -> list[Test]:
        return ConstrainedKind.tests(self, setup)


def kind_of(objective: Objective, method: Method) -> Kind:
    if objective.constraints:
        if isinstance(objective, FitObjective):
            return _ConstrainedFit(objective)
        return ConstrainedBlackBoxKind() if black_boxes_in(objective) else ConstrainedKind()
    if isinstance(objective, FitObjective):
        return _FitOnAnInterval(objective) if method.takes_interval else FitKind(objective)
    if isinstance(objective, BlackBox):
        return _BlackBoxOnAnInterval(objective) if method.takes_interval else BlackBoxKind(objective)
    return IntervalKind() if method.takes_interval else PlainKind()


def default_method(objective: Objective, *, has_interval: bool) -> str:
    if objective.constraints:
        return CONSTRAINED_METHOD
    if has_interval:
        return "golden-section"
    return FIT_METHOD if isinstance(objective, FitObjective) else "steepest-descent"

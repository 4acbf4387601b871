"""The kinds of problem. Each says when a run is over, which iterate is best, and what the verdict and the result are.

This file is the only place that asks which kind a problem is.
"""

from ..entries import Method
from ..objectives.fit.objective import FitObjective
from ..objectives.objective import Objective
from ..objectives.tracing.black_box import BlackBox
from .black_box import BlackBoxKind
from .fit import FIT_METHOD, FitKind
from .interval import IntervalKind
from .kind import Kind
from .plain import PlainKind


class _FitOnAnInterval(FitKind, IntervalKind):
    """A model of one parameter, fitted by a method that takes an interval."""


class _BlackBoxOnAnInterval(BlackBoxKind, IntervalKind):
    """A black box of one variable, and a method that takes an interval."""


def kind_of(objective: Objective, method: Method) -> Kind:
    if isinstance(objective, FitObjective):
        return _FitOnAnInterval(objective) if method.takes_interval else FitKind(objective)
    if isinstance(objective, BlackBox):
        return _BlackBoxOnAnInterval(objective) if method.takes_interval else BlackBoxKind(objective)
    return IntervalKind() if method.takes_interval else PlainKind()


def default_method(objective: Objective, *, has_interval: bool) -> str:
    if has_interval:
        return "golden-section"
    return FIT_METHOD if isinstance(objective, FitObjective) else "steepest-descent"

"""What each kind of problem adds to the scene of its runs. This file is the only place that asks which kind it is."""

from engine.kinds.kind import Setup
from engine.objectives.fit.objective import FitObjective

from .constrained import ConstrainedPresentation
from .fit import FitPresentation
from .interval import IntervalPresentation
from .plain import Presentation


class _FitOnAnInterval(FitPresentation, IntervalPresentation):
    """A model of one parameter, fitted on an interval."""


class _ConstrainedFit(ConstrainedPresentation, FitPresentation):
    """A model whose parameters have constraints."""


def presentation_of(setup: Setup) -> Presentation:
    if setup.typed.constraints:
        typed = setup.typed
        return _ConstrainedFit(setup, typed) if isinstance(typed, FitObjective) else ConstrainedPresentation(setup)
    if isinstance(setup.typed, FitObjective):
        return (_FitOnAnInterval if setup.interval else FitPresentation)(setup, setup.typed)
    return (IntervalPresentation if setup.interval else Presentation)(setup)

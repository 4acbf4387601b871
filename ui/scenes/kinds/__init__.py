"""What each kind of problem adds to the scene of its runs. This file is the only place that asks which kind it is."""

from engine.kinds.kind import Setup
from engine.objectives.fit.objective import FitObjective

from .fit import FitPresentation
from .interval import IntervalPresentation
from .plain import Presentation


class _FitOnAnInterval(FitPresentation, IntervalPresentation):
    """A model of one parameter, fitted on an interval."""


def presentation_of(setup: Setup) -> Presentation:
    if isinstance(setup.typed, FitObjective):
        return (_FitOnAnInterval if setup.interval else FitPresentation)(setup, setup.typed)
    return (IntervalPresentation if setup.interval else Presentation)(setup)

"""Each step as it would be written by hand. A file to a family; docs/architecture.md describes the data."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from engine import Run

from ..rounding import Scales, scales_of
from . import conjugate, direct, ends, gradient, interval, learning, least_squares, newton, quasi_newton, slopes, trust
from .lines import RunWorking, Writers
from .moves import any_step

_FAMILIES = (conjugate, direct, gradient, interval, learning, least_squares, newton, quasi_newton, slopes, trust)
STEPS: Writers = {name: write for family in _FAMILIES for name, write in family.STEPS.items()}
# What a method adds to step 0.
STARTS: Writers = {**direct.STARTS, **interval.STARTS}


def workings_of(run: Run) -> Iterator[RunWorking[Any]]:
    """One for each snapshot."""
    name, before = run.setup.method.name, Scales()
    for k, scales in enumerate(scales_of(run)):
        working: RunWorking[Any] = RunWorking(run, k, (before, scales))
        with np.errstate(all="ignore"):
            if k:
                STEPS.get(name, any_step)(working)
            else:
                ends.start(working)
                if name in STARTS and working.now.detail is not None:
                    STARTS[name](working)
        yield working
        before = scales


def ending_of(run: Run) -> RunWorking[Any]:
    """What follows the last step: the stopping test and the check of the point."""
    *_, scales = scales_of(run)
    working: RunWorking[Any] = RunWorking(run, len(run.snapshots) - 1, (scales, scales))
    with np.errstate(all="ignore"):
        ends.stopping_test(working)
        ends.check_of_the_point(working)
    return working

"""Each step as it would be written by hand. A file to a family; docs/architecture.md describes the data."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from engine import Run

from . import (
    active_set,
    conjugate,
    constrained_steps,
    direct,
    ends,
    gradient,
    interval,
    kkt,
    learning,
    least_squares,
    newton,
    projected_gradient,
    quasi_newton,
    sequence,
    slopes,
    sqp,
    trust,
)
from .lines import RunWorking, Writers
from .moves import any_step, begin

_FAMILIES = (
    active_set, conjugate, direct, gradient, interval, learning, least_squares, newton, projected_gradient,
    quasi_newton, sequence, slopes, sqp, trust,
)  # fmt: skip
STEPS: Writers = {name: write for family in _FAMILIES for name, write in family.STEPS.items()}
# What a method adds to step 0.
STARTS: Writers = constrained_steps.STARTS | direct.STARTS | interval.STARTS | least_squares.STARTS | sequence.STARTS


def workings_of(run: Run) -> Iterator[RunWorking[Any]]:
    """One for each snapshot."""
    return (working_of(run, k) for k in range(len(run.snapshots)))


def working_of(run: Run, k: int) -> RunWorking[Any]:
    name = run.setup.method.name
    working: RunWorking[Any] = RunWorking(run, k)
    with np.errstate(all="ignore"):
        if working.is_only_rounding:
            begin(working)
            working.note("The slope along this step's direction is 0, apart from rounding error, so x stays.")
        elif k:
            STEPS.get(name, any_step)(working)
        else:
            ends.start(working)
            if name in STARTS:
                STARTS[name](working)
    return working


def ending_of(run: Run) -> RunWorking[Any]:
    """What follows the last step: the stopping test and the check of the point."""
    working: RunWorking[Any] = RunWorking(run, len(run.snapshots) - 1)
    with np.errstate(all="ignore"):
        tests = kkt if working.function.constraints else ends
        tests.stopping_test(working)
        tests.check_of_the_point(working)
    return working

"""Run a step rule along a direction, and keep the record of its trials."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np

from ..arrays import Vector
from ..entries import call_with
from ..outcome import Halt, Outcome
from ..problem import Problem
from ..text import count, number
from .line import Line, Trial, Verdict
from .rules import LINE_SEARCHES

_MOST_TRIALS = 600


@dataclass(frozen=True, slots=True)
class Step:
    """One line search: from `origin` along `p`, to `x`."""

    origin: Vector
    p: Vector
    value0: float
    slope0: float
    trials: tuple[Trial, ...]  # the last is the accepted one
    alpha: float
    x: Vector
    f: float
    gradient: Vector


class LineSearch:
    """The `search` that a descent method is given."""

    def __init__(self, f: Problem, options: Mapping[str, Any]) -> None:
        self._f = f
        self._options = options
        self.rule = LINE_SEARCHES[options["line_search"]]

    def __call__(self, x: Vector, value: float, gradient: Vector, p: Vector) -> Step:
        phi = Line(self._f, x, value, gradient, p)
        if self.rule.name != "fixed" and not phi.slope0 < 0:
            reason = f"The direction does not lead downhill: its slope gᵀp is {number(phi.slope0)}."
            raise Halt(Outcome.BREAKDOWN, reason, "Use a method that guarantees descent, or another start.")
        trials = tuple(islice(call_with(self.rule.steps, {**self._options, "phi": phi}), _MOST_TRIALS))
        if not trials or trials[-1].verdict is not Verdict.ACCEPTED:
            reason = f"The line search found no acceptable step in {count(len(trials), 'trial')}."
            raise Halt(Outcome.BREAKDOWN, reason, "Try another step rule or first trial.")
        alpha, new_value = trials[-1][:2]
        new_x = phi.point(alpha)
        if np.array_equal(new_x, x):
            reason = f"The step, with α = {number(alpha)}, is too short to change x in floating point."
            raise Halt(Outcome.STALLED, reason, "Use a longer first trial, or a step rule that can lengthen it.")
        return Step(x, p, value, phi.slope0, trials, alpha, new_x, new_value, phi.gradient(alpha))

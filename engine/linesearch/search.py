"""Run a step rule along a direction, and keep the record of its trials."""

from collections.abc import Iterator, Mapping
from itertools import islice
from typing import Any

from ..arrays import EPSILON, Vector, largest
from ..entries import call_with
from ..outcome import Halt, Outcome
from ..problem import Problem
from ..text import count, number
from .first_trial import first_trial
from .line import Line, Step, Trial, Verdict, unbounded
from .rules import LINE_SEARCHES

_MOST_TRIALS = 600
_FARTHEST = 1e30  # times the size of x: if f still falls steeply there, it counts as unbounded


class LineSearch:
    """The `search` that a descent method is given."""

    def __init__(self, f: Problem, options: Mapping[str, Any]) -> None:
        self._f = f
        self._options = options
        self._last: Step | None = None
        self.rule = LINE_SEARCHES[options["line_search"]]

    def __call__(self, x: Vector, value: float, gradient: Vector, p: Vector) -> Step:
        phi = Line(self._f, x, value, gradient, p)
        if self.rule.name != "fixed" and not phi.slope0 < 0:
            reason = f"The direction does not lead downhill: its slope gᵀp is {number(phi.slope0)}."
            raise Halt(Outcome.BREAKDOWN, reason, "Use a method that guarantees descent, or another start.")
        first, is_stand_in = first_trial(phi, self._last, self._options)
        trials = tuple(self.trials(phi, first))
        if not trials or trials[-1].verdict is not Verdict.ACCEPTED:
            reason = f"The line search found no acceptable step in {count(len(trials), 'trial')}."
            raise Halt(Outcome.BREAKDOWN, reason, "Try another step rule or first trial.")
        alpha, new_value = trials[-1][:2]
        new_x = phi.point(alpha)
        if new_x.tolist() == x.tolist():
            reason = f"The step, with α = {number(alpha)}, is too short to change x in floating point."
            raise Halt(Outcome.STALLED, reason, "Use a longer first trial, or a step rule that can lengthen it.")
        self._last = Step(x, p, value, phi.slope0, trials, alpha, new_x, new_value, phi.gradient(alpha), is_stand_in)
        return self._last

    def trials(self, phi: Line, first: float) -> Iterator[Trial]:
        """The rule's trials, until it accepts one or more of them would be of no use."""
        for trial in islice(call_with(self.rule.steps, {**self._options, "phi": phi, "alpha": first}), _MOST_TRIALS):
            yield trial
            if trial.verdict is Verdict.TOO_SHORT and trial.alpha * largest(phi.p) > _FARTHEST * max(1, largest(phi.x)):
                raise unbounded()
            ends = trial.between or (0, trial.alpha)
            is_closing_in = trial.verdict is Verdict.TOO_LONG or (trial.verdict is Verdict.TOO_SHORT and trial.between)
            if is_closing_in and _is_lost_in_rounding(phi, *ends):
                return


def _is_lost_in_rounding(phi: Line, one: float, other: float) -> bool:
    """Whether floating point can no longer tell two trials apart, by x or by f."""
    if not isinstance(phi.value0, float):
        return False
    width = abs(other - one)
    return (
        width <= 64 * EPSILON * one
        or width * -phi.slope0 <= EPSILON * abs(phi.value0) / 16
        or phi.point(one).tolist() == phi.point(other).tolist()
    )

"""Run a step rule along a direction, and keep the record of its trials."""

import math
from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any

from ..core.arrays import EPSILON, Vector, largest
from ..core.outcome import Halt, Outcome
from ..core.text import count, number
from ..entries import call_with
from ..problem import Problem
from .first_trial import first_trial
from .line import Line, Step, Trial, Verdict
from .recorder import AtLargestStep, NoStep, Recorder
from .rules import LINE_SEARCHES, largest_alpha


class LineSearch:
    """The `search` that a descent method is given."""

    def __init__(self, f: Problem, options: Mapping[str, Any]) -> None:
        self._f = f
        self._options = options
        self._last: Step | None = None
        self.rule = LINE_SEARCHES[options["line_search"]]

    def __call__(self, x: Vector, value: float, gradient: Vector, p: Vector) -> Step:
        phi = Line(self._f, x, value, gradient, p)
        if self.rule.needs_descent and not phi.slope0 < 0:
            sense = self._f.sense
            reason = f"The direction does not lead {sense.downhill}: its slope gᵀp is {sense.number(phi.slope0)}."
            raise Halt(Outcome.BREAKDOWN, reason, f"Use a method that guarantees {sense.descent}, or another start.")
        first, is_stand_in = first_trial(phi, self._last, self._options)
        record = self._recorder(phi)
        try:
            self._run(phi, record, first)
        except NoStep:
            if (at_kink := step_at_kink(phi, record.trials)) is None:
                reason = f"The line search found no acceptable step in {count(len(record.trials), 'trial')}."
                raise Halt(Outcome.BREAKDOWN, reason, "Try another step rule or first trial.") from None
            record.trials.append(at_kink)
        trials = tuple(record.trials)
        alpha, new_value = trials[-1].alpha, trials[-1].value
        new_x = phi.point(alpha)
        if new_x.tolist() == x.tolist():
            reason = f"The step, with α = {number(alpha)}, is too short to change x in floating point."
            raise Halt(Outcome.STALLED, reason, "Use a longer first trial, or a step rule that can lengthen it.")
        self._last = Step(x, p, value, phi.slope0, trials, alpha, new_x, new_value, phi.gradient(alpha), is_stand_in)
        return self._last

    def attempt(self, x: Vector, value: float, gradient: Vector, p: Vector) -> Step | None:
        """The step, or None if there is none along p: for a method that has other directions to try."""
        try:
            return self(x, value, gradient, p) if p.any() else None
        except Halt as halt:
            if halt.outcome in (Outcome.BREAKDOWN, Outcome.STALLED):
                return None
            raise

    def trials(self, phi: Line, first: float) -> Iterator[Trial]:
        """The rule's trials, whether or not it accepts one. An error is raised after the trials that led to it."""
        record = self._recorder(phi)
        try:
            with suppress(NoStep):
                self._run(phi, record, first)
        finally:
            yield from record.trials

    def _recorder(self, phi: Line) -> Recorder:
        return Recorder(phi, largest_alpha(phi.p, self._options.get("alpha_max"), self._options.get("step_cap")))

    def _run(self, phi: Line, record: Recorder, first: float) -> None:
        """The last trial in the record is then the accepted one."""
        given = {**self._options, "phi": phi, "record": record, "alpha": min(first, record.largest)}
        with suppress(AtLargestStep):
            call_with(self.rule.steps, given)


def step_at_kink(phi: Line, trials: list[Trial]) -> Trial | None:
    """Onto the kink if it is a tip, and past it if it is a crease. None if the trials did not close in on one.

    A method that stops on a crease cannot go on. From the other side its next direction leads along the crease.
    """
    best = min(trials, key=lambda trial: trial.value)
    x = phi.point(best.alpha)
    reach = math.sqrt(EPSILON) * (abs(x) + largest(phi.x))
    if not best.value < phi.value0 or (abs(x - phi.x) <= reach).all():
        return None
    if not (rank := phi.f.objective.kinks.rank_near(x, reach)):
        return None
    if rank < len(x):
        halfway = (phi.value0 + best.value) / 2
        best = max((trial for trial in trials if trial.value <= halfway), key=lambda trial: trial.alpha)
    return Trial(best.alpha, best.value, Verdict.ACCEPTED, best.line, is_kink=True)

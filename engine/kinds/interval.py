"""One variable, and a method that takes an interval. Most such methods keep a bracket around the minimum."""

import numpy as np

from ..core.arrays import largest
from ..core.outcome import Halt, Outcome
from ..core.snapshot import Pole, Snapshot
from ..core.text import digits_to_tell_apart, point
from ..verdict import one_variable
from ..verdict.examination import Examination
from ..verdict.finding import Finding
from ..verdict.neighbourhood import Neighbourhood
from .kind import Ending, Setup
from .plain import PlainKind
from .plain.conclusion import ended_as
from .stopping_rules import Position


class IntervalKind(PlainKind):
    def undefined(self, setup: Setup, now: Snapshot, before: Snapshot | None) -> Halt | None:
        """In a bracket, an undefined probe only counts as higher than any other."""
        return None if now.bracket and now.gradient is None else super().undefined(setup, now, before)

    def converged(self, setup: Setup, at: Position, measure: float) -> str | None:
        if at.now.bracket and at.now.size == 0:
            return "The bracket has closed to one point."
        if at.now.bracket and measure == 0:
            return "The bracket is as short as floating point allows."
        return super().converged(setup, at, measure)

    def examine(
        self, setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending
    ) -> tuple[Neighbourhood, Finding | None]:
        last, tolerance = snapshots[-1], float(setup.options["tolerance"])
        if last.bracket is None:
            return super().examine(setup, snapshots, ending)
        if ended_as(ending, Outcome.DIVERGED, Outcome.LIMIT) or (last.k == 0 and ended_as(ending, Outcome.BREAKDOWN)):
            return Neighbourhood(setup.objective, last.x, setup.sense), None
        examination = _BracketExamination(setup, snapshots, last.bracket)
        found = examination.finding()
        is_rough = found and found.point is not None and largest(found.point - last.x) > 2 * tolerance
        if found and is_rough and found.outcome is Outcome.MINIMUM:
            bracket = point(last.bracket, max(6, digits_to_tell_apart(*last.bracket)))[1:-1]
            found = found._replace(headline=f"A local {setup.sense.minimum} lies in [{bracket}]. The best probe is")
        return examination.place, found

    def remarks(self, setup: Setup) -> list[str]:
        return [_on_the_interval(setup, pole)] if (pole := pole_inside(setup)) else []


class _BracketExamination(Examination):
    """A search of a given interval cannot run away, but it can run to an end."""

    def __init__(self, setup: Setup, snapshots: tuple[Snapshot, ...], bracket: tuple[float, float]) -> None:
        width = max(float(setup.options["tolerance"]), bracket[1] - bracket[0])
        super().__init__(
            setup.objective, setup.sense, setup.start, snapshots, tolerance=width, reach=width, at_limit=False
        )
        self._interval, self._bracket = setup.interval, bracket

    def _at_the_point(self) -> Finding | None:
        interval, bracket = self._interval, self._bracket
        if interval is None:
            return super()._at_the_point()
        found = self._arrived_at_stationary_point()
        minimum = found if found and found.outcome is Outcome.MINIMUM else None
        if minimum and not {*interval} & {*bracket}:
            return minimum
        low, high = self._ends_of_reach()
        low, high = max(low, interval[0]), min(high, interval[1])
        bottom = one_variable.lowest_between(self.place, low, high)
        return (
            one_variable.pole(bottom)
            or one_variable.end_point(bottom, interval, bracket)
            or minimum
            or self._enclosed(bottom, low, high)
            or found
        )


def pole_inside(setup: Setup) -> Pole | None:
    """A pole between the ends of a given interval. One where f falls without bound comes before any other."""
    if setup.interval is None or not setup.objective.poles:
        return None
    low, high = (np.array([end]) for end in setup.interval)
    margin, poles = 1e-9 * (high - low), list[Pole]()
    while len(poles) < 10 and low < high - margin and (pole := setup.objective.poles.between(low, high - margin)):
        poles.append(pole)
        low = pole.x + margin
    return max(poles, key=lambda pole: pole.falls or pole.falls_beyond, default=None)


def _on_the_interval(setup: Setup, pole: Pole) -> str:
    sense, holds = setup.sense, f"The interval holds a pole at {point(pole.x)}"
    if pole.falls or pole.falls_beyond:
        holds += f", beside which f is unbounded {sense.below}, so f has no {sense.lowest} value in it"
    else:
        holds += ", so f has more than one branch in it, and the search may have dropped the better one"
    return f"{holds}. Search each side of the pole on its own."

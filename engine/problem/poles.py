"""The poles that one run meets."""

import math

import numpy as np

from ..core.arrays import Vector, largest
from ..core.rounding import ACCUMULATED
from ..core.sense import Sense
from ..core.snapshot import Crossing, Event, Iterate, Pole, Snapshot
from ..core.text import count, short
from ..objectives.objective import Objective
from .unbounded import at_a_pole

_AT_A_POLE = 1e-6  # as a share of its distance from the start


class PoleWatch:
    """It is false if the formula's shape proves that f has no pole."""

    def __init__(self, objective: Objective, sense: Sense) -> None:
        self._objective, self._sense = objective, sense
        self._may_have_poles = bool(objective.poles)
        self._is_asked = False  # whether the method looks for poles itself, and so never steps across one
        self._trials: list[Crossing] = []  # within this iteration
        self._lowest: tuple[Vector, float] | None = None
        self.falling: Pole | None = None  # the latest that was met, of those where f goes to −∞

    def __bool__(self) -> bool:
        return self._may_have_poles

    def between(self, a: Vector, b: Vector) -> Pole | None:
        """For a method that will not step across it."""
        self._is_asked = True
        return self._objective.poles.between(a, b) if self._may_have_poles else None

    def note_lowest(self, x: Vector, value: float) -> None:
        if self._lowest is None:
            self._start = x
        self._lowest = (x, value)

    def note_trial(self, pole: Pole, x: Vector) -> None:
        """Record a trial beyond a pole, and end the run if it has fallen into that pole."""
        if math.isfinite(value := self._objective.value(x)):
            self._trials.append(Crossing(pole, x, value))
        if pole.falls:
            self.falling = pole
            if self.has_reached(pole, _AT_A_POLE):
                raise at_a_pole(self._sense, pole)

    def crossing_at(self, x: Vector) -> Crossing | None:
        """The record of the latest trial, x, if that was beyond a pole."""
        return self._trials[-1] if self._trials and self._trials[-1].x is x else None

    def has_reached(self, pole: Pole, share: float) -> bool:
        """Whether the lowest point so far is next to a pole, with no dip in between."""
        if self._lowest is None:
            return False
        x, value = self._lowest
        if largest(x - pole.x) > share * largest(self._start - pole.x) + ACCUMULATED * largest(pole.x):
            return False
        return not (self._objective.values(pole.x + 0.5 ** np.arange(12)[:, None] * (x - pole.x)) > value).any()

    def met_in(
        self, step: Iterate, before: Snapshot | None, others: list[Event]
    ) -> tuple[tuple[Crossing, ...], tuple[Event, ...]]:
        """The crossings since the last iterate, and their events around the step's `others`."""
        crossings, self._trials = self._trials, []
        events = [_too_long(crossings), *others] if crossings else others
        may_cross = self._may_have_poles and step.bracket is None and not self._is_asked
        if may_cross and before and (pole := self._objective.poles.between(before.x, step.x)):
            crossings.append(Crossing(pole, step.x, step.f, is_taken=True))
            text = f"The step crosses the pole at {short(pole.x)}, onto another branch of f."
            events = [*events, Event("crossed a pole", text)]
        return tuple(crossings), tuple(events)


def _too_long(crossings: list[Crossing]) -> Event:
    first = crossings[0]
    trials = f"{count(len(crossings), 'trial')} lie" if len(crossings) > 1 else f"The trial at {short(first.x)} lies"
    text = f"{trials} beyond the pole at {short(first.pole.x)}, on another branch of f: too long."
    if any(not np.allclose(other.pole.x, first.pole.x) for other in crossings):
        text = f"{trials} beyond poles, the first at {short(first.pole.x)}, on other branches of f: too long."
    return Event("beyond a pole", text)

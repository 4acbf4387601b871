"""Tell of the poles and dips that a run has passed: in the events of a step, and in its last message."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from .calculus.poles import Pole
from .dips import bottom_of, first_dip
from .outcome import Halt, Outcome
from .problem import Problem
from .run import Run
from .setup import Setup
from .snapshot import Crossing, Event, Iterate, Snapshot
from .text import count, point, short
from .unbounded import KeepsFalling, at_a_pole

_STEPS_LOOKED_AT = 30  # of a run that diverged. Later ones are far out
_NEAR_A_POLE = 1e-4  # relative to x


def met_in_step(
    problem: Problem, step: Iterate, before: Snapshot | None
) -> tuple[tuple[Crossing, ...], tuple[Event, ...]]:
    """The crossings and events that have come up since the last iterate."""
    crossings, events = problem.crossings, problem.events
    problem.crossings, problem.events = [], []
    if crossings:
        first, several = crossings[0], len(crossings) > 1
        trials = f"{count(len(crossings), 'trial')} lie" if several else f"The trial at {short(first.x)} lies"
        text = f"{trials} beyond the pole at {short(first.pole.x)}, on another branch of f: too long."
        if any(not np.allclose(other.pole.x, first.pole.x) for other in crossings):
            text = f"{trials} beyond poles, the first at {short(first.pole.x)}, on other branches of f: too long."
        events.insert(0, Event("beyond a pole", text))
    may_cross = step.bracket is None and not problem.avoids_poles
    if may_cross and before and problem.poles and (pole := problem.poles.between(before.x, step.x)):
        crossings.append(Crossing(pole, step.x, step.f, is_taken=True))
        text = f"The step crosses the pole at {short(pole.x)}, onto another branch of f."
        events.append(Event("crossed a pole", text))
    return tuple(crossings), tuple(events)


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


def with_remarks(run: Run, ending: str | Halt, problem: Problem) -> Run:
    """The run, with a word on a pole in its interval, a pole that it ran into, or a dip that it passed over."""
    setup, sense = run.setup, run.setup.sense
    pole = problem.falling_pole
    if pole and run.outcome not in (Outcome.MINIMUM, Outcome.DIVERGED) and problem.has_reached(pole, _NEAR_A_POLE):
        ending = at_a_pole(sense, pole)
        run = replace(run, outcome=Outcome.DIVERGED, message=f"{ending.reason} {ending.remedy}", advice=())
    remarks = []
    if inside := pole_inside(setup):
        remarks.append(_on_the_interval(setup, inside))
    if run.outcome is Outcome.DIVERGED and not problem.is_quadratic:
        remarks += filter(None, [_on_the_dips(run, ending)])
    return replace(run, message=" ".join([run.message, *remarks])) if remarks else run


def _on_the_interval(setup: Setup, pole: Pole) -> str:
    sense, holds = setup.sense, f"The interval holds a pole at {point(pole.x)}"
    if pole.falls or pole.falls_beyond:
        holds += f", beside which f is unbounded {sense.below}, so f has no {sense.lowest} value in it"
    else:
        holds += ", so f has more than one branch in it, and the search may have dropped the better one"
    return f"{holds}. Search each side of the pole on its own."


def _on_the_dips(run: Run, ending: str | Halt) -> str:
    setup, sense = run.setup, run.setup.sense
    path = [setup.start] * (setup.interval is None) + [snapshot.x for snapshot in run.snapshots]
    segments = list(pairwise(path[: _STEPS_LOOKED_AT + 1]))
    if isinstance(ending, KeepsFalling):
        segments.append((path[-1], ending.towards))
    dip = None
    for a, b in segments:
        dip = first_dip(setup.objective, a, b)
        if dip and (bottom := bottom_of(setup.objective, dip)) is not None:
            place = f"{point(bottom)}, where f = {sense.number(setup.objective.value(bottom))}"
            return f"On the way it passed {'over' if len(a) == 1 else 'near'} a local {sense.minimum} at {place}."
    if dip and isinstance(ending, KeepsFalling):
        return f"Along that line it passed over a {sense.minimum} at {point(dip.x)}, where f = {sense.number(dip.f)}."
    return ""

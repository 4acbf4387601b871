"""What a run's message adds about a pole that it ran into, or a dip that it passed over."""

from dataclasses import replace
from itertools import pairwise

from ...core.outcome import Outcome
from ...core.text import point
from ...problem import Problem
from ...problem.dips import bottom_of, first_dip
from ...problem.unbounded import KeepsFalling, at_a_pole
from ..kind import Ending, Run

_STEPS_LOOKED_AT = 30  # of a run that diverged. Later ones are far out
_NEAR_A_POLE = 1e-4  # as a share of its distance from the start


def with_remarks(run: Run, ending: Ending, problem: Problem, *own: str) -> Run:
    """`own` are those of the kind of problem."""
    pole = problem.poles.falling
    if (
        pole
        and run.outcome not in (Outcome.MINIMUM, Outcome.DIVERGED)
        and problem.poles.has_reached(pole, _NEAR_A_POLE)
    ):
        ending = at_a_pole(run.setup.sense, pole)
        run = replace(run, outcome=Outcome.DIVERGED, message=f"{ending.reason} {ending.remedy}", advice=())
    has_diverged = run.outcome is Outcome.DIVERGED and not problem.is_quadratic
    sentences = [run.message, *own, _on_the_dips(run, ending) if has_diverged else ""]
    return replace(run, message=" ".join(filter(None, sentences)))


def _on_the_dips(run: Run, ending: Ending) -> str:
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

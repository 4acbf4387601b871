"""Put together what stopped a run and what was found there, as an outcome and a message."""

import math

from ..arrays import Vector, largest, norm, without_rounding_error
from ..outcome import Advice, Halt, Outcome
from ..problem import Problem
from ..run import Run
from ..setup import Setup
from ..snapshot import Snapshot
from ..text import count, number, point
from .examination import examine
from .neighbourhood import Finding, Neighbourhood

_HEADLINES = {
    Outcome.MINIMUM: "A local minimum at",
    Outcome.SADDLE: "A saddle point, not a minimum, at",
    Outcome.MAXIMUM: "A local maximum, not a minimum, at",
    Outcome.INCONCLUSIVE: "No verdict on",
    Outcome.END_POINT: "The search ran to an end of its interval, at",
    Outcome.DIVERGED: "No minimum at",
}
_ADVICE: dict[Outcome, tuple[Advice, ...]] = {
    Outcome.SADDLE: (Advice.START_ASIDE,),
    Outcome.MAXIMUM: (Advice.START_ASIDE,),
    Outcome.END_POINT: (Advice.WIDEN_INTERVAL,),
}


def conclude(setup: Setup, snapshots: tuple[Snapshot, ...], ending: str | Halt, problem: Problem) -> Run:
    last = snapshots[-1]
    finding = _finding(setup, snapshots, ending)
    if finding:
        outcome, result, message = finding.outcome, last, _found(setup, finding, snapshots, ending)
        advice = _ADVICE.get(outcome, ())
    else:
        halt = ending if isinstance(ending, Halt) else _stopped_short(setup, last, ending)
        outcome, result = halt.outcome, min(reversed(snapshots), key=lambda snapshot: snapshot.f)
        message = _failed(setup, halt, snapshots, result)
        advice = halt.advice
    return Run(
        setup, snapshots, result.x, result.f, outcome, message, problem.evaluations, problem.best,
        stationary_point=finding.point if finding else None,
        stopped_by=None if isinstance(ending, Halt) else setup.options["stop"],
        advice=advice, escape_direction=_escape(setup, last) if Advice.START_ASIDE in advice else None,
    )  # fmt: skip


def _escape(setup: Setup, last: Snapshot) -> Vector | None:
    curvature = Neighbourhood(setup.objective, last.x).curvature
    return None if curvature is None else curvature.directions[:, 0] / norm(curvature.directions[:, 0])


def _finding(setup: Setup, snapshots: tuple[Snapshot, ...], ending: str | Halt) -> Finding | None:
    halted = ending.outcome if isinstance(ending, Halt) else None
    last = snapshots[-1]
    if halted is Outcome.DIVERGED or (halted is Outcome.UNDEFINED and last.k == 0):
        return None
    if last.bracket is not None and (halted is Outcome.LIMIT or (halted is Outcome.BREAKDOWN and last.k == 0)):
        return None
    finding = examine(setup, snapshots[0], last)
    if finding and halted is Outcome.LIMIT and finding.outcome is not Outcome.DIVERGED:
        # A run that was cut off has arrived only if it is as near as was asked.
        arrived = finding.point is not None and largest(finding.point - last.x) <= setup.options["tolerance"]
        return finding if arrived else None
    ran_away = largest(last.x) > 1e6 * max(1.0, largest(setup.start))
    if finding and finding.outcome is Outcome.INCONCLUSIVE and halted and ran_away:
        return None
    return finding


def _found(setup: Setup, finding: Finding, snapshots: tuple[Snapshot, ...], ending: str | Halt) -> str:
    last, headline = snapshots[-1], _HEADLINES[finding.outcome]
    if finding.outcome is Outcome.SADDLE and len(last.x) == 1:
        headline = "An inflection, not a minimum, at"
    away = 0.0 if finding.point is None else largest(finding.point - last.x)
    is_rough = away > 2 * setup.options["tolerance"]
    if is_rough and last.bracket and finding.outcome is Outcome.MINIMUM:
        headline = f"A local minimum lies in [{point(last.bracket, 6)[1:-1]}]. The best probe is"
    place = point(without_rounding_error(last.x, snapshots[max(last.k - 1, 0)].x), 6)
    sentences = [
        f"{headline} {place}, with f = {number(last.f, 6)}, after {count(last.k, 'iteration')}.",
    ]
    if isinstance(ending, str):
        sentences.append(ending)
    elif finding.outcome is Outcome.MINIMUM and ending.outcome in (Outcome.BREAKDOWN, Outcome.STALLED):
        sentences.append("It stopped because it could find no lower point.")
    else:
        sentences.append(ending.reason)
    if is_rough:
        sentences.append(f"The exact point is {number(away, 2)} away.")
    return " ".join([*sentences, finding.evidence])


def _stopped_short(setup: Setup, last: Snapshot, reason: str) -> Halt:
    if not math.isfinite(last.f):
        return Halt(Outcome.UNDEFINED, "f has no finite real value at any point tried.", "Search where it is defined.")
    return Halt(
        Outcome.STALLED,
        reason,
        "Tighten the tolerance, or try another stopping rule, start or method.",
        Advice.TIGHTEN_TOLERANCE,
    )


def _failed(setup: Setup, halt: Halt, snapshots: tuple[Snapshot, ...], best: Snapshot) -> str:
    last, remedy = snapshots[-1], halt.remedy
    sentences = [halt.reason]
    if halt.outcome in (Outcome.STALLED, Outcome.BREAKDOWN):
        place = Neighbourhood(setup.objective, last.x)
        if halt.outcome is Outcome.STALLED:
            sentences.append(f"But {point(last.x)} is not stationary: ‖g‖ = {number(norm(place.gradient))} there.")
        if place.has_kink_within(1e-5 * place.scale):
            sentences.append("f has a kink or a jump here, which misleads methods made for smooth functions.")
        if setup.method.explain_stall:
            remedy = setup.method.explain_stall(snapshots) or remedy
    if math.isfinite(best.f):
        sentences.append(f"The lowest iterate is {point(best.x)}, with f = {number(best.f)}.")
    return " ".join(filter(None, [*sentences, remedy]))

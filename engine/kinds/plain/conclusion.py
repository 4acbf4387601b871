"""Put together what stopped a run and what was found there, as an outcome and a message."""

import math

import numpy as np

from ...core.arrays import Vector, is_finite, largest, norm
from ...core.check import Check, CheckName
from ...core.outcome import Advice, Halt, Outcome
from ...core.sense import Sense
from ...core.snapshot import Snapshot
from ...core.text import count, digits_to_show, number, point
from ...objectives.rounding import Rounding
from ...problem import Problem
from ...verdict.finding import Finding
from ...verdict.kink import kink_point
from ...verdict.neighbourhood import Neighbourhood
from ...verdict.tolerances import FARTHEST, MARGIN, NEAR, SHARP
from ..cycle import Cycle
from ..kind import Ending, Run, Setup


def run_of(
    setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending, problem: Problem,
    place: Neighbourhood, finding: Finding | None,
) -> Run:  # fmt: skip
    last = snapshots[-1]
    if finding and finding.outcome is Outcome.INCONCLUSIVE and isinstance(ending, Halt) and _is_far_out(setup, last):
        finding = None
    if finding:
        outcome, result, message = finding.outcome, last, _found(setup, finding, snapshots, ending)
        checks, advice = finding.checks, finding.advice
    else:
        halt = ending if isinstance(ending, Halt) else _stopped_short(last, ending)
        outcome, result = halt.outcome, min(reversed(snapshots), key=lambda snapshot: snapshot.f)
        message = _failed(setup, halt, snapshots, result, place)
        checks, advice = (halt.check,) if isinstance(halt, Cycle) else (), halt.advice
    rounding = Rounding(setup.objective, setup.start, snapshots)
    checks = (*_gradient(place, outcome, checks, rounding), *(_as_shown(check, rounding) for check in checks))
    return Run(
        setup, snapshots, result.x, result.f, outcome, message, problem.evaluations, problem.best,
        stationary_point=finding.point if finding else None,
        stopped_by=None if isinstance(ending, Halt) else setup.options["stop"],
        advice=advice, escape_direction=_escape(place, finding), checks=checks,
    )  # fmt: skip


def ended_as(ending: Ending, *outcomes: Outcome) -> bool:
    return isinstance(ending, Halt) and ending.outcome in outcomes


def _is_far_out(setup: Setup, last: Snapshot) -> bool:
    """So far that the whole problem is nearly a point. Why the method halted then says more than the place does."""
    return bool(NEAR * largest(last.x) > MARGIN**2 * max(1.0, largest(setup.start)))


def _gradient(
    place: Neighbourhood, outcome: Outcome, others: tuple[Check, ...], rounding: Rounding
) -> tuple[Check, ...]:
    names = {check.name for check in others}
    if names & {CheckName.DISTANCE, CheckName.ROUNDING} and CheckName.KINK not in names:
        showed = "a stationary point x* is close by"
    elif outcome in (Outcome.STALLED, Outcome.BREAKDOWN, Outcome.LIMIT):
        showed = "no stationary point has been reached"
    else:
        return ()
    if not (math.isfinite(place.f) and is_finite(place.gradient)):
        return ()
    gradient = tuple(place.sense.typed(rounding.gradient(place.gradient, place.x)).tolist())
    return (Check(CheckName.GRADIENT, "f′" if len(gradient) == 1 else "∇f", gradient, None, showed),)


def _as_shown(check: Check, rounding: Rounding) -> Check:
    is_length = check.name is CheckName.DISTANCE
    return check._replace(numbers=tuple(map(rounding.point, check.numbers))) if is_length else check


def _escape(place: Neighbourhood, finding: Finding | None) -> Vector | None:
    """The direction of the most negative curvature or, with none, that in which f is lowest close by."""
    if finding is None or Advice.START_ASIDE not in finding.advice:
        return None
    centre = place if finding.point is None else place.moved_to(finding.point)
    eigenvalues = next((check.numbers for check in finding.checks if check.name is CheckName.EIGENVALUES), ())
    if centre.curvature is not None and any(place.sense.typed(value) < 0 for value in eigenvalues):
        return np.asarray(np.linalg.eigh(centre.hessian)[1][:, 0])
    step = centre.steps[np.nan_to_num(centre.rises(FARTHEST / MARGIN), nan=math.inf).argmin()]
    return np.asarray(step / norm(step))


def _headline(finding: Finding, last: Snapshot, sense: Sense) -> str:
    match finding.outcome:
        case Outcome.MINIMUM:
            return f"A local {sense.minimum} at"
        case Outcome.SADDLE:
            return f"{'An inflection' if len(last.x) == 1 else 'A saddle point'}, not a {sense.minimum}, at"
        case Outcome.MAXIMUM:
            return f"A local {sense.maximum}, not a {sense.minimum}, at"
        case Outcome.END_POINT:
            return "The search ran to an end of its interval, at"
        case Outcome.DIVERGED:
            return "The iterates ran away to" if finding.has(CheckName.RUNAWAY) else f"No {sense.minimum} at"
    return "No verdict on"


def _found(setup: Setup, finding: Finding, snapshots: tuple[Snapshot, ...], ending: Ending) -> str:
    last, sense = snapshots[-1], setup.sense
    headline = finding.headline or _headline(finding, last, sense)
    away = 0.0 if finding.point is None else largest(finding.point - last.x)
    is_rough = away > 2 * setup.options["tolerance"]
    sentences = [f"{headline} {_place_and_value(setup, snapshots, last, 6)}, {when_reached(last)}."]
    if finding.has(CheckName.RUNAWAY) or (finding.has(CheckName.KINK) and ended_as(ending, Outcome.UNDEFINED)):
        pass  # what stopped the run would only mislead
    elif isinstance(ending, str):
        sentences.append(ending)
    elif finding.outcome is Outcome.MINIMUM and ended_as(ending, Outcome.BREAKDOWN, Outcome.STALLED):
        sentences.append(f"It stopped because it could find no {sense.lower} point.")
    else:
        sentences.append(ending.reason)
    if is_rough:
        sentences.append(f"The exact point is {number(away, 2)} away.")
    return " ".join([*sentences, finding.evidence])


def when_reached(last: Snapshot) -> str:
    return f"after {count(last.k, 'iteration')}" if last.k else "where the run began"


def _place_and_value(setup: Setup, snapshots: tuple[Snapshot, ...], at: Snapshot, digits: int) -> str:
    rounding = Rounding(setup.objective, setup.start, snapshots, at.k)
    # Enough digits to show the way from the start, but none that are finer than the tolerance.
    way = max(largest(at.x - setup.start), 100 * setup.options["tolerance"])
    place = point(rounding.point(at.x), max(digits, digits_to_show(way, largest(at.x))))
    return f"{place}, with f = {setup.sense.number(rounding.value(at.f, at.x), digits)}"


def _stopped_short(last: Snapshot, reason: str) -> Halt:
    if not math.isfinite(last.f):
        return Halt(Outcome.UNDEFINED, "f has no finite real value at any point tried.", "Search where it is defined.")
    remedy = "Tighten the tolerance, or try another stopping rule, start or method."
    return Halt(Outcome.STALLED, reason, remedy, Advice.TIGHTEN_TOLERANCE)


def _failed(setup: Setup, halt: Halt, snapshots: tuple[Snapshot, ...], best: Snapshot, place: Neighbourhood) -> str:
    sense, remedy, sentences = setup.sense, halt.remedy, [halt.reason]
    has_stuck = halt.outcome in (Outcome.STALLED, Outcome.BREAKDOWN) and not isinstance(halt, Cycle)
    if has_stuck and halt.outcome is Outcome.STALLED:
        slope = number(norm(place.gradient))
        sentences.insert(0, f"The run ended at {point(place.x)}, which is not stationary: ‖g‖ = {slope} there.")
    if halt.outcome is not Outcome.DIVERGED and math.isfinite(place.f):
        sentences += _kinks_in_the_way(place)
    if has_stuck and setup.method.explain_stall:
        remedy = sense.say(setup.method.explain_stall(snapshots) or remedy)
    if math.isfinite(best.f):
        sentences.append(f"The {sense.lowest} iterate is {_place_and_value(setup, snapshots, best, 4)}.")
    return " ".join(filter(None, [*sentences, remedy]))


def _kinks_in_the_way(place: Neighbourhood) -> list[str]:
    sentences = []
    if place.has_kink_within(NEAR * place.scale):
        sentences.append("f has a kink or a jump here, which misleads methods made for smooth functions.")
    tip = kink_point(place, MARGIN * place.scale)
    if tip and tip.outcome is Outcome.MINIMUM and tip.point is not None:
        where = point(np.where(np.abs(tip.point) <= SHARP * place.scale, 0.0, tip.point))
        sentences.append(f"The {place.sense.minimum} at {where} is a kink, near which the gradient stays large.")
    return sentences

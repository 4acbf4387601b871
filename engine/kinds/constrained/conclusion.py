"""The outcome and the message of a run with constraints."""

import math

import numpy as np

from ...core.arrays import Vector, largest
from ...core.check import Check, CheckName
from ...core.outcome import Advice, Halt, Outcome
from ...core.snapshot import Snapshot
from ...core.text import digits_to_show, number, point
from ...objectives.objective import Objective
from ...objectives.rounding import Rounding
from ...problem import Problem
from ...problem.unbounded import KeepsFalling
from ...verdict.feasibility import feasible_point, infeasibility, is_feasible, least_violation
from ...verdict.finding import Finding
from ...verdict.kkt import Candidate, active_within, candidate_near, classify, way_down
from ...verdict.tolerances import NEAR, STEPS_TO_GO
from ..kind import Ending, Run, Setup
from ..plain.conclusion import ended_as, when_reached

_BESIDE_A_KINK = 1e-2  # relative to x
_FURTHER = 10.0 ** np.arange(0, 13, 2)  # times the size of x
_HEADLINES = {
    Outcome.MINIMUM: "A local {minimum} at",
    Outcome.SADDLE: "A KKT point that is a saddle, not a {minimum}, at",
    Outcome.MAXIMUM: "A KKT point that is a local {maximum}, not a {minimum}, at",
}


def conclude(setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending, problem: Problem) -> Run:
    f, last = setup.objective, snapshots[-1]
    at = _candidate(setup, last, ending)
    finding = at and classify(at, setup.sense)
    if at and finding:
        result, message, outcome = last, _found(setup, finding, snapshots), finding.outcome
    else:
        result = best_iterate(setup, snapshots)
        finding = _failure(setup, snapshots, ending, result)
        at, message, outcome = None, finding.evidence, finding.outcome
    x, value, multipliers = result.x, result.f, result.multipliers
    if at and finding.point is not None:  # the last iterate may be outside by the tolerance, and this point is not
        x, value, multipliers = at.x, f.value(at.x), at.multipliers
    return Run(
        setup, snapshots, x, value, outcome, message, problem.evaluations, (x, value),
        stationary_point=finding.point, stopped_by=None if isinstance(ending, Halt) else "distance",
        checks=finding.checks, advice=finding.advice,
        escape_direction=way_down(at) if at and Advice.START_ASIDE in finding.advice else None,
        multipliers=np.zeros(len(f.constraints)) if multipliers is None else multipliers,
        violation=f.constraints.violation(x),
    )  # fmt: skip


def best_iterate(setup: Setup, snapshots: tuple[Snapshot, ...]) -> Snapshot:
    """The lowest feasible one, or else the least infeasible."""
    return min(reversed(snapshots), key=lambda now: (excess(setup, now.x), now.f))


def excess(setup: Setup, x: Vector) -> float:
    """0 for a point that is feasible to the tolerance, and else its violation."""
    constraints = setup.objective.constraints
    allowed = setup.options["tolerance"] + 4 * np.spacing(largest(x))
    return 0.0 if constraints.distance_outside(x) <= allowed else constraints.violation(x)


def _candidate(setup: Setup, last: Snapshot, ending: Ending) -> Candidate | None:
    never_began = last.k == 0 and ended_as(ending, Outcome.UNDEFINED)
    if never_began or ended_as(ending, Outcome.DIVERGED) or not math.isfinite(last.f):
        return None
    tolerance, scale = setup.options["tolerance"], np.maximum(np.abs(last.x), 1)
    reach = (
        tolerance + 0 * scale if ended_as(ending, Outcome.LIMIT) else np.maximum(NEAR * scale, STEPS_TO_GO * tolerance)
    )
    try:
        return candidate_near(setup.objective, last.x, reach)
    except (Halt, np.linalg.LinAlgError):
        return None


def _found(setup: Setup, finding: Finding, snapshots: tuple[Snapshot, ...]) -> str:
    sense, last = setup.sense, snapshots[-1]
    headline = finding.headline or _HEADLINES.get(finding.outcome, "No verdict on").format_map(vars(sense))
    x = last.x if finding.point is None else finding.point
    x = np.where(np.abs(x) <= NEAR**3 * max(largest(x), largest(setup.start)), 0.0, x)
    value = Rounding(setup.objective, setup.start, snapshots).value(setup.objective.value(x), x)
    digits = max(6, digits_to_show(max(largest(x - setup.start), 100 * setup.options["tolerance"]), largest(x)))
    place = f"{headline} {point(x, digits)}, with f = {sense.number(value, 6)}"
    return f"{place}, {when_reached(last)}. {finding.evidence}"


def _failure(setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending, best: Snapshot) -> Finding:
    """Its evidence is the whole message."""
    f, sense = setup.objective, setup.sense
    halt = ending
    if not isinstance(halt, Halt):
        reason = f"{ending} But no KKT point is close to {point(snapshots[-1].x)}."
        halt = Halt(Outcome.STALLED, reason, "Tighten the tolerance.", Advice.TIGHTEN_TOLERANCE)
    if halt.outcome is Outcome.LIMIT:
        halt = _endless_fall(setup, snapshots) or halt
    if halt.outcome is Outcome.DIVERGED:
        if unbounded := _unbounded(setup, snapshots, halt):
            return unbounded
        reason = f"{halt.reason} That does not show that f is unbounded {sense.below} on the feasible region."
        halt = Halt(Outcome.BREAKDOWN, reason, "Try shorter steps, another start or another method.")
    if halt.outcome is not Outcome.UNDEFINED and (kinked := _with_a_kink_near(f, snapshots[-1].x)):
        remedy = f"{kinked} has a kink near {point(snapshots[-1].x)}, and this method needs derivatives."
        halt = Halt(halt.outcome, halt.reason, f"{remedy} Smooth constraints can replace it: |u| ≤ t is −t ≤ u ≤ t.")
    if not excess(setup, best.x):
        place = f"The {sense.lowest} feasible iterate is {point(best.x)}, with f = {sense.number(best.f)}."
        return Finding(
            halt.outcome, " ".join([halt.reason, place * math.isfinite(best.f), halt.remedy]), advice=halt.advice
        )
    if found := infeasibility(f, best.x):
        return found._replace(evidence=f"No feasible point was found. {found.evidence}")
    violation, feasible = f.constraints.violation(best.x), feasible_point(f, best.x)
    sentences = [halt.reason, "No iterate is feasible."]
    if math.isfinite(violation):
        sentences.append(f"The least violation is {number(violation)}, at {point(best.x)}.")
    sentences.append(halt.remedy if feasible is None else f"{halt.remedy} A feasible start is {point(feasible, 6)}.")
    check = Check(CheckName.VIOLATION, "violation", (violation,), 0.0, "not feasible")
    return Finding(halt.outcome, " ".join(sentences), checks=(check,) * math.isfinite(violation), advice=halt.advice)


def _with_a_kink_near(f: Objective, x: Vector) -> str:
    """The name of f or of a constraint, or nothing."""
    reach = _BESIDE_A_KINK * np.maximum(np.abs(x), 1)
    parts = {f"Constraint {f.constraints.name(i)}": f.constraints[i].c for i in active_within(f, x, largest(reach))}
    return next((name for name, part in {"f": f, **parts}.items() if part.kinks.rank_near(x, reach)), "")


def _endless_fall(setup: Setup, snapshots: tuple[Snapshot, ...]) -> KeepsFalling | None:
    """If the last steps lie on a feasible ray along which f falls as fast for ever, more steps would not help."""
    f, last, earlier = setup.objective, snapshots[-1], snapshots[max(len(snapshots) - 3, 0)]
    step, fall = last.x - earlier.x, earlier.f - last.f
    if not (fall > 0 and step.any()):
        return None
    for times in _FURTHER * max(1, largest(last.x)) / largest(step):
        far = last.x + times * step
        if not (is_feasible(f.constraints, far) and f.value(far) <= last.f - times * fall / 2):
            return None
    direction = point(np.round(step / largest(step), 12) + 0.0)
    reason = f"f {setup.sense.falls} steadily along {direction}, and no constraint blocks the way."
    return KeepsFalling(reason, far, setup.sense)


def _unbounded(setup: Setup, snapshots: tuple[Snapshot, ...], halt: Halt) -> Finding | None:
    """The evidence is a feasible point near where the run was heading, at which f has fallen as it did on the way."""
    f, sense = setup.objective, setup.sense
    far = halt.towards if isinstance(halt, KeepsFalling) else snapshots[-1].x
    witness, first = least_violation(f, far), least_violation(f, setup.start)
    before = f.value(first.x) if first.is_feasible else snapshots[0].f
    gained, promised = before - f.value(witness.x), before - f.value(far)
    is_near = largest(witness.x - far) <= largest(far - setup.start) / 2
    if not (witness.is_feasible and is_near and gained >= promised / 2 > 0):
        return None
    evidence = (
        f"f appears to be unbounded {sense.below} on the feasible region, and so to have no {sense.minimum}. "
        f"{halt.reason} f is {sense.number(f.value(witness.x))} at the feasible point {point(witness.x)}. "
        "Check whether a constraint is missing."
    )
    return Finding(Outcome.DIVERGED, evidence)

"""Check only the directions of a program that has its own line search.

The method runs with a search that goes to the program's next point. So its matrix, or its β, is the one that right code
has at that point, and no small difference can grow from step to step.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from engine import Run
from engine.core.arrays import EPSILON, Vector, dot, largest, norm
from engine.core.outcome import Halt, Outcome
from engine.core.sense import worded
from engine.core.snapshot import Event, Iterate, Snapshot
from engine.core.text import count, digits_for_points, number, point
from engine.entries import call_with
from engine.kinds.kind import Setup
from engine.linesearch import LineSearch, Step, Trial, Verdict, line_search_of
from engine.linesearch.safeguards import TurnedStep, cosine, proposed_direction
from engine.problem import Problem

from ...scenes.iterate_names import iterate_name
from .comparison import Comparison
from .reference import Reference
from .variants import variants_of

_OF_THE_STEP = 1e-3  # how far a point may be from the method's line
# A program's gradient may be a forward difference. Its error moves the minimum, and turns a short gradient.
_OF_THE_PATH = 2e-5
_GRADIENT_ERROR = 10 * math.sqrt(EPSILON)  # times the curvature
_MOST_OF_THE_STEP = 0.2
_ALIGNED = 1 - _OF_THE_STEP**2 / 2  # the cosine of the angle that is allowed
_STEPS_AHEAD = 3  # past the departure, by which a variant is told
_MOST_DECIMALS = 10
_SHIFTED_COPIES, _MARGIN = 12, 2  # of the points, and on the most that they turn a step
_RESTART = Event("own restart", "Your code restarts here, as many do when β is negative or at fixed steps.")


class _Replay(NamedTuple):
    run: Run  # up to the first step that departs
    k: int | None  # that step
    unchecked: int | None = None  # the first step that the rounding of the points may turn too far


class _GivenSearch(LineSearch):
    """It goes to the next point if that lies along p. If not, it takes a step of the same length, which is the last.

    `allowed` is a further angle for each step. `errors` gets the difference of the two unit directions at each.
    """

    def __init__(
        self, f: Problem, setup: Setup, points: Sequence[Vector], allowed: Vector, errors: list[Vector]
    ) -> None:
        super().__init__(f, setup.options)
        self.rule = replace(self.rule, needs_descent=True)  # so SR1 turns an uphill direction round
        self._points, self._has_beta, self._taken = points, "beta" in setup.options, 0
        self._extent, self._was_steepest = 0.0, True
        self._allowed, self._errors = allowed, errors

    def __call__(self, x: Vector, value: float, gradient: Vector, p: Vector) -> Step:
        if self._taken == len(self._points) - 1 or x is not self._points[self._taken] or not p.any():
            raise Halt(Outcome.LIMIT, "There is no direction to take.")
        self._taken += 1
        new = self._points[self._taken]
        self._extent = max(self._extent, largest(new - self._points[0]))
        self._errors.append(_unit(new - x) - _unit(p))
        turn: dict[str, Any] = {}
        if not self._leads(x, gradient, p, new):
            if self._may_restart(gradient, p) and self._leads(x, gradient, -gradient, new):
                p, turn = -gradient, {"proposed": p, "cause": _RESTART}
            else:
                new = x + norm(new - x) / norm(p) * p
        self._was_steepest = np.array_equal(p, -gradient)
        if self._has_beta and cosine(new - x, p) < 1 - 8 * EPSILON:  # the next direction is built on the program's own
            p = norm(p) / norm(new - x) * (new - x)
        alpha, f = norm(new - x) / norm(p), self._f(new)
        trials, kind = (Trial(alpha, f, Verdict.ACCEPTED, "given"),), TurnedStep if turn else Step
        self._last = kind(x, p, value, dot(gradient, p), trials, alpha, new, f, self._f.gradient(new), **turn)
        return self._last

    def _may_restart(self, gradient: Vector, p: Vector) -> bool:
        """Twice in a row only with a cause."""
        if not self._has_beta or self._last is None:
            return False
        is_due = (self._taken - 1) % len(p) == 0
        return not self._was_steepest or is_due or dot(p + gradient, self._last.p) < 0

    def _leads(self, x: Vector, gradient: Vector, p: Vector, new: Vector) -> bool:
        nearest = x + max(dot(new - x, p) / dot(p, p), 0) * p
        gap = norm(new - nearest) - _OF_THE_PATH * min(self._extent, 1 + largest(x)) - 8 * EPSILON * norm(x)
        if gap <= (_OF_THE_STEP + self._allowed[self._taken - 1]) * norm(new - x):
            return True
        error = _GRADIENT_ERROR * norm(self._f.hessian(x).diagonal()) / norm(gradient)
        return gap <= min(error, _MOST_OF_THE_STEP) * norm(new - x)


def compare_directions(
    setup: Setup, points: Sequence[Vector], given: Collection[str], taken: tuple[str, ...] = ()
) -> tuple[Comparison, Run]:
    """`points` begin with the start. An option that was not `given` may have any of its usual values.

    `taken` describes those that have been changed so far.
    """
    run, k, unchecked = _replayed(setup, points)
    which = f" ({'; '.join(taken)})" if taken else ""
    if k is None:
        return _agreement(run, which, unchecked), run
    ends = (
        (_end_of(_replayed(other, points)), variant, other)
        for variant, other in variants_of(setup)
        if other.options.get("line_search") == "fixed" and "alpha" not in variant.changes
    )
    end, variant, other = max(ends, key=lambda end: end[0], default=(k, None, setup))
    found = variant if end > k + _STEPS_AHEAD else None
    if found and found.changes.keys().isdisjoint({"method", *given}):
        return compare_directions(other, points, {*given, *found.changes}, (*taken, found.title))
    reason = f"Your directions are those of another variant ({found.title})." if found else _reason(run, points, k)
    agreed = f"The first {k - 1} directions agree. " if k > 2 else "The first direction agrees. " * (k - 1)
    yours = f"Your step to {iterate_name(k, setup.typed.variables)} = {point(points[k], 6)} is the first that departs"
    step = line_search_of(run.snapshots[k]) if k < len(run.snapshots) else None
    ours = f"the method{which} takes no such step"
    if step:
        both = _unit(points[k] - points[k - 1]), _unit(proposed_direction(step))
        own, right = (point(each, digits_for_points(*both)) for each in both)
        ours = f"as unit vectors, your direction is {own}, and that of the method{which} is {right}"
    return Comparison(k, f"{agreed}{yours}: {ours}.", reason, found), run


def _end_of(replay: _Replay) -> float:
    """The first step that is not known to agree."""
    return replay.k or replay.unchecked or math.inf


def _unit(v: Vector) -> Vector:
    return v / norm(v)


def _replayed(setup: Setup, points: Sequence[Vector]) -> _Replay:
    """If a step departs and the points may have been rounded, they are checked again with room for that."""
    found = _departure(setup, points, np.zeros(len(points)))
    if found.k is None or not (rounding := _rounding_of(points)):
        return found
    allowed = _turn_by_rounding(setup, points, rounding)
    unchecked = next((k for k, angle in enumerate(allowed, 1) if angle > _MOST_OF_THE_STEP), None)
    if unchecked is None:
        return _departure(setup, points, allowed)
    allowed[unchecked - 1 :] = math.inf
    found = _departure(setup, points, allowed)
    return found if found.k and found.k < unchecked else _Replay(found.run, None, unchecked)


def _rounding_of(points: Sequence[Vector]) -> float:
    """Half a unit in the last decimal that any point has. Whole numbers and full floats count as exact."""
    decimals = next((d for d in range(_MOST_DECIMALS + 1) if np.array_equal(np.round(points, d), points)), 0)
    return 0.5 * 10.0**-decimals if decimals else 0.0


def _turn_by_rounding(setup: Setup, points: Sequence[Vector], rounding: float) -> Vector:
    """The angle that rounding may put between the two directions of each step.

    It also enters the gradient and the method's matrix, so it is measured: on copies of the points, shifted at random.
    """

    def errors_at(some: Vector) -> Vector:
        errors: list[Vector] = []
        _run_through(setup, [*some], np.full(len(some), math.inf), errors)
        return np.array([*errors, *np.full_like(some[len(errors) :], math.nan)])

    given = np.array(points)
    shifts = np.random.default_rng(0).choice([-rounding, rounding], (_SHIFTED_COPIES, *given.shape))
    with np.errstate(all="ignore"):
        changes = np.array([errors_at(given + shift) for shift in shifts]) - errors_at(given)
    angles: Vector = np.linalg.norm(np.nan_to_num(changes), axis=2).max(axis=0)
    return _MARGIN * angles


def _run_through(setup: Setup, points: Sequence[Vector], allowed: Vector, errors: list[Vector]) -> Run:
    def steps(f: Problem) -> Iterator[Iterate[Any]]:
        search = _GivenSearch(f, setup, points, allowed, errors)
        own = {"f": f, "x": points[0], "options": setup.options, "search": search}
        iterates: Iterator[Iterate[Any]] = call_with(setup.method.steps, {**setup.options, **own})
        return iterates

    return Reference(replace(setup, method=replace(setup.method, steps=steps, safeguards=())), len(points) - 1).run


def _departure(setup: Setup, points: Sequence[Vector], allowed: Vector) -> _Replay:
    run = _run_through(setup, points, allowed, [])
    reached = [snapshot.x for snapshot in run.snapshots]
    restarts = [now.k for now in run.snapshots if isinstance(line_search_of(now), TurnedStep)]
    is_steepest_descent = all(_is_steepest(before, now.x) for before, now in pairwise(run.snapshots))
    for k, x in enumerate(points):
        agrees = np.array_equal(reached[k], x) if k < len(reached) else np.allclose(reached[-1], x, 1e-6, 1e-9)
        if not agrees or (is_steepest_descent and k in restarts):
            return _Replay(replace(run, setup=setup, snapshots=run.snapshots[: k + 1]), k)
    return _Replay(replace(run, setup=setup), None)


def _is_steepest(before: Snapshot[Any], x: Vector) -> bool:
    return before.gradient is not None and cosine(x - before.x, -before.gradient) > _ALIGNED


def _agreement(run: Run, which: str, unchecked: int | None) -> Comparison:
    steps = [step for step in map(line_search_of, run.snapshots[:unchecked]) if step]
    subject = f"Before step {unchecked}, every" if unchecked else "Every"
    sentences = [f"{subject} direction agrees with the method{which}, in {count(len(steps), 'step')}."] * (
        unchecked != 1
    )
    if restarts := sum(isinstance(step, TurnedStep) for step in steps):
        sentences.append(f"You also restart with β = 0 in {restarts} of them.")
    if unchecked:
        sentences.append(
            f"From step {unchecked} on, the rounding of your points prevents a check. Give all their digits."
        )
    sentences.append("The step lengths are your own, and were not checked.")
    return Comparison(None, " ".join(sentences))


def _reason(run: Run, points: Sequence[Vector], k: int) -> str:
    step = line_search_of(run.snapshots[k]) if k < len(run.snapshots) else None
    if step is None:
        return run.message
    move, before = points[k] - points[k - 1], run.snapshots[k - 1]
    if cosine(move, step.p) < -_ALIGNED:
        return "A sign: you stepped the opposite way."
    if _is_steepest(before, points[k]):
        return run.setup.sense.say(worded("You stepped along {minus}g alone."))
    angle = f"The angle between the two is {number(math.degrees(math.acos(max(cosine(move, step.p), -1))), 3)}°."
    beta, last = getattr(run.snapshots[k].detail, "beta", None), line_search_of(before)
    if beta is None or last is None or before.gradient is None:
        return angle
    both = np.column_stack([-before.gradient, last.p])
    shares = np.linalg.lstsq(both, move)[0]
    if not (shares[0] > 0 and cosine(both @ shares, move) > _ALIGNED):
        return angle
    return f"{angle} Yours is that of β = {number(shares[1] / shares[0], 3)}, not {number(beta, 3)}."

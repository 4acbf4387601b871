"""Check only the directions of a program that has its own line search.

The method runs with a search that goes to the program's next point. So its matrix, or its β, is the one that right code
has at that point, and no small difference can grow from step to step.
"""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any

import numpy as np

from engine import Run
from engine.core.arrays import EPSILON, Vector, dot, largest, norm
from engine.core.outcome import Halt, Outcome
from engine.core.sense import worded
from engine.core.snapshot import Event, Iterate, Snapshot
from engine.core.text import count, number, point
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
_RESTART = Event("own restart", "Your code restarts here, as many do when β is negative or at fixed steps.")


class _GivenSearch(LineSearch):
    """It goes to the next point if that lies along p. If not, it takes a step of the same length, which is the last."""

    def __init__(self, f: Problem, setup: Setup, points: Sequence[Vector]) -> None:
        super().__init__(f, setup.options)
        self.rule = replace(self.rule, needs_descent=True)  # so SR1 turns an uphill direction round
        self._points, self._has_beta, self._taken = points, "beta" in setup.options, 0
        self._extent, self._was_steepest = 0.0, True

    def __call__(self, x: Vector, value: float, gradient: Vector, p: Vector) -> Step:
        if self._taken == len(self._points) - 1 or x is not self._points[self._taken] or not p.any():
            raise Halt(Outcome.LIMIT, "There is no direction to take.")
        self._taken += 1
        new = self._points[self._taken]
        self._extent = max(self._extent, largest(new - self._points[0]))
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
        if gap <= _OF_THE_STEP * norm(new - x):
            return True
        error = _GRADIENT_ERROR * norm(self._f.hessian(x).diagonal()) / norm(gradient)
        return gap <= min(error, _MOST_OF_THE_STEP) * norm(new - x)


def compare_directions(
    setup: Setup, points: Sequence[Vector], given: Collection[str], taken: tuple[str, ...] = ()
) -> tuple[Comparison, Run]:
    """`points` begin with the start. An option that was not `given` may have any of its usual values.

    `taken` describes those that have been changed so far.
    """
    run, k = _replayed(setup, points)
    which = f" ({'; '.join(taken)})" if taken else ""
    if k is None:
        return _agreement(run, which), run
    ends = (
        (_replayed(other, points)[1] or math.inf, variant, other)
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
    ours = f"has the direction {point(proposed_direction(step))}" if step else "takes no such step"
    return Comparison(k, f"{agreed}{yours}: the method{which} {ours}.", reason, found), run


def _replayed(setup: Setup, points: Sequence[Vector]) -> tuple[Run, int | None]:
    """The run up to the first step that departs, and that step."""

    def steps(f: Problem) -> Iterator[Iterate[Any]]:
        own = {"f": f, "x": points[0], "options": setup.options, "search": _GivenSearch(f, setup, points)}
        iterates: Iterator[Iterate[Any]] = call_with(setup.method.steps, {**setup.options, **own})
        return iterates

    run = Reference(replace(setup, method=replace(setup.method, steps=steps, safeguards=())), len(points) - 1).run
    reached = [snapshot.x for snapshot in run.snapshots]
    restarts = [now.k for now in run.snapshots if isinstance(line_search_of(now), TurnedStep)]
    is_steepest_descent = all(_is_steepest(before, now.x) for before, now in pairwise(run.snapshots))
    for k, x in enumerate(points):
        agrees = np.array_equal(reached[k], x) if k < len(reached) else np.allclose(reached[-1], x, 1e-6, 1e-9)
        if not agrees or (is_steepest_descent and k in restarts):
            return replace(run, setup=setup, snapshots=run.snapshots[: k + 1]), k
    return replace(run, setup=setup), None


def _is_steepest(before: Snapshot[Any], x: Vector) -> bool:
    return before.gradient is not None and cosine(x - before.x, -before.gradient) > _ALIGNED


def _agreement(run: Run, which: str) -> Comparison:
    steps = [step for step in map(line_search_of, run.snapshots) if step]
    sentences = [f"Every direction agrees with the method{which}, in {count(len(steps), 'step')}."]
    if restarts := sum(isinstance(step, TurnedStep) for step in steps):
        sentences.append(f"You also restart with β = 0 in {restarts} of them.")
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

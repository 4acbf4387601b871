"""The one loop that drives every method."""

import math
from collections.abc import Generator, Iterator
from dataclasses import replace
from functools import partial
from time import monotonic
from typing import Any

import numpy as np

from ..core.arrays import Vector, is_finite
from ..core.outcome import Halt, Outcome
from ..core.snapshot import Iterate, Snapshot
from ..entries import call_with
from ..kinds.constrained.subproblem import SubproblemKind, inner_options
from ..kinds.failures import diverged
from ..kinds.kind import Ending, Run, Setup, Test
from ..linesearch import LineSearch
from ..linesearch.safeguards import SafeguardedSearch
from ..methods import METHODS
from ..objectives.objective import Objective
from ..problem import Problem
from .setup import prepare


def minimize(
    function: Objective | str, start: Any = None, *, interval: Any = None, method: str | None = None, **options: Any
) -> Run:
    """Run a method to its end. Bad input raises InputError; all else ends in an outcome.

    A text that begins with "maximize" is maximized.
    """
    return finish(prepare(function, start, interval, method, options))


def maximize(
    function: Objective | str, start: Any = None, *, interval: Any = None, method: str | None = None, **options: Any
) -> Run:
    """Run a method on −f. The result speaks of f, and its snapshots hold what the method saw."""
    return finish(prepare(function, start, interval, method, options, maximizes=True))


def iterate(
    function: Objective | str, start: Any = None, *, interval: Any = None, method: str | None = None, **options: Any
) -> Generator[Snapshot, None, Run]:
    """The same run, one snapshot at a time. The arguments are checked at once."""
    return _drive(prepare(function, start, interval, method, options))


def finish(setup: Setup) -> Run:
    snapshots = _drive(setup)
    while True:
        try:
            next(snapshots)
        except StopIteration as end:
            run: Run = end.value
            return run


def trial_run(setup: Setup, budget: float) -> Run:
    """A run that the user did not ask for. Its `cost` ends it, and no clock, so it is the same on any machine."""
    return finish(replace(setup, options={**setup.options, "time_limit": None}, budget=budget))


def _drive(setup: Setup) -> Generator[Snapshot, None, Run]:
    problem = setup.kind.problem(setup)
    iterates = _begin(setup, problem)
    tests = setup.kind.tests(setup)
    snapshots: list[Snapshot] = []
    ending: Ending | None = None
    deadline, problem.deadline = problem.deadline, math.inf  # so that the start has all that its picture needs
    while ending is None:
        known = len(snapshots)
        ending = _advance(iterates, problem, tests, snapshots)
        if not known:
            problem.deadline = deadline
        if not snapshots:  # it ended before its first iterate
            start = Iterate(setup.start, setup.objective.value(setup.start), bracket=setup.interval)
            snapshots.append(problem.snapshot(start, None))
        if len(snapshots) > known:
            paused = monotonic()
            yield snapshots[-1]
            problem.deadline += monotonic() - paused
    if isinstance(ending, Halt):
        ending.reason, ending.remedy = setup.sense.say(ending.reason), setup.sense.say(ending.remedy)
    else:
        ending = setup.sense.say(ending)
    with np.errstate(all="ignore"):
        return _as_typed(setup.kind.conclude(setup, tuple(snapshots), ending, problem))


def _as_typed(run: Run) -> Run:
    """The verdict judges the function that was minimized."""
    sense = run.setup.sense
    best = run.best and (run.best[0], sense.typed(run.best[1]))
    return replace(run, f=sense.typed(run.f), outcome=sense.outcome(run.outcome), best=best)


def _begin(setup: Setup, problem: Problem) -> Iterator[Iterate]:
    available = {**setup.options, "f": problem, "x": setup.start, "interval": setup.interval}
    available |= {"options": setup.options, "solve": partial(_inner_run, setup, problem)}
    if any(setup.options[safeguard.name] for safeguard in setup.method.safeguards):
        search = SafeguardedSearch(problem, setup.options)
        return search.announced(call_with(setup.method.steps, {**available, "search": search}))
    if setup.method.line_search:
        available["search"] = LineSearch(problem, setup.options)
    iterates: Iterator[Iterate] = call_with(setup.method.steps, available)
    return iterates


def _inner_run(outer: Setup, problem: Problem, subproblem: Objective, x: Vector) -> Run:
    """Minimize a subproblem by the method that the option `inner` names, at the outer run's cost."""
    method = METHODS[outer.options["inner"]]
    given = inner_options(method, outer.options["tolerance"], x)
    if problem.deadline < math.inf:
        given["time_limit"] = max(problem.deadline - monotonic(), 0)
    run = finish(replace(prepare(subproblem, x, None, method.name, given), kind=SubproblemKind(), budget=outer.budget))
    problem.count(run.evaluations)
    return run


def _advance(
    iterates: Iterator[Iterate], problem: Problem, tests: list[Test], snapshots: list[Snapshot]
) -> Ending | None:
    """Take one iteration. If that ends the run, return the rule that fired or the Halt."""
    try:
        with np.errstate(all="ignore"):  # what is not finite is dealt with, not warned about
            step = next(iterates, None)
            if step is None:
                return "It took all of its planned steps."
            if not is_finite(step.x):
                return diverged("The next step is too large for floating point.")
            before = snapshots[-1] if snapshots else None
            snapshots.append(now := problem.snapshot(step, before))
            for test in tests:
                if ending := test(now, before):
                    return ending
            return None
    except Halt as halt:
        return halt
    except (ZeroDivisionError, OverflowError, np.linalg.LinAlgError) as error:
        cause = "needs a number too large for floating point" if isinstance(error, OverflowError) else "divides by zero"
        return Halt(Outcome.BREAKDOWN, f"The formula for the next step {cause}.", "Try another start or method.")

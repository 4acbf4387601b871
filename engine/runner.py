"""The one loop that drives every method."""

import math
from collections.abc import Generator, Iterator
from dataclasses import replace
from time import monotonic
from typing import Any

import numpy as np

from .entries import call_with
from .fitting.batches import batches
from .fitting.conclusion import as_fit
from .fitting.objective import FitObjective
from .linesearch import LineSearch
from .linesearch.safeguards import SafeguardedSearch
from .objective import Objective
from .outcome import Halt, Outcome
from .passed import met_in_step, with_remarks
from .problem import Problem
from .run import Run
from .setup import Setup, prepare
from .snapshot import Iterate, Snapshot
from .termination import TerminationTest, check_finite
from .verdict import conclude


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


def _drive(setup: Setup) -> Generator[Snapshot, None, Run]:
    problem = Problem(setup.objective, setup.options["time_limit"], setup.sense)
    iterates = _begin(setup, problem)
    termination = TerminationTest(setup)
    snapshots: list[Snapshot] = []
    ending: str | Halt | None = None
    while ending is None:
        known = len(snapshots)
        ending = _advance(iterates, problem, termination, snapshots)
        if not snapshots:  # it ended before its first iterate
            start = Iterate(setup.start, setup.objective.value(setup.start), bracket=setup.interval)
            snapshots.append(_stamp(start, None, problem))
        if len(snapshots) > known:
            paused = monotonic()
            yield snapshots[-1]
            problem.deadline += monotonic() - paused
    if isinstance(ending, Halt):
        ending.reason, ending.remedy = setup.sense.say(ending.reason), setup.sense.say(ending.remedy)
    else:
        ending = setup.sense.say(ending)
    with np.errstate(all="ignore"):
        run = _as_typed(with_remarks(conclude(setup, tuple(snapshots), ending, problem), ending, problem))
    return as_fit(run) if isinstance(setup.typed, FitObjective) else run


def _as_typed(run: Run) -> Run:
    """The verdict judges the function that was minimized."""
    sense = run.setup.sense
    best = run.best and (run.best[0], sense.typed(run.best[1]))
    return replace(run, f=sense.typed(run.f), outcome=sense.outcome(run.outcome), best=best)


def _begin(setup: Setup, problem: Problem) -> Iterator[Iterate]:
    available = {**setup.options, "f": problem, "x": setup.start, "interval": setup.interval}
    available["options"] = setup.options
    if isinstance(setup.typed, FitObjective) and setup.options.get("batch_size"):
        problem.next_batch = batches(setup.typed, setup.options["batch_size"], setup.options["seed"])
    if any(setup.options[safeguard.name] for safeguard in setup.method.safeguards):
        search = SafeguardedSearch(problem, setup.options)
        return search.announced(call_with(setup.method.steps, {**available, "search": search}))
    if setup.method.line_search:
        available["search"] = LineSearch(problem, setup.options)
    iterates: Iterator[Iterate] = call_with(setup.method.steps, available)
    return iterates


def _advance(
    iterates: Iterator[Iterate], problem: Problem, termination: TerminationTest, snapshots: list[Snapshot]
) -> str | Halt | None:
    """Take one iteration. If that ends the run, return the rule that fired or the Halt."""
    try:
        with np.errstate(all="ignore"):  # what is not finite is dealt with, not warned about
            step = next(iterates, None)
            if step is None:
                return "It took all of its planned steps."
            check_finite(step.x)
            snapshots.append(_stamp(step, snapshots[-1] if snapshots else None, problem))
            return termination.check(snapshots[-1])
    except Halt as halt:
        return halt
    except (ZeroDivisionError, OverflowError, np.linalg.LinAlgError) as error:
        cause = "needs a number too large for floating point" if isinstance(error, OverflowError) else "divides by zero"
        return Halt(Outcome.BREAKDOWN, f"The formula for the next step {cause}.", "Try another start or method.")


def _stamp(step: Iterate, before: Snapshot | None, problem: Problem) -> Snapshot:
    x = step.x.copy()
    x.flags.writeable = False
    value = step.f if abs(step.f) < math.inf else math.inf
    k = before.k + 1 if before else 0
    crossings, met = met_in_step(problem, step, before) if problem.poles is not None or problem.events else ((), ())
    return Snapshot(
        k, x, value, step.gradient, step.detail, met + step.events, step.bracket, step.size, problem.evaluations,
        crossings, problem.batch,
    )  # fmt: skip

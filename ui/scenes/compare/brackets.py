"""Bracket length against evaluations for every interval method, from real runs."""

from typing import NamedTuple

from engine import METHODS, InputError, Run
from engine.running.runner import trial_run
from engine.univariate.sectioning import LENGTHS

from ...links.link import Link, as_text
from ...links.runs import has_constraints, setup_of

MOST_EVALUATIONS = 30
DELTA_SHARE = 0.01  # of the first interval, as in the textbooks' table
_PLANNED = ("exhaustive", "fibonacci")  # their probes depend on n, so each n is a run of its own
MOST_PLANNED = 2000
_BUDGET = 20_000  # evaluations, for each run


class Contender(NamedTuple):
    lengths: dict[int, float]  # after each number of evaluations
    needed: int | None  # to reach the accuracy
    link: Link  # the run that reaches it


def contenders(link: Link) -> tuple[float, dict[str, Contender]]:
    """The first length, and each method's record. Half the last bracket must be at most `accuracy` times the first."""
    given = {"f": link["f"], "interval": link["interval"]}
    if has_constraints(given):
        raise InputError("These methods take no constraints. Give the bounds as the interval.", field="f")
    low, high = setup_of(given).interval or (0, 1)
    first = high - low
    target = 2 * float(link["accuracy"]) * first * (1 + 1e-5)  # Fibonacci's last probe is offset a little
    extras = {"dichotomous": {"delta": as_text(DELTA_SHARE * first)}, "fibonacci": {"offset": "1e-6"}}
    found = {}
    for name, method in METHODS.items():
        if method.takes_interval and not method.derivatives:
            own = {**given, "method": name, **extras.get(name, {})}
            found[name] = _planned(own, target, first) if name in _PLANNED else _open_ended(own, target)
    return first, found


def _length(run: Run) -> float:
    return run.snapshots[-1].size or 0.0


def _planned(link: Link, target: float, first: float) -> Contender:
    def run(n: int) -> Run:
        return trial_run(setup_of({**link, "evaluations": str(n)}), _BUDGET)

    lengths = {n: _length(run(n)) for n in range(2, MOST_EVALUATIONS + 1)}
    predicted = LENGTHS[link["method"]].evaluations_for(target, first, most=MOST_PLANNED)
    tries = range(max(2, predicted - 1), predicted + 2) if predicted else ()
    needed = next((n for n in tries if _length(run(n)) <= target), None)
    return Contender(lengths, needed, {**link, "evaluations": str(needed or MOST_EVALUATIONS)})


def _open_ended(link: Link, target: float) -> Contender:
    run = trial_run(setup_of({**link, "tolerance": as_text(target * 1e-6), "max_iterations": "200"}), _BUDGET)
    lengths = {snapshot.evaluations.value: snapshot.size for snapshot in run.snapshots if snapshot.size}
    step = next((snapshot for snapshot in run.snapshots if snapshot.size and snapshot.size <= target), None)
    shown = {n: length for n, length in lengths.items() if n <= MOST_EVALUATIONS}
    reaching = {**link, "tolerance": as_text(target * 1e-6), "step": str(step.k if step else 0)}
    return Contender(shown, step.evaluations.value if step else None, reaching)

"""What a run's message advises, as changes to its link. Each is offered only if it helps in a short trial run."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

import numpy as np

from engine import METHODS, Advice, InputError, Outcome, Run
from engine.analysis.survey import FAILURES
from engine.core import limits
from engine.core.arrays import largest, norm
from engine.core.rounding import difference
from engine.core.text import number, point
from engine.formula.editing import with_real_roots
from engine.methods.suggestions import halving, round_down
from engine.running.runner import trial_run

from ..links.link import Link, as_text, only, without
from ..links.runs import setup_of
from ..links.suggested import first_try, options_of, survey_of

_TRIAL = {"max_iterations": "200"}
_LONGEST_SWING = 30  # steps for which f may rise, as with momentum, in a run that still converges
_BUDGET = 6000  # evaluations, for each trial run
_LONGEST_TITLE = 30  # characters of a formula on a button
_FOR_ANY_METHOD = ("tolerance", "max_iterations", "time_limit")


class Remedy(NamedTuple):
    title: str
    changes: Link  # an empty text removes its key


def remedies_of(link: Link, run: Run) -> list[Remedy]:
    """At most one for each piece of advice."""
    found = []
    for advice in run.advice:
        candidates = _CANDIDATES[advice](link, run) if advice in _CANDIDATES else iter(())
        # These let the run go on from where it had to stop, which a short trial could not show.
        goes_on = advice in (Advice.RAISE_LIMIT, Advice.NO_FRACTIONS, Advice.USE_REAL_ROOTS)
        if remedy := next((each for each in candidates if goes_on or _helps(link, run, each)), None):
            found.append(remedy)
    if not found:
        found += islice((each for each in _by_outcome(link, run) if _helps(link, run, each)), 1)
    return list({remedy.title: remedy for remedy in found}.values())


def _helps(link: Link, run: Run, remedy: Remedy) -> bool:
    """Whether it leads to a minimum, or at least to a better f. From a saddle, that may be by running away."""
    with suppress(InputError):
        trial, sense = trial_run(setup_of({**link, **remedy.changes, **_TRIAL}), _BUDGET), run.setup.sense
        if trial.outcome is sense.success:
            return True
        if trial.outcome is Outcome.STALLED:
            return False
        if run.outcome in FAILURES:  # where f has no minimum, a lower f only means that it runs away more slowly
            survey = survey_of({**link, **remedy.changes})
            return survey.minimum is not None and survey.progress(trial) > 0
        if trial.outcome in FAILURES and run.stationary_point is None:
            return False
        before, after = float(sense.typed(run.f)), float(sense.typed(trial.f))
        moved = norm(trial.x.astype(float) - run.x.astype(float)) > 1e-3 * largest(run.x - run.setup.start)
        return moved and after < before - 1e-9 * abs(before)
    return False


def _start_aside(link: Link, run: Run) -> Iterator[Remedy]:
    start, direction = run.setup.start.astype(float), run.escape_direction
    if "start" in link:
        size = round_down(largest(difference(run.x.astype(float), start)) or largest(start) or 1) / 10
        for way in (1, -1):
            aside = np.ones(len(start)) if direction is None else direction * np.sign(max(direction, key=abs))
            moved = [float(f"{value:.12g}") for value in start + way * size * aside.round(1)]
            where = f", at {point(moved, 6)}" * (len(moved) <= 3)
            yield Remedy(f"Start a little to one side{where}", {"start": as_text(moved)})
    # A method that only seeks g = 0 comes back to the same point.
    yield from _use_interval_method(link, run) if run.setup.method.one_variable else _modify_hessian(link, run)


def _use_line_search(link: Link, run: Run) -> Iterator[Remedy]:
    if run.setup.method.one_variable:
        yield from _use_interval_method(link, run)
    elif run.setup.method.line_search and not run.setup.step_rule.needs_descent:
        yield Remedy("Use a line search", {"line_search": "backtracking", "alpha": ""})
        yield from _modify_hessian(link, run)
    elif not run.setup.method.line_search:
        yield from _shorter_steps(link, run)


def _shorter_steps(link: Link, run: Run) -> Iterator[Remedy]:
    options = run.setup.options
    if "learning_rate" in options:
        suggested = first_try(without(link, "learning_rate"), link, ["max_iterations"]).get("learning_rate")
        if suggested and float(suggested) < options["learning_rate"]:
            yield Remedy(f"Lower the learning rate to {number(float(suggested))}", {"learning_rate": suggested})
        for rate in halving(options["learning_rate"] / 2, 3):
            yield Remedy(f"Lower the learning rate to {number(rate)}", {"learning_rate": as_text(rate)})
    elif run.setup.method.line_search and not run.setup.step_rule.needs_descent:
        survey = survey_of(link)
        if survey.greatest_curvature * options["alpha"] > 1 and run.setup.alpha_multiplies_gradient:
            alpha = round_down(1 / survey.greatest_curvature)
            yield Remedy(f"Shorten the step to α = {number(alpha)}", {"alpha": as_text(alpha)})
        for cap in halving(survey.distance, 2):
            yield Remedy(f"Cap the step's length at {number(cap)}", {"step_cap": as_text(cap)})


def _raise_limit(link: Link, run: Run) -> Iterator[Remedy]:
    limit = run.setup.options["max_iterations"]
    best = min(run.snapshots, key=lambda snapshot: snapshot.f)
    is_improving = limit - best.k <= max(limit // 10, _LONGEST_SWING)
    if run.snapshots[-1].k == limit < limits.ITERATIONS and is_improving:
        raised = min(max(10 * limit, 100), limits.ITERATIONS)
        yield Remedy(f"Raise the limit to {raised:,}", {"max_iterations": str(raised)})


def _tighten_tolerance(link: Link, run: Run) -> Iterator[Remedy]:
    if tolerance := float(run.setup.options["tolerance"]):
        for tighter in (round_down(tolerance / 1e3), round_down(tolerance / 1e6)):
            yield Remedy(f"Tighten the tolerance to {number(tighter)}", {"tolerance": as_text(tighter)})


def _no_fractions(link: Link, run: Run) -> Iterator[Remedy]:
    yield Remedy("Turn exact fractions off", {"fractions": "false"})


def _use_real_roots(link: Link, run: Run) -> Iterator[Remedy]:
    text = with_real_roots(link["f"])
    yield Remedy(f"Use {text if len(text) <= _LONGEST_TITLE else 'real roots'}", {"f": text})


def _widen_interval(link: Link, run: Run) -> Iterator[Remedy]:
    if run.setup.interval:
        low, high = run.setup.interval[0], run.setup.interval[-1]
        width, is_left = high - low, run.x[0] - low < high - run.x[0]
        for more in (2 * width, width / 2):
            ends = [float(f"{end:.12g}") for end in ((low - more, high) if is_left else (low, high + more))]
            yield Remedy(f"Widen the interval to [{point(ends, 6)[1:-1]}]", {"interval": as_text(ends)})


def _modify_hessian(link: Link, run: Run) -> Iterator[Remedy]:
    if run.setup.method.name == "newton":
        yield _change_method(link, "modified-newton", "Use modified Newton")


def _use_interval_method(link: Link, run: Run) -> Iterator[Remedy]:
    if run.setup.method.derivatives:
        yield _change_method(link, "golden-section", "Use golden section")


def _by_outcome(link: Link, run: Run) -> Iterator[Remedy]:
    """For what a method says of its own stall, and for a runaway."""
    method = run.setup.method
    if run.outcome is Outcome.DIVERGED:
        yield from _use_interval_method(link, run) if method.one_variable else _modify_hessian(link, run)
    elif run.outcome is Outcome.STALLED and method.explain_stall:
        if run.setup.options.get("modification") == "eigen-drop":
            yield Remedy("Flip the eigenvalues instead", {"modification": "eigen-flip"})
        if method.name == "powell":
            yield Remedy("Use the safeguarded Powell", {"method": "powell-safeguarded"})
        if "start" in link:
            here = as_text([float(f"{float(each):.8g}") for each in run.x])
            yield Remedy("Start again from here", {"start": here} | dict.fromkeys(only(link, "vertices"), ""))


def _change_method(link: Link, method: str, title: str) -> Remedy:
    own = without(options_of(link), *_FOR_ANY_METHOD)
    changes = dict.fromkeys([*own, *only(link, "suggested")], "") | {"method": method}
    if METHODS[method].suggestions:
        changes |= first_try({**link, **changes}, typed=link)
    return Remedy(title, changes)


_CANDIDATES: dict[Advice, Callable[[Link, Run], Iterator[Remedy]]] = {
    Advice.START_ASIDE: _start_aside,
    Advice.USE_LINE_SEARCH: _use_line_search,
    Advice.SHORTER_STEPS: _shorter_steps,
    Advice.RAISE_LIMIT: _raise_limit,
    Advice.TIGHTEN_TOLERANCE: _tighten_tolerance,
    Advice.NO_FRACTIONS: _no_fractions,
    Advice.USE_REAL_ROOTS: _use_real_roots,
    Advice.WIDEN_INTERVAL: _widen_interval,
    Advice.MODIFY_HESSIAN: _modify_hessian,
    Advice.USE_INTERVAL_METHOD: _use_interval_method,
}

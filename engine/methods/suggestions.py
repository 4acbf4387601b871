"""Settings that suit the problem at hand. They never change a default: a caller asks for them, and passes them on."""

import math
from collections.abc import Iterable, Iterator

from ..core.arrays import norm
from ..core.outcome import Outcome
from ..entries import Suggestion, Survey
from ..linesearch import LINE_SEARCHES

_EARLY_STEPS = 30  # a leap comes early, and a longer trial would slow down every pick
_WORTH_A_CAP = 0.9  # of the fall in f
_NOTHING_TO_SEE = 0.05  # of the distance to the minimum


def round_down(value: float) -> float:
    """To one significant digit."""
    power = math.floor(math.log10(value) + 1e-9)
    return float(f"{math.floor(value / 10.0**power + 1e-6)}e{power}")


def halving(first: float, count: int) -> Iterator[float]:
    """Round numbers, each about half of the one before."""
    return (round_down(first / 2**i) for i in range(count) if 1e-200 < first < 1e200)


def first_that_works(survey: Survey, option: str, values: Iterable[float]) -> float | None:
    """The first value with which a trial run gets near a minimum. Failing that, the last of those that do best."""
    tried = {}
    for value in values:
        tried[value] = survey.progress(survey.attempt(**{option: value}))
        if tried[value] >= survey.ENOUGH or survey.is_exhausted:
            break
    return max(reversed(tried), key=tried.__getitem__, default=None)


def _exact_steps(survey: Survey) -> str | None:
    return "exact" if survey.objective.is_quadratic and survey.minimum is not None else None


def _step_cap(survey: Survey) -> float | None:
    if (
        survey.minimum is None
        or survey.options["fractions"]
        or not LINE_SEARCHES[survey.options["line_search"]].needs_descent
    ):
        return None
    if survey.progress(survey.attempt(max_iterations=_EARLY_STEPS)) > -math.inf:
        return None
    caps = halving(survey.distance, 3)
    return next((cap for cap in caps if survey.progress(survey.attempt(step_cap=cap)) > _WORTH_A_CAP), None)


def _iteration_limit(survey: Survey) -> int | None:
    limit = survey.options["max_iterations"]
    run = survey.attempt(max_iterations=limit)
    path = [snapshot.x.astype(float) for snapshot in run.snapshots]
    if len(path) <= limit or survey.progress(run) < survey.ENOUGH:
        return None
    last_far = max((k for k, x in enumerate(path) if norm(x - path[-1]) > _NOTHING_TO_SEE * survey.distance), default=0)
    return next((shorter for shorter in (100, 200, 500) if 1.5 * last_far < shorter), None)


def _accurate_search(survey: Survey) -> float | None:
    if survey.minimum is None or survey.options["c1"] >= 0.1 or survey.attempt().outcome is not Outcome.LIMIT:
        return None
    return 0.1 if survey.attempt(c2=0.1).outcome is survey.sense.success else None


ACCURATE_SEARCH = Suggestion("c2", "since a trial run with a looser search was very slow", _accurate_search)
EXACT_STEPS = Suggestion("line_search", "so that it ends within n steps on a quadratic", _exact_steps)
STEP_CAP = Suggestion("step_cap", "since a trial run without it failed or went far away", _step_cap)
ITERATION_LIMIT = Suggestion("max_iterations", "since a longer trial run hardly moved after that", _iteration_limit)

"""A start for a model that came without one. A nonlinear fit often fails unless it begins at the size of its data."""

import math
from collections.abc import Sequence
from random import Random

import numpy as np

from ..core.outcome import Outcome
from ..objectives.fit.objective import FitObjective
from ..running.runner import minimize
from .starts import suggest_start

_GUESSES = 400
_TRIED = 6
_ITERATIONS = 60
_ROWS = 100


def suggest_fit_start(f: FitObjective, preferred: Sequence[float] = ()) -> list[float]:
    """The first of several starts from which a short trial run ends lowest. One that is `preferred` comes first."""
    given = [list(preferred)] if len(preferred) == len(f.variables) and math.isfinite(f.value(preferred)) else []
    starts = [*given, _plain_start(f)]
    if f.is_linear or f.is_large:
        return starts[0]
    sample = _on_few_rows(f)
    starts += _best_guesses(sample)
    runs = [minimize(sample, start, max_iterations=_ITERATIONS) for start in starts]
    low_enough = 1.001 * min(run.f for run in runs) + 1e-12 * min(sample.natural_size, 1e300)
    best = min(runs, key=lambda run: (not run.f <= low_enough, run.outcome is not Outcome.MINIMUM))
    return list(best.setup.start.tolist())


def _plain_start(f: FitObjective) -> list[float]:
    n = len(f.variables)
    if f.is_linear:
        return [0.0] * n
    # Two like terms that start equal stay equal, as in a sum of two exponentials.
    has_twins = len({column.tobytes() for column in f.jacobian(np.ones(n)).T}) < n
    return suggest_start(f, tuple(1 + has_twins * i / 10 for i in range(n)))


def _on_few_rows(f: FitObjective) -> FitObjective:
    if f.rows <= _ROWS:
        return f
    rows = np.argsort(f.observed)[np.linspace(0, f.rows - 1, _ROWS).astype(int)]
    return FitObjective(f.text, {name: column[rows] for name, column in f.columns.items()}, f.loss, f.ridge, f.delta)


@np.errstate(all="ignore")
def _best_guesses(f: FitObjective) -> list[list[float]]:
    """A parameter is usually a height, a place, a width, a rate or a small power."""
    sizes = [1, 2, f.observed.min(), f.observed.max(), np.ptp(f.observed)]
    for name in f.predictors:
        x, width = f.columns[name], np.ptp(f.columns[name])
        sizes += [np.median(x), x[f.observed.argmax()], width / 4, 1 / width, -1 / width, 8 / width]
    rounded, dice = [float(f"{size:.2g}") for size in sizes if 1e-100 < abs(size) < 1e100], Random(0)
    guesses = np.unique([dice.choices(rounded, k=len(f.variables)) for _ in range(_GUESSES)], axis=0)
    losses = f.values(guesses)
    return [guesses[i].tolist() for i in np.argsort(losses)[:_TRIED] if math.isfinite(losses[i])]

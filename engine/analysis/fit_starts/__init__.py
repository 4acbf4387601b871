"""A start for a model that came without one.

A search finds the best fit. The start is then the roundest point from which a run reaches that fit, so that there are
still steps to watch. The search makes a fixed number of evaluations, and gives the same start every time.
"""

from collections.abc import Iterator, Sequence
from typing import cast

import numpy as np

from ...core.arrays import Matrix, Vector, is_finite
from ...core.outcome import Outcome
from ...objectives.fit.objective import FitObjective
from ...running.runner import minimize
from ...verdict.feasibility import is_feasible, least_violation
from ..starts import suggest_start
from .projection import Projection
from .ranges import Ranges

_ROWS = 250
_EXTREME_ROWS = 5
_DRAWS = 2_000  # in each round
_ROUNDS = 4
_REFINED = 32
_STEPS = 15
_KEPT = 6
_LAST_STEPS = 60
_TRIAL_ITERATIONS = 50
_FARTHEST = 8
_DIGITS = (1, 2, 3, 4, 6, 8)
_NEAR = 0.3  # the distance between a start's curve and the best one, as a share of how much that varies


@np.errstate(all="ignore")
def suggest_fit_start(f: FitObjective, preferred: Sequence[float] = ()) -> list[float]:
    """The `preferred` one, if its curve is of the size of the data and no other start is found that leads lower."""
    if f.constraints:
        return _feasible_start(f, preferred)
    n = len(f.variables)
    given = [list(preferred)] if len(preferred) == n and f.value(preferred) < 2 * f.natural_size else []
    # Two like terms that start equal stay equal, as in a sum of two exponentials.
    plain = [*given, [0.0] * n if f.is_linear else suggest_start(f, tuple(1 + i / 10 for i in range(n)))][0]
    if f.is_linear or f.is_large:
        return plain
    sample = _on_few_rows(f)
    model = Projection(sample)
    ranges = _ranges(model, f)
    minima = _search(model, ranges)
    if not len(minima):
        return plain

    def trial(start: Sequence[float]) -> tuple[float, bool]:
        run = minimize(sample, start, max_iterations=_TRIAL_ITERATIONS)
        loss = _ranked(ranges, run.x[None], np.array([run.f]), sample.natural_size)[0]
        return loss, run.outcome is Outcome.MINIMUM

    # The search used squares, and another loss may prefer another of their minima.
    rivals = minima[: 1 if f.loss == "squares" and not f.ridge else 3]
    (least, is_minimum), best = min(((trial(point), point.tolist()) for point in rivals), key=lambda each: each[0][0])
    for start in (*given, *_rounded(model, best)):
        loss, ends = trial(start)
        if loss <= 1.0001 * least and (ends or not is_minimum or loss < 0.999 * least):
            return start
    return list(best)


def _feasible_start(f: FitObjective, preferred: Sequence[float]) -> list[float]:
    """The free fit's start and good random draws are made feasible. The first that leads to the least loss is taken."""
    free = cast(FitObjective, f.under([]))
    sample, starts = _on_few_rows(free), [np.array(suggest_fit_start(free, preferred))]
    starts = [np.array(preferred)] * (len(preferred) == len(f.variables)) + starts
    if not f.is_linear and not f.is_large and (model := Projection(sample)).others:
        drawn = _ranges(model, f).draw(np.ones((_DRAWS, len(f.inputs))), set(model.others))
        drawn = model.solved(drawn[np.argsort(model.losses(drawn))[: _DRAWS // 2]]).points
        starts += [*drawn[np.argsort([f.constraints.distance_outside(x) for x in drawn], kind="stable")[:_KEPT]]]
    found = (least_violation(f, start) for start in starts if is_finite(start))
    feasible = [_round_but_feasible(f, each.x) for each in found if each.is_feasible and np.isfinite(f.value(each.x))]
    if not feasible:
        return list(starts[0].tolist())
    feasible.append(_round_but_feasible(f, _best_along_axes(f, sample, np.array(feasible[:2]))))
    runs = [minimize(sample.under([*f.constraints]), x, max_iterations=_TRIAL_ITERATIONS) for x in feasible]
    losses = [run.f if f.constraints.distance_outside(run.x) <= 1e-6 else np.inf for run in runs]
    is_best = [loss <= 1.0001 * min(losses) + 1e-14 * sample.natural_size for loss in losses]
    return feasible[max(range(len(runs)), key=lambda k: (is_best[k], runs[k].outcome is Outcome.MINIMUM))]


def _best_along_axes(f: FitObjective, sample: FitObjective, starts: Matrix) -> Vector:
    """A phase that a bound has cut short may fit again a whole period further on."""
    moves = np.kron(np.eye(starts.shape[1]), np.linspace(-_FARTHEST, _FARTHEST, 65)[:, None])
    points = np.vstack([x + moves for x in starts])
    in_order = points[np.argsort(sample.values(points))]
    return np.asarray(next((x for x in in_order if is_feasible(f.constraints, x)), starts[0]))


def _round_but_feasible(f: FitObjective, x: Vector) -> list[float]:
    x = np.where(np.abs(x) < 1e-15 * np.abs(x).max(), 0.0, x)
    rounded = ([float(f"{value:.{digits}g}") for value in x] for digits in _DIGITS)
    usable = (y for y in rounded if is_feasible(f.constraints, np.array(y)) and f.value(y) <= 2 * f.value(x))
    return next(usable, x.tolist())


def _ranges(model: Projection, f: FitObjective) -> Ranges:
    return Ranges(model, max((len(np.unique(f.columns[name])) for name in f.predictors), default=1))


def _on_few_rows(f: FitObjective) -> FitObjective:
    """A random sample, since evenly spaced rows could hide a wave. The extreme rows keep a narrow peak in it."""
    if f.rows <= _ROWS:
        return f
    order, drawn = np.argsort(f.observed), np.random.default_rng(0).choice(f.rows, _ROWS, replace=False)
    return f.on_rows(np.unique([*order[:_EXTREME_ROWS], *order[-_EXTREME_ROWS:], *drawn]))


def _search(model: Projection, ranges: Ranges) -> Matrix:
    """The lowest minima that are found, in order. Each later round draws some parameters of the best one anew."""

    def lowest(points: Matrix, count: int) -> Matrix:
        losses = model.losses(points)
        order = np.argsort(losses)[: min(8 * count, np.isfinite(losses).sum())]
        points, losses = model.solved(points[order]).points, losses[order]
        ranks = _ranked(ranges, points, losses, model.f.natural_size) * (1 + 1e-5 * (points < 0).sum(axis=1))
        order = np.argsort(ranks)
        is_new = np.abs(np.diff(losses[order], prepend=-1)) > 1e-6 * losses[order]
        return np.asarray(points[order[is_new][:count]])

    found, everything = np.ones((1, len(model.f.inputs))), set(model.others)
    terms = [model.in_slope[j] & everything for j in model.linear]
    parts = [
        set(part) for part in dict.fromkeys(map(frozenset, [*({j} for j in everything), *terms, everything])) if part
    ]
    for groups in [[everything], *[parts] * (_ROUNDS - 1)] if parts else ():
        copies = np.repeat(found[:1], _DRAWS // len(groups), axis=0)
        starts = [lowest(ranges.draw(copies, group), _REFINED // len(groups) + 1) for group in groups]
        found = lowest(ranges.with_least_phases(model.refined(np.vstack([found, *starts]), _STEPS)), _KEPT)
        if not len(found):
            return found  # the model is undefined at every point drawn
    return lowest(model.refined(found, _LAST_STEPS), _KEPT)


def _ranked(ranges: Ranges, points: Matrix, losses: Vector, size: float) -> Vector:
    """Exact fits count as equal, and a wave that is too fast for the rows must fit clearly better than a slower one."""
    return np.asarray((np.nan_to_num(losses, nan=np.inf) + 1e-14 * min(size, 1e300)) * (1 + ranges.is_aliased(points)))


def _rounded(model: Projection, best: Sequence[float]) -> Iterator[list[float]]:
    """To more and more digits. From a curve that has lost its likeness to the best one, a run succeeds only by luck."""
    f = model.f
    curve = f.model_values(best)
    reach = _NEAR * np.linalg.norm((curve - curve.mean()) / f.errors)
    for digits in _DIGITS:
        rounded = [float(f"{value:.{digits}g}") for value in best]
        # The linear parameters make up for the rounding of the others.
        adjusted = [float(f"{value:.{digits}g}") for value in model.solved(np.array([rounded])).points[0]]
        is_near = [np.linalg.norm((f.model_values(start) - curve) / f.errors) <= reach for start in (rounded, adjusted)]
        if any(is_near):
            yield rounded if is_near[0] else adjusted

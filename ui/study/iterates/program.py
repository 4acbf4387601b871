"""Iterates as a program holds them: a list of arrays, or what SciPy gives to a callback."""

import math
from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from engine import InputError, Objective, Run
from engine.core.arrays import Vector
from engine.core.text import count, listing
from engine.formula.points import read_point
from engine.linesearch.safeguards import cosine
from engine.objectives.tracing.function import flattened

# By how many, and by what share, the steps that change f one way must exceed the others for that to be no chance.
_LEAST_STEADY_STEPS, _STEADY_SHARE = 4, 0.6
_NONE_FINITE = "Give at least one point, with finite coordinates."


class History(NamedTuple):
    points: list[Vector]
    typed: Objective
    start: Any  # None if there is an interval instead
    note: str  # on how the points were read


def read_history(given: Any, start: Any, interval: Any, objective_at: Callable[[Any], Objective]) -> History:
    """The points are the rows of an array, or its columns if that fits the function better."""
    items = _items(given)
    readings = [(items, "")]
    if items[0].shape[-1] == items[0].size > 1:
        columns = np.array([np.ravel(item) for item in items]).T.view(type(items[0]))
        readings.append(([x.T for x in columns], "Each column of the array was read as a point."))
    found, errors = [], []
    for arrays, note in readings:
        first, shaped = arrays[0], []
        starts = [first, first[:, None]] if first.ndim == 1 else [first]
        for own in starts if start is None and interval is None else [start]:
            try:
                shaped.append(History(_finite(arrays), objective_at(own), flattened(own), note))
            except InputError as error:
                errors.append(error)
        found += sorted(shaped, key=_length_of_trace)[:1]
    if not found:
        raise errors[0]
    return max(found, key=_plausibility) if found[1:] else found[0]


def _length_of_trace(history: History) -> float:
    """It shows the shape that f was written for: a flat array beside a column is broadcast to a square."""
    f = history.typed
    return len(f.tape.entries) if f.has_formula else math.inf


def _plausibility(history: History) -> tuple[int, ...]:
    """The points have f's size, f uses each variable, the first step follows ∇f, and f changes steadily."""
    points, f = history.points, history.typed
    if len(points[0]) != len(f.variables):
        return (len(f.variables) == 1 and len(points[0]) == 2,)  # these may be brackets
    with np.errstate(all="ignore"):
        changes = np.nan_to_num(np.sign(np.diff(f.values(np.array(points)))))
        is_steepest = len(points) > 1 and abs(cosine(points[1] - points[0], f.gradient(points[0]))) > 1 - 1e-6
    steady = int(abs(changes.sum()))
    is_steady = steady >= max(_LEAST_STEADY_STEPS, _STEADY_SHARE * np.abs(changes).sum())
    return (2, {*f.inputs} <= {*f.tape.needed_for([f.output])}, is_steepest and len(points[0]) > 1, is_steady * steady)


def _items(given: Any) -> list[Any]:
    """An array for each item, in the item's own shape."""
    if isinstance(given, dict):  # SciPy's result, with the option return_all
        given = given.get("allvecs")
    try:
        items = list(given.to_numpy() if hasattr(given, "to_numpy") else given)
        arrays = [np.array(item["x"] if isinstance(item, dict) else item, dtype=float, subok=True) for item in items]
    except (TypeError, ValueError, KeyError):
        raise InputError("Give the points as a list, such as [(9, 1), (7.2, -0.8)].", field="points") from None
    if not arrays or not arrays[0].size:
        raise InputError(_NONE_FINITE, field="points")
    if len({x.size for x in arrays}) > 1:
        raise InputError("The points differ in their number of coordinates.", field="points")
    if len(items) > 2 and isinstance(items[0], np.ndarray | list) and all(item is items[0] for item in items):
        raise InputError("Every point is the same array, changed in place. Append x.copy() instead.", field="points")
    return [np.atleast_1d(x) for x in arrays]


def _finite(arrays: Sequence[Any]) -> list[Vector]:
    """Points that have overflowed are left off the end."""
    points = [np.ravel(x) for x in arrays]
    while points and not np.isfinite(points[-1]).all():
        points.pop()
    if not points or not np.isfinite(points).all():
        raise InputError(_NONE_FINITE, field="points")
    return points


def with_start(points: list[Vector], start: Any, variables: tuple[str, ...]) -> list[Vector]:
    if len(points[0]) != len(variables):
        raise InputError(
            f"Each point has {count(len(points[0]), 'number')}, but the function has "
            f"{count(len(variables), 'variable')}: {listing(variables)}.",
            field="points",
        )
    first = np.array(read_point(start, variables), dtype=float)
    return points if np.array_equal(first, points[0]) else [first, *points]


def without_repeats(points: list[Vector]) -> list[Vector]:
    return [points[0], *(x for before, x in pairwise(points) if not np.array_equal(x, before))]


def beside(run: Run, points: Sequence[Vector]) -> list[Vector]:
    """One point for each of the run's steps. A program may leave out the start, and the steps that were rejected."""
    snapshots, is_bracket = run.snapshots, len(points[0]) > len(run.x)
    first = np.array(snapshots[0].bracket if is_bracket else snapshots[0].x, dtype=float)
    aligned = [] if np.allclose(points[0], first, rtol=0, atol=1e-6 * abs(first).max()) else [first]
    for x in points:
        while 0 < (k := len(aligned)) < len(snapshots) - 1 and not snapshots[k].bracket:
            if np.array_equal(x, aligned[-1]) or not np.array_equal(snapshots[k].x, snapshots[k - 1].x):
                break
            aligned.append(aligned[-1])
        aligned.append(x)
    return aligned

"""Iterates as a program holds them: a list of arrays, or what SciPy gives to a callback."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine import InputError, Run
from engine.core.arrays import Vector
from engine.core.text import count, listing
from engine.formula.points import read_point


def read_points(given: Any) -> list[Vector]:
    """Points that have overflowed are left off the end."""
    if isinstance(given, dict):  # SciPy's result, with the option return_all
        given = given.get("allvecs")
    try:
        items = list(given.to_numpy() if hasattr(given, "to_numpy") else given)
        points = [np.array(item["x"] if isinstance(item, dict) else item, dtype=float).ravel() for item in items]
    except (TypeError, ValueError, KeyError):
        raise InputError("Give the points as a list, such as [(9, 1), (7.2, -0.8)].", field="points") from None
    if len({len(x) for x in points}) > 1:
        raise InputError("The points differ in their number of coordinates.", field="points")
    if len(items) > 2 and isinstance(items[0], np.ndarray | list) and all(item is items[0] for item in items):
        raise InputError("Every point is the same array, changed in place. Append x.copy() instead.", field="points")
    while points and not np.isfinite(points[-1]).all():
        points.pop()
    if not points or not points[0].size or not np.isfinite(points).all():
        raise InputError("Give at least one point, with finite coordinates.", field="points")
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

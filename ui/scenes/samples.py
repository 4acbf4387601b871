"""Values on grids, between which the player interpolates a function that has no formula."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import Any

import numpy as np

from engine import Objective
from engine.core.arrays import Matrix, Vector, largest

from ..links.link import View
from .canvas import Point

# For each number of variables, the points along a side of the grid that holds the view, and of any other grid.
_SIDES = {1: (401, 81), 2: (41, 9), 3: (11, 6)}
_CLOSER = 4  # times, from one grid about the end of a path to the next
_MOST_CLOSE_GRIDS = 8  # for all paths together
_MOST_LINES = 100
_ON_A_LINE = 17


def sampled_grids(f: Objective, view: View, paths: Sequence[Sequence[Point]]) -> list[dict[str, Any]]:
    """The finest first. Beyond three variables, a grid would cost too much, and there are only the steps' lines."""
    n = len(f.variables)
    points = [np.array(path, dtype=float)[:, :n] for path in paths if len(path)]
    grids = [*_along_steps(points[0])] if n > 1 and len(points) == 1 else []
    if n in _SIDES:
        grids += sorted(_boxes(view, points, *_SIDES[n]), key=lambda grid: largest(grid[1].ravel()))
    return [_sampled(f, *grid) for grid in grids if np.isfinite(grid[1]).all() and grid[1].any(axis=1).all()]


def on_samples(f: Objective) -> str:
    if len(f.variables) in _SIDES:
        return "f has no formula, so it is drawn by interpolation between sampled values."
    return f"f has no formula, so in more than {max(_SIDES)} variables its contours are not drawn."


def _along_steps(path: Matrix) -> Iterator[tuple[Vector, Matrix, int]]:
    """A line search's picture needs more digits than a grid about the path can give."""
    for before, x in islice(pairwise(path), _MOST_LINES):
        yield x, 3 * (x - before)[None], _ON_A_LINE


def _boxes(view: View, paths: list[Matrix], side: int, other_side: int) -> Iterator[tuple[Vector, Matrix, int]]:
    n = paths[0].shape[1]
    ends = np.array([view.x, view.y][:n]).T if n < 3 else np.vstack(paths)
    low, high = ends.min(axis=0), ends.max(axis=0)
    half = np.eye(n) * (largest(high - low) or 1)  # the player widens the view to fill its panel
    yield (low + high) / 2, half, side
    yield (low + high) / 2, 3 * half, 2 * other_side
    for path in paths:
        for level in range(1, 1 + _MOST_CLOSE_GRIDS // len(paths)):
            yield path[-1], half / _CLOSER**level, other_side


def _sampled(f: Objective, centre: Vector, axes: Matrix, side: int) -> dict[str, Any]:
    """From centre − axis to centre + axis along each row of `axes`. The last axis runs fastest."""
    shares = np.stack(np.meshgrid(*[np.linspace(-1, 1, side)] * len(axes), indexing="ij"), axis=-1)
    return {"centre": centre, "axes": axes, "side": side, "values": f.values(centre + shares @ axes).ravel()}

"""Where to look, so that a run fills the picture."""

import math
from collections.abc import Sequence

import numpy as np

from engine import Objective
from engine.core.arrays import EPSILON, Matrix, largest
from engine.core.rounding import ACCUMULATED

from ..links.link import View
from .canvas import Point

_MARGIN = 0.14
_RUNAWAY = 25
_WIDTHS = np.logspace(-12, 0, 25)  # as shares of the whole view, or of the coordinates if they are larger
_LEVELS = 100  # of f that floating point must tell apart in a view


def frame(points: Sequence[Point], *, ran_away: bool = False, around: View | None = None) -> View:
    """A view of the points' first two coordinates. A view to keep `around` only widens, to hold the first point."""
    flat = np.array(points, dtype=float)[:, :2]
    flat = np.clip(flat[np.isfinite(flat).all(axis=1)], -1e300, 1e300)
    if around is not None:
        ranges = [span for span in around if span]
        if all(low <= value <= high for value, (low, high) in zip(flat[0], ranges, strict=False)):
            return around
    size = max(1.0, float(np.abs(flat[0]).max()))
    if ran_away:  # its first steps show why; the rest would shrink them to a dot
        away = np.abs(flat - flat[0]).max(axis=1)
        first_move = next((float(gap) for gap in away if gap), size)
        flat = flat[away <= max(_RUNAWAY * min(first_move, size), min(first_move, 1e6 * size))]
    low, high = flat.min(axis=0), flat.max(axis=0)
    longest = float((high - low).max())
    margin = _MARGIN * longest if longest > ACCUMULATED * np.abs(flat).max() else 2 * size
    return View(*((float(a - margin), float(b + margin)) for a, b in zip(low, high, strict=True)))


def widened(view: View, points: Sequence[Point]) -> View:
    """To hold the points too, with half the usual margin."""
    if not len(points):
        return view
    spans = []
    for (low, high), values in zip(filter(None, view), np.array(points).T.tolist(), strict=False):
        margin = _MARGIN / 2 * (max(values) - min(values))
        spans.append((min(low, min(values) - margin), max(high, max(values) + margin)))
    return View(*spans)


def least_width(objective: Objective, ends: Sequence[Point], whole: float, scales: Point | None) -> float:
    """The narrowest view about the ends of runs in which f is drawn, and not its rounding error.

    It is no wider than the `whole` view.
    """
    n, widths = len(objective.variables), [0.0]
    # Not along a diagonal, where many valleys lie.
    direction = 0.7 ** np.arange(n) * (1 if scales is None else np.array(scales) / scales[0])
    for end in ends:
        x = np.array(end[:n], dtype=float)
        with np.errstate(all="ignore"):
            tried = max(largest(x / direction), whole) * _WIDTHS
            sides = np.multiply.outer([-0.5, 0.5], np.outer(tried, direction))
            changes = np.abs(objective.values(x + sides) - objective.value(x)).max(axis=0)
            is_drawn = ~(changes < _LEVELS * (objective.rounding(x) + EPSILON * abs(objective.value(x))))
        widths.append(float(tried[is_drawn.argmax()]))  # the first, if f is level in all of them
    return min(whole, max(filter(math.isfinite, widths)))


def best_plane(points: Sequence[Point]) -> Matrix | None:
    """The two directions in which the points spread most, with signs that do not depend on rounding."""
    cloud = np.clip(np.array(points, dtype=float), -1e100, 1e100)
    if cloud.shape[1] < 3:
        return None
    cloud -= cloud.mean(axis=0)
    directions = np.linalg.eigh(cloud.T @ cloud).eigenvectors.T[:-3:-1]
    return np.array([row * np.sign(row[np.abs(row).argmax()]) for row in directions])

"""Where to look, so that a run fills the picture."""

from collections.abc import Sequence

import numpy as np

from engine.core.arrays import Matrix

from ..links.link import View
from .canvas import Point

_MARGIN = 0.14
_RUNAWAY = 25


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
    margin = _MARGIN * longest if longest > 1e-12 * np.abs(flat).max() else 2 * size
    return View(*((float(a - margin), float(b + margin)) for a, b in zip(low, high, strict=True)))


def best_plane(points: Sequence[Point]) -> Matrix | None:
    """The two directions in which the points spread most, with signs that do not depend on rounding."""
    cloud = np.clip(np.array(points, dtype=float), -1e100, 1e100)
    if cloud.shape[1] < 3:
        return None
    cloud -= cloud.mean(axis=0)
    directions = np.linalg.eigh(cloud.T @ cloud).eigenvectors.T[:-3:-1]
    return np.array([row * np.sign(row[np.abs(row).argmax()]) for row in directions])

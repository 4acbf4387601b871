"""Find the stationary points in a box, by Newton's method from a grid of starts."""

from collections.abc import Sequence
from itertools import product
from typing import NamedTuple

import numpy as np

from ...core.arrays import Matrix, Vector
from ...core.outcome import Outcome
from ...objectives.objective import Objective
from ...verdict.examination import stationary_point
from ...verdict.neighbourhood import Neighbourhood
from ...verdict.tolerances import FARTHEST, NEAR

_STARTS = 400
_NEWTON_STEPS = 50
_MOST_EXAMINED = 500  # points of a short formula


class StationaryPoint(NamedTuple):
    outcome: Outcome
    evidence: str
    point: Vector


def stationary_points(objective: Objective, box: Sequence[tuple[float, float]]) -> list[StationaryPoint]:
    """Each with its kind. A search can miss some: those much closer together than its grid, and any at a kink."""
    examinations = _MOST_EXAMINED / objective.cost
    low, high = np.array(box).T
    size = high - low
    found: list[StationaryPoint] = []
    with np.errstate(all="ignore"):
        for x in _settled(objective, low, size):
            is_new = all(np.abs((x - other.point) / size).max() > 2e-3 for other in found)
            if not is_new or examinations <= 0:
                continue
            examinations -= 1
            place = Neighbourhood(objective, x)
            finding = stationary_point(place, NEAR * size, 1e-2 * size) if place.rises(FARTHEST).any() else None
            if finding and finding.point is not None and ((low <= finding.point) & (finding.point <= high)).all():
                found.append(StationaryPoint(finding.outcome, finding.evidence, finding.point))
    return found


def _settled(objective: Objective, low: Matrix, size: Matrix) -> Matrix:
    """Where Newton's method converges. All starts step together, with Hessians from differences."""
    n = len(low)
    shares = (np.arange(side := round(_STARTS ** (1 / n))) + 0.5) / side
    x = low + size * np.array(list(product(shares, repeat=n)))
    nudges, step = 1e-6 * np.diag(size), np.ones_like(x)
    for _ in range(_NEWTON_STEPS):
        g = objective.gradients(x)
        columns = [(objective.gradients(x + h) - objective.gradients(x - h)) / (2 * h.max()) for h in nudges]
        hessians = np.stack(columns, axis=-1)
        usable = np.isfinite(hessians).all(axis=(1, 2)) & np.isfinite(g).all(axis=1)
        x, g = x[usable], g[usable]
        step = -(np.linalg.pinv(hessians[usable]) @ g[..., None])[..., 0]
        x = x + step / np.maximum(1, 10 * np.abs(step / size).max(axis=1, keepdims=True))
    return np.asarray(x[np.abs(step / size).max(axis=1) < 1e-4])

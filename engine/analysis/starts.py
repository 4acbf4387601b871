"""A start for a function that came without one."""

import numpy as np

from ..core.arrays import is_finite
from ..objectives.objective import Objective

_CANDIDATES = ((2, 1, -1), (2, 1, 3), (0.5, 0.25), (-2, -1), (0.1, 0.05), (10, 5), (1, 2, 3), (-10, -5), (100, 50))


def suggest_start(objective: Objective, near: tuple[float, ...] = ()) -> list[float]:
    """Round numbers at which f is defined and slopes. It keeps what it can of the coordinates `near`."""
    n = len(objective.variables)
    fresh = [[float(pattern[i % len(pattern)]) for i in range(n)] for pattern in _CANDIDATES]
    candidates = [[*near, *fresh[0][len(near) :]][:n], *fresh]
    for start in candidates:
        gradient = objective.gradient(start)
        if np.isfinite(objective.value(start)) and is_finite(gradient) and gradient.any():
            return start
    return candidates[0]

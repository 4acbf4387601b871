"""A start for a function that came without one."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from ..core.arrays import is_finite, largest
from ..core.rounding import without_error
from ..objectives.objective import Objective
from ..verdict.feasibility import least_violation

_CANDIDATES = ((2, 1, -1), (2, 1, 3), (0.5, 0.25), (-2, -1), (0.1, 0.05), (10, 5), (1, 2, 3), (-10, -5), (100, 50))
_SMALL, _MOVED = 7, 3  # so many candidates are tried as they are, and are then moved to the feasible region
_BEYOND = (0.25, 0.05, 0)  # how far a move goes on past the boundary, as a share of its length
_INSIDE, _BESIDE = 0.02, 0.25  # a start's least distance from an inequality and greatest from an equality, relative


def suggest_start(objective: Objective, near: tuple[float, ...] = ()) -> list[float]:
    """Round numbers at which f is defined and slopes. It keeps what it can of the coordinates `near`."""
    candidates = _candidates(objective, near)
    return next((start for start in candidates if _slopes(objective, start)), candidates[0])


def start_in_the_region(objective: Objective, near: tuple[float, ...] = ()) -> list[float]:
    """Likewise, but inside the inequalities and beside the equalities, or else on the region's boundary."""
    if not objective.constraints:
        return suggest_start(objective, near)
    candidates = _candidates(objective, near)
    with np.errstate(all="ignore"):
        small = (start for start in candidates[:_SMALL] if _is_well_placed(objective, start))
        moved = (start for fresh in candidates[1 : 1 + _MOVED] for start in _moved_to_the_region(objective, fresh))
        found = next((start for start in chain(small, moved) if _slopes(objective, start)), None)
    return found or suggest_start(objective, near)


def _candidates(objective: Objective, near: tuple[float, ...]) -> list[list[float]]:
    n = len(objective.variables)
    fresh = [[float(pattern[i % len(pattern)]) for i in range(n)] for pattern in _CANDIDATES]
    return [[*near, *fresh[0][len(near) :]][:n], *fresh]


def _slopes(objective: Objective, start: list[float]) -> bool:
    gradient = objective.gradient(start)
    return bool(np.isfinite(objective.value(start)) and is_finite(gradient) and gradient.any())


def _is_well_placed(objective: Objective, start: list[float]) -> bool:
    x, constraints = np.array(start), objective.constraints
    distances = constraints.distances(x) / largest(x)
    return bool(np.where(constraints.is_equality, np.abs(distances) <= _BESIDE, distances <= -_INSIDE).all())


def _moved_to_the_region(objective: Objective, start: list[float]) -> Iterator[list[float]]:
    x, is_feasible, _ = least_violation(objective, np.array(start))
    if is_feasible:
        points = [x + share * (x - start) for share in _BEYOND]
        rounded = [[float(f"{value:.2g}") for value in without_error(at, 1e-9 * largest(at))] for at in points]
        yield from (at for at in rounded if _is_well_placed(objective, at))
        yield rounded[-1]

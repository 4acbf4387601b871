"""The rule for all that is shown: a number that is no larger than its own rounding error is 0.

An error is always a share of what the number was computed from, so the rule holds at every scale.
Fractions have no error. engine/objectives/rounding.py gives the errors of a run's points, values and gradients.
"""

import math
from typing import TypeVar

import numpy as np

from .arrays import EPSILON, Vector, outer

ROUNDING = 16 * EPSILON  # the share that a few operations lose
ACCUMULATED = 1000 * EPSILON  # the share that a whole step may lose, with its linear solve or its recurrence

Quantity = TypeVar("Quantity", float, Vector)


def without_error(value: Quantity, error: float | Vector) -> Quantity:
    """0 in place of each entry that is within its error. An error that is not finite says nothing."""
    if isinstance(value, np.ndarray):
        if value.dtype != float or not np.count_nonzero(value[is_within := np.abs(value) <= error]):
            return value
        is_error = is_within & (value != 0) & (error < math.inf)
        return np.where(is_error, 0.0, value) if is_error.any() else value
    return 0.0 if isinstance(value, float) and abs(value) <= error < math.inf else value


def difference(a: Quantity, b: Quantity) -> Quantity:
    """a − b, which is 0 where they differ only by rounding error."""
    return without_error(a - b, ROUNDING * abs(a))


def product(a: Vector, b: Vector, share: float = ACCUMULATED) -> Vector:
    """a @ b, which is 0 where its terms cancel."""
    return without_error(a @ b, share * (abs(a) @ abs(b)))


def matrix_without_error(matrix: Vector, share: float = ACCUMULATED) -> Vector:
    """An entry of a square matrix is measured against the diagonal entries of its row and its column."""
    sizes = [abs(entry) for entry in matrix.ravel().tolist()]
    if min(sizes) > share * max(sizes):
        return matrix
    roots = np.sqrt(np.abs(matrix.diagonal().astype(float)))
    return without_error(matrix, share * outer(roots, roots))

"""Array types, and the few operations that must work on floats and on Fractions alike."""

import math
from collections.abc import Callable
from functools import cache, lru_cache, wraps
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

# In a run with fractions=True these hold Fraction objects, and every `float` is a Fraction.
Vector = NDArray[Any]
Matrix = NDArray[Any]

Result = TypeVar("Result")

EPSILON = float(np.finfo(float).eps)


def norm(v: Vector) -> float:
    """Euclidean length, free of overflow and underflow in the squares."""
    return math.hypot(*v.tolist())


def largest(v: Vector) -> float:
    """The largest entry in size: ‖v‖∞."""
    return float(max(map(abs, v.tolist())))


def is_finite(v: Vector) -> bool:
    return all(map(math.isfinite, v.ravel().tolist()))


def identity_like(x: Vector) -> Matrix:
    """The identity matrix in the arithmetic of x."""
    number: type = type(x[0])
    return _identity(len(x), number).copy()


@cache
def _identity(n: int, number: type) -> Matrix:
    return np.array([[number(int(i == j)) for j in range(n)] for i in range(n)])


def outer(u: Vector, v: Vector) -> Matrix:
    """uvᵀ"""
    product: Matrix = u[:, None] * v
    return product


def dot(u: Vector, v: Vector) -> float:
    """uᵀv as a plain number, in the arithmetic of its vectors."""
    product: Any = u.dot(v)
    return float(product) if isinstance(product, float) else product


def keeps_latest(function: Callable[[Matrix], Result]) -> Callable[[Matrix], Result]:
    """For a costly function of a square matrix that is asked about several times. Its result must not be changed."""

    @lru_cache(4)
    def of_bytes(entries: bytes, n: int) -> Result:
        return function(np.frombuffer(entries).reshape(n, n))

    return wraps(function)(lambda matrix: of_bytes(np.asarray(matrix, dtype=float).tobytes(), len(matrix)))

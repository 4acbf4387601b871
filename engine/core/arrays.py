"""Array types, and the few operations that must work on floats and on Fractions alike."""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

# In a run with fractions=True these hold Fraction objects, and every `float` is a Fraction.
Vector = NDArray[Any]
Matrix = NDArray[Any]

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
    identity: Matrix = np.eye(len(x), dtype=x.dtype) * type(x[0])(1)
    return identity


def dot(u: Vector, v: Vector) -> float:
    """uᵀv as a plain number, in the arithmetic of its vectors."""
    product: Any = u.dot(v)
    return float(product) if isinstance(product, float) else product

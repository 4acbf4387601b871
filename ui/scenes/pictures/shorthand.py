"""Vectors cut down to what a flat sketch has room for."""

import numpy as np

from engine.core.arrays import Vector
from engine.core.rounding import ACCUMULATED


def flat(v: Vector) -> Vector:
    """Its first two coordinates."""
    return np.array([*v[:2], 0.0][:2], dtype=float)


def window(points: list[Vector], margin: float) -> tuple[tuple[float, float], tuple[float, float]]:
    """The ranges of a square around points of a plane. `margin` is a share of its side."""
    across, up = zip(*(at.tolist() for at in points), strict=True)
    side = max(max(across) - min(across), max(up) - min(up), ACCUMULATED * max(map(abs, across + up))) or 1.0
    half, a, b = (0.5 + margin) * side, (max(across) + min(across)) / 2, (max(up) + min(up)) / 2
    return (a - half, a + half), (b - half, b + half)

"""The plane in which a sketch shows a step, and the part of it that is in view."""

import numpy as np

from engine.core.arrays import Matrix, Vector, is_finite, largest
from engine.core.rounding import ACCUMULATED


def plane_of(one: Vector, other: Vector) -> Matrix | None:
    """Two unit rows at right angles whose plane holds both vectors. With two variables they are the axes."""
    if len(one) < 3:
        return np.eye(2) if len(one) == 2 else None
    columns = np.column_stack([v.astype(float) / (largest(v) or 1) for v in (one, other)])
    if not is_finite(columns):
        return None
    q, r = np.linalg.qr(columns)
    return np.asarray((q * np.where(r.diagonal() < 0, -1, 1)).T)


def flat(v: Vector) -> Vector:
    """Its first two coordinates."""
    return np.array([*v[:2], 0.0][:2], dtype=float)


def window(points: list[Vector], margin: float) -> tuple[tuple[float, float], tuple[float, float]]:
    """The ranges of a square around points of a plane. `margin` is a share of its side."""
    across, up = zip(*(at.tolist() for at in points), strict=True)
    side = max(max(across) - min(across), max(up) - min(up), ACCUMULATED * max(map(abs, across + up))) or 1.0
    half, a, b = (0.5 + margin) * side, (max(across) + min(across)) / 2, (max(up) + min(up)) / 2
    return (a - half, a + half), (b - half, b + half)

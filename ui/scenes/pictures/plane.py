"""The plane in which a sketch shows a step that is taken in many variables."""

import numpy as np

from engine.core.arrays import Matrix, Vector, is_finite, largest


def plane_of(one: Vector, other: Vector) -> Matrix | None:
    """Two unit rows at right angles whose plane holds both vectors. With two variables they are the axes."""
    if len(one) < 3:
        return np.eye(2) if len(one) == 2 else None
    columns = np.column_stack([v.astype(float) / (largest(v) or 1) for v in (one, other)])
    if not is_finite(columns):
        return None
    q, r = np.linalg.qr(columns)
    return np.asarray((q * np.where(r.diagonal() < 0, -1, 1)).T)

"""How long a step along −g may be. It depends on how fast the gradient changes: on its Lipschitz constant L."""

import math
from itertools import pairwise

import numpy as np

from ...core.arrays import Matrix, Vector, is_finite
from ...kinds.kind import Run

_SAMPLES = 2000  # Hessians in a whole run, in two variables
_MOST_A_STEP = 17


def lipschitz_constants(run: Run, roots: list[Matrix]) -> Vector:
    """For each step, the largest ‖TᵀHT‖₂ found along it, where `roots` has that step's T. ∞ if H is undefined."""
    objective, points = run.setup.objective, [snapshot.x.astype(float) for snapshot in run.snapshots]
    affordable = 2 * _SAMPLES // (len(run.x) * len(points))
    shares = [0.0] if objective.is_quadratic else np.linspace(0, 1, min(max(affordable, 2), _MOST_A_STEP)).tolist()
    return np.array(
        [
            max(spectral_radius(root.T @ objective.hessian(x + share * (end - x)) @ root) for share in shares)
            for (x, end), root in zip(pairwise(points), roots, strict=True)
        ]
    )


def spectral_radius(symmetric: Matrix) -> float:
    """The largest eigenvalue in size. ∞ if an entry is not finite."""
    return float(np.abs(np.linalg.eigvalsh(symmetric)).max()) if is_finite(symmetric) else math.inf

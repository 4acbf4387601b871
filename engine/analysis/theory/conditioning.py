"""How the Hessian's eigenvalues decide the speed of steepest descent."""

import math
from typing import NamedTuple

import numpy as np

from ...core.arrays import Matrix, Vector, is_finite, largest
from ...kinds.kind import Run
from ...methods.gradient.scaled_descent import given_scaling
from .limit import Limit

_ROUNDING = 1e-14
_UNRESOLVED = 1e-6  # an error in x below this share of x* changes f only in its last few digits


class Spectrum(NamedTuple):
    """The eigenvalues of a positive definite H, smallest first, and its eigenvectors, one a column."""

    values: Vector
    vectors: Matrix

    @property
    def kappa(self) -> float:
        return float(self.values[-1] / self.values[0])

    @property
    def bound(self) -> float:
        """The largest share of f − f* that an exact step can leave on a quadratic."""
        return ((self.kappa - 1) / (self.kappa + 1)) ** 2

    @property
    def rayleigh_bound(self) -> float:
        """A weaker bound on the same share, which needs only λmin ≤ gᵀHg/gᵀg ≤ λmax."""
        return 1 - 1 / self.kappa

    def means(self, g: Vector) -> tuple[float, float]:
        """gᵀHg/gᵀg and gᵀH⁻¹g/gᵀg: the means of λ and of 1/λ, weighted by g's parts along the eigenvectors."""
        if not g.any():
            return math.nan, math.nan
        weights = (g / largest(g) @ self.vectors) ** 2
        weights /= weights.sum()
        return float(weights @ self.values), float(weights @ (1 / self.values))

    def ratio(self, g: Vector) -> float:
        """The share that the exact step along −g leaves: 1 − (gᵀg)²/((gᵀHg)(gᵀH⁻¹g))."""
        return max(1 - 1 / math.prod(self.means(g)), 0.0)


def spectrum_of(hessian: Matrix, d: Vector | Matrix | None = None) -> Spectrum | None:
    """Of H, or with a scaling D or its diagonal, of D^½ H D^½. None unless it is positive definite."""
    matrix = np.asarray(hessian, dtype=float)
    if d is not None:
        root = root_of(d)
        matrix = root @ matrix @ root
    if not is_finite(matrix):
        return None
    values, vectors = np.linalg.eigh(matrix)
    return Spectrum(values, vectors) if values[0] > _ROUNDING * abs(values[-1]) else None


def root_of(d: Vector | Matrix) -> Matrix:
    """D^½, from D or its diagonal."""
    if d.ndim == 1:
        return np.diag(np.sqrt(d.astype(float)))
    values, vectors = np.linalg.eigh(d.astype(float))
    return np.asarray(vectors * np.sqrt(np.abs(values)) @ vectors.T)


def is_scaled(run: Run) -> bool:
    return "scales" in run.setup.options


def root_at(run: Run, k: int) -> Matrix:
    """D^½ at step k: the identity, for steepest descent."""
    return root_of(run.snapshots[k].detail.d) if is_scaled(run) else np.eye(len(run.x))


def scaling_at(run: Run, limit: Limit) -> Vector | Matrix:
    """The D, or its diagonal, that a run uses once it has arrived: all ones, for steepest descent."""
    if not is_scaled(run):
        return np.ones(len(limit.x))
    given = given_scaling(*(run.setup.options[name] for name in ("scales", "scaling_matrix", "transformation")))
    return np.asarray(1 / np.diag(limit.hessian) if given is None else given, dtype=float)


def ratios_of(run: Run, limit: Limit) -> Vector:
    """(fₖ − f*)/(fₖ₋₁ − f*) at place k. NaN at the start, and once it is lost in rounding."""
    errors = np.array([snapshot.x for snapshot in run.snapshots], dtype=float) - limit.x
    is_clear = np.abs(errors).max(axis=1) > _UNRESOLVED * largest(limit.x)
    if run.setup.objective.is_quadratic:  # this form does not lose digits to a large f*
        gaps = ((errors @ limit.hessian) * errors).sum(axis=1) / 2
    else:
        gaps = np.array([snapshot.f for snapshot in run.snapshots]) - limit.f
        is_clear &= gaps > _UNRESOLVED**2 * abs(limit.f)
    return np.concatenate([[math.nan], gaps[1:] / np.where(is_clear & (gaps > 0), gaps, math.nan)[:-1]])

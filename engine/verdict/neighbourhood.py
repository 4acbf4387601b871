"""The place where a run stopped, and the measurements that can be taken around it."""

import math
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import EPSILON, Matrix, Vector, is_finite, largest
from ..curvature import Curvature
from ..objective import Objective
from ..outcome import Outcome

_OFFSETS = (-0.73) ** np.arange(4, 44)


class Finding(NamedTuple):
    outcome: Outcome
    evidence: str
    point: Vector | None = None  # the stationary point itself


class Neighbourhood:
    def __init__(self, objective: Objective, x: Vector) -> None:
        self.objective = objective
        self.x = np.asarray(x, dtype=float)
        self.f = objective.value(self.x)
        self.scale = np.maximum(np.abs(self.x), 1.0)

    @cached_property
    def noise(self) -> float:
        """How far rounding alone moves f here: differences below this mean nothing."""
        nudges = np.arange(-4, 5)[:, None] * 3 * EPSILON * self.x
        values = np.array([self.objective.value(self.x + nudge) for nudge in nudges])
        differences = np.abs(np.diff(values, 2))
        finite = differences[np.isfinite(differences)]
        typical = float(np.median(finite)) if len(finite) else 0.0
        return 16 * max(typical, EPSILON * abs(self.f))

    @cached_property
    def resolution(self) -> float:
        """The noise, or the jumps that rounding causes in a smooth f that subtracts nearly equal terms."""
        least = max(self.noise, 2 * float(self.objective.rounding(self.x)))
        if self.objective.branch(self.x):
            return least
        along_axes = self.objective.values(self.x + _OFFSETS[:, None, None] * np.diag(self.scale)).T - self.f
        return max([least, *(2 * _common_power_of_two(rises) for rises in along_axes)])

    @cached_property
    def gradient(self) -> Vector:
        return self.objective.gradient(self.x)

    @cached_property
    def hessian(self) -> Matrix:
        return self.objective.hessian(self.x)

    @cached_property
    def curvature(self) -> Curvature | None:
        return Curvature.of(self.hessian) if is_finite(self.hessian) and is_finite(self.gradient) else None

    @cached_property
    def newton_step(self) -> Vector:
        assert self.curvature is not None
        return self.curvature.newton_step(self.gradient, self.x)

    def is_steep(self) -> bool:
        """Whether ∇f is as large here as all around. Far out, Newton's step on sin x is too short to change x."""
        around = self.objective.gradients(self.x + 1e-2 * self.scale * _directions(len(self.x)))
        return largest(self.gradient) > 1e-3 * largest(np.nan_to_num(around).ravel())

    def rise_aside(self, radius: float) -> float:
        """One of the `rises`, for a fraction of their cost."""
        return self.objective.value(self.x + radius * self.scale * _directions(len(self.x))[-1]) - self.f

    def rises(self, radius: float, *, closely: bool = False) -> Vector:
        """f(x + step) − f(x) for steps of a relative length all around, with noise set to 0.

        The first 2n steps are along the axes, forwards and then backwards.
        `closely` also follows valleys that bend, and sets to 0 what ∇f accounts for:
        a very flat stationary point is found only roughly, and f falls towards the true one.
        """
        directions = _directions(len(self.x))
        if self.curvature is not None:
            own = self.curvature.directions.T / self.scale
            own /= np.abs(own).max(axis=1, keepdims=True)
            directions = np.vstack([directions, own, -own])
        points = self.x + radius * self.scale * directions
        if closely and self.curvature is not None:
            points = np.vstack([points, self._along_valleys(radius)])
        rises = self.objective.values(points) - self.f
        doubt = np.maximum(self.resolution, 2 * self.objective.rounding(points))
        if closely:
            doubt += 2 * np.nan_to_num(np.abs((points - self.x) @ self.gradient), posinf=0.0)
        return np.where(np.abs(rises) <= doubt, 0.0, rises)

    def _along_valleys(self, radius: float) -> Matrix:
        """A step each way along each eigenvector, moved across to the bottom of its valley, which may bend.

        (y − x²)(y − 2x²) rises along every straight line through the origin, yet falls along a parabola.
        """
        values, vectors = np.linalg.eigh(self.hessian)
        lengths = np.abs(vectors / self.scale[:, None]).max(axis=0)
        steps = radius * (vectors / lengths).T
        points = self.x + np.vstack([steps, -steps])
        is_stiffer = np.tile(np.abs(values) > 100 * np.abs(values)[:, None], (2, 1))
        for _ in range(3):
            moves = self.objective.gradients(points) @ vectors / np.where(values == 0, math.inf, values)
            points -= np.where(is_stiffer & (np.abs(moves) * lengths < radius / 2), moves, 0.0) @ vectors.T
        return np.asarray(points)

    def has_kink_within(self, reach: Vector) -> bool:
        own = self.objective.branch(self.x)
        steps = reach * _directions(len(self.x))[: 2 * len(self.x)]
        return bool(own) and any(self.objective.branch(self.x + step) != own for step in steps)

    def is_at_lower_bound(self, height: float) -> bool:
        """Whether f, which has fallen by `height`, is at a value it cannot go below."""
        return self.f - self.objective.lower_bound <= max(self.noise, 1e-24 * height)


def _common_power_of_two(values: Vector) -> float:
    """The largest power of 2 that divides them all."""
    fractions, exponents = np.frexp(values[np.isfinite(values) & (values != 0)])
    digits = (fractions * 2**53).astype(np.int64)
    return float(np.ldexp((digits & -digits).astype(float), exponents - 53).min()) if len(digits) else 0.0


@cache
def _directions(n: int) -> Matrix:
    scattered = np.random.default_rng(0).normal(size=(0 if n == 1 else 100, n))
    scattered /= np.linalg.norm(scattered, axis=1, keepdims=True)
    diagonals = [np.eye(n)[i] + sign * np.eye(n)[j] for i in range(min(n, 6)) for j in range(i) for sign in (1, -1)]
    others = np.vstack([scattered, *diagonals])
    return np.vstack([np.eye(n), -np.eye(n), others, -others])

"""The place where a run stopped, and the measurements that can be taken around it."""

import math
from functools import cache, cached_property
from typing import NamedTuple

import numpy as np

from ..arrays import EPSILON, Matrix, Vector, dot, is_finite, largest
from ..curvature import Curvature
from ..objective import Objective
from ..outcome import Outcome

_NEWTON_STEPS = 60


class Finding(NamedTuple):
    outcome: Outcome
    evidence: str
    point: Vector | None = None  # the stationary point itself


class Site:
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
        wobble = np.abs(np.diff(values, 2))
        typical = float(np.median(wobble[np.isfinite(wobble)])) if np.isfinite(wobble).any() else 0.0
        return 16 * max(typical, EPSILON * abs(self.f))

    @cached_property
    def gradient(self) -> Vector:
        return self.objective.gradient(self.x)

    @cached_property
    def hessian(self) -> Matrix:
        return self.objective.hessian(self.x)

    @cached_property
    def curvature(self) -> Curvature | None:
        return Curvature.of(self.hessian) if is_finite(self.hessian) and is_finite(self.gradient) else None

    def stationary_point(self, reach: Vector) -> "Site | None":
        """Follow Newton's method to full precision, unless it leads out of reach."""
        here, previous = self, math.inf
        for _ in range(_NEWTON_STEPS):
            if here.curvature is None:
                return None
            step = here.curvature.newton_step(here.gradient, here.x)
            if not (np.abs(here.x + step - self.x) <= reach).all():
                return None
            length = largest(step / self.scale)
            if length == 0 or previous <= length < 1e-7 or previous < 1e-14:
                break
            here, previous = Site(self.objective, here.x + step), length
        else:
            # Creeping on with steps that do not shrink is a slope, such as that of exp(−1/x²).
            if previous > 1e-7:
                return None
        return here if math.isfinite(here.f) and here.is_level() else None

    def is_level(self) -> bool:
        """Beside a pole Newton's step is tiny too, but f changes along it by as much as it does all around."""
        if self.curvature is None:
            return False
        change = abs(dot(self.gradient, self.curvature.newton_step(self.gradient, self.x)))
        return change <= EPSILON * abs(self.f) or bool(change <= 1e-6 * np.nanmax(np.abs([0, *self.rises(1e-2)])))

    def rises(self, radius: float) -> Vector:
        """f(x + step) − f(x) for steps of a relative length all around, with noise set to 0.

        The first 2n steps are along the axes, forwards and then backwards.
        """
        directions = _directions(len(self.x))
        if self.curvature is not None:
            own = self.curvature.directions.T / self.scale
            own /= np.abs(own).max(axis=1, keepdims=True)
            directions = np.vstack([directions, own, -own])
        rises = self.objective.values(self.x + radius * self.scale * directions) - self.f
        return np.where(np.abs(rises) <= self.noise, 0.0, rises)

    def has_kink_within(self, reach: Vector) -> bool:
        own = self.objective.branch(self.x)
        steps = reach * _directions(len(self.x))[: 2 * len(self.x)]
        return bool(own) and any(self.objective.branch(self.x + step) != own for step in steps)

    def is_at_lower_bound(self, height: float) -> bool:
        """Whether f, which has fallen by `height`, is at a value it cannot go below."""
        return self.f - self.objective.lower_bound <= max(self.noise, 1e-24 * height)


@cache
def _directions(n: int) -> Matrix:
    scattered = np.random.default_rng(0).normal(size=(0 if n == 1 else 100, n))
    scattered /= np.linalg.norm(scattered, axis=1, keepdims=True)
    diagonals = [np.eye(n)[i] + sign * np.eye(n)[j] for i in range(min(n, 6)) for j in range(i) for sign in (1, -1)]
    others = np.vstack([scattered, *diagonals])
    return np.vstack([np.eye(n), -np.eye(n), others, -others])

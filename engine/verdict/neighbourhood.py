"""The place where a run stopped, and the measurements that can be taken around it."""

from functools import cache, cached_property

import numpy as np

from ..core.arrays import EPSILON, Matrix, Vector, is_finite, largest
from ..core.curvature import Curvature
from ..core.sense import MINIMIZE, Sense
from ..objectives.objective import Objective
from .tolerances import LEAST_UNIT, MARGIN, RADII

_SCATTERED = 100  # directions, beside the axes and diagonals
_HALVINGS = 40  # these take NEAR down to ε
_OFFSETS = (-0.73) ** np.arange(4, 44)  # from 0.3 to 1e-6, none with a short binary form


class Neighbourhood:
    def __init__(self, objective: Objective, x: Vector, sense: Sense = MINIMIZE, *, is_relative: bool = False) -> None:
        """`is_relative` is for a run that was asked for an accuracy relative to x."""
        self._is_relative = is_relative
        self.objective = objective
        self.sense = sense  # only for wording
        self.x = np.asarray(x, dtype=float)
        self.magnitude = np.maximum(np.abs(self.x), 1.0)  # floating point's steps in x are ε times this
        # The unit of the checks' lengths. Unless it is relative, it does not depend on where the origin is.
        self.scale = self.magnitude if is_relative else np.maximum(LEAST_UNIT * self.magnitude, 1.0)

    def moved_to(self, x: Vector) -> "Neighbourhood":
        return Neighbourhood(self.objective, x, self.sense, is_relative=self._is_relative)

    @cached_property
    def f(self) -> float:
        return self.objective.value(self.x)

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
        """Infinite if there is none."""
        if self.curvature is None:
            return np.full(len(self.x), np.inf)
        return self.curvature.newton_step(self.gradient, self.x)

    @cached_property
    def noise(self) -> float:
        """How far rounding may move a difference of two values of f here."""
        return max(2 * float(self.objective.rounding(self.x)), 2 * MARGIN * EPSILON * abs(self.f))

    @cached_property
    def resolution(self) -> float:
        """The noise, or the jumps that rounding causes in a smooth f that subtracts nearly equal terms."""
        if self.objective.branch(self.x):
            return self.noise
        along_axes = self.objective.values(self.x + _OFFSETS[:, None, None] * np.diag(self.scale)).T - self.f
        return max([self.noise, *(2 * _common_power_of_two(rises) for rises in along_axes)])

    @cached_property
    def steps(self) -> Matrix:
        """Steps of length 1, in units of the scale, all around, with those along the Hessian's own directions."""
        steps = directions(len(self.x))
        if self.curvature is not None:
            own = self.curvature.directions.T / self.scale
            own /= np.abs(own).max(axis=1, keepdims=True)
            steps = np.vstack([steps, own, -own])
        return np.asarray(self.scale * steps)

    def rises_to(self, points: Matrix) -> Vector:
        """f at the points less f here, with 0 for what may be only rounding."""
        rises = self.objective.values(points) - self.f
        return np.where(np.abs(rises) <= np.maximum(self.resolution, 2 * self.objective.rounding(points)), 0.0, rises)

    def rises(self, radius: float) -> Vector:
        return self.rises_to(self.x + radius * self.steps)

    @cached_property
    def nearest_rises(self) -> Vector:
        """For each of the `steps`, the first change in f that is more than rounding."""
        rises = self.rises(RADII[0])
        for radius in RADII[1:]:
            if not rises.all():
                rises = np.where(rises == 0, self.rises(radius), rises)
        return rises

    def has_switch_within(self, reach: Vector) -> bool:
        """Whether abs, max or the like takes another branch close by."""
        own = self.objective.branch(self.x)
        return bool(own) and any(
            self.objective.branch(self.x + side * step) != own for step in np.diag(reach) for side in (1, -1)
        )

    def has_jump_within(self, reach: Vector) -> bool:
        """Whether f's change across a switch stays, as the points on its two sides close in."""
        branch, value = self.objective.branch, self.objective.value
        own = branch(self.x)
        for step in np.vstack([np.diag(reach), -np.diag(reach)]) if own else ():
            inside, outside = self.x, self.x + step
            if branch(outside) == own:
                continue
            whole = abs(value(outside) - self.f)
            for _ in range(_HALVINGS):
                middle = (inside + outside) / 2
                inside, outside = (middle, outside) if branch(middle) == own else (inside, middle)
            if abs(value(outside) - value(inside)) > whole / 2 + self.noise:
                return True
        return False

    def has_kink_within(self, reach: Vector) -> bool:
        kinks = self.objective.kinks
        return bool(kinks) and (self.has_switch_within(reach) or bool(kinks.near(self.x, reach).any()))

    def length(self, step: Vector) -> float:
        """In units of the scale."""
        return largest(step / self.scale) if is_finite(step) else np.inf


def _common_power_of_two(values: Vector) -> float:
    """The largest power of 2 that divides them all."""
    fractions, exponents = np.frexp(values[np.isfinite(values) & (values != 0)])
    digits = (fractions * 2**53).astype(np.int64)
    return float(np.ldexp((digits & -digits).astype(float), exponents - 53).min()) if len(digits) else 0.0


@cache
def directions(n: int) -> Matrix:
    """The axes, some diagonals and fixed scattered directions, each both ways."""
    scattered = np.random.default_rng(0).normal(size=(0 if n == 1 else _SCATTERED, n))
    scattered /= np.linalg.norm(scattered, axis=1, keepdims=True)
    diagonals = [np.eye(n)[i] + sign * np.eye(n)[j] for i in range(min(n, 6)) for j in range(i) for sign in (1, -1)]
    forwards = np.vstack([np.eye(n), scattered, *diagonals])
    return np.vstack([forwards, -forwards])

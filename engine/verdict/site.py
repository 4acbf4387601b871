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
_OFFSETS = (-0.73) ** np.arange(4, 44)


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
    def blur(self) -> float:
        """The noise, or the stairs that rounding makes of a smooth f when it subtracts nearly equal terms."""
        least = max(self.noise, 2 * float(self.objective.rounding(self.x)))
        if self.objective.branch(self.x):
            return least
        along_axes = self.objective.values(self.x + _OFFSETS[:, None, None] * np.diag(self.scale)).T - self.f
        return max([least, *(2 * _grain(rises) for rises in along_axes)])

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
        """The one within reach, as exactly as rounding lets it be found."""
        path: list[Site] = []
        if found := self._follow_newton(reach, path):
            return found
        # Where terms cancel, as in (x − 1)⁴ multiplied out, Newton's last steps are made of rounding and go astray.
        flattest = min(path, key=lambda site: largest(site.gradient) if site.curvature else math.inf)
        hovers = len(path) == _NEWTON_STEPS and flattest is not path[-1]
        return flattest if flattest._slope_is_rounding(hovers=hovers) else None

    def _slope_is_rounding(self, *, hovers: bool) -> bool:
        """Whether ∇f is lost in rounding or, if Newton's steps only hover here, what they could still gain in f."""
        if self.curvature is None or not math.isfinite(self.f) or self.is_steep():
            return False
        is_lost = (np.abs(self.gradient) <= self.objective.gradient_rounding(self.x)).all()
        gain = abs(dot(self.gradient, self.curvature.newton_step(self.gradient, self.x)))
        return bool(is_lost or (hovers and gain <= self.objective.rounding(self.x))) and not self._falls_straight()

    def _follow_newton(self, reach: Vector, path: "list[Site]") -> "Site | None":
        """Follow Newton's method to full precision, unless it leads out of reach. `path` collects its points."""
        here, previous = self, math.inf
        for _ in range(_NEWTON_STEPS):
            path.append(here)
            if here.curvature is None:
                return None
            step = here.curvature.newton_step(here.gradient, here.x)
            if not (np.abs(here.x + step - self.x) <= reach).all():
                return None
            length = largest(step / self.scale)
            if length == 0 or previous <= length < 1e-7 or previous < 1e-14:
                break
            here, previous, before = Site(self.objective, here.x + step), length, here
            if length < 1e-5 and here._confirms(before):
                here.hessian, here.curvature = before.hessian, before.curvature
        else:
            # Creeping on with steps that do not shrink is a slope, such as that of exp(−1/x²).
            if previous > 1e-7:
                return None
        return here if math.isfinite(here.f) and here.is_level() else None

    def _confirms(self, before: "Site") -> bool:
        """Whether Newton's step from `before` did what its model said, so that its Hessian still serves."""
        assert before.curvature is not None
        if before.curvature.is_zero.any():
            return False
        was, left = (np.abs(site.gradient @ before.curvature.directions) for site in (before, self))
        rounding = 8 * EPSILON * np.abs(self.x) @ np.abs(before.hessian @ before.curvature.directions)
        return bool((left <= 1e-4 * was + rounding).all())

    def is_level(self) -> bool:
        """Beside a pole Newton's step is tiny too, but f changes along it by as much as it does all around."""
        if self.curvature is None or (self.curvature.is_zero.any() and self._falls_straight()):
            return False
        change = abs(dot(self.gradient, self.curvature.newton_step(self.gradient, self.x)))
        if change <= EPSILON * abs(self.f):
            return True
        aside = self.objective.value(self.x + 1e-2 * self.scale * _directions(len(self.x))[-1]) - self.f
        return change <= 1e-6 * abs(aside) < math.inf or bool(
            change <= 1e-6 * np.nanmax(np.abs([0, *self.rises(1e-2)]))
        )

    def is_steep(self) -> bool:
        """Whether ∇f is as large here as all around. Far out, Newton's step on a ripple is too short to change x."""
        around = self.objective.gradients(self.x + 1e-2 * self.scale * _directions(len(self.x)))
        return largest(self.gradient) > 1e-3 * largest(np.nan_to_num(around).ravel())

    def _falls_straight(self) -> bool:
        """Far out, rounding in ∇f can hide a slope that values of f still show."""
        near, far = self.rises(1e-5), self.rises(1e-3)
        return bool(((near < 0) & (np.abs(far - 100 * near) < np.abs(near))).any())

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
        doubt = np.maximum(self.blur, 2 * self.objective.rounding(points))
        if closely:
            doubt += 2 * np.nan_to_num(np.abs((points - self.x) @ self.gradient), posinf=0.0)
        return np.where(np.abs(rises) <= doubt, 0.0, rises)

    def _along_valleys(self, radius: float) -> Matrix:
        """A step each way along each eigenvector, moved across to the floor of its valley, which may bend.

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


def _grain(values: Vector) -> float:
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

"""Stopping rules. Each is a measure of one iterate, and fires once that is within the tolerance."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ..core.arrays import EPSILON, Vector, is_finite, largest, norm
from ..core.curvature import Curvature
from ..core.snapshot import Snapshot
from ..objectives.objective import Objective


class Position(NamedTuple):
    """Where a run stands: all that a rule may look at."""

    objective: Objective
    now: Snapshot
    before: Snapshot | None
    typical_x: float = 1.0
    typical_f: float = 1.0
    curvature: Curvature | None = None  # if it is known already

    @property
    def x(self) -> Vector:
        return np.asarray(self.now.x, dtype=float)

    @property
    def gradient(self) -> Vector:
        known = self.now.gradient
        return self.objective.gradient(self.x) if known is None else np.asarray(known, dtype=float)

    def newton_step(self) -> Vector:
        curvature, gradient = self.curvature or curvature_at(self.objective, self.x), self.gradient
        if curvature is None or not is_finite(gradient):
            return np.full(len(gradient), math.inf)
        return curvature.newton_step(gradient, self.x)


def curvature_at(objective: Objective, x: Vector) -> Curvature | None:
    hessian = objective.hessian(x)
    return Curvature.of(hessian) if is_finite(hessian) else None


def distance(at: Position) -> float:
    """Newton's estimate of the way still to go. Scaling f or adding to it changes nothing."""
    beyond_rounding = np.abs(at.newton_step()) - 4 * EPSILON * np.abs(at.x)
    return max(0.0, float(beyond_rounding.max())) if is_finite(beyond_rounding) else math.inf


def gradient_norm(at: Position) -> float:
    return norm(at.gradient)


def newton_decrement(at: Position) -> float:
    step = at.newton_step()
    return abs(float(at.gradient @ step)) if is_finite(step) else math.inf


def relative_gradient(at: Position) -> float:
    sizes = np.maximum(np.abs(at.x), at.typical_x)
    return largest(at.gradient * sizes) / max(abs(float(at.now.f)), at.typical_f)


def relative_step(at: Position) -> float:
    if at.before is None or np.array_equal(at.now.x, at.before.x):  # a rejected step is no step
        return math.inf
    return largest(at.now.x - at.before.x) / max(norm(at.x), at.typical_x)


def relative_change(at: Position) -> float:
    if at.before is None or np.array_equal(at.now.x, at.before.x):
        return math.inf
    return abs(float(at.now.f - at.before.f)) / max(abs(float(at.now.f)), at.typical_f)


def size(at: Position) -> float:
    if at.now.size is None:
        return math.inf
    return 0.0 if at.now.size <= 4 * EPSILON * largest(at.x) else float(at.now.size)


def relative_size(at: Position) -> float:
    """For a three-point pattern, (c − a)/|b|."""
    length = size(at)
    return length / largest(at.x) if at.x.any() else math.inf


class StoppingRule(NamedTuple):
    title: str
    quantity: str  # empty if each method has its own name for it
    measure: Callable[[Position], float]
    is_relative_to_x: bool = False


STOPPING_RULES = {
    "distance": StoppingRule("Distance still to go", "the estimated distance to go, ‖H⁻¹g‖∞,", distance),
    "size": StoppingRule("Size of the search", "", size),
    "gradient": StoppingRule("Gradient norm", "‖g‖", gradient_norm),
    "newton-decrement": StoppingRule("Newton decrement", "the Newton decrement gᵀH⁻¹g", newton_decrement),
    "relative-gradient": StoppingRule(
        "Relative gradient", "the relative gradient", relative_gradient, is_relative_to_x=True
    ),
    "relative-step": StoppingRule("Relative step", "the relative step", relative_step, is_relative_to_x=True),
    "relative-change": StoppingRule("Relative change in f", "the relative change in f", relative_change),
    "relative-size": StoppingRule(
        "Length over middle point", "the pattern's relative length, (c − a)/|b|,", relative_size, is_relative_to_x=True
    ),
}

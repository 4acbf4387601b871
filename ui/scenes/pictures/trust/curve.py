"""The curve p(ε) = −(H + εI)⁻¹g, on which the model's lowest point in every ball about x lies."""

import numpy as np

from engine.core.arrays import Matrix, Vector, is_finite, norm

from ...canvas import Canvas, Role
from ..newton.model import Model

_POINTS = 48
_LONGEST = 30  # times the step: where H is not positive definite the curve has no end


def damped_step(model: Model, epsilon: float) -> Vector:
    return np.asarray(-(model.vectors @ model.g / (model.values + epsilon)) @ model.vectors)


def curve_of_steps(model: Model, epsilon: float) -> Matrix:
    """From x, where ε is infinite, through the step for `epsilon`, towards the least ε that is allowed."""
    least = max(0.0, -model.values[0])
    half = np.geomspace(1, 300, _POINTS // 2)
    excesses = (epsilon - least) * np.concatenate([half[::-1], 1 / half[1:], 1 / half[1::4] / 300])
    steps = [0 * model.g, *(damped_step(model, least + excess) for excess in excesses)]
    if model.values[0] > 0:
        steps.append(damped_step(model, 0))
    longest = _LONGEST * norm(damped_step(model, epsilon))
    return np.array([model.at + p for p in steps if is_finite(p) and not norm(p) > longest])


def draw_curve(canvas: Canvas, model: Model, epsilon: float) -> None:
    canvas.path(curve_of_steps(model, epsilon), Role.INK, "curve of steps", weight=1.6)

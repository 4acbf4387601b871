"""The curve p(ε) = −(H + εI)⁻¹g, on which the model's lowest point in every ball about x lies."""

import numpy as np

from engine.core.arrays import Matrix, Vector, norm

from ...canvas import Canvas, Role
from ..newton.model import Model

_FACTORS = np.geomspace(1, 300, 24)
_SHARES = np.concatenate([_FACTORS[::-1], 1 / _FACTORS[1:], 1 / _FACTORS[1::4] / 300])  # of ε's excess over the least
_LONGEST = 30  # times the step: where H is not positive definite the curve has no end


def damped_step(model: Model, epsilon: float | Matrix) -> Vector:
    """A column of values of ε gives one step a row."""
    return np.asarray(-(model.vectors @ model.g / (model.values + epsilon)) @ model.vectors)


def curve_of_steps(model: Model, epsilon: float) -> Matrix:
    """From x, where ε is infinite, through the step for `epsilon`, towards the least ε that is allowed."""
    least = max(0.0, -model.values[0])
    epsilons = least + (epsilon - least) * _SHARES
    steps = damped_step(model, (np.append(epsilons, 0) if model.values[0] > 0 else epsilons)[:, None])
    lengths, longest = np.hypot.reduce(steps, axis=1, initial=0.0), _LONGEST * norm(damped_step(model, epsilon))
    return np.asarray(model.at + np.vstack([0 * model.g, steps[np.isfinite(lengths) & ~(lengths > longest)]]))


def draw_curve(canvas: Canvas, model: Model, epsilon: float) -> None:
    canvas.path(curve_of_steps(model, epsilon), Role.INK, "curve of steps", weight=1.6)

"""A curvature matrix A drawn as its ellipse dᵀAd = level, so that an estimate can be compared with the Hessian."""

import math
from contextlib import suppress
from typing import Unpack

import numpy as np

from engine.core.arrays import Matrix, Vector, dot, is_finite, keeps_latest, norm
from engine.core.rounding import matrix_without_error

from ...board import Board
from ...canvas import Canvas, Role, Style
from ..plane import plane_of

KEY = "ellipses"
_SINGULAR = 1e13  # a condition number
_NARROWEST, _WIDEST = 0.3, 6.0  # times the step: beyond that an ellipse runs off the sketch


@keeps_latest  # each M is shown after one step and before the next
def curvature_of(m: Matrix) -> Matrix:
    """B = M⁻¹, the method's estimate of the Hessian. It holds NaN if there is none."""
    m = matrix_without_error(m)
    with suppress(np.linalg.LinAlgError):
        inverse = np.linalg.inv(m)
        # Σ|mᵢⱼbᵢⱼ| is about M's condition number, in the units of the variables that make it least.
        if np.vdot(abs(m), abs(inverse)) < _SINGULAR:
            return inverse
    return np.full(m.shape, np.nan)


@keeps_latest
def semi_axes(curvature: Matrix) -> Matrix | None:
    """Those of the ellipse dᵀAd = 1, one a row. None unless A is positive definite."""
    if not is_finite(curvature):
        return None
    values, vectors = np.linalg.eigh(curvature)
    return np.ascontiguousarray((vectors / np.sqrt(values)).T) if values[0] > 0 else None


def draw_ellipse(
    canvas: Canvas, at: Vector, curvature: Matrix, level: float, role: Role, label: str, **style: Unpack[Style]
) -> Matrix | None:
    """The result is its semi-axes. An indefinite matrix gives hyperbolas, which have none."""
    if not 0 < level < math.inf:
        return None
    if (axes := semi_axes(curvature)) is not None:
        canvas.ellipse(at, axes := math.sqrt(level) * axes, role, label, **style)
    elif is_finite(matrix := curvature / level):
        canvas.quadric(at, np.zeros(len(at)), matrix, [0.5, -0.5], role, label, **style)
    return axes


def sketch_ellipses(board: Board, s: Vector, y: Vector, before: Matrix, after: Matrix, hessian: Matrix) -> None:
    """The three about the new point, in units of the step. The new one passes through the old point."""
    if len(s) != 2:
        if (plane := plane_of(s, y)) is None:
            return
        before, after, hessian = (plane @ matrix @ plane.T for matrix in (before, after, hessian))
    back = -(s if len(s) == 2 else plane @ s) / norm(s)
    level, centre = abs(dot(back @ after, back)), np.zeros(2)
    canvas = board.sketch(KEY, "Ellipses" if len(s) == 2 else "Ellipses, sliced", equal=True)
    draw_ellipse(canvas, centre, before, level, Role.GUIDE, "before", dash=True, weight=1.2)
    true = draw_ellipse(canvas, centre, hessian, level, Role.INK, "true H", dash=True, weight=1.8)
    estimate = draw_ellipse(canvas, centre, after, level, Role.MODEL, "estimate", fill=0.08)
    ellipses = [axes for axes in (true, estimate) if axes is not None]
    for i, side in enumerate("xy"):
        reach = max(abs(float(back[i])), _NARROWEST, *[norm(axes[:, i]) for axes in ellipses])
        half = 1.3 * min(reach, _WIDEST) * (1 if len(ellipses) == 2 else 1.5)
        board.sketches[KEY][side] = (-half, half)
    canvas.arrow(back, -back, Role.ACCEPTED, "s", weight=2.5)
    canvas.point(back, Role.CURRENT, board.name(-1), radius=4)

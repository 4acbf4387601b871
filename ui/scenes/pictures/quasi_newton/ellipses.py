"""A curvature matrix A drawn as its ellipse dᵀAd = level, so that an estimate can be compared with the Hessian."""

from typing import Unpack

import numpy as np

from engine.core.arrays import Matrix, Vector, is_finite, norm
from engine.core.curvature import Curvature
from engine.core.rounding import matrix_without_error

from ...board import Board
from ...canvas import Canvas, Role, Style
from ..plane import plane_of

KEY = "ellipses"
_WIDEST = 6.0  # times the step: beyond that an ellipse runs off the sketch


def curvature_of(m: Matrix) -> Matrix:
    """B = M⁻¹, the method's estimate of the Hessian. It holds NaN if there is none."""
    m = matrix_without_error(m.astype(float))
    is_singular = not is_finite(m) or Curvature.of(m).is_zero.any()
    return np.full(m.shape, np.nan) if is_singular else np.linalg.inv(m)


def draw_ellipse(
    canvas: Canvas, at: Vector, curvature: Matrix, level: float, role: Role, label: str, **style: Unpack[Style]
) -> Vector | None:
    """The result is how far it reaches along each axis. An indefinite matrix gives hyperbolas, which have no end."""
    matrix = curvature / level
    if not is_finite(matrix):
        return None
    values, vectors = np.linalg.eigh(matrix)
    if values[0] <= 0:
        canvas.quadric(at, np.zeros(len(at)), matrix, [0.5, -0.5], role, label, **style)
        return None
    axes = (vectors / np.sqrt(values)).T
    canvas.ellipse(at, axes, role, label, **style)
    return np.asarray(np.sqrt((axes**2).sum(axis=0)))


def sketch_ellipses(board: Board, s: Vector, y: Vector, before: Matrix, after: Matrix, hessian: Matrix) -> None:
    """The three about the new point, in units of the step. The new one passes through the old point."""
    plane = plane_of(s, y)
    if plane is None:
        return
    back = -plane @ s / norm(s)
    before, after, hessian = (plane @ matrix @ plane.T for matrix in (before, after, hessian))
    level, centre = abs(back @ after @ back), np.zeros(2)
    canvas = board.sketch(KEY, "Ellipses" if len(s) == 2 else "Ellipses, sliced", equal=True)
    draw_ellipse(canvas, centre, before, level, Role.GUIDE, "before", dash=True, weight=1.2)
    reaches = (
        draw_ellipse(canvas, centre, hessian, level, Role.INK, "true H", dash=True, weight=1.8),
        draw_ellipse(canvas, centre, after, level, Role.MODEL, "estimate", fill=0.08),
    )
    reach = np.max([np.abs(back), np.full(2, 0.3), *(one for one in reaches if one is not None)], axis=0)
    across, up = 1.3 * np.minimum(reach, _WIDEST) * (1.5 if any(one is None for one in reaches) else 1)
    board.sketches[KEY] |= {"x": (-across, across), "y": (-up, up)}
    canvas.arrow(back, -back, Role.ACCEPTED, "s", weight=2.5)
    canvas.point(back, Role.CURRENT, board.name(-1), radius=4)

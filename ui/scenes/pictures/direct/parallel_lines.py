"""Why Powell's method works: the lowest points of two parallel lines differ by a conjugate direction."""

import math

import numpy as np

from engine.core.arrays import Vector
from engine.core.text import number, subscript
from engine.methods.direct.powell import Stage

from ...board import Board
from ...canvas import Canvas, Role
from ..plane import window

_DISTINCT = 1e-6  # a sine: nearer than this, the two lines are one


def tell_parallel_lines(board: Board[Stage], stage: Stage) -> bool:
    """Add a beat, if the stage before ended with a search along this stage's last direction."""
    previous = board.before.detail
    if previous is None or previous.dropped is None or stage.extra is None:
        return False
    start, end, d, delta = board.before.x, stage.legs[-1], stage.before[-1], stage.extra.direction
    both = np.array([d, delta], dtype=float)
    both /= (sizes := np.abs(both).max(axis=1, keepdims=True))
    (dd, cross), (_, ee) = (both @ board.objective.hessian(start.astype(float)) @ both.T).tolist()
    if not (0 < dd < math.inf and 0 < ee < math.inf):
        return False
    cosine = cross / math.sqrt(dd) / math.sqrt(ee)
    if not 1 - cosine**2 > _DISTINCT**2:
        return False
    n = subscript(len(d))
    if board.objective.is_quadratic:
        claim = f"So the move between them, Δ, is conjugate to d{n}: make the contours round, and it crosses at 90°."
    else:
        angle = number(math.degrees(math.acos(abs(cosine))), 3)
        claim = f"On a quadratic Δ would be conjugate to d{n}, at 90° once the contours are round. Here it is {angle}°."
    found = f"t₀ and t{n} are the {board.sense.lowest} points of two parallel lines along d{n}."
    board.beat(f"{found} {claim}", "extra", show="why")
    for at, value in ((start, board.before.f), (end.x, end.f)):
        board.main.line(at, d, Role.MODEL, weight=1.5)
        board.main.level(value, Role.MODEL, weight=1.2, dash=True, brief=True)
    # In these coordinates of the plane, H is a multiple of the identity and Δ has length 1.
    sine, across = math.sqrt(1 - cosine**2), both[0] * sizes[1] * math.sqrt(ee / dd)
    up = (both[1] * sizes[1] - cosine * across) / sine
    tip = np.array([cosine, sine])
    _sketch_round(board, tip, 1 + float(stage.extra.alpha), n).contours(start, across, up)
    return True


def _sketch_round(board: Board, tip: Vector, reach: float, n: str) -> Canvas:
    x, y = window([0 * tip, tip, reach * tip], 0.3)
    canvas = board.sketch("why", "Made round", x=x, y=y, equal=True)
    for at, name in ((0 * tip, "t₀"), (tip, f"t{n}")):
        canvas.line(at, (1, 0), Role.MODEL, f"along d{n}", weight=1.5)
        canvas.point(at, Role.PROBE, name, radius=4.5)
    canvas.line(tip, tip, Role.GUIDE, dash=True, weight=1.2)
    canvas.arrow(0 * tip, tip, Role.ACCEPTED, "Δ", weight=3)
    canvas.corner(0 * tip, (1, 0), tip, Role.INK)
    canvas.point(reach * tip, Role.ACCEPTED, board.name())
    return canvas

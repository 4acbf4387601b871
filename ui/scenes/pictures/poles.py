"""The poles that an iteration met, and its points beyond them. Every method's picture gets these marks."""

import numpy as np

from engine.core.arrays import largest
from engine.core.snapshot import Crossing

from ..board import Board
from ..canvas import Canvas, Role

_MOST_SHOWN = 3
_FARTHEST = 4  # times the way to the pole. A trial further out would make the rest of the run too small to see


def draw_crossings(board: Board) -> None:
    crossings = sorted(board.now.crossings, key=lambda crossing: largest(crossing.x - board.before.x))[:_MOST_SHOWN]
    throughout = Canvas()
    for place, (pole, x, value, is_taken) in enumerate(crossings):
        is_curve, is_first = len(x) == 1, place == 0
        if is_first or not np.allclose(pole.x, crossings[0].pole.x):
            if is_curve:
                throughout.line((pole.x[0], 0), (0, 1), Role.GUIDE, "pole", dash=True, weight=1.6)
            else:
                throughout.point(pole.x, Role.GUIDE, "pole" * is_first, shape="ring", radius=5)
        if not is_taken:
            board.main.point(
                (x[0], value) if is_curve else x, Role.REJECTED, "other branch" * is_first, pinned=is_curve
            )
    if crossings:
        pole_at, x = crossings[0].pole.x, crossings[0].x
        share = _FARTHEST * largest(pole_at - board.before.x) / (largest(x - board.before.x) or 1)
        board.focus += [pole_at, board.before.x + min(share, 1) * (x - board.before.x)]
    board.main.marks += throughout.marks


def crossing_at(board: Board, x: object) -> Crossing | None:
    """The record of a trial at x, if it was beyond a pole."""
    return next((c for c in board.now.crossings if not c.is_taken and (c.x == x).all()), None)

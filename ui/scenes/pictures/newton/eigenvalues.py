"""Eigenvalues as bars: those of H, and beside them those of the matrix that replaces it."""

import math

import numpy as np

from engine.core.arrays import Vector, largest
from engine.core.text import number

from ...board import Board
from ...canvas import Canvas, Role

KEY = "eigenvalues"
_MOST_SHOWN = 4
_HALF_WIDTH = 0.17


class Bars:
    """It is given the eigenvalues that the method saw. One in `after` is infinite if its direction is dropped."""

    def __init__(self, board: Board, before: Vector, after: Vector | None = None, name: str = "B") -> None:
        sense = board.sense
        self._before = sense.typed(before[:_MOST_SHOWN])
        self._after = np.zeros(0) if after is None else sense.typed(after[:_MOST_SHOWN])
        shown = np.concatenate([self._before, self._after[np.isfinite(self._after)]])
        self._unit = largest(shown) or 1.0
        low, high = min(shown.min() / self._unit, 0), max(shown.max() / self._unit, 0)
        self._line = 0.13 * (high - low or 1)  # the height of a line of text
        places = len(self._before)
        self._canvas: Canvas = board.sketch(
            KEY, "Eigenvalues", x=(-0.6, places - 0.4), y=(low - 1.3 * self._line, high + 2.4 * self._line)
        )
        which = "Eigenvalues" if len(before) == places else f"The {places} {sense.least} eigenvalues"
        whose = "H" if after is None else f"H (left) and {name} (right)"
        self._canvas.text(((places - 1) / 2, high + 1.7 * self._line), Role.INK, f"{which} of {whose}", centred=True)
        self._canvas.line((0, 0), (1, 0), Role.GUIDE, weight=1)
        for place, value in enumerate(self._before):
            role = Role.REJECTED if before[place] <= 0 else Role.MODEL if after is None else Role.GUIDE
            self._draw(place - (after is not None) * 1.25 * _HALF_WIDTH, value, role)

    def reveal_after(self) -> None:
        for place, value in enumerate(self._after):
            self._draw(place + 1.25 * _HALF_WIDTH, value, Role.MODEL)

    def _draw(self, place: float, value: float, role: Role) -> None:
        height, text = (value / self._unit, number(value, 3)) if math.isfinite(value) else (0, "dropped")
        left, right = place - _HALF_WIDTH, place + _HALF_WIDTH
        self._canvas.path([(left, 0), (left, height), (right, height), (right, 0)], role, fill=0.3, weight=1.5)
        self._canvas.text((place, height + math.copysign(0.55 * self._line, height + 0.0)), role, text, centred=True)

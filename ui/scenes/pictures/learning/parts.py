"""A step as arrows laid tip to tail: on the contours, enlarged beside them, and as a table."""

from collections.abc import Mapping
from itertools import accumulate

import numpy as np

from engine.core.arrays import Vector
from engine.core.rounding import difference
from engine.core.text import digits_to_tell_apart, number, short

from ...board import Board
from ...canvas import Canvas, Role
from ..plane import flat, window

_MOST_LISTED = 6


class Sum:
    """The parts of one step, which are shown one at a time."""

    def __init__(self, board: Board, *parts: Vector) -> None:
        self._board = board
        self._waiting = list(parts)
        self._tip = origin = board.before.x
        corners = list(accumulate(parts, initial=origin))
        board.focus += corners[1:-1]
        self._enlarged = Canvas()
        if len(origin) > 1:
            x, y = window([flat(corner) for corner in corners], 0.22)
            title = "Parts" if len(origin) == 2 else "Parts in {}, {}".format(*board.objective.variables)
            self._enlarged = board.sketch("parts", title, x=x, y=y, equal=True)
            self._enlarged.contours([0.0, 0.0, *origin[2:]], *np.eye(2, len(origin)))
            self._enlarged.point(flat(origin), Role.CURRENT, board.name(-1), radius=4)

    def add(self, role: Role, label: str) -> None:
        part = self._waiting.pop(0)
        self._board.main.arrow(self._tip, part, role, weight=1.8)
        self._enlarged.arrow(flat(self._tip), flat(part), role, label, weight=2.2)
        self._tip = self._tip + part

    def mark_tip(self, label: str) -> None:
        self._board.main.point(self._tip, Role.PROBE, radius=4)
        self._enlarged.point(flat(self._tip), Role.PROBE, label)

    def point_downhill(self) -> None:
        """The direction that plain gradient descent would take."""
        x, g, name = self._board.before.x, self._board.gradient, f"{self._board.sense.minus}g"
        self._board.main.arrow(x, -g, Role.GUIDE, name, pixels=46, dash=True)
        self._enlarged.arrow(flat(x), -flat(g), Role.GUIDE, name, pixels=70, dash=True)

    def close(self) -> None:
        origin, end, name = self._board.before.x, self._board.now.x, self._board.name()
        self._board.main.arrow(origin, end - origin, Role.ACCEPTED, weight=3)
        self._board.main.point(end, Role.ACCEPTED, name)
        self._enlarged.arrow(flat(origin), flat(end - origin), Role.ACCEPTED, "step", weight=3)
        self._enlarged.point(flat(end), Role.ACCEPTED, name, radius=4)


def tabulate(board: Board, title: str, columns: Mapping[str, Vector]) -> None:
    """A row for each variable. The last column is the step."""
    names = board.objective.variables
    entries = zip(names, *(column[:_MOST_LISTED].tolist() for column in columns.values()), strict=False)
    rows = [["", *columns], *([name, *(number(value, 3) for value in row)] for name, *row in entries)]
    roles = [[""] * len(columns) + [Role.ACCEPTED]] * len(rows)
    footer = f"and {len(names) - _MOST_LISTED} more" if len(names) > _MOST_LISTED else ""
    board.sketch("numbers", "By variable").matrix(rows, title, roles=roles, footer=footer)


def begin(board: Board, memory: str) -> None:
    board.begin(f"There g = {short(board.sense.typed(board.gradient))}. {memory}")
    board.main.arrow(board.now.x, -board.gradient, Role.INK, f"{board.sense.minus}g", pixels=62)


def change_in_f(board: Board) -> str:
    old, new = board.sense.typed(board.before.f), board.sense.typed(board.now.f)
    if not np.isfinite(new):
        return "f is undefined there."
    verb = "stays at" if not difference(new, old) else "falls to" if new < old else "rises to"
    return f"f {verb} {number(new, digits_to_tell_apart(old, new))}."

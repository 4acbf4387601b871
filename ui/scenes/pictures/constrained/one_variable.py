"""With one variable the picture is the graph of f, so the marks of a step are lifted onto that curve."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from engine.core.arrays import Vector

from ...board import Board, Picture

Draw = Callable[[Board[Any]], None]


def in_any_dimension(start: Draw, step: Draw) -> Picture:
    return Picture(partial(_draw, start), partial(_draw, step), draws_on_the_curve=True)


def _draw(draw: Draw, board: Board[Any]) -> None:
    draw(board)
    if len(board.now.x) == 1:
        marks = [(mark, _on_the_curve(board, mark)) for mark in board.main.marks]
        board.main.marks[:] = [mark | fields for mark, fields in marks if fields is not None]


def _on_the_curve(board: Board[Any], mark: dict[str, Any]) -> dict[str, Any] | None:
    """The fields that change. None for a mark that has no place on a curve."""

    def lifted(x: Vector) -> Vector:
        return np.append(x, board.objective.value(x))

    match mark:
        case {"kind": "boundary" | "polynomial"}:
            return {}
        case {"kind": "point", "at": x}:
            return {"at": lifted(x), "pinned": True}
        case {"kind": "path", "through": points} if len(points) == 2:
            return {"through": [*map(lifted, points)]}
        case {"kind": "arrow", "at": x, "vector": v, "pixels": pixels}:
            return {"at": lifted(x), "vector": np.append(v, 0) if pixels else lifted(x + v) - lifted(x)}
    return None

"""The iteration table: the columns that every method has, and then its own."""

from collections.abc import Sequence

from engine.arrays import Vector, norm
from engine.text import number

from .board import Board


def table_of(boards: Sequence[Board]) -> tuple[list[str], list[list[str]]]:
    """The headings, and a row for each board."""
    run = boards[0].run
    sense = run.setup.sense
    own = list(dict.fromkeys(column for board in boards for column in board.cells))
    has_gradient = run.snapshots[-1].gradient is not None
    slope = ["‖∇f‖" if len(run.x) > 1 else "f′"] * has_gradient
    rows = []
    for board in boards:
        now = board.now
        row = [str(now.k), *(number(value, 6) for value in now.x.tolist()), sense.number(now.f, 6)]
        if has_gradient:
            row.append("" if now.gradient is None else number(_size(sense.typed(now.gradient)), 3))
        rows.append([*row, *(board.cells.get(column, "") for column in own), str(now.evaluations.value)])
    return ["k", *board.objective.variables, "f", *slope, *own, "f evals"], rows


def _size(gradient: Vector) -> float:
    return norm(gradient) if len(gradient) > 1 else gradient[0]

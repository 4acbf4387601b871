"""The numbers behind a modification: the correction, the shifts that were tried, the block factors."""

import numpy as np

from engine.core.arrays import Matrix, is_finite, largest, norm
from engine.core.rounding import ROUNDING, without_error
from engine.core.text import number
from engine.methods.newton.blocks import Blocks
from engine.methods.newton.modifications import Repair

from ...board import Board
from ...canvas import Role
from .repairs import factored, inertia

CORRECTION, WORKING = "correction", "working"
_MOST_SIDE_BY_SIDE = 3
_MOST_ROWS = 5


def sketch_correction(board: Board, hessian: Matrix, correction: Matrix) -> None:
    canvas, entries = board.sketch(CORRECTION, "E"), _written(correction)
    roles = [[Role.MODEL if entry not in "0…⋮" else "" for entry in row] for row in entries]
    is_pair = len(hessian) <= _MOST_SIDE_BY_SIDE
    if is_pair:
        canvas.matrix(_written(board.sense.typed(hessian)), "H", footer=f"B = H {board.sense.plus} E", share=(0, 0.5))
    footer = f"‖E‖₂ = {number(spectral_norm(correction), 3)}"
    canvas.matrix(entries, "E", roles=roles, footer=footer, share=(0.5 if is_pair else 0, 1))


def spectral_norm(matrix: Matrix) -> float:
    return float(np.linalg.norm(matrix, 2)) if is_finite(matrix) else norm(matrix.ravel())


def sketch_shifts(board: Board, repair: Repair, least: float) -> None:
    """`least` is H's least eigenvalue, which the method itself never computes."""
    *failed, last = repair.shifts
    rows = [[str(place), number(tau, 6), number(least + tau, 3), "fails"] for place, tau in enumerate(failed, 1)]
    if len(rows) >= _MOST_ROWS:
        rows[1:-2] = [["⋮", "", "", ""]]
    roles = [[Role.REJECTED if row[1] else "", "", "", ""] for row in rows]
    rows.append([str(len(repair.shifts)), number(last, 6), number(least + last, 3), "works"])
    heading, title = board.sense.choose("λmin + τ", "τ − λmax"), f"Cholesky on {factored(board.sense)}"
    board.sketch(WORKING, "Shifts").matrix(
        [["try", "τ", heading, ""], *rows], title, roles=[[""] * 4, *roles, [Role.ACCEPTED] * 4]
    )


def sketch_blocks(board: Board, blocks: Blocks) -> None:
    canvas, middle = board.sketch(WORKING, "Blocks"), _written(board.sense.typed(blocks.middle))
    in_block = (blocks.middle != 0) | np.eye(len(blocks.middle), dtype=bool)
    shown = range(min(len(middle), _MOST_ROWS))
    roles = [[Role.MODEL if in_block[i, j] else "" for j in shown] for i in shown]
    order = ", ".join(str(row + 1) for row in blocks.order[:_MOST_ROWS]) + ", …" * (len(middle) > _MOST_ROWS)
    canvas.matrix(_written(blocks.lower), "L", footer=f"rows {order}", share=(0, 0.5))
    canvas.matrix(middle, "D", roles=roles, footer=f"inertia {inertia(blocks, board.sense)}", share=(0.5, 1))


def _written(matrix: Matrix) -> list[list[str]]:
    """Its top left corner, with what is only rounding shown as 0."""
    corner = without_error(matrix, ROUNDING * largest(matrix.ravel()))[:_MOST_ROWS, :_MOST_ROWS].tolist()
    rows = [[number(entry, 3) for entry in row] for row in corner]
    if len(matrix) <= _MOST_ROWS:
        return rows
    return [*([*row, "…"] for row in rows), [*["⋮"] * _MOST_ROWS, ""]]

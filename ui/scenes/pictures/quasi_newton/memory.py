"""What a quasi-Newton method carries from step to step: a matrix, or a few pairs."""

import numpy as np

from engine.core.arrays import Matrix
from engine.core.rounding import matrix_without_error
from engine.core.text import subscript
from engine.methods.quasi_newton.full_matrix import Update
from engine.methods.quasi_newton.limited_memory import LimitedUpdate, two_loop

from ...board import Board
from ...canvas import Role

_MOST_VARIABLES = 3
_MOST_PAIRS = 7


def estimates(board: Board, update: Update | LimitedUpdate) -> tuple[Matrix, Matrix]:
    """M before and after the step. L-BFGS never forms it, so it is formed here."""
    if isinstance(update, Update):
        return update.before, update.after
    identity, rescale = np.eye(len(update.s)), board.options["rescale"]
    return two_loop(update.before, identity, rescale), two_loop(update.after, identity, rescale)


def sketch_memory(board: Board, update: Update | LimitedUpdate) -> None:
    if isinstance(update, LimitedUpdate):
        _pairs(board, update)
    elif len(update.s) <= _MOST_VARIABLES:
        canvas = board.sketch("memory", "Matrix M")
        for title, m, share in (("M before", update.before, (0, 0.5)), ("M after", update.after, (0.5, 1))):
            canvas.matrix(
                [
                    [board.sense.number(value, 3) for value in row]
                    for row in matrix_without_error(m, board.rounding.share).tolist()
                ],
                title,
                share=share,
            )


def _pairs(board: Board, update: LimitedUpdate) -> None:
    kept = {pair.k for pair in update.after}
    pairs = [*(pair for pair in update.before if pair.k not in kept), *update.after]
    rows, roles = [["pair", "sᵀy/sᵀs", ""]], [[""] * 3]
    for place, (k, s, _, sy) in enumerate(pairs):
        if len(pairs) > _MOST_PAIRS and 0 < place <= len(pairs) - _MOST_PAIRS + 1:
            if place == 1:
                rows, roles = [*rows, ["⋮", "", ""]], [*roles, [""] * 3]
            continue
        note, role = ("new", Role.ACCEPTED) if k == board.now.k else ("", "") if k in kept else ("gone", Role.REJECTED)
        rows.append([f"s{subscript(k)}, y{subscript(k)}", board.sense.number(sy / (s @ s), 3), note])
        roles.append([role] * 3)
    footer = f"{len(kept)} of {board.options['memory']} places in use"
    board.sketch("memory", "Pairs").matrix(rows, "The curvatures that it remembers", roles=roles, footer=footer)
    board.cell("pairs", str(len(kept)))

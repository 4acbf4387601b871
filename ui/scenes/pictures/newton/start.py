"""Iteration 0 of any method that uses the quadratic model."""

from engine.core.arrays import is_finite

from ...board import Board
from ...canvas import Role
from .contours import draw_contours
from .eigenvalues import Bars
from .model import Model


def introduce(board: Board, setting: str = "") -> None:
    """`setting` is a clause on what else the method begins with."""
    now, hessian = board.now, board.objective.hessian(board.now.x)
    model = Model.of_step(board, hessian) if is_finite(hessian) else None
    start = f"Start at {board.name()} = {board.place(now.x)}, where f = {board.sense.number(now.f)}{setting}."
    board.beat(f"{start} There {model.describe()}." if model else start, "start")
    if model:
        draw_contours(board.main, model, [0 * model.at], Role.MODEL, "model", weight=1.6)
        Bars(board, model.values)

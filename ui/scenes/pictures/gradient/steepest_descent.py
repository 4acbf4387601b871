"""Steepest descent: across the contour, along the line, and round a right angle."""

import numpy as np

from engine.core.text import short
from engine.linesearch import Step

from ...board import Board
from ...canvas import Role
from ..line_search import arrive, ends_at_a_right_angle, look_ahead, search


def start(board: Board) -> None:
    name = f"{board.sense.minus}∇f"
    way = f"f {board.sense.falls} fastest along {name} = {short(-board.gradient)}, at a right angle to the contour."
    board.begin(way if board.gradient.any() else "There ∇f = 0.")
    board.main.level(board.now.f, Role.GUIDE, weight=1.5)
    board.main.arrow(board.now.x, -board.gradient, Role.INK, name, pixels=62)
    look_ahead(board)


def step(board: Board[Step]) -> None:
    taken, sense = board.now.detail, board.sense
    name = f"{sense.minus}∇f"
    direction = (
        f"{name}/‖∇f‖ = {board.vector(taken.p)}" if board.options["normalize"] else f"{name} = {short(-board.gradient)}"
    )
    board.beat(
        f"At {board.name(-1)} = {board.place(board.before.x)} the steepest way {sense.down} is "
        f"p = {direction}, at a right angle to the contour.",
        "direction",
    )
    board.main.level(taken.value0, Role.GUIDE, weight=1.5)
    board.main.arrow(taken.origin, taken.p, Role.INK, "p", pixels=62, brief=True)
    why = search(board, taken)
    is_exact = ends_at_a_right_angle(board, taken)
    is_level = not np.any(board.now.gradient)
    turn = " There the line touches a contour, so the path turns by a right angle." * (is_exact and len(taken.p) > 1)
    turn = " There ∇f = 0, so no further step is needed." if is_level else turn
    arrive(board, taken, f"Go along {direction}. {why}{turn}", "direction")
    if is_level:
        return
    board.main.level(taken.f, Role.ACCEPTED, weight=1.5)
    board.main.arrow(taken.x, -taken.gradient, Role.INK, name, pixels=48)
    if is_exact:
        board.main.corner(taken.x, -taken.alpha * taken.p, -taken.gradient * taken.alpha, Role.INK)

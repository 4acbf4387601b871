"""Coordinate descent: one variable at a time."""

import numpy as np

from engine.core.text import number
from engine.methods.gradient.coordinate_descent import AxisSearch

from ...board import Board
from ...canvas import Role
from ..line_search import arrive, ends_at_a_right_angle, look_ahead, search


def start(board: Board) -> None:
    now, names = board.now, board.objective.variables
    board.begin(f"Only one variable will change at a time, beginning with {names[0]}.")
    board.main.line(now.x, np.eye(1, len(names))[0], Role.GUIDE, dash=True, weight=1.2)
    look_ahead(board)


def step(board: Board[AxisSearch]) -> None:
    turn, sense = board.now.detail, board.sense
    names, origin, g = board.objective.variables, board.before.x, board.gradient
    name, following = names[turn.axis], names[(turn.axis + 1) % len(names)]
    slope, axis = f"∂f/∂{name} = {sense.number(g[turn.axis])}", np.eye(1, len(names), turn.axis)[0]
    board.cell("along", name)
    board.cell("slope", sense.number(g[turn.axis]))
    if turn.step is None:
        cause = "but the line search finds no step" if g[turn.axis] else f"so neither way leads {sense.down}"
        board.beat(f"It is the turn of {name}. Here {slope}, {cause}.", "skip")
        board.main.line(origin, axis, Role.REJECTED, dash=True, weight=1.2)
        board.main.level(board.now.f, Role.GUIDE, weight=1.5)
        return
    taken = turn.step
    way = "grow" if g[turn.axis] < 0 else "shrink"
    board.beat(f"It is the turn of {name}, and the others are fixed. Here {slope}, so {name} must {way}.", "direction")
    board.main.level(taken.value0, Role.GUIDE, weight=1.5, brief=True)
    board.main.arrow(origin, -g, Role.GUIDE, f"{sense.minus}∇f", pixels=52, brief=True)
    board.main.arrow(origin, taken.p, Role.INK, "p", pixels=62, brief=True)
    why = search(board, taken)
    is_exact = ends_at_a_right_angle(board, taken) and len(names) > 1
    touch = f" The line touches a contour there, so {following} goes next." * is_exact
    arrive(
        board,
        taken,
        f"{slope}, so move {name} alone, to {number(board.now.x[turn.axis], board.digits)}. {why}{touch}",
        "direction",
    )
    board.main.level(taken.f, Role.ACCEPTED, weight=1.5)

"""Gauss–Newton: the tangents of the residuals, and the step that makes them least."""

from engine.core.arrays import norm
from engine.core.rounding import ACCUMULATED, without_error
from engine.core.text import number
from engine.methods.least_squares.gauss_newton import GaussNewtonStep

from ...board import Board
from ...canvas import Role
from ..line_search import arrive, search
from ..newton.contours import draw_parabola_on_phi
from .tangents import KEY, clear_construction, introduce, linearized


def step(board: Board[GaussNewtonStep]) -> None:
    tangents, taken = board.now.detail.tangents, board.now.detail.step
    at, p = board.before.x, taken.p
    introduce(board, tangents, p)

    r, jacobian = linearized(board, at)
    left = norm(r + jacobian @ p)
    fits = f"p = {board.vector(p)} fits the tangents best: it takes ‖r + Jp‖ from {number(norm(r))} to"
    fits += f" {number(without_error(left, ACCUMULATED * norm(r)))}."
    board.beat(f"By linear least squares, {fits}", "direction", show=KEY)
    board.main.arrow(at, p, Role.INK, "p", brief=True)
    board.main.point(at + p, Role.MODEL)
    clear_construction(board)

    why = search(board, taken)
    draw_parabola_on_phi(board, taken)
    arrive(board, taken, f"{fits} {why}", "direction", show="phi" if board.run.setup.step_rule.needs_descent else KEY)
    board.cell("‖p‖", number(norm(p), 3))

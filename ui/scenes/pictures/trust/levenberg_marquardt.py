"""Levenberg–Marquardt: the curve of steps from −g round to Newton's, and the place on it that ε picks."""

from engine.core.arrays import norm
from engine.core.text import number
from engine.methods.trust.agreement import GOOD, POOR
from engine.methods.trust.levenberg_marquardt import DampedStep

from ...board import Board
from ...canvas import Role
from ..newton.contours import draw_contours
from ..newton.eigenvalues import KEY, Bars
from ..newton.model import Model, Shape
from ..newton.start import introduce
from .agreement import Rule, conclude, judge, verdict
from .curve import damped_step, draw_curve

_RULE = Rule(0, "raise ε", "keep ε", "lower ε")


def start(board: Board) -> None:
    first: DampedStep | None = board.run.snapshots[1].detail if len(board.run.snapshots) > 1 else None
    introduce(board, f", with ε = {number(first.first_damping, 3)}" if first else "")


def step(board: Board[DampedStep]) -> None:
    damped, sense = board.now.detail, board.sense
    matrix, steepest = f"H {sense.plus} εI", f"{sense.minus}g"
    model, p, tried = Model.of_step(board, damped.hessian), damped.p, damped.agreement
    epsilon = f"ε = {number(damped.damping, 3)}"
    board.cell("ε", number(damped.damping, 3))
    board.beat(f"At {board.name(-1)}, {model.describe()}. {_factoring(board, damped, matrix)}", "factor", show=KEY)
    draw_contours(board.main, model, [0 * p, p], Role.MODEL, "model", weight=1.4)
    Bars(board, model.values, model.values + damped.damping, matrix).reveal_after()

    end = (
        "ends at Newton's point"
        if model.shape is Shape.BOWL
        else f"goes to infinity as ε nears {number(-model.values[0], 3)}"
    )
    board.beat(
        f"As ε falls, the curve of steps leaves {board.name(-1)} along {steepest} and {end}. "
        f"On it, {epsilon} gives p = {board.vector(p)}.",
        "propose",
        show=KEY,
    )
    draw_curve(board.main, model, damped.damping)
    board.main.arrow(model.at, -model.g, Role.GUIDE, steepest, pixels=52, brief=True)
    board.main.point(tried.x, Role.PROBE, epsilon, brief=True)
    for other in (damped.damping * 4, damped.damping / 4):
        if other + model.values[0] > 0 and norm(damped_step(model, other) - p) > 0.15 * norm(p):
            board.main.point(model.at + damped_step(model, other), Role.GUIDE, f"ε = {number(other, 3)}", brief=True)
    if model.bottom is not None:
        is_apart = norm(model.bottom - p) > 0.15 * norm(p)
        board.main.point(model.at + model.bottom, Role.MODEL, "Newton: ε = 0" * is_apart)

    judge(board, model, p, tried, _RULE)
    lines = ["poor"] if tried.ratio < POOR else ["good"] if tried.ratio > GOOD else []
    proposed = f"On the curve of steps, {epsilon} picks one of length {number(norm(p), 3)}."
    conclude(board, model, p, tried, f"{proposed} There {verdict(tried, _RULE, sense)}, so {_next(damped)}.", *lines)


def _factoring(board: Board, damped: DampedStep, matrix: str) -> str:
    first, last = number(damped.first_damping, 3), number(damped.damping, 3)
    if damped.damping > damped.first_damping:
        fault = board.sense.choose("does not factor", "is not negative definite")
        return f"{matrix} {fault} with ε = {first}, so ε is raised to {last}."
    return f"With ε = {last}, {matrix} is {board.sense.positive} definite and factors."


def _next(damped: DampedStep) -> str:
    if damped.next_damping == damped.damping:
        return "ε stays"
    return f"ε is {'raised' if damped.next_damping > damped.damping else 'lowered'} to {number(damped.next_damping, 3)}"

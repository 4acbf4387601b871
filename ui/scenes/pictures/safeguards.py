"""A step on which a safeguard replaced the method's direction. It is told in the same way for every method."""

import math

from engine.core.text import count, number
from engine.linesearch.safeguards import ANGLE_TEST, STEEPEST_STEP, TurnedStep, cosine
from engine.methods.quasi_newton.full_matrix import Update
from engine.methods.quasi_newton.limited_memory import LimitedUpdate

from ..board import Board
from ..canvas import Role
from .line_search import arrive, search
from .quasi_newton.story import show_update


def tell_turn(board: Board, step: TurnedStep) -> None:
    steepest, name, line = -board.gradient, f"{board.sense.minus}g", step.cause.kind
    cos = cosine(step.proposed, steepest)
    angle = f", at {_degrees(cos)} to {name}" if math.isfinite(cos) else ""
    board.beat(f"The method's own direction is {board.vector(step.proposed)}{angle}.", "direction")
    board.main.level(step.value0, Role.GUIDE, weight=1.5)
    board.main.arrow(step.origin, steepest, Role.GUIDE, name, pixels=52)
    board.main.arrow(step.origin, step.proposed, Role.REJECTED, "its own p", pixels=62, dash=True)
    if step.cause == ANGLE_TEST:
        delta = number(board.options["least_cosine"])
        reason = (
            f"The method's own direction has cos θ = {number(cos, 3)}, below δ = {delta}, "
            f"so it is turned to {board.vector(step.p)}, at {_degrees(cosine(step.p, steepest))} to {name}."
        )
    elif step.cause == STEEPEST_STEP:
        period = count(board.options["steepest_every"], "iteration")
        reason = f"One step in every {period} is a steepest step, so p = {name} = {board.vector(step.p)}."
    else:
        reason = f"{step.cause.text} So p = {name} = {board.vector(step.p)}."
    board.beat(reason, line)
    board.main.arrow(step.origin, step.p, Role.INK, "p", pixels=62, brief=True)
    why = search(board, step)
    arrive(board, step, f"{reason} {why}", line)
    if isinstance(board.now.detail, Update | LimitedUpdate):
        show_update(board, board.now.detail)


def _degrees(cos: float) -> str:
    return f"{number(round(math.degrees(math.acos(min(max(cos, -1), 1))), 3), 3)}°"

"""Momentum and Nesterov's momentum: coast, then push."""

from engine.core.arrays import norm
from engine.core.text import number
from engine.methods.learning.momentum import Velocity

from ...board import Board
from ...canvas import Role
from .parts import Sum, begin, change_in_f, tabulate


def start(board: Board) -> None:
    begin(board, "The ball is at rest: v = 0.")


def step(board: Board[Velocity]) -> None:
    velocity = board.now.detail
    coast, push, total = board.vector(velocity.coast, 3), board.vector(velocity.push, 3), velocity.coast + velocity.push
    looks_ahead, name = velocity.looks_ahead, f"{board.sense.minus}αg"
    parts = Sum(board, velocity.coast, velocity.push)
    tabulate(board, "step = coast + push", {"βv": velocity.coast, name: velocity.push, "step": total})
    if board.now.k > 1:
        board.beat(f"Coast: repeat β = {number(board.options['momentum'])} of the last step, βv = {coast}.", "coast")
    else:
        board.beat("There is no last step to repeat, so βv = 0.", "coast")
    parts.add(Role.MODEL, "coast βv")
    if looks_ahead:
        parts.mark_tip("g from here")
    where = (
        f"where the coasting ends, {board.place(board.before.x + velocity.coast)}"
        if looks_ahead
        else f"at {board.name(-1)}"
    )
    board.beat(f"Push: measure the gradient g {where}, and add {name} = {push}.", "push")
    parts.add(Role.INK, f"push {name}")
    pushed = f"the push {'from there ' * looks_ahead}is {name} = {push}"
    board.beat(f"Coast by βv = {coast}; {pushed}. {_effect(velocity)} {change_in_f(board)}", "coast", "push", "move")
    parts.close()
    for column, part in (("‖βv‖", velocity.coast), ("‖αg‖", velocity.push), ("‖step‖", total)):
        board.cell(column, number(norm(part), 3))


def _effect(velocity: Velocity) -> str:
    if not velocity.coast.any():
        return "From rest, the push is the whole step."
    agreement = velocity.coast @ velocity.push
    return "The push adds to the coasting." if agreement > 0 else "The push brakes it." if agreement < 0 else ""

"""The augmented Lagrangian: the multipliers move the penalty's valley onto the solution."""

from functools import partial

import numpy as np

from engine.core.text import number, short
from engine.methods.constrained.penalty import penalty_terms
from engine.methods.constrained.sequence import Subproblem
from engine.objectives.penalized import Penalized

from ....board import Board
from ....canvas import Term
from ....constraint_names import multipliers_of
from ....inner_end import estimates
from ....region import violation_at
from .penalty import squares
from .section import Other, draw_section
from .story import Story


def start(board: Board) -> None:
    board.begin(f"Each step will {board.sense.minimize} {_formula(board, '(ρ/2)')}, and then correct λ, from λ = 0.")


def step(board: Board[Subproblem]) -> None:
    story, f, rho = Story(board, "A"), board.objective, board.now.detail.weight
    constraints, last = f.constraints, board.before.detail
    used = estimates(last) if last else np.zeros(len(constraints))
    terms = [Term(rho / 2, shift, c.is_equality) for c, shift in zip(constraints, used / rho, strict=True)]
    effect = (
        f"That is the penalty with c + λ/ρ in place of c, so its {board.sense.valley} is moved by λ/ρ = "
        f"{short(used / rho)}."
        if used.any()
        else "While λ = 0, that is the quadratic penalty."
    )
    story.show_function(
        f"With ρ = {number(rho)} and λ = {short(used)}, {_formula(board, number(rho / 2))}. {effect}", terms
    )
    unmoved = Penalized(f, partial(penalty_terms, constraints.is_equality, rho))
    draw_section(story, terms, Other("λ = 0", unmoved, squares(constraints, rho)) if used.any() else None)
    story.solve()
    rule = "λ + ρc" if constraints.is_equality.all() else "max(0, λ + ρc)"
    rule = "λ + ρc, and at least 0 for an inequality" if 0 < constraints.is_equality.sum() < len(constraints) else rule
    chosen = np.flatnonzero(story.multipliers).tolist()
    story.estimate(f"λ ← {rule}" if chosen else rule, chosen)
    new = f"Now {multipliers_of(story.multipliers, chosen) if chosen else 'λ = 0'}."
    story.conclude("ρ", f"{new} {_next_rho(board)}", "grow")


def _formula(board: Board, half_rho: str) -> str:
    return f"A = f {board.sense.plus} λᵀc {board.sense.plus} {half_rho}‖c‖²"


def _next_rho(board: Board[Subproblem]) -> str:
    subproblem = board.now.detail
    now, last = (violation_at(board.objective, at.x) for at in (board.now, board.before))
    if not now:
        return "No constraint is violated."
    if not board.before.k:
        return f"The violation is {number(now)}."
    told = number(now)
    rho = "ρ stays" if subproblem.next_weight == subproblem.weight else f"ρ becomes {number(subproblem.next_weight)}"
    if now <= last / 4:
        return f"The violation, {told}, is at most ¼ of the last, {number(last)}, so {rho}."
    why = ", but the factor is 1, so" if board.options["rho_factor"] == 1 else ", so"
    return f"The violation, {told}, is more than ¼ of the last, {number(last)}{why} {rho}."

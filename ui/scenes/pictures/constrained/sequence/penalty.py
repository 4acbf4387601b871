"""The quadratic penalty: the contours of P close on the boundary from outside."""

import numpy as np

from engine import Run
from engine.core.text import number
from engine.methods.constrained.penalty import penalty_terms
from engine.methods.constrained.sequence import Subproblem
from engine.objectives.constraints import Constraints

from ....board import Board
from ....canvas import Canvas, Term
from ....constraint_names import multipliers_of, named
from ....region import violation_at
from .minimizers import draw_minimizers
from .section import Other, draw_section
from .story import Story


def start(board: Board) -> None:
    penalty = f"P = f {board.sense.plus} (ρ/2) Σ vᵢ²"
    board.begin(f"Each step will {board.sense.minimize} {penalty} with no constraints, where vᵢ is a violation.")


def step(board: Board[Subproblem]) -> None:
    story, constraints, rho = Story(board, "P"), board.objective.constraints, board.now.detail.weight
    terms, violated = squares(constraints, rho), np.flatnonzero(story.multipliers).tolist()
    story.show_function(
        f"With ρ = {number(rho)}, P = f {board.sense.plus} {number(rho / 2)} Σ vᵢ². It equals f at a feasible point, "
        f"and is {board.sense.higher} at any other. At {board.name(-1)} the violation is "
        f"{number(violation_at(board.objective, board.before.x))}.",
        terms,
    )
    last = board.before.detail
    other = (
        Other(f"ρ = {number(last.weight)}", last.function, squares(constraints, last.weight), last.x) if last else None
    )
    draw_section(story, terms, other)
    story.solve()
    story.estimate("λ = ρv", violated)
    story.conclude("ρ", _finding(story, violated) if violated else "It is feasible, so λ = 0.", "grow")


def _finding(story: Story, violated: list[int]) -> str:
    f = story.board.objective
    amount = "up to " * (len(violated) > 1) + number(violation_at(f, story.subproblem.x))
    multipliers = multipliers_of(story.multipliers, violated)
    return f"It violates {named(f.constraints, violated)} by {amount}, and ρv gives {multipliers}."


def squares(constraints: Constraints, rho: float) -> list[Term]:
    return [Term(square=rho / 2, is_two_sided=constraint.is_equality) for constraint in constraints]


def draw_path(run: Run, canvas: Canvas) -> None:
    draw_minimizers(run, canvas, penalty_terms, "x(ρ)")

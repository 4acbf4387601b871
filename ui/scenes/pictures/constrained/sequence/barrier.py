"""The logarithmic barrier: the contours of B inside the region, and the central path."""

from typing import Any

import numpy as np

from engine import Run
from engine.core.text import number, short
from engine.methods.constrained.barrier import barrier_terms
from engine.methods.constrained.sequence import Subproblem
from engine.objectives.constraints import Constraints

from ....board import Board
from ....canvas import Canvas, Role, Term
from ....constraint_names import indexed, multipliers_of, named
from ....region import values_at
from .minimizers import draw_minimizers
from .section import Other, draw_section
from .story import Story

_MOST_TOLD = 3  # multipliers


def start(board: Board[Any]) -> None:
    if board.now.detail:
        _first_phase(board)
    found = "A first phase found this point, strictly inside. " * bool(board.now.detail)
    board.begin(f"{found}Each step will {board.sense.minimize} {_formula(board, 'μ', '(1/2μ)')} with no constraints.")


def _first_phase(board: Board[Subproblem]) -> None:
    constraints, given = board.objective.constraints, board.run.setup.start
    outside = np.flatnonzero(~(values_at(board.objective, given) < 0) & ~constraints.is_equality).tolist()
    board.beat(
        f"B exists only strictly inside, and {short(given)} is not strictly inside {named(constraints, outside)}. "
        "So a first phase leaves f out, and moves to a point a little inside every inequality.",
        "start",
    )
    for i in outside:
        board.main.boundary(i, Role.REJECTED, brief=True)
    Story(board, "B").solve("start")
    if len(given) <= 2:
        board.focus = [board.now.x]  # a close-up would hide the start's handle


def step(board: Board[Subproblem]) -> None:
    story, constraints, mu = Story(board, "B"), board.objective.constraints, board.now.detail.weight
    terms, sense = _terms(constraints, mu), board.sense
    effect = (
        "An equality has no inside, so it gets a penalty with ρ = 1/μ."
        if constraints.is_equality.all()
        else f"It {sense.rises} without bound at each inequality's boundary, so its {sense.minimum} is inside."
    )
    story.show_function(f"With μ = {number(mu)}, {_formula(board, number(mu), number(1 / (2 * mu)))}. {effect}", terms)
    last = board.before.detail if board.before.k else None
    other = (
        Other(f"μ = {number(last.weight)}", last.function, _terms(constraints, last.weight), last.x) if last else None
    )
    draw_section(story, terms, other)
    story.solve()
    pulls = np.abs(story.multipliers) * np.linalg.norm(constraints.jacobian(board.now.x), axis=1)
    strongest = [i for i in np.argsort(-pulls, kind="stable")[:_MOST_TOLD].tolist() if pulls[i]]
    for_equalities = " (c/μ for an equality)" * bool(constraints.is_equality.any())
    story.estimate("λ = c/μ" if constraints.is_equality.all() else f"λ = μ/(−c){for_equalities}", strongest)
    story.conclude("μ", _finding(story, strongest[0]) if strongest else "There λ = 0.", "shrink")


def _finding(story: Story, i: int) -> str:
    """About the constraint whose term is steepest."""
    f = story.board.objective
    rule, c = "c/μ" if f.constraints[i].is_equality else "μ/(−c)", number(values_at(f, story.subproblem.x)[i])
    return f"There {indexed('c', i)} = {c}, and {rule} gives {multipliers_of(story.multipliers, [i])}."


def _formula(board: Board, mu: str, half_rho: str) -> str:
    is_equality, sense = board.objective.constraints.is_equality, board.sense
    logarithms = f" {sense.minus} {mu} Σ ln(−cᵢ)" * (not is_equality.all())
    return f"B = f{logarithms}" + f" {sense.plus} {half_rho} Σ cⱼ²" * bool(is_equality.any())


def _terms(constraints: Constraints, mu: float) -> list[Term]:
    return [Term(square=1 / (2 * mu), is_two_sided=True) if c.is_equality else Term(logarithm=mu) for c in constraints]


def draw_path(run: Run, canvas: Canvas) -> None:
    draw_minimizers(run, canvas, barrier_terms, "central path")

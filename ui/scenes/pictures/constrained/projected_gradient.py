"""Projected gradient: the step that leaves the feasible region, and the perpendicular back."""

from typing import NamedTuple

import numpy as np

from engine.core.arrays import Matrix, Vector
from engine.core.text import number, short
from engine.methods.constrained.linear import region_of
from engine.methods.constrained.projected_gradient import Projection, Projections
from engine.methods.constrained.quadratic_program import nearest

from ...board import Board
from ...canvas import Role
from ...constraint_names import named, nonzero
from .linear import draw_projection, find_feasible_start, keep_in_view, violated_at
from .one_variable import in_any_dimension
from .trials import TrialSketch, Tried, change_in_f, draw_move, judged, lengths_to_draw, shown_singly

ARC = "arc"
_FINEST = 1 / 40  # of the arc: how nearly its corners are found


def start(board: Board) -> None:
    if not find_feasible_start(board):
        return
    name = f"{board.sense.minus}∇f"
    way = f"A step goes along {name} = {short(-board.gradient)}, and is projected back if it leaves the region."
    board.begin(way if board.gradient.any() else "There ∇f = 0.")
    board.main.level(board.now.f, Role.GUIDE, weight=1.5)
    board.main.arrow(board.now.x, -board.gradient, Role.INK, name, pixels=62)


def step(board: Board[Projections]) -> None:
    trials, taken = board.now.detail, board.now.detail[-1]
    tried = [Tried(trial.alpha, trial.x, trial.value, trial.bound) for trial in trials]
    sketch = _draw_arc(board, trials, lengths_to_draw(tried)) if "c1" in board.options else None
    _step_and_project(board, trials[0])
    if sketch:
        _backtrack(board, trials, tried, sketch)
        board.cell("trials", str(len(trials)))
    _arrive(board, taken)
    board.cell("α", taken.alpha)
    board.cell(f"x {board.sense.minus} α∇f", board.place(taken.u))
    keep_in_view(board, taken.u)


def _step_and_project(board: Board, trial: Projection) -> None:
    x, name, met = board.before.x, f"{board.sense.minus}∇f", nonzero(trial.t)
    there = f"violates {violated_at(board, trial.u)}" if met else "is feasible, so x⁺ = P(u) = u"
    board.beat(
        f"From {board.name(-1)} = {board.place(x)}, a step of α = {number(trial.alpha)} along {name} = "
        f"{short(-board.gradient)} leads to u = {board.place(trial.u)}. That {there}.",
        "step", *["project"] * (not met),
    )  # fmt: skip
    board.main.level(board.before.f, Role.GUIDE, weight=1.5)
    _draw_trial(board, trial, brief=True, is_projected=False)
    if met:
        onto = named(board.objective.constraints, met)
        board.beat(f"The feasible point nearest to u is x⁺ = P(u) = {board.place(trial.x)}, on {onto}.", "project")
        _draw_trial(board, trial, brief=True)
        board.main.point(trial.x, Role.PROBE, "x⁺", brief=True)
        for i in met:
            board.main.boundary(i, Role.PROBE, brief=True)


def _draw_trial(board: Board, trial: Projection, *, brief: bool, is_projected: bool = True) -> None:
    x, met = board.before.x, nonzero(trial.t)
    if met or brief:
        board.main.arrow(x, trial.u - x, Role.INK, f"{board.sense.minus}α∇f", weight=1.6, brief=brief)
    if met or not is_projected:
        board.main.point(trial.u, Role.PROBE, "u", brief=brief)
    if met and is_projected:
        draw_projection(board, trial.u, trial.x, Role.INK, brief=brief)


def _backtrack(board: Board, trials: Projections, tried: list[Tried], sketch: TrialSketch) -> None:
    for j in shown_singly(board, tried):
        trial, is_accepted = trials[j], j == len(trials) - 1
        place = f"With α = {number(trial.alpha)}, x⁺ = {board.place(trial.x)}. There" if j else "At x⁺,"
        then = "x⁺ is accepted" if is_accepted else f"α shrinks to {number(trials[j + 1].alpha)}"
        lines = ["step", "project"] * (j > 0) + ["test"] + ["shrink"] * (not is_accepted)
        board.beat(f"{place} {judged(board, 'f', tried[j], is_accepted=is_accepted)}, so {then}.", *lines, show=ARC)
        role, label = (Role.ACCEPTED, "") if is_accepted else (Role.REJECTED, str(j + 1))
        sketch.add(tried[j], role, label)
        _draw_trial(board, trial, brief=True)
        board.main.point(trial.x, role, label)


def _arrive(board: Board, taken: Projection) -> None:
    met, reached = nonzero(taken.t), f"{board.name()} = {board.place(taken.x)}"
    go = f"A step of α = {number(taken.alpha)} along {board.sense.minus}∇f"
    if met:
        onto = named(board.objective.constraints, met)
        told = f"{go} leaves the region, to u = {board.place(taken.u)}. Its projection onto {onto} is {reached}"
    else:
        told = f"{go} ends at the feasible point {reached}"
    board.beat(f"{told}, and {change_in_f(board)}.", "step", "project", "move")
    _draw_trial(board, taken, brief=False)
    draw_move(board)


class _OnArc(NamedTuple):
    alpha: float
    z: Vector
    met: list[int]


def _draw_arc(board: Board, trials: Projections, alphas: Vector) -> TrialSketch:
    x, g = board.before.x, board.gradient
    corners = _corners(board, trials, alphas[-1])
    points: Matrix = np.array([corner.z for corner in corners])
    arc = np.column_stack([np.interp(alphas, [corner.alpha for corner in corners], axis) for axis in points.T])
    if any(corner.met for corner in corners):
        board.main.path(points, Role.GUIDE, dash=True, weight=1.2)
    values = np.append(board.before.f, board.objective.values(arc[1:]))
    bounds = board.before.f + board.options["c1"] * (arc - x) @ g
    axis = f"f(P(x {board.sense.minus} α∇f))"
    return TrialSketch(board, ARC, "Projected arc", axis, alphas, values, bounds, trials[-1].value)


def _corners(board: Board, trials: Projections, width: float) -> list[_OnArc]:
    """Points of the arc α ↦ P(x − αg). It is straight between two that were projected onto the same constraints."""
    x, g, region = board.before.x, board.gradient, region_of(board.objective)

    def at(alpha: float) -> _OnArc:
        z, t, _ = nearest(region, x - alpha * g, x)
        return _OnArc(alpha, z, nonzero(t))

    waiting = [_OnArc(trial.alpha, trial.x, nonzero(trial.t)) for trial in trials if trial.alpha <= width]
    corners = [_OnArc(0, x, nonzero(board.before.multipliers))]
    while waiting:
        last, following = corners[-1], waiting[-1]
        if last.met == following.met or following.alpha - last.alpha < _FINEST * width:
            corners.append(waiting.pop())
        else:
            waiting.append(at((last.alpha + following.alpha) / 2))
    return corners


PICTURES = {"projected-gradient": in_any_dimension(start, step)}

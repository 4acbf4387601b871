"""The trust region: a ball about x, the model's best step in it, and the ball that comes next."""

from typing import Unpack

import numpy as np

from engine.core.arrays import Vector, norm
from engine.core.text import number
from engine.methods.trust.agreement import GOOD, POOR
from engine.methods.trust.region import RegionStep, first_radius

from ...board import Board
from ...canvas import Role, Style
from ..newton.contours import MOST_DRAWN, draw_contours
from ..newton.eigenvalues import Bars
from ..newton.model import Model
from ..newton.start import introduce
from ..plane import plane_of
from .agreement import Rule, conclude, judge, verdict
from .proposals import propose


def start(board: Board) -> None:
    radius = board.options["radius"] or first_radius(board.gradient, board.objective.hessian(board.now.x))
    radius = min(radius, board.options["max_radius"] or np.inf)
    introduce(board, f", and trust the model within Δ = {number(radius, 3)}")
    _draw_ball(board, board.now.x, radius, board.gradient, "Δ", fill=0.07)


def step(board: Board[RegionStep]) -> None:
    detail = board.now.detail
    model, p, tried = Model.of_step(board, detail.hessian), detail.proposal.p, detail.agreement
    board.cell("Δ", number(detail.radius, 3))
    board.cell("p is", detail.proposal.kind)
    board.beat(f"At {board.name(-1)}, {model.describe()}. {_reach(model, detail.radius)}", "propose")
    Bars(board, model.values)
    _draw_ball(board, model.at, detail.radius, p, "Δ", fill=0.07)
    draw_contours(board.main, model, [0 * p, p], Role.MODEL, "model", weight=1.4)
    if detail.proposal.is_on_edge and len(p) == 2:
        board.focus += [model.at - detail.radius, model.at + detail.radius]
    proposed = propose(board, model, detail)

    rule = Rule(board.options["eta"], "shrink Δ", "keep Δ", "grow Δ" if detail.proposal.is_on_edge else "keep Δ")
    judge(board, model, p, tried, rule)
    lines = ["poor"] if tried.ratio < POOR else ["good"] if detail.next_radius > detail.radius else []
    caption = f"{proposed} There {verdict(tried, rule, board.sense)}, {_resizing(detail)}."
    conclude(board, model, p, tried, caption, *lines)
    if detail.next_radius != detail.radius:
        _draw_ball(board, board.now.x, detail.next_radius, p, "next Δ", dash=True, weight=1.2)


def _draw_ball(board: Board, at: Vector, delta: float, p: Vector, name: str, **style: Unpack[Style]) -> None:
    """In many variables, only its great circle in the plane of g and p."""
    axes = np.eye(len(at)) if len(at) <= MOST_DRAWN else plane_of(board.gradient, p)
    if axes is not None:
        board.main.ellipse(at, delta * axes, Role.CURRENT, f"{name} = {number(delta, 3)}", **style)


def _reach(model: Model, radius: float) -> str:
    trusted = f"It is trusted within Δ = {number(radius, 3)}"
    if model.bottom is None:
        return f"{trusted}, and there even this model has a {model.sense.lowest} point."
    return f"{trusted}, and its {model.sense.lowest} point is {number(norm(model.bottom), 3)} away."


def _resizing(step: RegionStep) -> str:
    if step.next_radius != step.radius:
        return f"so Δ {'grows' if step.next_radius > step.radius else 'shrinks'} to {number(step.next_radius, 3)}"
    if step.agreement.ratio <= GOOD:
        return "so Δ stays"
    return "but Δ is at its limit" if step.proposal.is_on_edge else "but Δ did not limit the step and stays"

"""The trust region: a ball about x, the model's best step in it, and the ball that comes next."""

from typing import Unpack

import numpy as np

from engine.core.arrays import Vector, norm
from engine.core.text import number
from engine.methods.trust.agreement import GOOD, POOR
from engine.methods.trust.region import RegionStep, first_radius
from engine.methods.trust.subproblems import Kind, cauchy

from ...board import Board
from ...canvas import Role, Style
from ..newton.contours import MOST_DRAWN, draw_contours
from ..newton.eigenvalues import Bars
from ..newton.model import Model, Shape
from ..newton.start import introduce
from ..plane import plane_of
from .agreement import Rule, conclude, judge, verdict
from .curve import draw_curve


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
    proposed = _propose(board, model, detail)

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


def _propose(board: Board, model: Model, step: RegionStep) -> str:
    """Tell the proposal in a beat. The result is a short sentence on it, for the step's last caption."""
    proposal, subproblem = step.proposal, board.options["subproblem"]
    tell = {Kind.NEWTON: _inside, Kind.CAUCHY: _cauchy, Kind.DOGLEG: _dogleg, Kind.SHIFTED: _dogleg}
    summary = tell.get(proposal.kind, _exact)(board, model, step)
    if subproblem != "cauchy" and model.bottom is not None and proposal.kind is not Kind.NEWTON:
        board.main.point(model.at + model.bottom, Role.MODEL, "Newton")
    board.main.point(step.agreement.x, Role.PROBE, "x + p", brief=True)
    return summary


def _inside(board: Board, model: Model, step: RegionStep) -> str:
    p, sense = step.proposal.p, board.sense
    fits = f"is {number(norm(p), 3)} long and fits within Δ = {number(step.radius, 3)}"
    board.beat(f"The step to the model's {sense.lowest} point {fits}, so p = {board.vector(p)}.", "propose")
    board.main.arrow(model.at, p, Role.INK, brief=True)
    name = "Newton's step" if model.shape is Shape.BOWL else f"The step to the model's {sense.minimum}"
    return f"{name} {fits}."


def _cauchy(board: Board, model: Model, step: RegionStep) -> str:
    p, radius = step.proposal.p, f"Δ = {number(step.radius, 3)}"
    sense, steepest = board.sense, f"{board.sense.minus}g"
    if step.proposal.is_on_edge:
        summary = f"Along {steepest} the model {sense.falls} all the way to the edge at {radius}."
    else:
        place = f"the Cauchy point, {number(norm(p), 3)} away and within {radius}"
        summary = f"Along {steepest} the model is {sense.lowest} at {place}."
    if board.options["subproblem"] == "cauchy":
        why = "No other direction is tried"
    elif step.proposal.is_on_edge:
        why = "The dogleg leaves the region before it bends"
    else:
        why = f"A second leg, aimed with a shifted H, would end no {sense.lower}"
    board.beat(f"{summary} {why}, so p = {board.vector(p)}.", "propose")
    board.main.line(model.at, p, Role.GUIDE, steepest, ray=True, dash=True, weight=1.2)
    if board.options["subproblem"] == "dogleg" and model.bottom is not None:
        corner = cauchy(model.g, model.hessian, float("inf")).p
        board.main.path([model.at, model.at + corner, model.at + model.bottom], Role.INK, "dogleg", weight=1.6)
    return summary


def _dogleg(board: Board, model: Model, step: RegionStep) -> str:
    proposal, corner = step.proposal, cauchy(model.g, model.hessian, step.radius).p
    assert proposal.aim is not None
    is_shifted, radius = proposal.kind is Kind.SHIFTED, f"Δ = {number(step.radius, 3)}"
    sense = board.sense
    target = f"the Newton point of H {sense.plus} 2|λ{sense.min}|·I" if is_shifted else "Newton's point"
    end = f"meets the edge at {radius}" if proposal.is_on_edge else f"ends within {radius}"
    board.beat(
        f"The dogleg runs {number(norm(corner), 3)} along {sense.minus}g to the Cauchy point, then bends towards "
        f"{target}. It {end}, with p = {board.vector(proposal.p)}.",
        "propose",
    )
    board.main.path([model.at, model.at + corner, model.at + proposal.aim], Role.INK, weight=1.6)
    is_apart = norm(corner) > 0.1 * step.radius
    board.main.point(model.at + corner, Role.INK, "Cauchy" * is_apart, shape="square", radius=3.5)
    if is_shifted and proposal.is_on_edge:
        board.main.point(model.at + proposal.aim, Role.MODEL, "shifted Newton")
    return f"The dogleg {end}."


def _exact(board: Board, model: Model, step: RegionStep) -> str:
    proposal, radius = step.proposal, f"Δ = {number(step.radius, 3)}"
    multiplier, sense = f"λ = {number(proposal.multiplier, 3)}", board.sense
    formula = f"−(H {sense.plus} λI)⁻¹g"
    if proposal.kind is Kind.HARD:
        board.beat(
            f"The hard case: g has no part along the most {sense.negative} curvature, so even with {multiplier} the "
            f"step {formula} stops short. That eigenvector leads on to the edge: p = {board.vector(proposal.p)}.",
            "propose",
        )
        along = model.vectors[0] * (model.vectors[0] @ proposal.p)
        board.main.path([model.at, model.at + proposal.p - along, model.at + proposal.p], Role.INK, weight=1.6)
        return f"In the hard case, {sense.negative} curvature leads sideways to the edge at {radius}."
    board.beat(
        f"The model is {sense.lowest} where one of its contours touches the edge, at p = {board.vector(proposal.p)}. "
        f"The curve of steps {formula} crosses the edge there, with {multiplier}.",
        "propose",
    )
    draw_curve(board.main, model, proposal.multiplier)
    return f"Within {radius} the model is {sense.lowest} on the edge, with {multiplier}."

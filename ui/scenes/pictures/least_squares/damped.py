"""Damped Gauss–Newton: the curve of steps from a scaled gradient step round to Gauss–Newton's, and where Δ cuts it."""

import numpy as np

from engine.core.arrays import is_finite, norm
from engine.core.text import number
from engine.methods.least_squares.damped import ACCEPTS_ABOVE, DampedGaussNewtonStep
from engine.methods.least_squares.linear import Steps
from engine.methods.trust.agreement import GOOD, POOR

from ...board import Board
from ...canvas import Role
from ..newton.contours import MOST_DRAWN
from ..newton.model import Model
from ..trust.agreement import Rule, conclude, judge, verdict
from .tangents import KEY, clear_construction, introduce, model_of

_RULE = Rule(ACCEPTS_ABOVE, "shrink Δ", "keep Δ", "Δ ← 2‖Dp‖")
_POINTS = 30
_LONGEST = 30  # times the step: where J's columns are nearly dependent, the curve goes far away


def step(board: Board[DampedGaussNewtonStep]) -> None:
    damped = board.now.detail
    at, p, tried = board.before.x, damped.p, damped.agreement
    steps, radius = Steps(damped.tangents, damped.scales), f"Δ = {number(damped.radius, 3)}"
    board.cell("Δ", number(damped.radius, 3))
    board.cell("λ", number(damped.damping, 3))
    introduce(board, damped.tangents, p)

    whole = f"Gauss–Newton's step has ‖Dp‖ = {number(steps.length(0), 3)}"
    if damped.damping:
        choice = f"{whole}, beyond {radius}, so λ = {number(damped.damping, 3)} shortens and turns it"
    else:
        choice = f"{whole}, {'within' if steps.length(0) <= damped.radius else 'close to'} {radius}, so λ = 0"
    board.beat(f"{choice}: p = {board.vector(p)}.", "scale", "damping", "propose", show=KEY)
    with np.errstate(all="ignore"):
        _draw_curve(board, steps)

    # Where 2JᵀJ overflows, the step is drawn with no model.
    model = model_of(board, damped.tangents) or Model.of(at, 0 * at, np.zeros((len(at), len(at))), board.sense)
    judge(board, model, p, tried, _RULE)
    clear_construction(board)
    lines = ["poor"] if tried.ratio < POOR else ["good"] if tried.ratio > GOOD or not damped.damping else []
    becomes = "Δ stays" if not lines else f"Δ becomes {number(damped.next_radius, 3)}"
    conclude(board, model, p, tried, f"{choice}. There {verdict(tried, _RULE, board.sense)}, and {becomes}.", *lines)


def _draw_curve(board: Board[DampedGaussNewtonStep], steps: Steps) -> None:
    damped, at = board.now.detail, board.before.x
    values = steps.singular_values[~steps.is_lost]
    if not len(values):
        return
    dampings = {0.0, damped.damping, *np.geomspace(values.min() ** 2 / 30, 30 * values.max() ** 2, _POINTS).tolist()}
    curve = [0 * at, *(steps(damping) for damping in sorted(dampings, reverse=True))]
    shown = [at + p for p in curve if is_finite(p) and norm(p) <= _LONGEST * norm(damped.p)]
    board.main.path(np.array(shown), Role.INK, "curve of steps", weight=1.6)
    board.main.arrow(
        at, -board.gradient / damped.scales**2, Role.GUIDE, f"{board.sense.minus}D⁻²g", pixels=52, brief=True
    )
    if damped.damping:
        if len(at) <= MOST_DRAWN:
            board.main.ellipse(at, np.diag(damped.radius / damped.scales), Role.GUIDE, "‖Dp‖ = Δ", dash=True, weight=1)
        board.main.point(damped.agreement.x, Role.PROBE, f"λ = {number(damped.damping, 3)}", brief=True)
    is_apart = norm(curve[-1] - damped.p) > 0.15 * norm(damped.p)
    board.main.point(at + curve[-1], Role.MODEL, "Gauss–Newton: λ = 0" * is_apart)

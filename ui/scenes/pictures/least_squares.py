"""Gauss–Newton, plain and damped: the model 2JᵀJ against H, the residuals that the tangents predict, and the step."""

import numpy as np

from engine import FitObjective
from engine.core.arrays import Vector, is_finite, norm
from engine.core.rounding import ACCUMULATED, without_error
from engine.core.text import count, number
from engine.methods.least_squares.damped import ACCEPTS_ABOVE, DampedGaussNewtonStep
from engine.methods.least_squares.gauss_newton import GaussNewtonStep
from engine.methods.least_squares.linear import Steps, Tangents
from engine.methods.trust.agreement import GOOD, POOR

from ..board import Board, Picture
from ..canvas import Role
from ..kinds import presentation_of
from .line_search import arrive, search
from .newton.contours import MOST_DRAWN, draw_contours, draw_parabola_on_phi
from .newton.model import Model
from .trust.agreement import Rule, conclude, judge, verdict

_KEY = "tangents"
_MOST_DOTS = 60
_MOST_ARROWS = 12
_RULE = Rule(ACCEPTS_ABOVE, "shrink Δ", "keep Δ", "Δ ← 2‖Dp‖")
_POINTS = 30
_LONGEST = 30  # times the step: where J's columns are nearly dependent, the curve goes far away


def _linearized(board: Board, x: Vector) -> tuple[Vector, Vector]:
    assert board.objective.squares is not None
    with np.errstate(all="ignore"):
        return board.objective.squares.linearized(x)


def start(board: Board) -> None:
    r, jacobian = _linearized(board, board.now.x)
    board.begin(f"There the {_residuals(board, r)} of length ‖r‖ = {number(norm(r))}.")
    if np.isfinite(r).all() and np.isfinite(jacobian).all() and board.now.gradient is not None:
        _sketch(board, 0 * board.now.x)


def _model_of(board: Board, tangents: Tangents) -> Model | None:
    """None if 2JᵀJ overflows."""
    with np.errstate(all="ignore"):
        hessian = tangents.hessian
    return Model.of_step(board, hessian) if is_finite(hessian) and is_finite(board.gradient) else None


def _introduce(board: Board, tangents: Tangents, p: Vector) -> None:
    """The first beat of a step."""
    at, model = board.before.x, _model_of(board, tangents)
    whole = board.objective.hessian(at)
    caption = f"At {board.name(-1)} each residual is replaced by its tangent, r + Jp."
    if model is None or not is_finite(whole):
        board.beat(caption, "model", show=_KEY)
    else:
        gap = norm((whole - model.hessian).ravel()) / (norm(model.hessian.ravel()) or 1)
        matrix = board.sense.choose("2JᵀJ", "−2JᵀJ")
        same = "which is H itself here" if gap < 1e-12 else f"and H differs from that by {_share(gap)}"
        board.beat(f"{caption} So the model's curvature is {matrix}, {same}.", "model", show=_KEY)
        draw_contours(board.main, model, [0 * p], Role.MODEL, "2JᵀJ", weight=1.6)
        if gap >= 1e-12:
            draw_contours(board.main, Model.of_step(board, whole), [0 * p], Role.GUIDE, "H", dash=True, weight=1.3)
    _sketch(board, p)


def _clear_construction(board: Board) -> None:
    """What has been drawn over the contours so far belongs to the sub-steps. The whole step shows only its move."""
    for mark in board.main.marks:
        mark.setdefault("to", len(board.beats) - 1)


def _sketch(board: Board, p: Vector) -> None:
    """The linearized model against the data where there is one predictor, and otherwise the residuals."""
    with np.errstate(all="ignore"):
        if fit := presentation_of(board.run.setup).fitted_curve:
            _against_the_data(board, fit, p)
        else:
            _by_residual(board, p)


def _against_the_data(board: Board, f: FitObjective, p: Vector) -> None:
    at, name = board.before.x, f.predictors[0]
    rows = np.argsort(f.columns[name])[_some(f.rows)]
    x, y, now = f.columns[name][rows], f.observed[rows], f.model_values(at)[rows]
    tangent = now + f.jacobian(at)[rows] @ p
    heights = _span(np.concatenate([y, tangent, now]))
    canvas = board.sketch(_KEY, _title("Linearized", f.rows), x=_span(x), y=heights, axes=(name, f.model.left_text))
    canvas.dots(np.column_stack([x, y]), Role.INK)
    canvas.path(np.column_stack([x, now]), Role.CURRENT, f"at {board.name(-1 if board.now.k else 0)}", weight=1.6)
    if p.any():
        canvas.path(np.column_stack([x, tangent]), Role.MODEL, "linearized, after p", dash=True, weight=1.8)


def _by_residual(board: Board, p: Vector) -> None:
    r, jacobian = _linearized(board, board.before.x)
    title, rows = _title("Linearized", len(r)), _some(len(r))
    now, predicted, places = r[rows], r[rows] + jacobian[rows] @ p, rows + 1.0
    actual = _linearized(board, board.before.x + p)[0][rows]
    heights = _span(np.concatenate([[0], now, predicted, actual if len(r) <= _MOST_ARROWS else []]))
    canvas = board.sketch(_KEY, title, x=(0.3, len(r) + 0.7), y=heights, axes=("residual i", "rᵢ"))
    canvas.line((0, 0), (1, 0), Role.GUIDE, weight=1)
    series = [(now, Role.CURRENT, "r"), (predicted, Role.MODEL, "r + Jp"), (actual, Role.PROBE, "r(x + p)")]
    for values, role, label in series[: 3 if p.any() else 1]:
        if len(r) <= _MOST_ARROWS:
            for i, point in enumerate(zip(places, values, strict=True)):
                canvas.point(point, role, "" if i else label, radius=4)
        elif role is not Role.PROBE:
            canvas.dots(np.column_stack([places, values])[1:], role)
            canvas.point((places[0], values[0]), role, label, radius=3)


def _residuals(board: Board, r: Vector) -> str:
    name = presentation_of(board.run.setup).residual_name
    return f"{count(len(r), name)} {'is' if len(r) == 1 else 'are'}"


def _share(gap: float) -> str:
    return f"{number(100 * gap, 2)}%" if gap < 10 else f"{number(gap, 2)} times its size"


def _some(rows: int) -> Vector:
    return np.linspace(0, rows - 1, min(rows, _MOST_DOTS)).round().astype(int)


def _title(title: str, rows: int) -> str:
    return title if rows <= _MOST_DOTS else f"{title}: {_MOST_DOTS} of {rows:,}"


def _span(values: Vector) -> tuple[float, float]:
    finite = values[np.abs(values) < 1e300]
    low, high = (float(finite.min()), float(finite.max())) if len(finite) else (0.0, 0.0)
    margin = 0.12 * (high - low) or 0.1 * abs(low) or 1.0
    return low - margin, high + margin


def gauss_newton_step(board: Board[GaussNewtonStep]) -> None:
    tangents, taken = board.now.detail.tangents, board.now.detail.step
    at, p = board.before.x, taken.p
    _introduce(board, tangents, p)

    r, jacobian = _linearized(board, at)
    left = norm(r + jacobian @ p)
    fits = f"p = {board.vector(p)} fits the tangents best: it takes ‖r + Jp‖ from {number(norm(r))} to"
    fits += f" {number(without_error(left, ACCUMULATED * norm(r)))}."
    board.beat(f"By linear least squares, {fits}", "direction", show=_KEY)
    board.main.arrow(at, p, Role.INK, "p", brief=True)
    board.main.point(at + p, Role.MODEL)
    _clear_construction(board)

    why = search(board, taken)
    draw_parabola_on_phi(board, taken)
    arrive(board, taken, f"{fits} {why}", "direction", show="phi" if board.run.setup.step_rule.needs_descent else _KEY)
    board.cell("‖p‖", number(norm(p), 3))


def damped_step(board: Board[DampedGaussNewtonStep]) -> None:
    damped = board.now.detail
    at, p, tried = board.before.x, damped.p, damped.agreement
    steps, radius = Steps(damped.tangents, damped.scales), f"Δ = {number(damped.radius, 3)}"
    board.cell("Δ", number(damped.radius, 3))
    board.cell("λ", number(damped.damping, 3))
    _introduce(board, damped.tangents, p)

    whole = f"Gauss–Newton's step has ‖Dp‖ = {number(steps.length(0), 3)}"
    if damped.damping:
        choice = f"{whole}, beyond {radius}, so λ = {number(damped.damping, 3)} shortens and turns it"
    else:
        choice = f"{whole}, {'within' if steps.length(0) <= damped.radius else 'close to'} {radius}, so λ = 0"
    board.beat(f"{choice}: p = {board.vector(p)}.", "scale", "damping", "propose", show=_KEY)
    with np.errstate(all="ignore"):
        _draw_curve(board, steps)

    # Where 2JᵀJ overflows, the step is drawn with no model.
    model = _model_of(board, damped.tangents) or Model.of(at, 0 * at, np.zeros((len(at), len(at))), board.sense)
    judge(board, model, p, tried, _RULE)
    _clear_construction(board)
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


PICTURES = {"gauss-newton": Picture(start, gauss_newton_step), "damped-gauss-newton": Picture(start, damped_step)}

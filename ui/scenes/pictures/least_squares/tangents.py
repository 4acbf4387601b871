"""What both methods begin with: the model 2JᵀJ against H, and the residuals that the tangents predict."""

import numpy as np

from engine import FitObjective
from engine.core.arrays import Vector, is_finite, norm
from engine.core.text import count, number
from engine.methods.least_squares.linear import Tangents

from ...board import Board
from ...canvas import Role
from ..newton.contours import draw_contours
from ..newton.model import Model

KEY = "tangents"
_MOST_DOTS = 60
_MOST_ARROWS = 12


def linearized(board: Board, x: Vector) -> tuple[Vector, Vector]:
    assert board.objective.squares is not None
    with np.errstate(all="ignore"):
        return board.objective.squares.linearized(x)


def start(board: Board) -> None:
    r, jacobian = linearized(board, board.now.x)
    board.begin(f"There the {_residuals(board, r)} of length ‖r‖ = {number(norm(r))}.")
    if np.isfinite(r).all() and np.isfinite(jacobian).all() and board.now.gradient is not None:
        sketch(board, 0 * board.now.x)


def model_of(board: Board, tangents: Tangents) -> Model | None:
    """None if 2JᵀJ overflows."""
    with np.errstate(all="ignore"):
        hessian = tangents.hessian
    return Model.of_step(board, hessian) if is_finite(hessian) and is_finite(board.gradient) else None


def introduce(board: Board, tangents: Tangents, p: Vector) -> None:
    """The first beat of a step."""
    at, model = board.before.x, model_of(board, tangents)
    whole = board.objective.hessian(at)
    caption = f"At {board.name(-1)} each residual is replaced by its tangent, r + Jp."
    if model is None or not is_finite(whole):
        board.beat(caption, "model", show=KEY)
    else:
        gap = norm((whole - model.hessian).ravel()) / (norm(model.hessian.ravel()) or 1)
        matrix = board.sense.choose("2JᵀJ", "−2JᵀJ")
        same = "which is H itself here" if gap < 1e-12 else f"and H differs from that by {_share(gap)}"
        board.beat(f"{caption} So the model's curvature is {matrix}, {same}.", "model", show=KEY)
        draw_contours(board.main, model, [0 * p], Role.MODEL, "2JᵀJ", weight=1.6)
        if gap >= 1e-12:
            draw_contours(board.main, Model.of_step(board, whole), [0 * p], Role.GUIDE, "H", dash=True, weight=1.3)
    sketch(board, p)


def clear_construction(board: Board) -> None:
    """What has been drawn over the contours so far belongs to the sub-steps. The whole step shows only its move."""
    for mark in board.main.marks:
        mark.setdefault("to", len(board.beats) - 1)


def sketch(board: Board, p: Vector) -> None:
    """The linearized model against the data where there is one predictor, and otherwise the residuals."""
    f = board.objective
    with np.errstate(all="ignore"):
        if isinstance(f, FitObjective) and len(f.predictors) == 1 and f.classes is None:
            _against_the_data(board, f, p)
        else:
            _by_residual(board, p)


def _against_the_data(board: Board, f: FitObjective, p: Vector) -> None:
    at, name = board.before.x, f.predictors[0]
    rows = np.argsort(f.columns[name])[_some(f.rows)]
    x, y, now = f.columns[name][rows], f.observed[rows], f.model_values(at)[rows]
    tangent = now + f.jacobian(at)[rows] @ p
    heights = _span(np.concatenate([y, tangent, now]))
    canvas = board.sketch(KEY, _title("Linearized", f.rows), x=_span(x), y=heights, axes=(name, f.model.left_text))
    canvas.dots(np.column_stack([x, y]), Role.INK)
    canvas.path(np.column_stack([x, now]), Role.CURRENT, f"at {board.name(-1 if board.now.k else 0)}", weight=1.6)
    if p.any():
        canvas.path(np.column_stack([x, tangent]), Role.MODEL, "linearized, after p", dash=True, weight=1.8)


def _by_residual(board: Board, p: Vector) -> None:
    r, jacobian = linearized(board, board.before.x)
    title, rows = _title("Linearized", len(r)), _some(len(r))
    now, predicted, places = r[rows], r[rows] + jacobian[rows] @ p, rows + 1.0
    actual = linearized(board, board.before.x + p)[0][rows]
    heights = _span(np.concatenate([[0], now, predicted, actual if len(r) <= _MOST_ARROWS else []]))
    canvas = board.sketch(KEY, title, x=(0.3, len(r) + 0.7), y=heights, axes=("residual i", "rᵢ"))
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
    f = board.objective
    is_weighted = isinstance(f, FitObjective) and f.loss != "squares"
    return f"{count(len(r), 'weighted residual' if is_weighted else 'residual')} {'is' if len(r) == 1 else 'are'}"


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

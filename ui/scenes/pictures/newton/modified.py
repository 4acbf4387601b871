"""Modified Newton: the model as f gives it, the bowl that replaces it, and the search towards its bottom."""

import numpy as np

from engine.core.arrays import Matrix, Vector, dot, is_finite, largest, norm
from engine.core.rounding import ROUNDING, without_error
from engine.core.text import number
from engine.methods.newton.blocks import Blocks
from engine.methods.newton.modifications import Repair
from engine.methods.newton.modified import ModifiedStep

from ...board import Board
from ...canvas import Role
from ..line_search import arrive, search
from .contours import draw_axes, draw_contours, draw_parabola_on_phi, towards
from .eigenvalues import KEY, Bars
from .model import Model
from .repairs import explain, explain_blocks, explain_shifts, factored, inertia, summarize

_LONGEST_SHOWN = 30  # times the step that is taken
CORRECTION, WORKING = "correction", "working"
_MOST_SIDE_BY_SIDE = 3
_MOST_ROWS = 5


def step(board: Board[ModifiedStep]) -> None:
    detail, sense = board.now.detail, board.sense
    taken, repair, model = detail.step, detail.repair, Model.of_step(board, detail.hessian)
    least, named = sense.number(model.values[0], 3), f"H's {sense.least} eigenvalue"
    board.cell(f"λ{sense.min}", least)
    board.cell("‖E‖₂", number(_spectral_norm(repair.correction), 3))
    if repair.is_needed:
        _repair(board, detail, model)
        reason = f"{named} is {least}, so {summarize(board.options['modification'], detail, sense)}."
    else:
        board.beat(f"At {board.name(-1)}, {model.describe()}. It needs no repair: B = H.", "model", "modify", show=KEY)
        draw_contours(board.main, model, towards(_shown(detail)), Role.MODEL, "model", weight=1.6)
        Bars(board, model.values)
        if repair.blocks:
            _sketch_blocks(board, repair.blocks)
        reason = f"{named}, {least}, is {sense.positive}, so p is Newton's own step."
    if repair.blocks:
        board.cell("inertia", str(inertia(repair.blocks, sense)))
    if board.options["modification"] == "cholesky-shift":
        board.cell("shifts tried", str(len(repair.shifts)))

    board.beat(
        f"Solve Bp = −g: p = {board.vector(taken.p)}, of length {number(norm(taken.p), 3)}. "
        f"It starts {sense.downhill}, since gᵀp = {sense.number(taken.slope0)}.",
        "direction",
        show=CORRECTION if repair.is_needed else KEY,
    )
    board.main.arrow(model.at, taken.p, Role.INK, "p", brief=True)
    board.main.point(model.at + taken.p, Role.MODEL)
    why = search(board, taken)
    draw_parabola_on_phi(board, taken)
    arrive(board, taken, f"{reason} {why}", "modify", "direction", show=KEY if repair.is_needed else "phi")


def _repair(board: Board, detail: ModifiedStep, model: Model) -> None:
    repair, p, modification = detail.repair, detail.step.p, board.options["modification"]
    unrepaired = towards(_shown(detail) if model.centre is None else model.centre)
    board.beat(
        f"At {board.name(-1)}, {model.describe()}. {_fault(model, board.options.get('factor_bound'))}",
        "model",
        show=KEY,
    )
    draw_contours(board.main, model, unrepaired, Role.MODEL, "model with H", weight=1.6, brief=True)
    draw_axes(board.main, model, brief=True)
    bars = Bars(board, model.values, _eigenvalues(repair, modification))
    _sketch_correction(board, detail.hessian, repair.correction)
    if model.centre is not None:
        board.main.arrow(model.at, model.centre, Role.REJECTED, "pure Newton", dash=True, brief=True)

    if modification == "cholesky-shift":
        _sketch_shifts(board, repair, model.values[0])
    if repair.blocks:
        _sketch_blocks(board, repair.blocks)
    if repair.blocks or modification == "cholesky-shift":
        if repair.blocks:
            working = explain_blocks(detail, board.sense)
        else:
            working = explain_shifts(detail, board.options["shift_growth"], board.sense)
        board.beat(working, "modify", show=WORKING)
        draw_contours(board.main, model, unrepaired, Role.MODEL, "model with H", weight=1.6, brief=True)

    is_diagonal = modification == "modified-cholesky"
    caption = explain(modification, detail, model.values, board.sense)
    board.beat(caption, "modify", show=CORRECTION if is_diagonal else KEY)
    bars.reveal_after()
    draw_contours(board.main, model, [0 * p], Role.GUIDE, "with H", dash=True, weight=1.4)
    repaired = detail.hessian + repair.correction
    if is_finite(repaired):
        # Along a dropped direction the model has lost its slope as well as its curvature.
        g = -repaired @ p if np.isinf(repair.pivots).any() else model.g
        bowl = Model.of(model.at, g, repaired, board.sense)
        draw_contours(board.main, bowl, towards(_shown(detail)), Role.MODEL, "model with B", weight=1.6)


def _shown(detail: ModifiedStep) -> Vector:
    """p, or if the search cuts it back very far, the part of it that is in the picture."""
    taken = detail.step
    return taken.p if taken.alpha * _LONGEST_SHOWN > 1 else taken.alpha * taken.p


def _fault(model: Model, factor_bound: float | None) -> str:
    if model.centre is None:
        return "H is singular, so Newton has no step."
    if model.values[0] > 0 and factor_bound:
        return f"But its factorization does not keep within δ and the bound β = {number(factor_bound)}."
    if model.values[0] > 0:
        return "But H is too near to singular to be trusted."
    slope, sense = dot(model.g, model.centre), model.sense
    if slope > 0:
        return f"Newton's step would go {sense.uphill}: gᵀp = {sense.number(slope)}."
    return f"It has no {sense.lowest} point for Newton's step to aim at."


def _eigenvalues(repair: Repair, modification: str) -> Vector:
    """Those of B, from its factors: in H + E the least can be lost in rounding."""
    if modification.startswith("eigen"):  # each stays beside the one that it replaces
        return repair.pivots
    return np.asarray(np.linalg.svd(repair.factor * np.sqrt(repair.pivots), compute_uv=False)[::-1] ** 2)


def _sketch_correction(board: Board, hessian: Matrix, correction: Matrix) -> None:
    canvas, entries = board.sketch(CORRECTION, "E"), _written(correction)
    roles = [[Role.MODEL if entry not in "0…⋮" else "" for entry in row] for row in entries]
    is_pair = len(hessian) <= _MOST_SIDE_BY_SIDE
    if is_pair:
        canvas.matrix(_written(board.sense.typed(hessian)), "H", footer=f"B = H {board.sense.plus} E", share=(0, 0.5))
    footer = f"‖E‖₂ = {number(_spectral_norm(correction), 3)}"
    canvas.matrix(entries, "E", roles=roles, footer=footer, share=(0.5 if is_pair else 0, 1))


def _spectral_norm(matrix: Matrix) -> float:
    return float(np.linalg.norm(matrix, 2)) if is_finite(matrix) else norm(matrix.ravel())


def _sketch_shifts(board: Board, repair: Repair, least: float) -> None:
    """`least` is H's least eigenvalue, which the method itself never computes."""
    *failed, last = repair.shifts
    rows = [[str(place), number(tau, 6), number(least + tau, 3), "fails"] for place, tau in enumerate(failed, 1)]
    if len(rows) >= _MOST_ROWS:
        rows[1:-2] = [["⋮", "", "", ""]]
    roles = [[Role.REJECTED if row[1] else "", "", "", ""] for row in rows]
    rows.append([str(len(repair.shifts)), number(last, 6), number(least + last, 3), "works"])
    heading, title = board.sense.choose("λmin + τ", "τ − λmax"), f"Cholesky on {factored(board.sense)}"
    board.sketch(WORKING, "Shifts").matrix(
        [["try", "τ", heading, ""], *rows], title, roles=[[""] * 4, *roles, [Role.ACCEPTED] * 4]
    )


def _sketch_blocks(board: Board, blocks: Blocks) -> None:
    canvas, middle = board.sketch(WORKING, "Blocks"), _written(board.sense.typed(blocks.middle))
    in_block = (blocks.middle != 0) | np.eye(len(blocks.middle), dtype=bool)
    shown = range(min(len(middle), _MOST_ROWS))
    roles = [[Role.MODEL if in_block[i, j] else "" for j in shown] for i in shown]
    order = ", ".join(str(row + 1) for row in blocks.order[:_MOST_ROWS]) + ", …" * (len(middle) > _MOST_ROWS)
    canvas.matrix(_written(blocks.lower), "L", footer=f"rows {order}", share=(0, 0.5))
    canvas.matrix(middle, "D", roles=roles, footer=f"inertia {inertia(blocks, board.sense)}", share=(0.5, 1))


def _written(matrix: Matrix) -> list[list[str]]:
    """Its top left corner, with what is only rounding shown as 0."""
    corner = without_error(matrix, ROUNDING * largest(matrix.ravel()))[:_MOST_ROWS, :_MOST_ROWS].tolist()
    rows = [[number(entry, 3) for entry in row] for row in corner]
    if len(matrix) <= _MOST_ROWS:
        return rows
    return [*([*row, "…"] for row in rows), [*["⋮"] * _MOST_ROWS, ""]]

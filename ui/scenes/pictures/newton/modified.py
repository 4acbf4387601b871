"""Modified Newton: the model as f gives it, the bowl that replaces it, and the search towards its bottom."""

import numpy as np

from engine.core.arrays import Vector, dot, is_finite, norm
from engine.core.text import number
from engine.methods.newton.modifications import Repair
from engine.methods.newton.modified import ModifiedStep

from ...board import Board
from ...canvas import Role
from ..line_search import arrive, search
from .contours import draw_axes, draw_contours, draw_parabola_on_phi, towards
from .eigenvalues import KEY, Bars
from .matrices import CORRECTION, WORKING, sketch_blocks, sketch_correction, sketch_shifts, spectral_norm
from .model import Model
from .repairs import explain, explain_blocks, explain_shifts, inertia, summarize

_LONGEST_SHOWN = 30  # times the step that is taken


def step(board: Board[ModifiedStep]) -> None:
    detail, sense = board.now.detail, board.sense
    taken, repair, model = detail.step, detail.repair, Model.of_step(board, detail.hessian)
    least, named = sense.number(model.values[0], 3), f"H's {sense.least} eigenvalue"
    board.cell(f"λ{sense.min}", least)
    board.cell("‖E‖₂", number(spectral_norm(repair.correction), 3))
    if repair.is_needed:
        _repair(board, detail, model)
        reason = f"{named} is {least}, so {summarize(board.options['modification'], detail, sense)}."
    else:
        board.beat(f"At {board.name(-1)}, {model.describe()}. It needs no repair: B = H.", "model", "modify", show=KEY)
        draw_contours(board.main, model, towards(_shown(detail)), Role.MODEL, "model", weight=1.6)
        Bars(board, model.values)
        if repair.blocks:
            sketch_blocks(board, repair.blocks)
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
    sketch_correction(board, detail.hessian, repair.correction)
    if model.centre is not None:
        board.main.arrow(model.at, model.centre, Role.REJECTED, "pure Newton", dash=True, brief=True)

    if modification == "cholesky-shift":
        sketch_shifts(board, repair, model.values[0])
    if repair.blocks:
        sketch_blocks(board, repair.blocks)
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

"""Gauss–Newton, plain and damped. By hand the step comes from the normal equations, though the methods use QR."""

from typing import Any

import numpy as np

from engine import FitObjective
from engine.core.arrays import Matrix, is_finite
from engine.methods.least_squares.damped import ACCEPTS_ABOVE, DampedGaussNewtonStep
from engine.methods.least_squares.gauss_newton import GaussNewtonStep
from engine.methods.least_squares.linear import Steps
from engine.methods.trust.agreement import GOOD, POOR

from .lines import RunWorking, Writers, light, numbered
from .moves import begin, search_along
from .numbers import MOST_ENTRIES
from .trust import agreement, move

_WORST_CONDITION = 1e8  # beyond it, the normal equations do not give the step's digits
_BY_QR = "By QR: these normal equations are singular, or too nearly so."


def gauss_newton(w: RunWorking[GaussNewtonStep]) -> None:
    _tangents(w)
    is_solvable = _is_solvable(w.values["A"])
    search_along(w, "solve(A, -b)" * is_solvable, w.now.detail.step, "" if is_solvable else _BY_QR)


def damped_gauss_newton(w: RunWorking[DampedGaussNewtonStep]) -> None:
    step, tried = w.now.detail, w.now.detail.agreement
    _tangents(w)
    w.heading("Damping")
    w.line("D", numbered("D"), "", np.diag(step.scales), "The greatest length so far of each column of J.")
    w.line("radius", numbered(r"\Delta"), "", step.radius)
    how = "Found by iteration, so that ‖Dp‖ ≈ Δ." if step.damping else "Gauss–Newton's step has ‖Dp‖ ≤ 1.1Δ."
    w.line("damping", numbered(r"\lambda"), "", step.damping, how)
    matrix = "B" if step.damping else "A"
    if step.damping:
        w.derive("B", "B", "A + damping * D * D", ask=True)
    formula, remark = (f"solve({matrix}, -b)", "") if _is_solvable(w.values[matrix]) else ("", _BY_QR)
    lights = light("path", w.before.x, tried.x) + light("points", tried.x)
    w.line("p", numbered("p"), formula, step.p, remark, ask=True, lights=lights)
    agreement(w, tried, "-(2 * dot(b, p) + dot(p, A * p))" if formula else "")
    formula, remark = "radius", ""
    if w.test("poor", "ratio < 1 / 4", tried.ratio < POOR, "the agreement is poor", turns=False):
        length = Steps(step.tangents, step.scales).length(step.damping)
        share = step.next_radius / min(step.radius, 10 * length)
        w.line("share", r"\theta", "", share, "From a parabola along p, within 0.1 to 0.5.")
        formula = "share * min(radius, 10 * norm(D * p))"
    elif w.test("good", "ratio > 3 / 4", tried.ratio > GOOD, "the agreement is good", turns=False) or not step.damping:
        formula, remark = "2 * norm(D * p)", "" if tried.ratio > GOOD else "Since λ = 0."
    w.line("radius_new", numbered(r"\Delta", 0), formula, step.next_radius, remark, ask=True)
    w.given("eta", r"\eta", ACCEPTS_ABOVE)
    move(w, tried, "eta")


def _tangents(w: RunWorking[Any]) -> None:
    f = w.run.setup.objective
    assert f.squares is not None
    begin(w, with_gradient=False)
    r, jacobian = f.squares.linearized(w.before.x)
    is_short = len(r) <= MOST_ENTRIES
    meaning = "One for each square."
    if isinstance(f, FitObjective):
        meaning = "Model less data." if f.loss == "squares" else "Weighted, so that rᵀr has the slope of the loss."
        meaning += " The last are the ridge term's." * bool(f.ridge)
    w.line("r", numbered("r"), "", r, meaning, ask=is_short, lights=light("points", w.before.x))
    w.line("J", numbered("J"), "", jacobian, "Row i is the gradient of rᵢ.", ask=is_short)
    w.derive("A", "A", "transpose(J) * J", ask=True)
    w.derive("b", "b", "transpose(J) * r", ask=True)
    w.line("g", numbered("g"), w.sense.choose("2 * b", "-2 * b"), w.typed(w.before.gradient))
    w.matrix = "A"


def _is_solvable(matrix: Matrix) -> bool:
    roots = np.sqrt(matrix.diagonal())
    scaled = matrix / roots / roots[:, None]
    return is_finite(scaled) and bool(np.linalg.cond(scaled) < _WORST_CONDITION)


STEPS: Writers = {"gauss-newton": gauss_newton, "damped-gauss-newton": damped_gauss_newton}

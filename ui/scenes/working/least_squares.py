"""Gauss–Newton, plain and damped. By hand the step comes from the normal equations, though the methods use QR."""

import math
from typing import Any

import numpy as np

from engine.core.arrays import Matrix, is_finite
from engine.methods.least_squares.damped import ACCEPTS_ABOVE, DampedGaussNewtonStep
from engine.methods.least_squares.gauss_newton import GaussNewtonStep
from engine.methods.least_squares.linear import Steps
from engine.methods.trust.agreement import GOOD, Agreement
from engine.objectives.typeset import typeset_residuals

from .ends import write_out
from .lines import RunWorking, Writers, light, light_move, numbered
from .moves import begin, search_along
from .numbers import MOST_ENTRIES
from .trust import agreement, is_good, is_poor, move

_WORST_CONDITION = 1e8  # beyond it, the normal equations do not give the step's digits
_BY_QR = "By QR: these normal equations are singular, or too nearly so."


def residuals(w: RunWorking[None]) -> None:
    w.heading("The residuals r, and their Jacobian J")
    is_small = len(w.now.x) <= MOST_ENTRIES
    write_out(w, ("r", "J"), typeset_residuals(w.run.setup.objective) if is_small else (None, None))


def gauss_newton(w: RunWorking[GaussNewtonStep]) -> None:
    _tangents(w)
    is_solvable = _is_solvable(w.values["A"])
    search_along(w, "solve(A, -b)" * is_solvable, w.now.detail.step, "" if is_solvable else _BY_QR)


def damped_gauss_newton(w: RunWorking[DampedGaussNewtonStep]) -> None:
    step, tried = w.now.detail, w.now.detail.agreement
    _tangents(w)
    w.heading("Damping")
    w.line("D", numbered("D"), "", np.diag(step.scales), "The greatest length so far of each column of J.")
    first = "The first radius is ‖Dp‖ for Gauss–Newton's step, or a multiple of ‖Dx‖ if that is less."
    w.line("radius", numbered(r"\Delta"), "", step.radius, first * (w.k == 1))
    how = "Found by iteration, so that ‖Dp‖ ≈ Δ." if step.damping else "Gauss–Newton's step has ‖Dp‖ ≤ 1.1Δ."
    w.line("damping", numbered(r"\lambda"), "", step.damping, how)
    matrix = "B" if step.damping else "A"
    if step.damping:
        w.derive("B", "B", "A + damping * D * D", ask=True)
    formula, remark = (f"solve({matrix}, -b)", "") if _is_solvable(w.values[matrix]) else ("", _BY_QR)
    w.line("p", numbered("p"), formula, step.p, remark, ask=True, lights=light_move(w.before.x, tried.x))
    w.derive("length", r"\|D p\|", "norm(D * p)")
    agreement(w, tried, "-(2 * dot(b, p) + dot(p, A * p))" if formula else "")
    formula, remark = "radius", ""
    if is_poor(w, tried):
        length = Steps(step.tangents, step.scales).length(step.damping)
        share = step.next_radius / min(step.radius, 10 * length)
        formula, cause = _shrinkage(tried, share)
        w.line("share", r"\theta", formula, share, cause)
        formula = "share * min(radius, 10 * length)"
    elif is_good(w, tried) or not step.damping:
        formula, remark = "2 * length", "" if tried.ratio > GOOD else "Since λ = 0."
    w.line("radius_new", numbered(r"\Delta", 0), formula, step.next_radius, remark, ask=True)
    w.given("eta", r"\eta", ACCEPTS_ABOVE)
    move(w, tried, "eta")


def _shrinkage(tried: Agreement, share: float) -> tuple[str, str]:
    if tried.actual >= 0:
        return "", "Since f is no worse, the share is one half."
    if math.isclose(share, 0.1):
        return "", "Since f is far worse, the share is the least allowed."
    return "dot(b, p) / (2 * dot(b, p) + actual)", "The share of p at the vertex of a parabola along it."


def _tangents(w: RunWorking[Any]) -> None:
    f = w.run.setup.objective
    assert f.squares is not None
    begin(w, with_gradient=False)
    r, jacobian = f.squares.linearized(w.before.x)
    is_short = len(r) <= MOST_ENTRIES
    remark = f"The residuals at this point. {f.squares.residual_meaning}"
    w.line("r", numbered("r"), "", r, remark, ask=is_short, lights=light("points", w.before.x))
    w.line("J", numbered("J"), "", jacobian, "Their Jacobian at this point.", ask=is_short)
    w.derive("A", "A", "transpose(J) * J", ask=True)
    w.derive("b", "b", "transpose(J) * r", ask=True)
    w.line("g", numbered("g"), w.sense.choose("2 * b", "-2 * b"), w.typed(w.before.gradient))
    w.matrix = "A"


def _is_solvable(matrix: Matrix) -> bool:
    roots = np.sqrt(matrix.diagonal())
    scaled = matrix / roots / roots[:, None]
    return is_finite(scaled) and bool(np.linalg.cond(scaled) < _WORST_CONDITION)


STEPS: Writers = {"gauss-newton": gauss_newton, "damped-gauss-newton": damped_gauss_newton}
STARTS: Writers = dict.fromkeys(STEPS, residuals)

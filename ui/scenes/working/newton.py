"""Newton's method, pure and with a modified Hessian."""

import numpy as np

from engine.methods.newton.modified import MODIFICATION, ModifiedStep
from engine.methods.newton.pure import NewtonStep

from .lines import RunWorking, Writers, numbered
from .moves import begin, hessian, search_along


def newton(w: RunWorking[NewtonStep]) -> None:
    begin(w)
    hessian(w, w.now.detail.hessian)
    search_along(w, "solve(H, -g)", w.now.detail.step)


def modified_newton(w: RunWorking[ModifiedStep]) -> None:
    begin(w)
    detail, repair = w.now.detail, w.now.detail.repair
    hessian(w, detail.hessian)
    if not repair.is_needed:
        search_along(w, "solve(H, -g)", detail.step, f"H is {w.sense.positive} definite, and needs no change.")
        return
    w.heading(MODIFICATION.titles[w.options["modification"]])
    w.derive("eigenvalues", r"\lambda", "eigenvalues(H)")
    if np.isinf(repair.pivots).any():
        w.display(rf"p = -\sum_{{\lambda_i {w.sense.choose('>', '<')} 0}} \frac{{v_i^T g}}{{\lambda_i}}\, v_i")
        search_along(w, "", detail.step, "Each vᵢ is a unit eigenvector. The others are left out.")
        return
    if repair.shifts:
        _shift(w)
        w.derive("B", numbered("B"), f"H {w.plus} tau * I", ask=True)
    else:
        w.line("delta", r"\delta", "", detail.margin, "The least size of an eigenvalue or pivot.")
        _factors(w)
        w.line("E", numbered("E"), "", repair.correction, "The correction that this makes.", ask=True)
        w.derive("B", numbered("B"), f"H {w.plus} E", ask=True)
    search_along(w, "solve(B, -g)", detail.step)


def _shift(w: RunWorking[ModifiedStep]) -> None:
    *failed, tau = w.now.detail.repair.shifts
    if w.options["modification"] == "shift":
        w.given("delta", r"\delta", w.now.detail.margin)
        w.given("least", rf"\lambda_{{\{w.sense.min}}}", w.values["eigenvalues"][-w.sense.maximizes], is_told=False)
        w.line("tau", r"\tau", f"delta {w.minus} least", tau, ask=True)
        return
    matrix = w.sense.choose("H + τI", "τI − H")
    if failed:
        w.note(f"Cholesky fails on {matrix} for {len(failed)} of the shifts:")
        w.display(r"\tau = <0:list>", np.array(failed))
    w.line("tau", r"\tau", "", tau, f"The first for which {matrix} has a Cholesky factor.", ask=True)


def _factors(w: RunWorking[ModifiedStep]) -> None:
    repair, of = w.now.detail.repair, w.sense.choose("", "-")
    if repair.blocks:
        w.display(rf"{of}P H P^T = L\,D\,L^T, \quad L = <0>, \quad D = <1>", repair.blocks.lower, repair.blocks.middle)
    elif w.options["modification"] == "modified-cholesky":
        w.display(rf"{of}B = L\,D\,L^T, \quad L = <0>, \quad D = <1>", repair.factor, np.diag(repair.pivots))
    else:
        changed = w.typed(repair.pivots)[:: -1 if w.sense.maximizes else 1]
        w.display(r"\text{new } \lambda = <0:list>", changed)


STEPS: Writers = {"newton": newton, "modified-newton": modified_newton}

"""Newton's method, pure and with a modified Hessian.

Where δ is an eigenvalue or a pivot of B, B's rounded entries do not give the step, so it is found from the factors.
"""

import numpy as np

from engine.methods.newton.modified import MODIFICATION, ModifiedStep
from engine.methods.newton.pure import NewtonStep

from .factorizations import block_factorization, failed_shifts, modified_cholesky, substitute
from .lines import RunWorking, Writers, numbered
from .moves import begin, hessian, search_along


def newton(w: RunWorking[NewtonStep]) -> None:
    begin(w)
    hessian(w, w.now.detail.hessian)
    search_along(w, "solve(H, -g)", w.now.detail.step)


def modified_newton(w: RunWorking[ModifiedStep]) -> None:
    begin(w)
    detail, modification = w.now.detail, w.options["modification"]
    hessian(w, detail.hessian)
    w.heading(MODIFICATION.titles[modification])
    if modification == "cholesky-shift":
        formula = _shift_until_cholesky_works(w)
    elif modification in ("modified-cholesky", "symmetric-indefinite"):
        formula = _by_triangular_factors(w)
    else:
        formula = _by_eigenvalues(w)
    search_along(w, formula, detail.step)


# Each of these writes its lines, and returns the formula for p.
def _shift_until_cholesky_works(w: RunWorking[ModifiedStep]) -> str:
    detail, matrix = w.now.detail, w.sense.choose("H + τI", "τI − H")
    *failed, tau = detail.repair.shifts
    if detail.repair.is_needed:
        w.line("beta", r"\beta", "", detail.margin, "The least shift.")
        w.given("growth", f"{w.options['shift_growth']:g}", w.options["shift_growth"], is_told=False)
        w.given("carried", r"\tau_{\text{carried}}", detail.carried)
        carried, least = ", carried" * bool(detail.carried), detail.hessian.diagonal().min()
        w.given("least", rf"\{w.sense.min} H_{{ii}}", w.typed(least), is_told=False)
        formula = f"max(beta {w.minus} least, carried)" if carried else f"beta {w.minus} least"
        if failed:
            remark = f"H's diagonal is {w.sense.positive}, so H itself is tried first." * bool(least > 0)
            w.line("first_tau", r"\tau", "" if remark else formula, failed[0], remark)
            failed_shifts(w, detail.hessian, r"\tau", failed, f"max({w.options['shift_growth']:g}τ, β)")
            w.given("last_tau", r"\tau_{\text{last}}", failed[-1], is_told=False)
            formula = f"max(growth * last_tau, beta{carried})"
        w.line("tau", r"\tau", formula, tau, ask=True)
        w.derive("B", numbered("B"), f"H {w.plus} tau * I", ask=True)
    else:
        matrix = w.sense.choose("H", "−H")
    remark = (
        f"{matrix} = LLᵀ, so {'B' if tau else 'H'} is {w.sense.positive} definite{', and needs no change' * (not tau)}."
    )
    w.display("L = <0>", detail.repair.factor, remark=remark)
    return f"solve({'B' if tau else 'H'}, -g)"


def _by_triangular_factors(w: RunWorking[ModifiedStep]) -> str:
    detail = w.now.detail
    w.line("delta", r"\delta", "", detail.margin, "The least pivot allowed.")
    (block_factorization if detail.repair.blocks else modified_cholesky)(w)
    _modified_hessian(w)
    w.heading("Direction, from the factors")
    return substitute(w)


def _by_eigenvalues(w: RunWorking[ModifiedStep]) -> str:
    detail, repair, modification = w.now.detail, w.now.detail.repair, w.options["modification"]
    values = w.typed(np.linalg.eigh(detail.hessian)[0])  # in the order of the method's eigenvectors
    w.line("eigenvalues", r"\lambda", "", values, "The eigenvalues of H, which solve det(H − λI) = 0.")
    w.line("delta", r"\delta", "", detail.margin, "The least size allowed.")
    if not repair.is_needed:
        w.note(f"Each is {w.sense.positive}, and at least δ in size, so H needs no change.")
        return "solve(H, -g)"
    w.line("Q", "Q", "", repair.factor, "Its columns are the unit eigenvectors, in the same order.")
    bounded, remark = w.sense.choose("max", "min"), "Entry by entry."
    if modification == "shift":
        w.given("least", rf"\lambda_{{\{w.sense.min}}}", values[0], is_told=False)
        w.line("tau", r"\tau", f"delta {w.minus} least", repair.shifts[-1], ask=True)
        formula, remark = "", w.sense.choose("Each is λ + τ, so the first is δ.", "Each is λ − τ, so the first is −δ.")
    elif repair.drops_directions:
        formula, remark = "", f"A {w.sense.negative} one counts as infinite, so no step goes along its eigenvector."
    elif modification == "eigen-flip":
        formula = f"{w.plus}max(abs(eigenvalues), delta)"
    else:
        formula = f"{bounded}(eigenvalues, {w.plus}delta)"
    w.line("changed", r"\tilde\lambda", formula, w.typed(repair.pivots), remark)
    if not repair.drops_directions:
        formula = "tau * I" if repair.shifts else f"Q * diag({w.plus}(changed - eigenvalues)) * transpose(Q)"
        w.line("E", numbered("E"), formula, repair.correction, ask=True)
        _modified_hessian(w)
    w.heading("Direction, along each eigenvector")
    w.derive("y", "y", "transpose(Q) * g")
    w.derive("z", "z", "-y / changed", "Entry by entry.")
    return "Q * z"


def _modified_hessian(w: RunWorking[ModifiedStep]) -> None:
    if w.now.detail.repair.is_needed:
        w.derive("B", numbered("B"), f"H {w.plus} E", ask=True)
    else:
        w.note(f"Nothing was raised, so H is {w.sense.positive} definite and needs no change.")


STEPS: Writers = {"newton": newton, "modified-newton": modified_newton}

"""Symmetric factorizations, column by column. To maximize, it is −H that is factored."""

from collections.abc import Sequence

import numpy as np

from engine.core.arrays import Matrix
from engine.methods.newton.blocks import THRESHOLD, choose_pivot, largest_off_diagonal
from engine.methods.newton.modified import ModifiedStep

from .lines import RunWorking, Working, numbered

_MOST_COLUMNS = 6
_MOST_SHIFTS = 4
_TOO_MANY = "The elimination of each column is left out here."


def failed_shifts(w: Working, hessian: Matrix, symbol: str, shifts: Sequence[float], following: str) -> None:
    """For each shift, the pivot at which Cholesky fails. `hessian` is the one that the method saw."""
    matrix = w.sense.choose(f"H + {symbol} I", f"{symbol} I - H")
    w.note(f"Cholesky needs every pivot to be positive. After each failure, the next try is {following}.")
    for i, shift in enumerate(shifts):
        if len(shifts) <= _MOST_SHIFTS or not 0 < i < len(shifts) - 2:
            shifted = hessian + shift * np.eye(len(hessian))
            latex = rf"{symbol} = <0>{{:}} \quad {matrix} = <1>, \quad \text{{pivots }} <2:list>"
            w.display(latex, shift, shifted, _pivots_until_failure(shifted), remark="It fails.")
        elif i == 1:
            w.note(f"The next {len(shifts) - 3} tries fail too, and are left out here.")


def _pivots_until_failure(c: Matrix) -> Matrix:
    pivots = [c[0, 0]]
    while len(c) > 1 and pivots[-1] > 0:
        c = c[1:, 1:] - np.outer(c[1:, 0] / c[0, 0], c[1:, 0])
        pivots.append(c[0, 0])
    return np.array(pivots)


def modified_cholesky(w: RunWorking[ModifiedStep]) -> None:
    """It names L, pivots and E, and P if rows change places."""
    repair, seen, n = w.now.detail.repair, w.now.detail.hessian, len(w.now.x)
    formula = ""
    if not w.options["factor_bound"]:
        w.line("gamma", r"\gamma", "", np.abs(seen.diagonal()).max(), "The largest entry on H's diagonal, in size.")
        w.line("xi", r"\xi", "", np.abs(np.tril(seen, -1)).max(), "The largest off it.")
        formula = f"sqrt(max(gamma, xi / sqrt({n} ** 2 - 1), delta))" if n > 1 else "sqrt(max(gamma, delta))"
    w.line("beta", r"\beta", formula, repair.bound, "The bound on the entries of L√D.")
    order = list(repair.order)
    if n > _MOST_COLUMNS:
        w.note(_TOO_MANY)
    else:
        _first_remainder(w)
        for j in range(n):
            _modified_column(w, j + 1, order[j], sorted(order[j:]))
    w.heading("The factors")
    _permutation(w, order)
    w.line("L", "L", "", repair.factor[order][:, order], "Below its diagonal are the l of each column.")
    w.line("pivots", "d", "", repair.pivots[order], "The diagonal of D.")
    modified = w.sense.choose("H + E", "-H + E")
    w.display((rf"P\,({modified})\,P^T" if "P" in w.values else modified) + r" = L\,D\,L^T")
    w.line("E", numbered("E"), "", repair.correction, "Each e stands in its own row of H.", ask=True)


def _modified_column(w: RunWorking[ModifiedStep], j: int, row: int, rows: list[int]) -> None:
    """Cⱼ holds these rows of H."""
    repair, c, place = w.now.detail.repair, w.values[f"C{j}"], rows.index(row)
    w.heading(f"Column {j}")
    others = [i for i in range(len(rows)) if i != place]
    remark = f"Pivoting takes row {row + 1} of H: its diagonal entry is now the largest in size."
    w.line(f"pivot{j}", f"c_{{{j}{j}}}", "", c[place, place], remark * bool(w.options["pivoting"] and others))
    bound = ""
    if others:
        w.line(f"below{j}", f"b_{j}", "", c[others, place], "The rest of its column.")
        w.derive(f"theta{j}", rf"\theta_{j}", f"largest(below{j})")
        bound = f"(theta{j} / beta) ** 2, "
    w.line(f"d{j}", f"d_{j}", f"max(abs(pivot{j}), {bound}delta)", repair.pivots[row], ask=True)
    w.line(f"e{j}", f"e_{j}", f"d{j} - pivot{j}", repair.correction[row, row])
    if others:
        w.line(f"l{j}", f"l_{j}", f"below{j} / d{j}", repair.factor[[rows[i] for i in others], row])
        _next_remainder(w, j, c[others][:, others], f"outer(l{j}, below{j})")


def block_factorization(w: RunWorking[ModifiedStep]) -> None:
    """It names L, pivots and E, P if rows change places, and Q if D has a 2 × 2 block."""
    repair, blocks, n = w.now.detail.repair, w.now.detail.repair.blocks, len(w.now.x)
    assert blocks
    if n > _MOST_COLUMNS:
        w.note(_TOO_MANY)
    else:
        w.line("kappa", r"\kappa", "(1 + sqrt(17)) / 8", THRESHOLD, "Bunch and Kaufman's threshold for a pivot.")
        _first_remainder(w)
        j = 1
        while f"C{j}" in w.values:
            _block(w, j)
            j += 1
    w.heading("The factors")
    _permutation(w, blocks.order.tolist())
    w.line("L", "L", "", blocks.lower, "Below its diagonal are the l of each block, in the final order of the rows.")
    factored = w.sense.choose("", "-") + (r"P\,H\,P^T" if "P" in w.values else "H")
    w.line("D", "D", "", blocks.middle)
    w.display(rf"{factored} = L\,D\,L^T")
    values, vectors = blocks.eigen()
    w.line("eigenvalues", r"\lambda", "", values, "The eigenvalues of D's blocks.")
    outer = "transpose(P) * L" if "P" in w.values else "L"
    if blocks.middle.diagonal(-1).any():
        w.line("Q", "Q", "", vectors, "Its columns are their unit eigenvectors.")
        outer += " * Q"
    w.line("pivots", "d", "max(eigenvalues, delta)", repair.pivots, "Entry by entry.")
    if repair.is_needed:
        if outer != "L":
            w.derive("M", "M", outer)
        outer = "L" if outer == "L" else "M"
        formula = f"{outer} * diag(pivots - eigenvalues) * transpose({outer})"
        w.line("E", numbered("E"), formula, repair.correction, ask=True)


def _block(w: Working, j: int) -> None:
    c = w.values[f"C{j}"]
    size, rows = choose_pivot(c)
    w.heading(f"Block {j}")
    if len(c) > 1:
        _choice_of_pivot(w, j, c)
    c = c[rows][:, rows]
    block, below = c[:size, :size], c[size:, :size]
    w.line(f"D{j}", f"D_{j}", "", block)
    if below.size:
        w.line(f"below{j}", f"b_{j}", "", below, "The entries below it.")
        multipliers = np.linalg.solve(block, below.T).T if below.any() else below
        w.line(f"l{j}", f"l_{j}", "", multipliers, "It is b times the inverse of the block.")
        _next_remainder(w, j, c[size:, size:], f"l{j} * transpose(below{j})")


def _choice_of_pivot(w: Working, j: int, c: Matrix) -> None:
    largest, r = largest_off_diagonal(c, 0)
    first, other, theta, sigma, stays = f"pivot{j}", f"other{j}", f"theta{j}", f"sigma{j}", "so it is the pivot"
    w.given(first, "c_{11}", c[0, 0], is_told=False)
    w.given(other, f"c_{{{r + 1}{r + 1}}}", c[r, r], is_told=False)
    w.line(theta, r"\theta", "", largest, "The largest entry below the first, in size.")
    if w.test(f"is_large{j}", f"abs({first}) >= kappa * {theta}", yes=stays, turns=False):
        return
    remark = f"θ is in row {r + 1}. This is the largest off the diagonal in that row."
    w.line(sigma, r"\sigma", "", largest_off_diagonal(c, r)[0], remark)
    if not w.test(f"will_do{j}", f"abs({first}) * {sigma} >= kappa * {theta} ** 2", yes=stays, turns=False):
        yes, no = f"so rows and columns 1 and {r + 1} change places", f"so rows 1 and {r + 1} form a 2 × 2 block"
        w.test(f"interchanges{j}", f"abs({other}) >= kappa * {sigma}", None, yes, no, turns=False)


def _first_remainder(w: RunWorking[ModifiedStep]) -> None:
    w.line("C1", "C_1", f"{w.plus}H", w.now.detail.hessian, "C is what remains to be factored.")


def _next_remainder(w: Working, j: int, rest: Matrix, product: str) -> None:
    w.given(f"rest{j}", f"C_{j}'", rest, is_told=False)
    w.derive(
        f"C{j + 1}", f"C_{j + 1}", f"rest{j} - {product}", "C′ is C without the pivot's rows and columns." * (j == 1)
    )


def _permutation(w: Working, order: list[int]) -> None:
    if order != sorted(order):
        rows = (
            f"the order {', '.join(str(row + 1) for row in order)}" if len(order) <= _MOST_COLUMNS else "another order"
        )
        w.line("P", "P", "", np.eye(len(order))[order], f"Pivoting took the rows of H in {rows}.")


def substitute(w: Working) -> str:
    """Forward and back substitution. It returns the formula for p."""
    is_permuted = "P" in w.values
    w.derive("y", "y", f"solve(L, {w.minus}{'P * ' * is_permuted}g)")
    scaled = "Q * (transpose(Q) * y / pivots)" if "Q" in w.values else "y / pivots"
    w.derive("z", "z", scaled, "The division is entry by entry.")
    if not is_permuted:
        return "solve(transpose(L), z)"
    w.derive("u", "u", "solve(transpose(L), z)")
    return "transpose(P) * u"

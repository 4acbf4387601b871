"""Ways to replace a Hessian H by a positive definite B = H + E, so that −B⁻¹g leads downhill."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Matrix, Vector
from ...core.outcome import Halt, Outcome
from ...core.sense import worded
from .blocks import Blocks, bunch_kaufman
from .linear import cholesky, solve_factored


@dataclass(frozen=True, slots=True)
class Repair:
    """B = H + E, held as factor·diag(pivots)·factorᵀ. An infinite pivot allows no step along its column."""

    factor: Matrix
    pivots: Vector
    correction: Matrix  # E; where directions are dropped, the part of H that is left out, negated
    shifts: tuple[float, ...] = ()  # each τ for which H + τI was tried
    blocks: Blocks | None = None
    bound: float | None = None  # β, on the entries of L√D
    order: tuple[int, ...] = ()  # the rows of H, as modified Cholesky took them

    @property
    def is_needed(self) -> bool:
        return bool(self.correction.any())

    @property
    def drops_directions(self) -> bool:
        return bool(np.isinf(self.pivots).any())

    def direction(self, g: Vector) -> Vector:
        """The p with Bp = −g."""
        return solve_factored(self.factor, -g, self.pivots)


def eigen_floor(hessian: Matrix, delta: float) -> Repair:
    values, vectors = np.linalg.eigh(hessian)
    return _replace(vectors, values, np.maximum(values, delta))


def eigen_flip(hessian: Matrix, delta: float) -> Repair:
    values, vectors = np.linalg.eigh(hessian)
    return _replace(vectors, values, np.maximum(np.abs(values), delta))


def eigen_drop(hessian: Matrix, delta: float) -> Repair:
    values, vectors = np.linalg.eigh(hessian)
    return _replace(vectors, values, np.where(values < 0, math.inf, np.maximum(values, delta)))


def shift(hessian: Matrix, delta: float) -> Repair:
    values, vectors = np.linalg.eigh(hessian)
    tau = max(0.0, delta - values[0])
    # In λ + τ, δ could be lost in rounding.
    return Repair(vectors, np.maximum(values + tau, delta), tau * np.eye(len(values)), shifts=(tau,))


def cholesky_shift(hessian: Matrix, beta: float, shift_growth: float = 2, carried: float = 0) -> Repair:
    """Try H + τI with growing τ. A τ other than 0 is at least β, and at least what the last iteration carries over."""
    identity, least = np.eye(len(hessian)), float(hessian.diagonal().min())
    shifts = [0.0 if least > 0 else max(beta - least, carried)]
    while (lower := cholesky(hessian + shifts[-1] * identity)) is None:
        shifts.append(check_shift(max(shift_growth * shifts[-1], beta, carried)))
    return Repair(lower, np.ones(len(lower)), shifts[-1] * identity, tuple(shifts))


def modified_cholesky(
    hessian: Matrix, delta: float, factor_bound: float | None = None, *, pivoting: bool = True
) -> Repair:
    """Gill, Murray and Wright's LDLᵀ. Each pivot is raised until no entry of L√D below it exceeds β."""
    n = len(hessian)
    gamma, xi = np.abs(hessian.diagonal()).max(), np.abs(np.tril(hessian, -1)).max()
    beta = factor_bound or math.sqrt(max(gamma, xi / math.sqrt(max(n * n - 1, 1)), delta))
    c, rest, order = hessian.copy(), list(range(n)), []  # c holds what remains to be factored
    factor, d, e = np.eye(n), np.zeros(n), np.zeros(n)
    while rest:
        j = max(rest, key=lambda i: abs(c[i, i])) if pivoting else rest[0]
        rest.remove(j)
        order.append(j)
        below = c[rest, j]
        theta = np.abs(below).max(initial=0)
        d[j] = max(abs(c[j, j]), (theta / beta) ** 2, delta)
        e[j] = check_shift(d[j] - c[j, j])
        factor[rest, j] = below / d[j]
        c[np.ix_(rest, rest)] -= np.outer(below / d[j], below)
    return Repair(factor, d, np.diag(e), bound=beta, order=tuple(order))


def symmetric_indefinite(hessian: Matrix, delta: float) -> Repair:
    """Factor PHPᵀ = LDLᵀ, and floor the eigenvalues of D's blocks at δ."""
    blocks = bunch_kaufman(hessian)
    values, vectors = blocks.eigen()
    permutation = np.eye(len(hessian))[blocks.order]
    return _replace(permutation.T @ blocks.lower @ vectors, values, np.maximum(values, delta), blocks)


def check_shift(tau: float) -> float:
    if not tau < math.inf:
        reason = worded("The shift that would make the Hessian {positive} definite is too large for floating point.")
        raise Halt(Outcome.BREAKDOWN, reason, "Scale f down, or start elsewhere.")
    return tau


def _replace(factor: Matrix, old: Vector, new: Vector, blocks: Blocks | None = None) -> Repair:
    change = np.where(np.isinf(new), 0.0, new) - old
    return Repair(factor, new, (factor * change) @ factor.T, blocks=blocks)


MODIFICATIONS: dict[str, Callable[..., Repair]] = {
    "eigen-floor": eigen_floor,
    "eigen-flip": eigen_flip,
    "eigen-drop": eigen_drop,
    "shift": shift,
    "cholesky-shift": cholesky_shift,
    "modified-cholesky": modified_cholesky,
    "symmetric-indefinite": symmetric_indefinite,
}

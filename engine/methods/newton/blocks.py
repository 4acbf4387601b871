"""Bunch and Kaufman's factorization PAPᵀ = LDLᵀ of a symmetric matrix that need not be definite.

D holds 1 × 1 and 2 × 2 blocks. The pivots are chosen so that the entries of what remains cannot grow much.
"""

import math
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Matrix, Vector

THRESHOLD = (1 + math.sqrt(17)) / 8  # with it, two 1 × 1 pivots allow the same growth as one 2 × 2 pivot


@dataclass(frozen=True, slots=True)
class Blocks:
    order: Vector  # row i of PAPᵀ comes from row order[i] of A
    lower: Matrix  # L
    middle: Matrix  # D

    def eigen(self) -> tuple[Vector, Matrix]:
        """The eigenvalues and eigenvectors of D, block by block."""
        values, vectors = self.middle.diagonal().copy(), np.eye(len(self.middle))
        for i in np.flatnonzero(self.middle.diagonal(-1)):
            block = slice(i, i + 2)
            values[block], vectors[block, block] = np.linalg.eigh(self.middle[block, block])
        return values, vectors

    @property
    def inertia(self) -> tuple[int, int, int]:
        """How many eigenvalues of D are positive, negative and zero. A has as many of each."""
        values, _ = self.eigen()
        return int((values > 0).sum()), int((values < 0).sum()), int((values == 0).sum())


def bunch_kaufman(matrix: Matrix) -> Blocks:
    n, k = len(matrix), 0
    c = matrix.copy()  # from row and column k on, it holds what remains to be factored
    order, lower, middle = np.arange(n), np.zeros((n, n)), np.zeros((n, n))
    while k < n:
        size, interchange = choose_pivot(c[k:, k:])
        rows = [*range(k), *(k + i for i in interchange)]
        c, lower, order = c[rows][:, rows], lower[rows], order[rows]
        block, rest = slice(k, k + size), slice(k + size, n)
        middle[block, block], below = c[block, block], c[rest, block]
        if below.any():
            lower[rest, block] = np.linalg.solve(c[block, block], below.T).T
            c[rest, rest] -= lower[rest, block] @ below.T
        k += size
    return Blocks(order, np.eye(n) + lower, middle)


def choose_pivot(c: Matrix) -> tuple[int, list[int]]:
    """The size of the next block, and the order of the rows that brings it to the top."""
    rows = list(range(len(c)))
    theta, r = largest_off_diagonal(c, 0)
    if len(c) == 1 or abs(c[0, 0]) >= THRESHOLD * theta:
        return 1, rows
    sigma, _ = largest_off_diagonal(c, r)
    if abs(c[0, 0]) >= THRESHOLD * theta * (theta / sigma):
        return 1, rows
    if abs(c[r, r]) >= THRESHOLD * sigma:
        rows[0], rows[r] = rows[r], rows[0]
        return 1, rows
    rows[1], rows[r] = rows[r], rows[1]
    return 2, rows


def largest_off_diagonal(c: Matrix, column: int) -> tuple[float, int]:
    """Its size and its row."""
    sizes = np.abs(c[:, column])
    sizes[column] = 0
    return sizes.max(), int(sizes.argmax())

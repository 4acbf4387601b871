"""Least squares at many points at once. Each array has a row for each point.

The parameters that enter linearly are solved for, which is Golub and Pereyra's variable projection.
"""

from typing import NamedTuple

import numpy as np

from ...calculus import derivatives
from ...calculus.program import Program
from ...core.arrays import Matrix, Vector
from ...objectives.fit.objective import FitObjective

_NUMBERS_AT_ONCE = 15_000  # in one array, so that it stays in the processor's cache
_SHORTEST = 1e-140  # of a column of J. The squares of a shorter one underflow, so it is taken as 0
_DEPENDENT = 1e-11  # the share of a term that earlier terms must leave unexplained


class Solved(NamedTuple):
    points: Matrix  # with their linear parameters at the best values
    losses: Vector  # infinite where the model is undefined
    residuals: Matrix
    basis: list[Matrix]  # orthonormal, for the terms of the linear parameters


class Projection:
    def __init__(self, f: FitObjective) -> None:
        self.f, self.tape = f, f.data.tape.copy()
        self.columns = {i: f.data.known[i] for i in self.tape.needed_for([f.model.right]) if i in f.data.known}
        slopes = derivatives.gradient(self.tape, f.model.right, f.inputs)
        self.in_slope = [self.parameters_in(slope) for slope in slopes]
        self.linear: list[int] = []
        for j in sorted(range(len(slopes)), key=lambda j: len(self.in_slope[j])):
            if slopes[j] != self.tape.zero and self.in_slope[j].isdisjoint([j, *self.linear]):
                self.linear.append(j)
        self.others = [j for j in range(len(slopes)) if j not in self.linear]
        rest = self.tape.substituted(f.model.right, {f.inputs[j]: self.tape.zero for j in self.linear})
        self._terms = self.program([rest, *(slopes[j] for j in self.linear)])
        self._slopes = self.program([slopes[j] for j in self.others])

    def parameters_in(self, entry: int) -> set[int]:
        needed = set(self.tape.needed_for([entry]))
        return {j for j, index in enumerate(self.f.inputs) if index in needed}

    def program(self, outputs: list[int]) -> Program:
        return Program(self.tape, [*self.f.inputs, *self.columns], outputs, frees=True)

    def in_rows(self, program: Program, points: Matrix) -> list[Matrix]:
        return [np.atleast_2d(values) for values in program.on_arrays([*points.T[:, :, None], *self.columns.values()])]

    def losses(self, points: Matrix) -> Vector:
        size = max(1, _NUMBERS_AT_ONCE // self.f.rows)
        return np.concatenate([self.solved(points[i : i + size]).losses for i in range(0, len(points), size)])

    def solved(self, points: Matrix) -> Solved:
        """By Gram and Schmidt's method, which takes all points together."""
        rest, *terms = self.in_rows(self._terms, points)
        basis: list[Matrix] = []
        triangle = []
        for term in terms:
            weighted = term / self.f.errors
            size = np.abs(weighted).max(axis=1, keepdims=True) + 1e-300
            new, shares = _orthogonal_to(basis, weighted / size)
            length = np.sqrt(_dot(new, new))
            length[length < _DEPENDENT] = np.inf
            basis.append(new / length)
            triangle.append([size * share for share in (*shares, length)])
        residuals, shares = _orthogonal_to(basis, (self.f.observed - rest) / self.f.errors)
        points = points.copy()
        for k in reversed(range(len(terms))):
            value = shares[k] / triangle[k][k]
            points[:, self.linear[k]] = value[:, 0]
            shares = [shares[i] - triangle[k][i] * value for i in range(k)]
        losses = _dot(residuals, residuals)[:, 0]
        is_defined = np.isfinite(losses) & (np.abs(points) < 1e150).all(axis=1)
        return Solved(points, np.where(is_defined, losses, np.inf), residuals, basis)

    def refined(self, points: Matrix, steps: int) -> Matrix:
        """After some steps of Levenberg and Marquardt's method in the other parameters, with Kaufman's Jacobian."""
        now, damping = self._linearized(points), np.full(len(points), 0.01)
        for _ in range(steps):
            points, losses, lengths, normal, downhill = now
            damped = normal + damping[:, None, None] * np.eye(len(self.others))
            trials = points.copy()
            trials[:, self.others] += np.linalg.solve(damped, downhill)[..., 0] / lengths
            new = self._linearized(trials)
            is_lower = new[1] < losses
            for old_part, new_part in zip(now, new, strict=True):
                old_part[is_lower] = new_part[is_lower]
            damping = np.where(is_lower, np.maximum(damping / 6, 1e-13), damping * 8)
        return now[0]

    def _linearized(self, points: Matrix) -> tuple[Matrix, Vector, Matrix, Matrix, Matrix]:
        """The solved points, their losses, the lengths of J's columns, and JᵀJ and Jᵀr for columns of length 1."""
        points, losses, residuals, basis = self.solved(points)
        jacobian = np.empty((len(points), len(self.others), self.f.rows))
        for k, slope in enumerate(self.in_rows(self._slopes, points)):
            # A slope is NaN where the chain rule gives 0·∞, as for xᵇ at x = 0.
            jacobian[:, k] = _orthogonal_to(basis, np.where(np.isfinite(slope), slope, 0) / self.f.errors)[0]
        lengths = np.sqrt(_dot(jacobian, jacobian))
        lengths[lengths < _SHORTEST] = np.inf
        jacobian /= lengths
        jacobian[~np.isfinite(jacobian)] = 0
        return points, losses, lengths[..., 0], jacobian @ jacobian.mT, jacobian @ residuals[..., None]


def _dot(a: Matrix, b: Matrix) -> Matrix:
    return np.asarray(np.vecdot(a, b)[..., None])


def _orthogonal_to(basis: list[Matrix], vectors: Matrix) -> tuple[Matrix, list[Matrix]]:
    """What remains of the vectors, and how much of each basis vector was taken away."""
    shares = []
    for unit in basis:
        shares.append(_dot(unit, vectors))
        vectors = vectors - shares[-1] * unit
    return vectors, shares

"""The step of SQP: a quadratic model of the Lagrangian, minimized under the linearized constraints."""

from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import Matrix, Vector, largest, norm
from .quadratic_program import ROUNDING, QuadraticProgram, Unbounded, first_phase, null_space, solve, unit_rows

_MARGIN = 0.1  # of what a relaxed linearization could remove, so that the subproblem has some room
_LEAST_CURVATURE = 1e-8  # relative to the greatest


class NewtonStep(NamedTuple):
    d: Vector
    multipliers: Vector
    working: tuple[int, ...]
    qp: QuadraticProgram  # as it was solved, in the variable d
    is_repaired: bool  # whether W had to be changed in a way that changes d
    kept: float  # the share of the violations that the linearization is allowed to keep. 0 unless it was inconsistent


def newton_step(qp: QuadraticProgram, x: Vector, multipliers: Vector) -> NewtonStep:
    """`multipliers` are the estimate so far. They say which constraints are likely to be active."""
    start, share = first_phase(qp, 0 * x)
    if share:
        share, start = share + _MARGIN * (1 - share), (1 - _MARGIN) * start
        qp = replace(qp, offsets=qp.offsets - share * qp.violations(0 * x))
    if curves_upwards(qp.hessian, qp.normals[qp.is_equality]):
        with suppress(Unbounded):
            return NewtonStep(*solve(qp, start), qp, False, share)
    likely = qp.is_equality | (multipliers > 0)
    repaired = positive_along(qp.hessian, qp.normals[likely], norm(qp.g) / max(1, largest(x)) or 1)
    units, lengths = unit_rows(qp.normals[likely])
    # Curvature across the likely constraints makes the subproblem convex, and does not change d while they are active.
    sigma = _weight_across(repaired, units)
    convex = replace(qp, hessian=repaired + sigma * units.T @ units)
    d, found, working = solve(convex, start)
    found[likely] += sigma * (units @ d) / lengths
    found = np.where(qp.is_equality, found, np.where(np.isin(np.arange(len(found)), working), np.maximum(found, 0), 0))
    is_same = repaired is qp.hessian and set(np.flatnonzero(multipliers * ~qp.is_equality > 0)) <= set(working)
    return NewtonStep(d, found, working, replace(qp, hessian=repaired) if is_same else convex, not is_same, share)


def curves_upwards(hessian: Matrix, normals: Matrix) -> bool:
    """Whether no curvature is negative along the constraints with these normals."""
    z = null_space(normals)
    return bool(np.linalg.eigvalsh(z.T @ hessian @ z).min(initial=0) >= -ROUNDING * np.abs(hessian).max() / 100)


def positive_along(hessian: Matrix, normals: Matrix, usual: float) -> Matrix:
    """Along the constraints, a negative curvature changes its sign, and one that is 0 becomes the `usual` one."""
    z = null_space(normals)
    curvatures, axes = np.linalg.eigh(z.T @ hessian @ z)
    is_zero = np.abs(curvatures) <= _LEAST_CURVATURE * np.abs(hessian).max()
    if not (is_zero | (curvatures < 0)).any():
        return hessian
    raised, axes = np.where(is_zero, usual, np.abs(curvatures)) - curvatures, z @ axes
    return np.asarray(hessian + (axes * raised) @ axes.T)


def _weight_across(hessian: Matrix, units: Matrix) -> float:
    """The first σ of 0, s, 4s, … for which W + σAᵀA is positive definite."""
    size = float(np.abs(hessian).max()) or 1.0
    for sigma in (0.0, *(size * 4.0 ** np.arange(-2, 20))):
        if np.linalg.eigvalsh(hessian + sigma * units.T @ units)[0] > ROUNDING * size:
            break
    return sigma

"""The primal active-set method for a convex quadratic program (Nocedal and Wright, section 16.5).

It is a method of its own, and it also solves SQP's subproblem, projects a point, and finds a first feasible one.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from ...core.arrays import Matrix, Vector
from ...core.outcome import Halt, Outcome

ROUNDING = 1e-12  # a result counts as 0 if it is this share of the terms that it was added up from
_DEPENDENT = 1e-10  # the sine of an angle between a normal and the others


@dataclass(frozen=True)
class QuadraticProgram:
    """Minimize gᵀx + xᵀHx/2, where each row of Ax + c is 0 or at most 0."""

    hessian: Matrix
    g: Vector
    normals: Matrix
    offsets: Vector
    is_equality: Vector

    def gradient(self, x: Vector) -> Vector:
        return _sum(self.hessian, x, self.g)

    def values(self, x: Vector) -> Vector:
        return _sum(self.normals, x, self.offsets)

    def violations(self, x: Vector) -> Vector:
        values = self.values(x)
        return np.where(self.is_equality, values, np.maximum(values, 0))


class Pivot(NamedTuple):
    """One iteration. It either drops a constraint, or steps along p until one blocks the way."""

    x: Vector  # where it ends
    working: tuple[int, ...]  # the working set that it began with
    p: Vector
    multipliers: Vector | None = None  # if p is 0
    dropped: int | None = None
    ratios: tuple[tuple[int, float], ...] = ()  # each constraint that p leads towards, and the α that reaches it
    alpha: float = 0.0
    blocking: int | None = None
    is_ray: bool = False  # whether f does not curve along p, so that only a constraint can end the step

    @property
    def next_working(self) -> tuple[int, ...]:
        return tuple(i for i in (*self.working, self.blocking) if i is not None and i != self.dropped)


class Unbounded(Halt):
    """f falls for ever along the feasible ray from x."""

    def __init__(self, x: Vector, p: Vector) -> None:
        super().__init__(Outcome.BREAKDOWN, "The quadratic subproblem has no minimum.", "Try another start or method.")
        self.x, self.p = x, p


def pivots(qp: QuadraticProgram, x: Vector, working: tuple[int, ...]) -> Iterator[Pivot]:
    """From a feasible x to the solution."""
    seen, is_at_minimum = set(), False
    for _ in range(20 * (len(x) + len(qp.offsets))):
        p, is_ray = (0 * x, False) if is_at_minimum else step_on(qp, x, working)
        if p.any():
            ratios = ratio_test(qp, x, p, working)
            blocking, alpha = min([(None, math.inf if is_ray else 1.0), *ratios], key=lambda ratio: ratio[1])
            if alpha == math.inf:
                raise Unbounded(x, p)
            pivot = Pivot(x, working, p, ratios=ratios, alpha=alpha, blocking=blocking, is_ray=is_ray)
            pivot = pivot._replace(x=on_the_bounds(qp, x + alpha * p, pivot.next_working))
        else:
            multipliers = multipliers_on(qp.gradient(x), qp.normals, working)
            negative = [i for i in working if multipliers[i] < 0 and not qp.is_equality[i]]
            if not negative:
                return
            # At a corner with more constraints than variables the usual choice can cycle. Bland's rule cannot.
            has_cycled = frozenset(working) in seen
            seen.add(frozenset(working))
            pivot = Pivot(
                x, working, p, multipliers, min(negative, key=None if has_cycled else multipliers.__getitem__)
            )
        yield pivot
        x, working, is_at_minimum = pivot.x, pivot.next_working, bool(p.any()) and pivot.blocking is None
    raise Halt(Outcome.BREAKDOWN, "The active-set method does not settle on a working set.", "Scale the variables.")


def step_on(qp: QuadraticProgram, x: Vector, working: Sequence[int]) -> tuple[Vector, bool]:
    """The step to the minimum where the working set holds with equality. If there is none, a ray that leads down."""
    z = null_space(qp.normals[list(working)])
    curvatures, axes = np.linalg.eigh(z.T @ qp.hessian @ z)
    axes, g = z @ axes, qp.gradient(x)
    slopes = _sum(axes.T, g)
    is_flat = curvatures <= ROUNDING * np.einsum("ij,ij->j", np.abs(axes), np.abs(qp.hessian) @ np.abs(axes))
    is_flat |= curvatures <= ROUNDING**1.25 * curvatures.max(initial=0)
    if (falling := is_flat & (np.abs(slopes) > ROUNDING * np.abs(g).max())).any():
        return -axes[:, falling] @ slopes[falling], True
    return -axes[:, ~is_flat] @ (slopes[~is_flat] / curvatures[~is_flat]), False


def ratio_test(qp: QuadraticProgram, x: Vector, p: Vector, working: Sequence[int]) -> tuple[tuple[int, float], ...]:
    rates, room = qp.normals @ p, np.maximum(-qp.values(x), 0)
    is_ahead = (rates > _DEPENDENT * np.linalg.norm(qp.normals, axis=1) * np.linalg.norm(p)) & ~qp.is_equality
    return tuple((i, float(room[i] / rates[i])) for i in np.flatnonzero(is_ahead).tolist() if i not in working)


def multipliers_on(g: Vector, normals: Matrix, active: Sequence[int]) -> Vector:
    """The λ that makes g + Σ λᵢaᵢ least, with 0 for all other constraints."""
    rows, multipliers = list(active), np.zeros(len(normals))
    units, lengths = unit_rows(normals[rows])
    multipliers[rows] = _sum(np.linalg.pinv(units.T, rcond=_DEPENDENT), -g, least=ROUNDING / 100) / lengths
    return multipliers


def independent(normals: Matrix, candidates: Sequence[int]) -> tuple[int, ...]:
    """Each of the candidates whose normal is no combination of those before it."""
    chosen, basis = [], np.empty((0, normals.shape[1]))
    for i, unit in zip(candidates, unit_rows(normals[list(candidates)])[0], strict=True):
        rest = unit - basis.T @ (basis @ unit)
        if (length := np.linalg.norm(rest)) > 100 * _DEPENDENT:
            chosen.append(i)
            basis = np.vstack([basis, rest / length])
    return tuple(chosen)


def first_working_set(qp: QuadraticProgram, x: Vector) -> tuple[int, ...]:
    """All constraints that are active and independent, the equalities first."""
    active = np.flatnonzero((qp.values(x) >= 0) & ~qp.is_equality)
    return independent(qp.normals, [*np.flatnonzero(qp.is_equality).tolist(), *active.tolist()])


def null_space(normals: Matrix) -> Matrix:
    """Orthonormal columns at right angles to all the rows."""
    _, sizes, axes = np.linalg.svd(unit_rows(normals)[0])
    basis = axes[int((sizes > _DEPENDENT).sum()) :].T
    return np.where(np.abs(basis) < ROUNDING / 1000, 0.0, basis)


def unit_rows(normals: Matrix) -> tuple[Matrix, Vector]:
    """The rows with length 1, and their lengths. A row of zeros stays."""
    lengths = np.linalg.norm(normals, axis=1)
    lengths[lengths == 0] = 1
    return normals / lengths[:, None], lengths


def on_the_bounds(qp: QuadraticProgram, x: Vector, working: Sequence[int]) -> Vector:
    """A variable at its bound is put on it exactly, since f may be undefined just beyond it."""
    for i in working:
        if len(used := np.flatnonzero(qp.normals[i])) == 1:
            x[used] = 0 - qp.offsets[i] / qp.normals[i, used]
    return x


class Solution(NamedTuple):
    x: Vector
    multipliers: Vector
    working: tuple[int, ...]


def solve(qp: QuadraticProgram, x: Vector) -> Solution:
    """From a feasible x. It raises Unbounded if there is no solution."""
    working = first_working_set(qp, x)
    for pivot in pivots(qp, x, working):
        x, working = pivot.x, pivot.next_working
    return Solution(x, multipliers_on(qp.gradient(x), qp.normals, working), working)


def first_phase(qp: QuadraticProgram, x: Vector) -> tuple[Vector, float]:
    """The least share t of x's violations that must remain, and a point that has no more. It is feasible if t is 0.

    This is a linear program in x and t, for which (x, 1) is a feasible start.
    """
    violations, n = qp.violations(x), len(x)
    if not violations.any():
        return x, 0.0
    length = np.abs(violations / unit_rows(qp.normals)[1]).max()  # the unit of t, so that all columns are alike in size
    last = np.eye(n + 1)[n]
    normals = np.vstack([np.column_stack([qp.normals, -violations / length]), -last])
    program = QuadraticProgram(
        np.zeros((n + 1, n + 1)), last, normals, np.append(qp.offsets, 0), np.append(qp.is_equality, False)
    )
    try:
        found = solve(program, np.append(x, length)).x
    except Unbounded as ray:  # t falls so slowly along it that the constraints are parallel but for rounding
        found = ray.x
    share = float(found[n] / length)
    return found[:n], share if share > _DEPENDENT else 0.0


def nearest(region: QuadraticProgram, y: Vector, feasible: Vector) -> Solution:
    """The projection of y onto the feasible region."""
    if not region.is_equality.any() and (region.values(y) < 0).all():
        return Solution(y, 0 * region.offsets, ())
    return solve(replace(region, hessian=np.eye(len(y)), g=-y), feasible)


def signed_multipliers(g: Vector, normals: Matrix, is_equality: Vector, active: Sequence[int]) -> Vector:
    """As `multipliers_on`, but never negative for an inequality.

    They are the multipliers of the projection of −g onto the feasible directions, which is −(g + Σ λᵢaᵢ).
    """
    rows, multipliers = list(active), np.zeros(len(normals))
    if not rows:
        return multipliers
    cone = QuadraticProgram(np.eye(len(g)), g, normals[rows], np.zeros(len(rows)), is_equality[rows])
    multipliers[rows] = solve(cone, 0 * g).multipliers
    return multipliers


def _sum(matrix: Matrix, x: Vector, offset: Vector | float = 0.0, least: float = 0.0) -> Vector:
    """Mx + b, with 0 for what is only rounding error."""
    result = matrix @ x + offset
    sizes = ROUNDING * (np.abs(matrix) @ np.abs(x) + np.abs(offset)) + least * np.abs(x).max(initial=0)
    return np.where(np.abs(result) <= sizes, 0.0, result)

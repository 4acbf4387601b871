"""Solve the KKT conditions case by case: once for each set of inequalities that may be active."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, combinations
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ...calculus import structure
from ...core.arrays import EPSILON, Vector, is_finite, largest, norm
from ...core.rounding import without_error
from ...methods.constrained.quadratic_program import independent, multipliers_on, signed_multipliers
from ...objectives.objective import Objective
from ...verdict.kkt import Candidate, active_within
from .elimination import Budget, TooLarge
from .search import Search

if TYPE_CHECKING:
    from .polynomial import PolynomialProblem

OPERATIONS = 1e8  # for the exact solution of all cases
_MOST_CASES, _MOST_SEARCHED = 300, 64
_MARGIN = 64  # on a bound for rounding error
_BALANCED = 1e-9  # ∇L as a share of its terms
_SAME, _SAME_IN_A_SEARCH = 1e-12, 1e-6
_MANY = 6  # points of one case with the same f, which in a search are taken for a curve


class Solved(NamedTuple):
    """A solution of one case's equations."""

    x: Vector
    values: Vector  # c(x), which is exactly 0 for each active constraint
    violated: list[int]
    multipliers: Vector | None  # of the case's own constraints. None if no combination of them balances ∇f
    negative: list[int]  # the inequalities with a negative multiplier
    is_dependent: bool  # whether the gradients of all active constraints depend on each other
    kkt_multipliers: Vector | None  # of all active constraints, if this is a KKT point

    @property
    def active(self) -> list[int]:
        return list(np.flatnonzero(self.values == 0).tolist())


class Case(NamedTuple):
    chosen: tuple[int, ...]  # the inequalities that are taken as active
    solutions: list[Solved]
    is_exact: bool  # so that no isolated solution is missing
    is_finite: bool  # if not, the solutions may be a curve or a surface, of which these are some points


class Cases:
    """`f` is the function that is minimized. A case is left out if its points must also be those of a smaller one."""

    def __init__(self, typed: Objective, f: Objective, operations: float = OPERATIONS) -> None:
        self.f, self._typed, self._budget = f, typed, Budget(operations)
        is_equality, is_linear = f.constraints.is_equality, f.constraints.is_linear
        self.inequalities: list[int] = np.flatnonzero(~is_equality).tolist()
        # A linear equality that repeats others is only checked afterwards, since rounding may have tilted it.
        normals = f.constraints.jacobian(np.ones(len(f.variables)))
        linear = independent(normals, np.flatnonzero(is_equality & is_linear).tolist())
        self._equalities = [*linear, *np.flatnonzero(is_equality & ~is_linear).tolist()]
        functions = (f, *(constraint.c for constraint in f.constraints))
        self.is_polynomial = all(
            structure.degree(each.tape, each.output) < math.inf and not each.column_latex for each in functions
        )
        # By Carathéodory's theorem, a KKT point needs multipliers for at most n constraints, which are independent.
        self.most_active = min(len(self.inequalities), len(f.variables) - len(linear))
        total = sum(math.comb(len(self.inequalities), size) for size in range(self.most_active + 1))
        self.tries_all = total <= (_MOST_CASES if self._polynomial else _MOST_SEARCHED)
        self._searches_left = _MOST_SEARCHED
        self.all = [self._case(chosen) for chosen in self._choices()]

    @property
    def is_complete(self) -> bool:
        return self.tries_all and all(case.is_exact for case in self.all)

    def is_same(self, x: Vector, y: Vector) -> bool:
        if self.is_complete:
            return bool((np.abs(x - y) <= _SAME * np.abs(x)).all())
        return largest(x - y) <= _SAME_IN_A_SEARCH * max(largest(x), 1e-2)

    def is_isolated(self, point: Solved) -> bool:
        """Whether no KKT point lies right beside this one."""
        for case in self.all:
            if case.is_finite or not {*case.chosen} <= {*point.active}:
                continue
            if case.is_exact and self._polynomial:
                with suppress(TooLarge):
                    beside = self._polynomial.solutions(case.chosen, around=point.x)[0]
                    if all(self._judged(x, case.chosen, is_exact=True).kkt_multipliers is None for x in beside):
                        continue
                    return False
            if sum(self._is_level(point.x, other.x) for other in case.solutions) > 1:
                return False
        return True

    @cached_property
    def _polynomial(self) -> "PolynomialProblem | None":
        if self.is_polynomial and len(self.f.variables) <= 6:
            from .polynomial import PolynomialProblem  # it imports SymPy, which is slow

            with suppress(TooLarge):
                return PolynomialProblem(self.f, self._equalities, self._budget)
        return None

    @cached_property
    def _search(self) -> Search:
        return Search(self._typed, self.f)

    def _choices(self) -> Iterator[tuple[int, ...]]:
        if self.tries_all:
            return chain.from_iterable(combinations(self.inequalities, size) for size in range(self.most_active + 1))
        reached = (active_within(self.f, x, 1e-6 * max(1, largest(x))) for x in self._search.ends_of_runs)
        return iter(sorted({tuple(i for i in active if i in self.inequalities) for active in reached}))

    def _case(self, chosen: tuple[int, ...]) -> Case:
        if self._polynomial:
            with suppress(TooLarge):
                points, is_finite = self._polynomial.solutions(chosen)
                distinct = sorted({tuple(x.tolist()) for x in points})
                return Case(
                    chosen, [self._judged(np.array(x), chosen, is_exact=True) for x in distinct], True, is_finite
                )
        self._searches_left -= 1
        active = [*self._equalities, *chosen]
        points = self._search.solutions(active) if self._searches_left >= 0 else []
        found = [self._judged(x, chosen, is_exact=False) for x in sorted(points, key=tuple)]
        found = [one for one in found if not one.values[active].any()]
        found = [one for one in found if one.multipliers is not None or one.is_dependent]
        flat = [one.x for one in found if self._is_flat(one, active)]
        is_finite = all(sum(self._is_level(x, y) for y in flat) < _MANY for x in flat)
        spare = [x for k, x in enumerate(flat) if not is_finite and sum(self._is_level(x, y) for y in flat[:k]) > 1]
        return Case(chosen, [one for one in found if all(one.x is not x for x in spare)], False, is_finite)

    def _is_level(self, x: Vector, y: Vector) -> bool:
        return math.isclose(self.f.value(x), self.f.value(y), rel_tol=_BALANCED, abs_tol=1e-14)

    def _is_flat(self, point: Solved, active: Sequence[int]) -> bool:
        """Whether Newton's matrix for the case's equations is singular, as it is along a curve of solutions."""
        if point.multipliers is None:
            return True
        hessian = self.f.hessian(point.x) + self.f.constraints.hessian(point.x, point.multipliers)
        normals = self.f.constraints.jacobian(point.x)[list(active)]
        rows = np.nan_to_num(np.block([[hessian, normals.T], [normals, np.zeros((len(active),) * 2)]]))
        return len(independent(rows, range(len(rows)))) < len(rows)

    def _judged(self, x: Vector, chosen: Sequence[int], *, is_exact: bool) -> Solved:
        f, constraints = self.f, self.f.constraints
        blur = _MARGIN * EPSILON * np.abs(x) if is_exact else np.full(len(x), _BALANCED / 100 * max(largest(x), 1e-2))
        (g, g_error), *slopes = (_gradient(each, x, blur) for each in (f, *(c for c, *_ in constraints)))
        normals = np.array([slope for slope, _ in slopes]).reshape(-1, len(x))
        errors = np.abs(normals) @ blur + _MARGIN * np.nan_to_num(constraints.rounding(x), posinf=0)
        values, own = without_error(constraints.values(x), errors), [*self._equalities, *chosen]
        if is_exact:
            values[own] = 0
        active = np.flatnonzero(values == 0).tolist()

        def if_balanced(multipliers: Vector) -> Vector | None:
            sizes = np.abs(multipliers) * np.linalg.norm(normals, axis=1)
            if norm(g + multipliers @ normals) > _BALANCED * (norm(g) + sizes.sum()) + norm(g_error):
                return None
            cancels = not is_exact and sizes.sum() > 1e5 * norm(g) and not constraints.is_linear[active].all()
            return None if cancels else np.where(sizes <= norm(g_error) + 1e-13 * norm(g), 0.0, multipliers)

        violated = np.flatnonzero(constraints.violations(values)).tolist()
        multipliers = if_balanced(multipliers_on(g, normals, own))
        negative = [] if multipliers is None else [i for i in chosen if multipliers[i] < 0]
        is_dependent = len(independent(normals, active)) < len(active)
        signed = None if violated or negative else multipliers
        if signed is None and is_dependent and not violated:
            signed = if_balanced(signed_multipliers(g, normals, constraints.is_equality, active))
        if not (is_exact or violated or is_dependent or signed is not None):
            is_dependent = not Candidate(f, x).is_qualified  # a search only comes near to a cusp
        return Solved(x, values, violated, multipliers, negative, is_dependent, signed)


def _gradient(function: Objective, x: Vector, blur: Vector) -> tuple[Vector, Vector]:
    """Without its error, and a bound for that, where each coordinate may be wrong by `blur`."""
    g, error = function.gradient(x), np.abs(function.hessian(x)) @ blur + _MARGIN * function.gradient_rounding(x)
    error = error if is_finite(error) else 0 * x
    return (without_error(g, error) if is_finite(g) else 0 * x), error

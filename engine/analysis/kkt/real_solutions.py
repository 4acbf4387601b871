"""The real solutions of polynomial equations, found exactly: every isolated one, and points on any curve of them."""

import math
from collections.abc import Iterator, Sequence
from decimal import Decimal, localcontext
from fractions import Fraction
from itertools import combinations, product
from typing import Any

import numpy as np
import sympy

from ...core.arrays import Vector
from .elimination import Basis, Budget, Polynomial, TooLarge

Poly = Any  # an element of a SymPy ring of polynomials over the rationals

_MOST_TERMS, _MOST_FACTORED, _HIGHEST_FACTORED = 1000, 80, 10
_DIGITS = 40  # of a root
_ZERO, _ZERO_AFTER_ROUNDING = Decimal("1e-30"), Decimal("1e-14")  # as shares of a polynomial's terms
_SPLIT = 1e-6  # how far rounded coefficients can move the two halves of a double root


class RealSolutions:
    """Where the solutions are a curve or a surface, `points` has one on each piece that the `boundaries` cut it into.

    If the coefficients are rounded, as those with π are, a multiple root that rounding has split still counts.
    """

    def __init__(
        self, ring: Any, equations: Sequence[Poly], boundaries: Sequence[Poly], budget: Budget, *, is_rounded: bool
    ) -> None:
        self._ring, self._boundaries, self._budget, self._is_rounded = ring, boundaries, budget, is_rounded
        self._n, self._seen = ring.ngens, list[tuple[Basis, list[Polynomial]]]()
        self.points: list[Vector] = []
        self.is_finite = True  # over the complex numbers
        self._solve([equation for equation in equations if equation])

    def _solve(self, equations: list[Poly]) -> None:
        whole = [*map(_whole, equations)]
        basis = Basis(whole, self._budget)
        if basis.has_no_zeros or any(_contains(old, whole) and _contains(basis, own) for old, own in self._seen):
            return
        self._seen.append((basis, whole))
        if basis.has_finitely_many_zeros(self._n):
            self._add_points(basis, self._n, whole)
            return
        self.is_finite = False
        members = [self._ring(p) for p in basis.polynomials]
        for factors in map(self._factors, [*equations, *members]):
            if len(self._outside(basis, factors)) == len(factors) > 0:
                for factor in factors:
                    self._solve([*members, factor])
                return
        equations = min(members, equations, key=len)
        jacobian = [[equation.diff(x) for x in self._ring.gens] for equation in equations]
        # Where the Jacobian has its greatest rank r, the solutions are smooth, of dimension n − r. The rest are fewer.
        for rank in range(min(self._n, len(equations)), 0, -1):
            if lower := self._outside(basis, minors(jacobian, rank, self._budget)):
                self._solve(equations + lower)
                if rank == self._n:
                    self._add_regular_points(whole, Basis([*whole, *map(_whole, lower)], self._budget), basis)
                break
        else:
            rank = 0
        # Each piece has a point that is nearest to a centre. There the distance is stationary, or a boundary is met.
        for centre in np.eye(self._n + 1, self._n, -1, dtype=int).tolist():
            rows = [[x - a for x, a in zip(self._ring.gens, centre, strict=True)], *jacobian]
            if nearest := self._outside(basis, minors(rows, min(rank + 1, self._n), self._budget)):
                self._solve(equations + nearest)
                break
        for boundary in self._outside(basis, self._boundaries):
            self._solve([*equations, boundary])

    def _factors(self, p: Poly) -> list[Poly]:
        """Solving for each factor in turn is far quicker. SymPy is asked only about a short polynomial."""
        whole = _whole(p)
        if len(whole) > _MOST_FACTORED or max(map(sum, whole)) > _HIGHEST_FACTORED:
            return []
        self._budget.spend(1000 * len(whole), max(whole.values(), key=abs).bit_length())
        return [factor for factor, _ in p.factor_list()[1]]

    def _add_regular_points(self, whole: list[Polynomial], singular: Basis, basis: Basis) -> None:
        """Those where one of the polynomials h of the singular points is not 0, so that t·h = 1 has a solution t."""
        for h in filter(basis.remainder, singular.polynomials):
            inverse = {(*term, 1): value for term, value in h.items()} | {(0,) * (self._n + 1): -1}
            lifted = [{(*term, 0): value for term, value in p.items()} for p in basis.polynomials]
            if not (regular := Basis([*lifted, inverse], self._budget)).has_no_zeros:
                self._add_points(regular, self._n + 1, whole)

    def _outside(self, basis: Basis, polynomials: Iterator[Poly] | Sequence[Poly]) -> list[Poly]:
        """The remainders of those that are not in the ideal."""
        remainders = filter(None, (basis.remainder(_whole(p)) for p in polynomials))
        return list(dict.fromkeys(self._ring(p).monic() for p in remainders))

    def _add_points(self, basis: Basis, variables: int, equations: list[Polynomial]) -> None:
        """Each coordinate is a root of its own eliminant. The equations tell which of them belong together."""
        zero = _ZERO_AFTER_ROUNDING if self._is_rounded else _ZERO
        with localcontext(prec=_DIGITS + 10):
            roots = []
            for i in range(self._n):
                roots.append(self._real_roots(basis.eliminant(i, variables)))
                if not roots[-1]:
                    return
            self._budget.spend(3 * math.prod(map(len, roots)) * len(equations[0]))
            decimals = [[(term, +Decimal(value)) for term, value in p.items()] for p in equations]
            for x in product(*roots):
                terms = ([c * math.prod(v**k for v, k in zip(x, t, strict=True) if k) for t, c in p] for p in decimals)
                if all(_cancel(each, zero) for each in terms):
                    point = np.array(x, dtype=float)
                    if np.isfinite(point).all() and not any(np.array_equal(point, old) for old in self.points):
                        self.points.append(point)

    def _real_roots(self, coefficients: list[int]) -> list[Decimal]:
        p = sympy.Poly(coefficients, sympy.Dummy())
        self._budget.spend(len(coefficients) ** 2, max(coefficients, key=abs).bit_length())
        roots = _roots_of(p := p.sqf_part(), self._budget)
        if self._is_rounded and p.degree() > 1:
            for turn in _roots_of(p.diff().sqf_part(), self._budget):
                terms = [int(c) * turn**k if k else int(c) for (k,), c in p.terms()]
                if turn and _cancel(terms, _ZERO_AFTER_ROUNDING):
                    roots = [*(root for root in roots if abs(root / turn - 1) > _SPLIT), turn]
        return roots


def minors(rows: Sequence[Sequence[Poly]], size: int, budget: Budget) -> Iterator[Poly]:
    for chosen, columns in product(combinations(rows, size), combinations(range(len(rows[0])), size)):
        yield _determinant([[row[j] for j in columns] for row in chosen], budget)


def times(p: Poly, q: Poly, budget: Budget) -> Poly:
    sizes = (c.numerator.bit_length() + c.denominator.bit_length() for c in (*p.values(), *q.values()))
    budget.spend(8 * len(p) * len(q) + 8, max(sizes, default=0))
    if len(result := p * q) > _MOST_TERMS:
        raise TooLarge
    return result


def _determinant(rows: list[list[Poly]], budget: Budget) -> Poly:
    if len(rows) == 1:
        return rows[0][0]
    return sum(
        (-1) ** j * times(entry, _determinant([row[:j] + row[j + 1 :] for row in rows[1:]], budget), budget)
        for j, entry in enumerate(rows[0])
    )


def _cancel(terms: list[Any], share: Decimal) -> bool:
    return bool(abs(sum(terms)) <= share * sum(map(abs, terms)))


def _whole(p: Poly) -> Polynomial:
    return {term: int(value) for term, value in p.clear_denoms()[1].items()}


def _contains(basis: Basis, polynomials: list[Polynomial]) -> bool:
    return not any(map(basis.remainder, polynomials))


def _roots_of(p: sympy.Poly, budget: Budget) -> list[Decimal]:
    """p has no multiple root. SymPy puts each real root in an interval of its own, and bisection narrows that."""
    roots = []
    coefficients, slopes = ([*map(int, each.all_coeffs())] for each in (p, p.diff()))
    for ends in p.intervals(sqf=True, fast=True):
        low, high = (Fraction(end.p, end.q) for end in ends)
        a, b, unit = (
            low.numerator * high.denominator,
            high.numerator * low.denominator,
            low.denominator * high.denominator,
        )
        first = _sign_at(coefficients, a, unit) or _sign_at(slopes, a, unit)  # the end may be another root
        while (b - a) * 10**_DIGITS > abs(a):
            budget.spend(len(coefficients), b.bit_length() * len(coefficients) // 8)
            middle, unit = a + b, 2 * unit
            a, b = (middle, 2 * b) if _sign_at(coefficients, middle, unit) == first else (2 * a, middle)
        roots.append(Decimal(a) / unit)
    return roots


def _sign_at(coefficients: list[int], numerator: int, denominator: int) -> int:
    value, power = 0, 1
    for coefficient in coefficients:
        value, power = value * numerator + coefficient * power, power * denominator
    return (value > 0) - (value < 0)

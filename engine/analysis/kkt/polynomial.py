"""The equations of each case of a polynomial problem, solved exactly."""

import math
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import partial
from itertools import chain, combinations

import sympy

from ...core.arrays import Vector, largest
from ...objectives.objective import Objective
from ..closed_forms import as_fraction
from .elimination import Budget, TooLarge
from .real_solutions import Poly, RealSolutions, minors, times

_AROUND = 2.0**-12  # of a point's size: the distance at which its neighbours are sought


class PolynomialProblem:
    """It and its methods raise TooLarge once the budget is spent."""

    def __init__(self, f: Objective, equalities: Sequence[int], budget: Budget) -> None:
        self._budget, self._is_rounded = budget, False
        self._ring = sympy.ring([f"x{i}" for i in range(len(f.variables))], sympy.QQ)[0]
        self._f, *self._c = map(self._expanded, (f, *(constraint.c for constraint in f.constraints)))
        self._equalities = equalities
        self._inequalities = [c for i, c in enumerate(self._c) if not f.constraints.is_equality[i]]

    def solutions(self, chosen: Sequence[int], around: Vector | None = None) -> tuple[list[Vector], bool]:
        """Where the equalities and the chosen inequalities are active and ∇L can be 0; and if those are finitely many.

        The points where the active gradients depend on each other are among them. With `around`, only those on a
        small sphere about that point.
        """
        self._budget.keep_half()
        equations = [self._c[i] for i in (*self._equalities, *chosen)]
        if around is not None:
            radius = _AROUND * 2.0 ** round(math.log2(largest(around) or 1))
            centre = [round(value / radius * 64) * Fraction(radius) / 64 for value in around.tolist()]
            equations.append(
                sum((x - a) ** 2 for x, a in zip(self._ring.gens, centre, strict=True)) - Fraction(radius) ** 2
            )
        solve = partial(
            RealSolutions, self._ring, boundaries=self._inequalities, budget=self._budget, is_rounded=self._is_rounded
        )
        found = solve([*equations, *self._stationary([*self._equalities, *chosen])])
        points = found.points
        if not found.is_finite:  # the equalities may depend on each other, so that fewer of them balance ∇f
            sizes = range(min(len(self._equalities), self._ring.ngens - len(chosen)))
            for fewer in chain.from_iterable(combinations(self._equalities, size) for size in sizes):
                points += solve([*equations, *self._stationary([*fewer, *chosen])]).points
        return points, found.is_finite

    def _stationary(self, active: Sequence[int]) -> Iterator[Poly]:
        """∇f and these gradients depend on each other. That eliminates the multipliers."""
        rows = [[p.diff(x) for x in self._ring.gens] for p in (self._f, *(self._c[i] for i in active))]
        return minors(rows, len(rows), self._budget)

    def _expanded(self, function: Objective) -> Poly:
        tape, built = function.tape, dict(zip(function.inputs, self._ring.gens, strict=True))
        for index in tape.needed_for([function.output]):
            operation, operands, value = tape.entries[index]
            a, b = (built[operands[0]], built[operands[-1]]) if operands else (self._ring.zero,) * 2
            match operation:
                case "constant":
                    built[index] = self._ring(self._rational(value))
                case "add" | "sub":
                    built[index] = a + b if operation == "add" else a - b
                case "neg":
                    built[index] = -a
                case "mul":
                    built[index] = times(a, b, self._budget)
                case "div":
                    built[index] = a.quo_ground(b.LC)
                case "pow":
                    built[index] = a
                    for _ in range(int(b.LC) - 1):
                        built[index] = times(built[index], a, self._budget)
        return built[function.output]

    def _rational(self, value: Fraction | float) -> Fraction:
        if isinstance(value, Fraction):
            return value
        if not math.isfinite(value):
            raise TooLarge
        simple = as_fraction(value)
        self._is_rounded |= simple is None
        return Fraction(value) if simple is None else simple

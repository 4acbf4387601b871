"""Taylor series in several variables, cut off at a degree. A formula run on them gives its own Taylor series."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from operator import add
from typing import Union

Powers = tuple[int, ...]  # (2, 1) stands for u²v
Operand = Union["Series", Decimal]


class TooMuchWork(Exception):
    """The series have more terms than there is time for."""


@dataclass
class Expansion:
    """What the series of one calculation share."""

    variables: int
    degree: int
    products_left: int

    def constant(self, value: Decimal) -> "Series":
        return Series(self, {(0,) * self.variables: value})

    def variable(self, index: int) -> "Series":
        return Series(self, {tuple(int(i == index) for i in range(self.variables)): Decimal(1)})


class Series:
    def __init__(self, expansion: Expansion, terms: dict[Powers, Decimal]) -> None:
        self.expansion = expansion
        self.terms = terms

    @property
    def constant(self) -> Decimal:
        return self.terms.get((0,) * self.expansion.variables, Decimal(0))

    @property
    def change(self) -> "Series":
        """All but the constant term."""
        return Series(self.expansion, {powers: c for powers, c in self.terms.items() if c and any(powers)})

    def composed(self, coefficients: Sequence[Decimal]) -> "Series":
        """F(self), from F's Taylor coefficients at the constant term, by Horner's rule."""
        change, result = self.change, self.expansion.constant(coefficients[-1])
        for coefficient in reversed(coefficients[:-1]):
            result = result * change + coefficient
        return result

    def __add__(self, other: Operand) -> "Series":
        terms = self.terms.copy()
        for powers, c in (other if isinstance(other, Series) else self.expansion.constant(other)).terms.items():
            terms[powers] = terms.get(powers, 0) + c
        return Series(self.expansion, terms)

    def __mul__(self, other: Operand) -> "Series":
        expansion = self.expansion
        expansion.products_left -= len(self.terms)
        if not isinstance(other, Series):
            return Series(expansion, {powers: c * other for powers, c in self.terms.items()})
        terms: dict[Powers, Decimal] = {}
        by_degree = sorted((sum(powers), powers, c) for powers, c in other.terms.items() if c)
        for powers, c in self.terms.items():
            if expansion.products_left < 0:
                raise TooMuchWork
            room = expansion.degree - sum(powers) if c else -1
            for degree, other_powers, other_c in by_degree:
                if degree > room:
                    break
                product = tuple(map(add, powers, other_powers))
                terms[product] = terms.get(product, 0) + c * other_c
                expansion.products_left -= 1
        return Series(expansion, terms)

    def __neg__(self) -> "Series":
        return self * Decimal(-1)

    def __sub__(self, other: Operand) -> "Series":
        return self + -other

    def __rsub__(self, other: Decimal) -> "Series":
        return -self + other

    def __truediv__(self, other: Operand) -> "Series":
        return self * (1 / other)

    def __rtruediv__(self, other: Decimal | int) -> "Series":
        inverse = 1 / self.constant
        return self.composed([other * inverse * (-inverse) ** k if k else other * inverse for k in self.orders])

    @property
    def orders(self) -> range:
        return range(self.expansion.degree + 1)

    # A piecewise formula takes the branch that holds at the point itself.
    def __lt__(self, other: Operand) -> bool:
        return self.constant < constant_of(other)

    def __le__(self, other: Operand) -> bool:
        return self.constant <= constant_of(other)

    def __gt__(self, other: Operand) -> bool:
        return self.constant > constant_of(other)

    def __ge__(self, other: Operand) -> bool:
        return self.constant >= constant_of(other)

    __radd__ = __add__
    __rmul__ = __mul__


def constant_of(value: Operand) -> Decimal:
    return value.constant if isinstance(value, Series) else Decimal(value)

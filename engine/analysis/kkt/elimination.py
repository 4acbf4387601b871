"""Gröbner bases, and the elimination of all variables but one (Cox, Little and O'Shea, chapters 2 and 5).

SymPy's cannot be stopped. These count their work, so that a problem that is too large ends in TooLarge.
"""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from operator import add, le, sub

Monomial = tuple[int, ...]  # the exponents
Polynomial = dict[Monomial, int]

_TAG = -(10**6)  # an exponent so low that its term is below every monomial, and is never reduced


class TooLarge(Exception):
    """The budget is spent."""


class Budget:
    """Its unit is one operation on a short whole number."""

    def __init__(self, operations: float) -> None:
        self.left, self._kept = operations, 0.0

    def keep_half(self) -> None:
        """For later tasks, in case the next one is too large."""
        self._kept = self.left / 2

    def spend(self, operations: float, bits: int = 0) -> None:
        cost = operations * (1 + (bits / 400) ** 1.7)
        if self.left - cost < self._kept:
            raise TooLarge
        self.left -= cost


@lru_cache(2**14)
def _rank(monomial: Monomial) -> tuple[int, ...]:
    """The graded reverse lexicographic order."""
    return (sum(monomial), *(-power for power in reversed(monomial)))


def _leading(p: Polynomial) -> Monomial:
    return max(p, key=_rank)


class Basis:
    """A Gröbner basis, by Buchberger's algorithm. It has the same complex zeros as the given polynomials."""

    def __init__(self, polynomials: Iterable[Polynomial], budget: Budget) -> None:
        self._budget = budget
        self._members: dict[Monomial, Polynomial] = {}  # by leading monomial
        waiting = sorted(filter(None, polynomials), key=lambda p: _rank(_leading(p)), reverse=True)
        pairs: set[tuple[Monomial, Monomial]] = set()
        while (waiting or pairs) and not self.has_no_zeros:
            if waiting:
                p = waiting.pop()
            else:
                budget.spend(len(pairs) + len(self._members))
                pairs.remove(pair := min(pairs, key=lambda pair: (_rank(_lcm(*pair)), pair)))
                if self._is_needless(pair[0], pair[1], pairs):
                    continue
                p = self._cancelled(_shifted(self._members[pair[0]], _lcm(*pair), pair[0]), _lcm(*pair), pair[1])
            if p := self.remainder(p):
                lead = _leading(p)
                pairs |= {(min(lead, other), max(lead, other)) for other in self._members}
                self._members[lead] = p
        leads = [*self._members]
        self._members = {a: p for a, p in self._members.items() if not any(a != b and _divides(b, a) for b in leads)}

    @property
    def polynomials(self) -> list[Polynomial]:
        return [*self._members.values()]

    @property
    def has_no_zeros(self) -> bool:
        return any(not any(lead) for lead in self._members)

    def has_finitely_many_zeros(self, variables: int) -> bool:
        return all(any(lead[i] == sum(lead) for lead in self._members) for i in range(variables))

    def remainder(self, p: Polynomial, rows: dict[Monomial, Polynomial] | None = None) -> Polynomial:
        """Up to a constant factor. It is empty if p is in the ideal. `rows` are subtracted too, but never shifted."""
        rows, kept = rows or {}, set[Monomial]()
        while rest := p.keys() - kept:
            monomial = max(rest, key=_rank)
            if monomial in rows:
                p = self._combined(p, rows[monomial], monomial)
            elif (lead := next((lead for lead in self._members if _divides(lead, monomial)), None)) is not None:
                p = self._cancelled(p, monomial, lead)
            else:
                kept.add(monomial)
        return _primitive(p)

    def eliminant(self, i: int, variables: int) -> list[int]:
        """The least polynomial in variable i alone that is in the ideal, highest power first. The zeros must be finite.

        The remainders of 1, x, x², … are eliminated against each other. Tagged terms record which powers each holds.
        """
        origin, rows = (0,) * variables, dict[Monomial, Polynomial]()
        step, tag = (tuple(power * (j == i) for j in range(variables)) for power in (1, _TAG))
        p = {origin: 1, tag: 1}
        while (lead := _leading(p))[i] >= 0:
            rows[lead] = p
            p = self.remainder(_shifted(p, step, origin), rows)
        powers = {monomial[i] - _TAG: coefficient for monomial, coefficient in p.items()}
        return [powers.get(power, 0) for power in range(max(powers), -1, -1)]

    def _is_needless(self, a: Monomial, b: Monomial, pairs: set[tuple[Monomial, Monomial]]) -> bool:
        """Buchberger's two criteria."""
        return not any(map(min, a, b)) or any(
            c not in (a, b) and _divides(c, _lcm(a, b)) and not {(a, c), (c, a), (b, c), (c, b)} & pairs
            for c in self._members
        )

    def _cancelled(self, p: Polynomial, monomial: Monomial, lead: Monomial) -> Polynomial:
        return self._combined(p, _shifted(self._members[lead], monomial, lead), monomial)

    def _combined(self, p: Polynomial, q: Polynomial, monomial: Monomial) -> Polynomial:
        """The combination of p and q that lacks this monomial."""
        self._budget.spend(len(p) + len(q), (p[monomial].bit_length() + q[monomial].bit_length()) // 2)
        common = math.gcd(p[monomial], q[monomial])
        a, b = q[monomial] // common, p[monomial] // common
        result = {term: a * coefficient for term, coefficient in p.items()}
        for term, coefficient in q.items():
            if value := result.pop(term, 0) - b * coefficient:
                result[term] = value
        return _primitive(result) if a.bit_length() > 64 else result


def _primitive(p: Polynomial) -> Polynomial:
    common = math.gcd(*p.values())
    return {term: coefficient // common for term, coefficient in p.items()} if common > 1 else p


def _shifted(p: Polynomial, to: Sequence[int], origin: Sequence[int]) -> Polynomial:
    """p times the quotient of two monomials."""
    shift = tuple(map(sub, to, origin))
    return {tuple(map(add, term, shift)): coefficient for term, coefficient in p.items()}


def _lcm(a: Monomial, b: Monomial) -> Monomial:
    return tuple(map(max, a, b))


def _divides(a: Monomial, b: Monomial) -> bool:
    return all(map(le, a, b))

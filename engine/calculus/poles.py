"""Find the poles of a formula: the places where it is infinite.

f can be infinite only where one of its denominators is zero. The argument of a logarithm, the base of a negative
power and the cosine under a tangent count as denominators too. Such a zero is a pole if f grows without bound towards
it, which sin(x)/x does not.
"""

import math
from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ..core.arrays import EPSILON, Matrix, Vector, largest
from ..core.snapshot import Pole
from . import derivatives, structure
from .program import Program
from .tape import Tape
from .zeros import zeros

# Shares of a segment. They are dense at its start and go past its end, so that a zero near either has neighbours.
_GRID = np.concatenate([[0], 2.0 ** np.arange(-40, -6), np.arange(1, 67) / 64])
_NEARER = 4.0 ** -np.arange(1, 21)
_ZERO_WITH_OPERAND = {"neg", "abs", "sqrt", "cbrt", "sinh", "tanh", "asin", "atan", "asinh", "expm1", "log1p", "erf"}


class Poles:
    """It is false if the formula's shape proves that there are none."""

    def __init__(self, tape: Tape, inputs: list[int], output: int) -> None:
        self._tape = tape = tape.copy()
        self._inputs, self._output = inputs, output
        # Each factor of a denominator, with the exponents that it is raised to: −1 for a plain division.
        self._exponents: dict[int, list[int]] = {}
        for denominator, exponent in _denominators(tape, output):
            for factor in _factors(tape, denominator):
                self._exponents.setdefault(factor, []).append(exponent)
        factors = self._exponents.keys()
        self._linear = [entry for entry in factors if structure.degree(tape, entry) == 1]
        self._curved = [e for e in factors if e not in self._linear and not _keeps_its_sign(tape, inputs, e)]
        self._programs: dict[int, Program] = {}

    def __bool__(self) -> bool:
        return bool(self._linear or self._curved)

    def between(self, a: Vector, b: Vector) -> Pole | None:
        """The first pole after a, up to and including b."""
        found = []
        if self._linear:
            ends = zip(self._linear_values(a.tolist()), self._linear_values(b.tolist()), self._linear, strict=True)
            found = [(float(u / (u - v)), entry) for u, v, entry in ends if v <= 0 < u or u < 0 <= v]
        for entry in self._changing(a, b) if self._curved else ():
            found += [(share, entry) for share in self._zeros_of(entry, a, b)]
        return next(filter(None, (self._pole_at(a, b, *zero) for zero in sorted(found))), None) if found else None

    def _changing(self, a: Vector, b: Vector) -> list[int]:
        """The curved denominators that are not nearly constant from a to b. Only these are worth sampling."""
        ends = list(zip(a.tolist(), b.tolist(), strict=True))
        rows = [self._curved_values([u + share * (v - u) for u, v in ends]) for share in (0, 0.31, 0.73, 1)]
        columns = zip(self._curved, zip(*rows, strict=True), strict=True)
        return [entry for entry, values in columns if not max(values) - min(values) < 0.05 * abs(values[0])]

    def _zeros_of(self, entry: int, a: Vector, b: Vector) -> Iterator[float]:
        def denominator(shares: Vector) -> Vector:
            values, rounding = self._sample(entry, a + shares[:, None] * (b - a))
            return np.where(np.abs(values) <= rounding, 0.0, values)

        return (share for share in zeros(denominator, _GRID) if 0 < share <= 1)

    def _pole_at(self, a: Vector, b: Vector, share: float, entry: int) -> Pole | None:
        x = a + share * (b - a)
        if not any(self._program(exponent)(x.tolist())[0] < 0 for exponent in self._exponents[entry]):
            return None
        offsets = _NEARER[:, None] * (b - a) * max(share, largest(x) / largest(b - a))
        points = np.vstack([x - offsets, x + offsets, x, x * (1 + 2 * EPSILON)])
        (sizes, blur), (values, rounding) = self._sample(entry, points), self._sample(self._output, points)
        # Any nearer than this, it is rounding that decides how far a point is from the zero.
        is_clear = np.abs(sizes) > 100 * (np.abs(sizes[-2:]).max() + blur[-1])
        sides = (slice(0, len(offsets)), slice(len(offsets), -2))
        near, far = (_growth(values[side][is_clear[side]], rounding[side][is_clear[side]]) for side in sides)
        if not (near or far):
            return None
        return Pole(np.where(np.abs(x) <= 1e-14 * np.abs(a), 0.0, x), share, near < 0, far < 0)

    def _sample(self, entry: int, points: Matrix) -> tuple[Vector, Vector]:
        """An entry's values, and how wrong they may be."""
        values, bound = self._program(entry).on_arrays(list(points.T))
        return values, np.where(np.isfinite(bound + values), 2 * EPSILON * bound, 0.0)

    def _program(self, entry: int) -> Program:
        if entry not in self._programs:
            tape = self._tape.copy()
            self._programs[entry] = Program(tape, self._inputs, [entry, *derivatives.rounding(tape, [entry])])
        return self._programs[entry]

    @cached_property
    def _linear_values(self) -> Program:
        return Program(self._tape, self._inputs, self._linear)

    @cached_property
    def _curved_values(self) -> Program:
        return Program(self._tape, self._inputs, self._curved)


def _growth(values: Vector, rounding: Vector) -> float:
    """1 or −1 if values ever nearer to a point go to +∞ or −∞, and otherwise 0.

    Towards a finite limit their changes shrink. Towards a pole they do not, even for a logarithm.
    """
    if len(values) and math.isinf(values[-1]):
        return math.copysign(1, values[-1])
    with np.errstate(all="ignore"):
        changes = np.diff(values)
        changes = changes[np.abs(changes) > 30 * rounding[1:]][-5:]
        keeps_growing = len(changes) > 1 and (changes[1:] / changes[:-1] > 0.95).all()
    return math.copysign(1, changes[-1]) if keeps_growing else 0


def _keeps_its_sign(tape: Tape, inputs: list[int], entry: int) -> bool:
    """Whether an entry is never zero, by its shape, as 1 + x², or as a quadratic in one variable with no real root."""
    if structure.lower_bound(tape, entry) > 0:
        return True
    used = set(inputs).intersection(tape.needed_for([entry]))
    if len(used) != 1 or structure.degree(tape, entry) != 2:
        return False
    quadratic = Program(tape, list(used), [entry])
    left, c, right = (quadratic([x])[0] for x in (-1.0, 0.0, 1.0))
    a, b, blur = (left + right) / 2 - c, (right - left) / 2, 1e-12 * (abs(left) + abs(right))
    return a * c > 0 and (abs(b) + blur) * (abs(b) + blur) < 4 * (abs(a) - blur) * abs(c)


def _denominators(t: Tape, output: int) -> Iterator[tuple[int, int]]:
    """Each as a base and an exponent. The base is a denominator wherever the exponent is negative."""
    divided = t.constant(-1)
    for index in t.needed_for([output]):
        operation, operands, _ = t.entries[index]
        match operation:
            case "div" | "log" | "ei" | "ci" | "loggamma" | "bessely" | "besselk":
                yield operands[-1], divided
            case "pow" if not t.constants.get(operands[1], -1) > 0:
                yield operands[0], operands[1]
            case "tan":
                yield t("cos", operands[0]), divided
            case "log1p":
                yield t("add", t.one, operands[0]), divided
            case "atanh" | "erfinv":
                yield from ((t(sign, t.one, operands[0]), divided) for sign in ("add", "sub"))
            case "gamma" | "polygamma":
                yield t("sin", t("mul", t.constant(math.pi), t("min", operands[-1], t.constant(0.5)))), divided


def _factors(t: Tape, product: int) -> Iterator[int]:
    """Simpler entries, one of which is zero wherever the product is. So x²y gives x and y, which change sign."""
    pending, seen = [product], set()
    while pending:
        entry = pending.pop()
        operation, operands, _ = t.entries[entry]
        if entry in seen or operation in ("constant", "exp"):
            continue
        seen.add(entry)
        if operation == "mul":
            pending += operands
        elif operation in ("div", "pow") or operation in _ZERO_WITH_OPERAND:
            pending.append(operands[0])
        else:
            yield t("sin", operands[0]) if operation == "tan" else entry

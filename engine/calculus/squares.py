"""Find the residuals of a formula that is a sum of squares: f = r₁² + … + rₘ², perhaps plus a constant."""

import math
from collections import Counter
from functools import reduce
from typing import Protocol

import numpy as np

from ..core.arrays import Matrix, Vector
from . import derivatives
from .program import Linearization
from .tape import Tape, to_float

_MOST_PARTS = 20_000  # a shared part counts each time that it is used


class Residuals(Protocol):
    @property
    def residual_meaning(self) -> str:
        """A sentence or two on what the entries of r are."""

    def residual_formulas(self) -> tuple[Tape, list[list[int]]]:
        """A row for each residual: its entry on the tape, and then those of its row of J."""

    def linearized(self, x: Vector) -> tuple[Vector, Matrix]:
        """The residuals r and their Jacobian J, with ∇f = 2Jᵀr."""


class Squares(Linearization):
    """The residuals of a typed formula."""

    residual_meaning = "One for each square."

    def residual_formulas(self) -> tuple[Tape, list[list[int]]]:
        tape = self._tape.copy()
        return tape, [[r, *derivatives.gradient(tape, r, self._inputs)] for r in self._outputs]


def squares_of(tape: Tape, inputs: list[int], output: int) -> Squares | None:
    tape = tape.copy()
    residuals = _residuals(tape, output)
    return Squares(tape, inputs, residuals) if residuals else None


def _residuals(t: Tape, output: int) -> list[int]:
    """In the order of the formula. Empty if some term is no square with a positive weight."""
    residuals, waiting = list[int](), [(output, 1.0)]
    for _ in range(_MOST_PARTS):
        if not waiting:
            return residuals
        term, weight = waiting.pop()
        number, powers = _factored(t, term)
        weight *= number
        if not powers:
            continue
        operation, operands, _ = t.entries[next(iter(powers))]
        if list(powers.values()) == [1] and operation in ("add", "sub"):
            waiting += [(operands[1], weight if operation == "add" else -weight), (operands[0], weight)]
        elif list(powers.values()) == [2] and operation == "sqrt":  # the square of a norm
            waiting.append((operands[0], weight))
        elif 0 < weight < math.inf and not any(power % 2 for power in powers.values()):
            roots = [t("pow", _without_abs(t, base), t.constant(power // 2)) for base, power in powers.items()]
            scale = t.constant(int(root) if (root := math.sqrt(weight)).is_integer() else root)
            residuals.append(reduce(lambda a, b: t("mul", a, b), roots, scale))
        else:
            break
    return []


def _factored(t: Tape, term: int) -> tuple[float, dict[int, int]]:
    """A term as a number times whole powers of other entries."""
    number, powers = np.float64(1), Counter({term: 1})
    found: dict[int, int] = {}
    while powers:
        power = powers.pop(index := max(powers))  # an entry comes after its operands, so each is met once
        operation, operands, value = t.entries[index]
        exponent = to_float(t.constants.get(operands[-1], math.nan)) if operands else math.nan
        if operation in ("constant", "neg"):
            with np.errstate(all="ignore"):
                number *= np.float64(-1 if operands else to_float(value)) ** power
            powers.update(dict.fromkeys(operands, power))
        elif operation in ("mul", "div"):
            powers[operands[0]] += power
            powers[operands[1]] += power if operation == "mul" else -power
        elif operation == "pow" and exponent.is_integer() and abs(exponent * power) < 1000:
            powers[operands[0]] += power * int(exponent)
        elif power:
            found[index] = power
    return float(number), found


def _without_abs(t: Tape, index: int) -> int:
    """|u|² is u², and u has no kink."""
    return t.entries[index].operands[0] if t.entries[index].operation == "abs" else index

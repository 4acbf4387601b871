"""A formula as a list of operations, each on earlier entries of the list.

Equal subexpressions share one entry. That keeps derivatives a small multiple of the formula's
size, where written-out derivatives of nested functions grow without bound.
"""

import math
import operator
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from .primitives import ON_ARRAYS, SPECIAL, special_functions

Constant = Fraction | float
_EXACT_BITS = 4096
_ARITHMETIC = {"add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv}


class Instruction(NamedTuple):
    operation: str  # "input", "constant", or a primitive
    operands: tuple[int, ...] = ()
    value: Any = None  # an input's position, or a constant's value


class Tape:
    def __init__(self) -> None:
        self.entries: list[Instruction] = []
        self.constants: dict[int, Constant] = {}
        self._known: dict[tuple[Any, ...], int] = {}
        self.zero = self.constant(0)
        self.one = self.constant(1)

    def copy(self) -> "Tape":
        twin = Tape()
        twin.entries, twin.constants = self.entries.copy(), self.constants.copy()
        twin._known = self._known.copy()
        return twin

    def input(self, position: int) -> int:
        return self._record("input", (), position)

    def constant(self, value: Constant | int) -> int:
        value = Fraction(value) if isinstance(value, int) else value
        index = self._record("constant", (), value)
        self.constants.setdefault(index, value)
        return index

    def __call__(self, operation: str, *operands: int) -> int:
        """The entry for an operation, after working out constants and dropping 0s and 1s."""
        if operation in SPECIAL:
            special_functions(operation)  # so that a lack of them is told when the formula is read
        constants = self.constants
        if operands[0] in constants and operands[-1] in constants and operation in _FOLDABLE:
            return self.constant(_fold(operation, [constants[i] for i in operands]))
        shortcut = self._shortcut(operation, operands[0], operands[-1])
        return self._record(operation, operands) if shortcut is None else shortcut

    def needed_for(self, outputs: list[int]) -> list[int]:
        """The entries that the outputs depend on, in order of evaluation."""
        needed = set(outputs)
        for index in range(max(outputs, default=-1), -1, -1):
            if index in needed:
                needed.update(self.entries[index].operands)
        return sorted(needed)

    def substituted(self, output: int, replacements: dict[int, int]) -> int:
        """The entry for the output, with other entries in place of some of its inputs."""
        new = dict(replacements)
        for index in self.needed_for([output]):
            operation, operands, _ = self.entries[index]
            if any(operand in new for operand in operands):
                new[index] = self(operation, *(new.get(operand, operand) for operand in operands))
        return new.get(output, output)

    def _shortcut(self, operation: str, a: int, b: int) -> int | None:
        zero, one = self.zero, self.one
        match operation:
            case "add" | "sub" if b == zero:
                return a
            case "add" if a == zero:
                return b
            case "mul" if zero in (a, b):
                return zero
            case "mul" | "div" | "pow" if b == one:
                return a
            case "mul" if a == one:
                return b
            case "pow" if b == zero:
                return one
        return None

    def _record(self, operation: str, operands: tuple[int, ...], value: Any = None) -> int:
        key = (operation, operands, value, type(value))
        index = self._known.get(key)
        if index is None:
            index = self._known[key] = len(self.entries)
            self.entries.append(Instruction(operation, operands, value))
        return index


_FOLDABLE = (ON_ARRAYS.keys() | _ARITHMETIC.keys()) - {"where", "invert"}


def _fold(operation: str, values: list[Constant]) -> Constant:
    """Exact where the result is a fraction of bounded size; otherwise a float, maybe not finite."""
    exact = [value for value in values if isinstance(value, Fraction)]
    if len(exact) == len(values):
        result = _fold_exactly(operation, exact[0], exact[-1])
        if result is not None and _bits(result) <= _EXACT_BITS:
            return result
    with np.errstate(all="ignore"):
        function: Any = _ARITHMETIC.get(operation) or ON_ARRAYS[operation]
        return float(function(*(np.float64(to_float(value)) for value in values)))


def _fold_exactly(operation: str, a: Fraction, b: Fraction) -> Fraction | None:
    if operation == "neg":
        return -a
    if operation in _ARITHMETIC and (operation != "div" or b):
        return Fraction(_ARITHMETIC[operation](a, b))
    if operation == "pow" and b.denominator == 1 and (a or b >= 0):
        return a ** int(b) if _bits(a) * abs(b) <= _EXACT_BITS else None
    return None


def _bits(value: Fraction) -> int:
    return max(value.numerator.bit_length(), value.denominator.bit_length())


def to_float(value: Constant) -> float:
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf

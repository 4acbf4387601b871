"""Whether a formula's shape proves that it is convex, by the rules for sums and compositions."""

import math
from typing import NamedTuple

from .tape import Tape, to_float


class _Shape(NamedTuple):
    """A linear function is both."""

    convex: bool
    concave: bool

    def times(self, factor: float) -> "_Shape":
        return self if factor >= 0 else _Shape(self.concave, self.convex)


_LINEAR, _UNKNOWN = _Shape(True, True), _Shape(False, False)


def is_convex(tape: Tape, output: int) -> bool:
    shapes: dict[int, _Shape] = {}
    for index in tape.needed_for([output]):
        operation, operands, _ = tape.entries[index]
        shapes[index] = _shape(tape, operation, operands, shapes) if operands else _LINEAR
    return shapes[output].convex


def _shape(tape: Tape, operation: str, operands: tuple[int, ...], shapes: dict[int, _Shape]) -> _Shape:
    a, b = shapes[operands[0]], shapes[operands[-1]]
    first, last = (to_float(tape.constants.get(i, math.nan)) for i in (operands[0], operands[-1]))
    match operation:
        case "add" | "sub":
            b = b.times(1 if operation == "add" else -1)
            return _Shape(a.convex and b.convex, a.concave and b.concave)
        case "neg":
            return a.times(-1)
        case "mul" | "div" if math.isfinite(last):
            return a.times(last)
        case "mul" if math.isfinite(first):
            return b.times(first)
        case "mul" if operands[0] == operands[1]:
            return _Shape(a == _LINEAR, False)
        case "pow" if last > 1 and last % 2 != 1:  # an odd power is defined, and concave, below 0
            return _Shape(a == _LINEAR, False)
        case "pow" if 0 < last < 1:
            return _Shape(False, a.concave)
        case "abs" | "cosh":
            return _Shape(a == _LINEAR, False)
        case "exp" | "max":
            return _Shape(a.convex and b.convex, False)
        case "log" | "sqrt" | "min":
            return _Shape(False, a.concave and b.concave)
    return _UNKNOWN

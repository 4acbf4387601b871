"""What a formula's shape alone proves about it."""

import math

from .tape import Tape, to_float

_EVERYTHING = (-math.inf, math.inf)
_RANGES = {
    **dict.fromkeys(("abs", "sqrt", "exp", "acos", "acosh"), (0.0, math.inf)),
    **dict.fromkeys(("sin", "cos", "tanh", "erf", "sign"), (-1.0, 1.0)),
    "cosh": (1.0, math.inf),
}


def degree(tape: Tape, output: int) -> float:
    """The degree as a polynomial, taking no account of terms that cancel; inf for no polynomial."""
    degrees: dict[int, float] = {}
    for index in tape.needed_for([output]):
        operation, operands, _ = tape.entries[index]
        inner = [degrees[i] for i in operands]
        last = to_float(tape.constants.get(operands[-1], math.nan)) if operands else math.nan
        match operation:
            case "constant" | "input":
                degrees[index] = 0 if operation == "constant" else 1
            case "add" | "sub" | "neg":
                degrees[index] = max(inner)
            case "mul":
                degrees[index] = sum(inner)
            case "div" if math.isfinite(last):
                degrees[index] = inner[0]
            case "pow" if last > 0 and last.is_integer():
                degrees[index] = inner[0] * last
            case _:
                degrees[index] = math.inf
    return degrees[output]


def lower_bound(tape: Tape, output: int) -> float:
    """A value that the formula never goes below, such as 0 for a sum of squares; or -inf."""
    ranges: dict[int, tuple[float, float]] = {}
    for index in tape.needed_for([output]):
        low, high = _range(tape, index, [ranges[i] for i in tape.entries[index].operands])
        ranges[index] = (low, high) if low <= high else _EVERYTHING
    return ranges[output][0]


def _range(tape: Tape, index: int, inner: list[tuple[float, float]]) -> tuple[float, float]:
    operation, operands, value = tape.entries[index]
    if operation == "constant":
        return to_float(value), to_float(value)
    if not operands:
        return _EVERYTHING
    (a, b), (c, d) = inner[0], inner[-1]
    match operation:
        case "add":
            return a + c, b + d
        case "sub":
            return a - d, b - c
        case "neg":
            return -b, -a
        case "mul" if operands[0] != operands[1]:
            corners = [p * q if p and q else 0.0 for p in (a, b) for q in (c, d)]
            return min(corners), max(corners)
        case "mul":
            return 0.0, math.inf
        case "div" if c == d > 0:
            return a / c, b / c
        case "pow" if a >= 0 or (c == d and c % 2 != 1):
            return 0.0, math.inf
        case "max":
            return max(a, c), max(b, d)
    return _RANGES.get(operation, _EVERYTHING)

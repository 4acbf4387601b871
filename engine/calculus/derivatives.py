"""Automatic differentiation: the chain rule, applied to a tape and written back onto it."""

import math
from fractions import Fraction

from .tape import Tape


def gradient(tape: Tape, output: int, inputs: list[int]) -> list[int]:
    """Entries for every ∂output/∂input, by one sweep from the output back (reverse mode)."""
    t = tape
    adjoint = {output: t.one}
    # The condition under which an entry counts, or None for always. A branch that is not taken
    # may be undefined, and must add 0 to the gradient, not 0 × NaN.
    counts_if: dict[int, int | None] = {output: None}
    for index in reversed(t.needed_for([output])):
        if index not in adjoint:
            continue
        for operand, partial, branch in _partials(t, index):
            guard = counts_if[index]
            if branch is not None:
                guard = branch if guard is None else t("and", guard, branch)
            share = t("mul", adjoint[index], partial)
            if guard is not None:
                share = t("where", guard, share, t.zero)
            adjoint[operand] = t("add", adjoint.get(operand, t.zero), share)
            before = counts_if.get(operand, guard)
            if before is None or guard is None:
                counts_if[operand] = None
            else:
                counts_if[operand] = guard if before == guard else t("or", before, guard)
    return [adjoint.get(index, t.zero) for index in inputs]


def along(tape: Tape, outputs: list[int], direction: dict[int, int]) -> list[int]:
    """Entries for the outputs' derivatives along a direction, by one sweep on (forward mode)."""
    t = tape
    rate = dict(direction)
    for index in t.needed_for(outputs):
        total = t.zero
        for operand, partial, branch in _partials(t, index):
            if operand in rate:
                share = t("mul", partial, rate[operand])
                share = share if branch is None else t("where", branch, share, t.zero)
                total = t("add", total, share)
        if total != t.zero:
            rate[index] = total
    return [rate.get(index, t.zero) for index in outputs]


def along_any(tape: Tape, outputs: list[int], inputs: list[int]) -> tuple[list[int], list[int]]:
    """The same for a direction v that is given later: the inputs of x and then of v, and the derivatives' entries."""
    v = {index: tape.input(-1 - position) for position, index in enumerate(inputs)}
    return [*inputs, *v.values()], along(tape, outputs, v)


def rounding(tape: Tape, outputs: list[int]) -> list[int]:
    """Entries that bound the outputs' rounding errors, in units of ε: each operation's own, carried forward."""
    t = tape
    error: dict[int, int] = {}
    for index in t.needed_for(outputs):
        for operand, partial, branch in _partials(t, index):
            # Choosing a branch rounds nothing.
            total = error.get(index, t("abs", index) if branch is None else t.zero)
            share = t("mul", t("abs", partial), error.get(operand, t.zero))
            error[index] = t("add", total, share if branch is None else t("where", branch, share, t.zero))
    return [error.get(index, t.zero) for index in outputs]


def _partials(t: Tape, index: int) -> list[tuple[int, int, int | None]]:
    """(operand, ∂entry/∂operand, the condition under which it applies) for each operand."""
    operation, operands, _ = t.entries[index]
    if not operands or operation in _PIECEWISE_CONSTANT:
        return []
    if operation in ("where", "max", "min"):
        a, b = operands[-2:]
        if operation == "where":
            first = operands[0]
        else:
            first = t("le", b, a) if operation == "max" else t("le", a, b)
        return [(a, t.one, first), (b, t.one, t("invert", first))]
    return [
        (operand, _partial(t, operation, index, operands, position), None)
        for position, operand in enumerate(operands)
        if operand not in t.constants
    ]


_PIECEWISE_CONSTANT = frozenset({"sign", "floor", "lt", "le", "eq", "and", "or", "invert"})


def _partial(t: Tape, operation: str, y: int, operands: tuple[int, ...], position: int) -> int:
    a, b, first = operands[0], operands[-1], position == 0
    match operation:
        case "add":
            return t.one
        case "sub" | "neg":
            return t.one if first and operation == "sub" else t.constant(-1)
        case "mul":
            return b if first else a
        case "div":
            return t("div", t.one, b) if first else t("neg", t("div", y, b))
        case "pow" if first:
            return t("mul", b, t("pow", a, t("sub", b, t.one)))
        case "pow":
            return t("mul", y, t("log", a))
        case "atan2":
            radius_squared = t("add", t("mul", a, a), t("mul", b, b))
            return t("div", b if first else t("neg", a), radius_squared)
        case "polygamma":
            return t("polygamma", t("add", a, t.one), b)
        case "besselj" | "bessely" | "besseli" | "besselk":
            below, above = (t(operation, t(shift, a, t.one), b) for shift in ("sub", "add"))
            combined = t("sub" if operation[-1] in "jy" else "add", below, above)
            return t("div", combined, t.constant(-2 if operation == "besselk" else 2))
    return _derivative(t, operation, a, y)


def _derivative(t: Tape, function: str, x: int, y: int) -> int:
    """dy/dx for y = function(x)."""

    def over(denominator: int, numerator: Fraction | int = 1) -> int:
        return t("div", t.constant(numerator), denominator)

    def square(a: int) -> int:
        return t("mul", a, a)

    def bell(height: float) -> int:
        return t("mul", t.constant(height), t("exp", t("neg", square(x))))

    half_root_pi = math.sqrt(math.pi) / 2
    rules = {
        "sqrt": lambda: over(y, Fraction(1, 2)),
        "cbrt": lambda: over(square(y), Fraction(1, 3)),
        "exp": lambda: y,
        "expm1": lambda: t("exp", x),
        "log": lambda: over(x),
        "log1p": lambda: over(t("add", t.one, x)),
        "sin": lambda: t("cos", x),
        "cos": lambda: t("neg", t("sin", x)),
        "tan": lambda: t("add", t.one, square(y)),
        "asin": lambda: over(t("sqrt", t("sub", t.one, square(x)))),
        "acos": lambda: over(t("sqrt", t("sub", t.one, square(x))), -1),
        "atan": lambda: over(t("add", t.one, square(x))),
        "sinh": lambda: t("cosh", x),
        "cosh": lambda: t("sinh", x),
        "tanh": lambda: t("sub", t.one, square(y)),
        "asinh": lambda: over(t("sqrt", t("add", square(x), t.one))),
        "acosh": lambda: over(t("sqrt", t("sub", square(x), t.one))),
        "atanh": lambda: over(t("sub", t.one, square(x))),
        "abs": lambda: t("sign", x),
        "erf": lambda: bell(1 / half_root_pi),
        "erfc": lambda: bell(-1 / half_root_pi),
        "erfi": lambda: t("mul", t.constant(1 / half_root_pi), t("exp", square(x))),
        "ei": lambda: t("div", t("exp", x), x),
        "si": lambda: t("where", t("eq", x, t.zero), t.one, t("div", t("sin", x), x)),
        "ci": lambda: t("div", t("cos", x), x),
        "erfinv": lambda: t("mul", t.constant(half_root_pi), t("exp", square(y))),
        "gamma": lambda: t("mul", y, t("polygamma", t.zero, x)),
        "loggamma": lambda: t("polygamma", t.zero, x),
        "lambertw": lambda: over(t("add", x, t("exp", y))),
    }
    return rules[function]()

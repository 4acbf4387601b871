"""A tape as SymPy expressions, for showing derivatives and for further work in SymPy."""

import math
import operator
from fractions import Fraction
from typing import Any

import sympy

from .tape import Constant, Tape

_FUNCTIONS: dict[str, Any] = {
    "add": operator.add, "sub": operator.sub, "mul": operator.mul, "div": operator.truediv,
    "neg": operator.neg, "pow": operator.pow, "abs": sympy.Abs, "max": sympy.Max, "min": sympy.Min,
    "lt": sympy.Lt, "le": sympy.Le, "eq": sympy.Eq,
    "and": sympy.And, "or": sympy.Or, "invert": sympy.Not, "lambertw": sympy.LambertW,
    "ei": sympy.Ei, "si": sympy.Si, "ci": sympy.Ci,
    "where": lambda condition, yes, no: sympy.Piecewise((yes, condition), (no, True)),
    "cbrt": lambda x: sympy.sign(x) * sympy.cbrt(abs(x)),
    "expm1": lambda x: sympy.exp(x) - 1,
    "log1p": lambda x: sympy.log(1 + x),
}  # fmt: skip


def expression(tape: Tape, output: int, symbols: dict[int, sympy.Symbol]) -> sympy.Expr:
    built: dict[int, Any] = dict(symbols)
    for index in tape.needed_for([output]):
        operation, operands, value = tape.entries[index]
        if operation == "constant":
            built[index] = _number(value)
        elif operands:
            function = _FUNCTIONS.get(operation) or getattr(sympy, operation)
            built[index] = function(*(built[i] for i in operands))
    return built[output]


def _number(value: Constant) -> sympy.Expr:
    if isinstance(value, Fraction):
        return sympy.Rational(value.numerator, value.denominator)
    for known, symbol in ((math.pi, sympy.pi), (math.e, sympy.E)):
        multiple = Fraction(value / known).limit_denominator(12) if abs(value) < 1e3 else 0
        if multiple * known == value:
            return _number(Fraction(multiple)) * symbol
    return sympy.Float(value)

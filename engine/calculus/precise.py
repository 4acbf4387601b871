"""A formula in decimal arithmetic of hundreds of digits, on numbers or on Taylor series.

Terms that cancel then lose no digit that matters, so (x − 1)⁴ and its multiplied-out form give the same results.
"""

import decimal
import math
import random
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction
from functools import cache, lru_cache, partial
from operator import not_
from threading import Lock
from typing import Any

import numpy as np

from ..core.arrays import Matrix, Vector
from . import derivatives
from .program import Program
from .series import Expansion, Operand, Series, constant_of
from .tape import Constant, Tape

DIGITS = 300
_LARGEST_ARGUMENT = 10**9  # beyond it, exp and sin take long and mean nothing
_SMOOTH = (
    "exp", "expm1", "log", "log1p", "sin", "cos", "tan", "asin", "acos", "atan",
    "sinh", "cosh", "tanh", "asinh", "acosh", "atanh", "erf", "erfc",
)  # fmt: skip
_DIGITS_OF_A_FLOAT = range(14, 18)
_NAN = Decimal("NaN")
_ONE_THREAD = Lock()  # mpmath's functions change its precision as they work


class PreciseFunction:
    """Call it inside `decimal.localcontext(context)`. Where f has no real value the result is NaN.

    A `nudge` changes each constant that was rounded, such as π, by about that share.
    """

    def __init__(self, tape: Tape, output: int, inputs: list[int], digits: int = DIGITS, nudge: float = 0) -> None:
        self.context = decimal.Context(digits, Emin=decimal.MIN_EMIN, Emax=decimal.MAX_EMAX, traps=[])
        tape, generator = tape.copy(), random.Random(0)
        rounded = [i for i in tape.needed_for([output]) if _was_rounded(tape.constants.get(i, Fraction()))]
        for i in rounded:
            tape.constants[i] = Fraction(tape.constants[i]) * (1 + Fraction(nudge * generator.uniform(1, 4)))
        self.has_rounded_constants = bool(rounded)
        gradient = derivatives.gradient(tape, output, inputs)
        x_and_v, bend = derivatives.along_any(tape, gradient, inputs)
        self.operations = len(tape.needed_for(bend))
        self._value = self._bound(Program(tape, inputs, [output]))
        self._gradient = self._bound(Program(tape, inputs, gradient))
        self._hessian_times = self._bound(Program(tape, x_and_v, bend))

    def value(self, x: Sequence[Operand] | Vector) -> Any:
        return self._value(*x)[0]

    def gradient(self, x: Sequence[Operand] | Vector) -> Vector:
        return np.array(self._gradient(*x), dtype=object)

    def hessian(self, x: Vector) -> Matrix:
        axes = ([Decimal(i == j) for j in range(len(x))] for i in range(len(x)))
        return np.array([self._hessian_times(*x, *axis) for axis in axes], dtype=object)

    def _bound(self, program: Program) -> Callable[..., list[Any]]:
        return program.bind(_PRIMITIVES, partial(_decimal, context=self.context))


def can_be_precise(tape: Tape, output: int) -> bool:
    """Not with a special function such as Γ, which is slow at this precision."""
    known = {"input", "constant", "add", "sub", "mul", "div", "neg", "lt", "le", "eq", "and", "or", *_PRIMITIVES}
    return all(tape.entries[i].operation in known for i in tape.needed_for([output]))


def decimals(x: Vector) -> Vector:
    return np.array([Decimal(value) for value in x.tolist()], dtype=object)


def _was_rounded(value: Constant) -> bool:
    """A float, or a decimal so long that it was probably copied from one."""
    if isinstance(value, float):
        return math.isfinite(value) and not value.is_integer()
    digits = decimal.Context(DIGITS).divide(value.numerator, value.denominator).as_tuple().digits
    return value.denominator > 1 and len(digits) in _DIGITS_OF_A_FLOAT


def _decimal(value: Constant, context: decimal.Context) -> Decimal:
    return Decimal(value) if isinstance(value, float) else context.divide(value.numerator, value.denominator)


@cache
def _mpmath() -> Any:
    import mpmath  # slow to import, and not needed for a polynomial

    context = mpmath.MPContext()
    context.dps = DIGITS
    return context


@lru_cache(1024)
def _on_number(name: str, x: Decimal) -> Decimal:
    if not x.is_finite() or (abs(x) > _LARGEST_ARGUMENT and name != "log"):
        return _NAN
    with _ONE_THREAD:
        mp = _mpmath()
        result = getattr(mp, name)(mp.mpf(str(x)))
        return Decimal(str(result)) if isinstance(result, mp.mpf) and mp.isfinite(result) else _NAN


@cache
def _derivative_of(name: str) -> Program:
    tape = Tape()
    x = tape.input(0)
    return Program(tape, [x], derivatives.along(tape, [tape(name, x)], {x: tape.one}))


@lru_cache(1024)
def _coefficients(name: str, at: Decimal, degree: int, digits: int) -> tuple[Decimal, ...]:
    """Those of a function of one variable: its value, and then the integral of its derivative's series."""
    value = +_on_number(name, at)
    if degree == 0:
        return (value,)
    line = Expansion(1, degree - 1, 10**9)
    x = line.variable(0) + at if degree > 1 else line.constant(at)
    slope = _derivative_of(name).bind(_PRIMITIVES, partial(_decimal, context=decimal.getcontext()))(x)[0]
    return (value, *(slope.terms.get((k,), Decimal(0)) / (k + 1) for k in range(degree)))


def _smooth(name: str, x: Operand) -> Operand:
    if isinstance(x, Series):
        return x.composed(_coefficients(name, x.constant, x.expansion.degree, decimal.getcontext().prec))
    return _on_number(name, x)


def _power(x: Operand, exponent: Operand) -> Operand:
    if isinstance(exponent, Series):
        return _smooth("exp", exponent * _smooth("log", x))
    is_whole = exponent == exponent.to_integral_value()
    if not isinstance(x, Series):
        return x**exponent if is_whole or not x > 0 else _on_number("exp", exponent * _on_number("log", x))
    at, binomial, coefficients = x.constant, Decimal(1), []
    for k in x.orders:
        coefficients.append(binomial if k == exponent else binomial * constant_of(_power(at, exponent - k)))
        if k == exponent:
            break
        binomial *= (exponent - k) / (k + 1)
    return x.composed(coefficients)


def _sign(x: Operand) -> Decimal:
    return constant_of(x).compare(0)


_PRIMITIVES: dict[str, Callable[..., Any]] = {
    **{name: partial(_smooth, name) for name in _SMOOTH},
    "pow": _power,
    "sqrt": lambda x: _power(x, Decimal("0.5")) if isinstance(x, Series) else x.sqrt(),
    "cbrt": lambda x: _sign(x) * _power(_sign(x) * x, 1 / Decimal(3)),
    "abs": lambda x: _sign(x) * x,
    "sign": _sign,
    "floor": lambda x: constant_of(x).to_integral_value(decimal.ROUND_FLOOR),
    "max": max,
    "min": min,
    "where": lambda condition, yes, no: yes if condition else no,
    "invert": not_,
}

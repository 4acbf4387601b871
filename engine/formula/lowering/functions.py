"""Functions that are written in terms of the tape's primitives."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import reduce

from ...calculus.tape import Tape


def _reciprocal_of(name: str) -> Callable[..., int]:
    return lambda t, x: t("div", t.one, t(name, x))


def _of_reciprocal(name: str) -> Callable[..., int]:
    return lambda t, x: t(name, t("div", t.one, x))


def _folded(name: str) -> Callable[..., int]:
    return lambda t, *xs: reduce(lambda a, b: t(name, a, b), xs)


def _radians(t: Tape, x: int) -> int:
    return t("mul", t.constant(math.pi / 180), x)


def _of_degrees(name: str) -> Callable[..., int]:
    return lambda t, x: t(name, _radians(t, x))


def _log(t: Tape, x: int, base: int | None = None) -> int:
    return t("log", x) if base is None else t("div", t("log", x), t("log", base))


def _heaviside(t: Tape, x: int, at_zero: int | None = None) -> int:
    step = t("div", t("add", t("sign", x), t.one), t.constant(2))
    return step if at_zero is None else t("where", t("eq", x, t.zero), at_zero, step)


def _sinc(t: Tape, x: int) -> int:
    # Near 0 the quotient's derivatives cancel badly, and the series is exact to rounding.
    square = t("mul", x, x)
    series = t.one
    for divisor in (72, 42, 20, 6):
        series = t("sub", t.one, t("mul", t("div", square, t.constant(divisor)), series))
    near_zero = t("lt", square, t.constant(Fraction(1, 400)))
    return t("where", near_zero, series, t("div", t("sin", x), x))


def _real_root(t: Tape, x: int, n: int) -> int:
    power = t("div", t.one, n)
    if t.constants.get(n, 0) % 2 == 1:
        return t("mul", t("sign", x), t("pow", t("abs", x), power))
    return t("pow", x, power)


def _norm(t: Tape, *xs: int) -> int:
    return t("sqrt", _folded("add")(t, *(t("mul", x, x) for x in xs)))


def _factorial(t: Tape, x: int) -> int:
    return t("gamma", t("add", x, t.one))


def _binomial(t: Tape, n: int, k: int) -> int:
    return t("div", _factorial(t, n), t("mul", _factorial(t, k), _factorial(t, t("sub", n, k))))


FUNCTIONS: dict[str, Callable[..., int]] = {
    "sec": _reciprocal_of("cos"),
    "csc": _reciprocal_of("sin"),
    "cot": _reciprocal_of("tan"),
    "sech": _reciprocal_of("cosh"),
    "csch": _reciprocal_of("sinh"),
    "coth": _reciprocal_of("tanh"),
    "asec": _of_reciprocal("acos"),
    "acsc": _of_reciprocal("asin"),
    "acot": _of_reciprocal("atan"),
    "acoth": _of_reciprocal("atanh"),
    "asech": _of_reciprocal("acosh"),
    "acsch": _of_reciprocal("asinh"),
    **{f"{name}d": _of_degrees(name) for name in ("sin", "cos", "tan")},
    "radians": _radians,
    "degrees": lambda t, x: t("mul", t.constant(180 / math.pi), x),
    "negative": lambda t, x: t("neg", x),
    "reciprocal": lambda t, x: t("div", t.one, x),
    "subtract": lambda t, a, b: t("sub", a, b),
    "trunc": lambda t, x: t("mul", t("sign", x), t("floor", t("abs", x))),
    "round": lambda t, x: t("floor", t("add", x, t.constant(Fraction(1, 2)))),
    "sinc": _sinc,
    "normsinc": lambda t, x: _sinc(t, t("mul", t.constant(math.pi), x)),
    "frac": lambda t, x: t("sub", x, t("floor", x)),
    "relu": lambda t, x: t("max", x, t.zero),
    "clip": lambda t, x, low, high: t("min", t("max", x, low), high),
    "sigmoid": lambda t, x: t("div", t.one, t("add", t.one, t("exp", t("neg", x)))),
    "softplus": lambda t, x: t("log1p", t("exp", x)),
    "logaddexp": lambda t, x, y: t("log", t("add", t("exp", x), t("exp", y))),
    "norm": _norm,
    "log": _log,
    "log2": lambda t, x: _log(t, x, t.constant(2)),
    "log10": lambda t, x: _log(t, x, t.constant(10)),
    "exp2": lambda t, x: t("pow", t.constant(2), x),
    "square": lambda t, x: t("mul", x, x),
    "hypot": _norm,
    "root": lambda t, x, n: t("pow", x, t("div", t.one, n)),
    "real_root": _real_root,
    "ceiling": lambda t, x: t("neg", t("floor", t("neg", x))),
    "mod": lambda t, x, m: t("sub", x, t("mul", m, t("floor", t("div", x, m)))),
    "heaviside": _heaviside,
    "factorial": _factorial,
    "binomial": _binomial,
    "digamma": lambda t, x: t("polygamma", t.zero, x),
    "beta": lambda t, a, b: t("div", t("mul", t("gamma", a), t("gamma", b)), t("gamma", t("add", a, b))),
    "gt": lambda t, a, b: t("lt", b, a),
    "ge": lambda t, a, b: t("le", b, a),
    "ne": lambda t, a, b: t("invert", t("eq", a, b)),
    "not": lambda t, condition: t("invert", condition),
    **{name: _folded(name) for name in ("max", "min", "and", "or", "add", "mul")},
}

"""The operations a tape may hold, on one number and on arrays."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np


def _special(name: str) -> Callable[..., Any]:
    def call(*arguments: Any) -> Any:
        from scipy import special  # slow to import, and few formulas need it

        return getattr(special, name)(*arguments)

    return call


def _lambert_w(x: Any) -> Any:
    return np.where(x >= -1 / math.e, _special("lambertw")(x).real, np.nan)


def _log_gamma(x: Any) -> Any:
    return np.where(x > 0, _special("gammaln")(x), np.nan)


def _sine_integral(x: Any) -> Any:
    return _special("sici")(x)[0]


def _cosine_integral(x: Any) -> Any:
    return np.where(x > 0, _special("sici")(x)[1], np.nan)


INFIX = {
    "add": "+", "sub": "-", "mul": "*", "div": "/",
    "lt": "<", "le": "<=", "eq": "==", "and": "&", "or": "|",
}  # fmt: skip

# These follow IEEE arithmetic: where there is no real value they give NaN or an infinity.
ON_ARRAYS: dict[str, Callable[..., Any]] = {
    "neg": np.negative, "pow": np.power, "sqrt": np.sqrt, "cbrt": np.cbrt,
    "exp": np.exp, "expm1": np.expm1, "log": np.log, "log1p": np.log1p,
    "sin": np.sin, "cos": np.cos, "tan": np.tan,
    "asin": np.arcsin, "acos": np.arccos, "atan": np.arctan, "atan2": np.arctan2,
    "sinh": np.sinh, "cosh": np.cosh, "tanh": np.tanh,
    "asinh": np.arcsinh, "acosh": np.arccosh, "atanh": np.arctanh,
    "abs": np.abs, "sign": np.sign, "floor": np.floor, "max": np.maximum, "min": np.minimum,
    "where": np.where, "invert": np.logical_not,
    "erf": _special("erf"), "erfc": _special("erfc"), "erfinv": _special("erfinv"),
    "erfi": _special("erfi"), "ei": _special("expi"), "si": _sine_integral, "ci": _cosine_integral,
    "gamma": _special("gamma"), "loggamma": _log_gamma, "polygamma": _special("polygamma"),
    "besselj": _special("jv"), "bessely": _special("yv"),
    "besseli": _special("iv"), "besselk": _special("kv"), "lambertw": _lambert_w,
}  # fmt: skip

# These are many times faster on one number, but raise where there is no real value.
ON_NUMBERS: dict[str, Callable[..., Any]] = {
    **ON_ARRAYS,
    **{name: getattr(math, name) for name in ON_ARRAYS.keys() - {"floor"} if hasattr(math, name)},
    "abs": abs,
    "where": lambda condition, yes, no: yes if condition else no,
}

# Operations with a kink or a jump, where derivatives say nothing about the other side.
SWITCHES = frozenset({"abs", "sign", "floor", "max", "min", "lt", "le", "eq"})

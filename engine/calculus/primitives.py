"""The operations a tape may hold, on one number and on arrays."""

import math
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np

from ..core.errors import InputError


def special_functions(needed_for: str) -> Any:
    """SciPy's, for the few formulas that need them."""
    try:
        from scipy import special  # slow to import
    except ImportError:
        message = f"The function {needed_for} needs SciPy, which is not available here. Use another function."
        raise InputError(message) from None
    return special


def _from_scipy(operation: str, *arguments: Any) -> Any:
    return SPECIAL[operation](special_functions(operation), *arguments)


def _on_each(function: Callable[[float], float]) -> Callable[..., Any]:
    return lambda x: np.vectorize(function, otypes=[float])(x)[()]


SPECIAL: dict[str, Callable[..., Any]] = {
    "erfinv": lambda special, x: special.erfinv(x),
    "erfi": lambda special, x: special.erfi(x),
    "ei": lambda special, x: special.expi(x),
    "si": lambda special, x: special.sici(x)[0],
    "ci": lambda special, x: np.where(x > 0, special.sici(x)[1], np.nan),
    "gamma": lambda special, x: special.gamma(x),
    "loggamma": lambda special, x: np.where(x > 0, special.gammaln(x), np.nan),
    "polygamma": lambda special, n, x: special.polygamma(n, x),
    "besselj": lambda special, n, x: special.jv(n, x),
    "bessely": lambda special, n, x: special.yv(n, x),
    "besseli": lambda special, n, x: special.iv(n, x),
    "besselk": lambda special, n, x: special.kv(n, x),
    "lambertw": lambda special, x: np.where(x >= -1 / math.e, special.lambertw(x).real, np.nan),
}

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
    "erf": _on_each(math.erf), "erfc": _on_each(math.erfc),
    **{operation: partial(_from_scipy, operation) for operation in SPECIAL},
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

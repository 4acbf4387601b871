"""`math.exp`, `float` and `np.zeros` insist on plain numbers. In a copy of a function, their names mean stand-ins.

Only the copy sees them: neither the user's function nor any library is changed.
"""

import builtins
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial, reduce
from types import CellType, CodeType, FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

from .terms import Term, Terms, holds_terms

_LIBRARIES = {"numpy", "scipy", "math"}
_NUMPYS_NAMES = {"pow": "power", **{f"a{f}": f"arc{f}" for f in ("sin", "cos", "tan", "tan2", "sinh", "cosh", "tanh")}}
_METHODS_OF_A_TERM = {"erf": "erf", "erfc": "erfc", "gamma": "gamma", "lgamma": "gammaln"}
_FILLED_LATER = {"zeros", "ones", "empty", "full"}
_CONVERSIONS = {"array", "asarray", "asanyarray", "ascontiguousarray"}


def with_stand_ins(value: Any, copies: dict[int, Any]) -> Any:
    """What a traced function gets in place of `value`. `copies` holds those of the user's functions, by their id."""
    if value is float or value is np.float64:
        return _Float
    if value is max or value is min:
        return partial(_extreme, value)
    if isinstance(value, ModuleType):
        return _Module(value) if value.__name__.split(".")[0] in _LIBRARIES else value
    if isinstance(value, MethodType):
        return MethodType(with_stand_ins(value.__func__, copies), value.__self__)
    if isinstance(value, partial):
        return partial(with_stand_ins(value.func, copies), *value.args, **value.keywords)
    if isinstance(value, type) or not callable(value):
        return value
    library = "numpy" if isinstance(value, np.ufunc) else str(getattr(value, "__module__", "")).split(".")[0]
    if library in _LIBRARIES and hasattr(value, "__name__"):
        return partial(_call, value, library)
    if isinstance(value, FunctionType) and library not in sys.stdlib_module_names - {"__main__"}:
        return copies.get(id(value)) or _copy(value, copies)
    return value


def _copy(function: FunctionType, copies: dict[int, Any]) -> FunctionType:
    names, closure = dict(function.__globals__), function.__closure__ or ()
    cells = tuple(CellType() for _ in closure)
    copy = copies[id(function)] = FunctionType(function.__code__, names, None, function.__defaults__, cells)
    copy.__kwdefaults__ = function.__kwdefaults__
    for name in set(_names_in(function.__code__)):
        if name in names or name in ("float", "max", "min"):
            names[name] = with_stand_ins(names.get(name, getattr(builtins, name, None)), copies)
    for cell, own in zip(cells, closure, strict=True):
        with suppress(ValueError):  # it has no value yet
            cell.cell_contents = with_stand_ins(own.cell_contents, copies)
    return copy


def _names_in(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from _names_in(inner)


class _Module:
    def __init__(self, module: ModuleType) -> None:
        self._module = module

    def __getattr__(self, name: str) -> Any:
        return with_stand_ins(getattr(self._module, name), {})


class _Float(float):
    dtype = np.dtype(float)  # so that NumPy takes this class as a dtype

    def __new__(cls, value: Any = 0) -> Any:
        return np.asarray(value).item() if holds_terms(value) else float(value)


def _extreme(builtin: Callable[..., Any], *values: Any, **options: Any) -> Any:
    items = list(values[0] if len(values) == 1 else values)
    if options or not holds_terms(items):
        return builtin(items, **options)
    return reduce(np.maximum if builtin is max else np.minimum, items)


def _call(function: Callable[..., Any], library: str, /, *arguments: Any, **options: Any) -> Any:
    name = function.__name__
    if not holds_terms(arguments):
        result = function(*(one.astype(float) if isinstance(one, Terms) else one for one in arguments), **options)
        is_filled_later = name.removesuffix("_like") in _FILLED_LATER and result.dtype == float
        return result.astype(object).view(Terms) if is_filled_later else result
    if name in _CONVERSIONS:
        return np.array(arguments[0], dtype=object, ndmin=options.get("ndmin", 0)).view(Terms)
    if name in _REWRITTEN:
        return _REWRITTEN[name](*arguments, **options)
    if library == "math":
        return _of_math(name, *arguments)
    if isinstance(function, np.ufunc) or name in ("max", "min", "amax", "amin"):
        arguments = tuple(np.array(one).view(Terms) if isinstance(one, list | tuple) else one for one in arguments)
    return function(*arguments, **options)


def _of_math(name: str, *arguments: Term) -> Any:
    if name == "log" and len(arguments) == 2:
        return np.log(arguments[0]) / np.log(arguments[1])
    if name in _METHODS_OF_A_TERM:
        return getattr(arguments[0], _METHODS_OF_A_TERM[name])()
    return (getattr(np, _NUMPYS_NAMES.get(name, name), None) or getattr(math, name))(*arguments)


def _solve(matrix: Any, right: Any) -> Any:
    return np.linalg.inv(np.asarray(matrix, dtype=float)) @ right


_REWRITTEN: dict[str, Callable[..., Any]] = {
    "solve": _solve,
    "fsum": sum,
    "logsumexp": lambda values: reduce(np.logaddexp, np.ravel(values)),
    "rosen": lambda x: sum(100 * (x[i + 1] - x[i] ** 2) ** 2 + (1 - x[i]) ** 2 for i in range(len(x) - 1)),
}

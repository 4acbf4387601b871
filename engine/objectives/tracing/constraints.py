"""Constraints in SciPy's forms. Each single comparison becomes a function c, which is traced if it can be."""

import math
from collections.abc import Callable, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from ...core import limits
from ...core.arrays import Vector
from ...core.errors import InputError
from ...core.text import count, number
from ...formula.points import read_point
from ..constraints import Constraint
from ..objective import Objective
from . import traced_if_possible
from .function import FunctionObjective, PythonFunction

_LONGEST_TEXT = 60
_FORMS = '{"type": "ineq", "fun": g}, a LinearConstraint or a NonlinearConstraint'


class _Between(NamedTuple):
    """low ≤ function(x, *args) ≤ high, entry by entry."""

    function: Callable[..., Any]
    low: Any
    high: Any
    args: Any = ()
    jac: Any = None


class _Entry(PythonFunction):
    """sign·(gᵢ − bound), for entry i of a function g that may return many numbers."""

    def __init__(self, given: _Between, start: Any, i: int = 0, sign: int = 1, bound: float = 0) -> None:
        self.size, self._i, self._sign, self._bound = 0, i, sign, bound
        super().__init__(given.function, start, None, given.args, given.jac if callable(given.jac) else None)

    def only_value(self, result: Any) -> Any:
        entries = np.asarray(result, dtype=object).ravel()
        self.size = self.size or entries.size
        if not entries.size or entries[0] is None:
            raise InputError("The function returns nothing, and must return numbers.")
        if isinstance(entries[self._i], bool | np.bool_):
            raise InputError("The function returns true or false. For x[0] >= 1, return x[0] - 1.")
        return entries[self._i] - self._bound if self._sign > 0 else self._bound - entries[self._i]

    def _gradient(self, x: Vector) -> Vector:
        rows = _dense(self._quietly(self._jac, x))
        if rows.size != self.size * len(x):
            raise InputError(f"jac gives {count(rows.size, 'number')}, but {self.size} × {len(x)} are needed.")
        return np.asarray(self._sign * rows.reshape(self.size, len(x))[self._i])


def with_scipy_constraints(f: Objective, start: Any, bounds: Any, constraints: Any) -> Objective:
    """They follow any that f has: first the constraints in their order, then the bounds, with each lower one first."""
    if bounds is None and not constraints:
        return f
    if start is None:
        raise InputError("With bounds or constraints, give a start.", field="start")
    if not isinstance(f, FunctionObjective):
        start = np.array(read_point(start, f.variables), dtype=float)
    found, n = [*f.constraints], len(f.variables)
    for place, given in enumerate(
        constraints if isinstance(constraints, list | tuple) else [constraints] * bool(constraints)
    ):
        try:
            found += _comparisons(_between(given, n), f.variables, start, f"g{place + 1}")
        except InputError as error:
            raise InputError(f"In constraints[{place}]: {error}", field="constraints") from error.__cause__
    if bounds is not None:
        try:
            found += _comparisons(_Between(np.ravel, *_ends_of(bounds, n)), f.variables, start, "x")
        except InputError as error:
            raise InputError(f"In bounds: {error}", field="bounds") from None
    if len(found) > limits.CONSTRAINTS:
        raise InputError(f"There are {len(found)} constraints; the limit is {limits.CONSTRAINTS}.", field="constraints")
    return f.under(found)


def _between(given: Any, n: int) -> _Between:
    """SciPy's classes are known by their attributes, so that SciPy is not imported."""
    if isinstance(given, Mapping):
        kind = str(given.get("type")).lower()
        if kind not in ("eq", "ineq") or not callable(given.get("fun")):
            raise InputError('A dictionary needs "type", which is "eq" or "ineq", and a function as "fun".')
        args = given.get("args", ())
        args = tuple(args) if isinstance(args, list) else args
        return _Between(given["fun"], 0, 0 if kind == "eq" else None, args, given.get("jac"))
    if hasattr(given, "A"):
        matrix = np.atleast_2d(_dense(given.A))
        if matrix.shape[1] != n:
            raise InputError(f"A has {count(matrix.shape[1], 'column')}, but there are {count(n, 'variable')}.")
        return _Between(lambda x: matrix @ np.ravel(x), given.lb, given.ub)
    if hasattr(given, "lb"):
        return _Between(getattr(given, "fun", np.ravel), given.lb, given.ub, (), getattr(given, "jac", None))
    raise InputError(f"A constraint must be {_FORMS}. Give text as subject_to=.")


def _ends_of(bounds: Any, n: int) -> tuple[Any, Any]:
    if hasattr(bounds, "lb"):
        return bounds.lb, bounds.ub
    try:
        low, high = zip(*bounds, strict=True)
    except (TypeError, ValueError):
        raise InputError("Give a pair (low, high) for each variable, with None for no bound.") from None
    if len(low) not in (1, n):
        raise InputError(f"There are {count(len(low), 'pair')} for {count(n, 'variable')}.")
    return low, high


def _comparisons(given: _Between, variables: tuple[str, ...], start: Any, name: str) -> Iterator[Constraint]:
    size = _Entry(given, start).size
    if size > limits.CONSTRAINTS:
        raise InputError(f"The function returns {size} numbers; the limit is {limits.CONSTRAINTS} constraints.")
    ends = zip(_filled(given.low, size, -math.inf), _filled(given.high, size, math.inf), strict=True)
    for i, (low, high) in enumerate(ends):
        if not low <= high or low == math.inf or high == -math.inf:
            raise InputError(f"No number lies between the lower bound {low:g} and the upper bound {high:g}.")
        for relation, sign, bound in [("=", 1, low)] if low == high else [("≥", -1, low), ("≤", 1, high)]:
            if math.isfinite(bound):
                c = _objective_of(_Entry(given, start, i, sign, bound), variables)
                text = _objective_of(_Entry(given, start, i), variables).text.partition(" = ")[2].replace("**", "^")
                text = text if 0 < len(text) <= _LONGEST_TEXT else f"{name}(x)" + f"[{i}]" * (size > 1)
                yield Constraint(c, relation == "=", f"{text} {relation} {number(bound, 10)}")


def _objective_of(entry: _Entry, variables: tuple[str, ...]) -> Objective:
    entry.variables = variables
    return traced_if_possible(entry)


def _filled(ends: Any, size: int, missing: float) -> list[float]:
    try:
        return [
            missing if end is None else float(end)
            for end in np.broadcast_to(np.array(ends, dtype=object).ravel(), size)
        ]
    except (TypeError, ValueError):
        raise InputError(f"Each limit must be one number, or {count(size, 'number')}.") from None


def _dense(matrix: Any) -> Vector:
    return np.asarray(matrix.toarray() if hasattr(matrix, "toarray") else matrix, dtype=float)

"""The user's Python function, and the way to call it: with the start's shape, and with its further arguments."""

import inspect
import math
import warnings
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import numpy as np

from ...calculus.tape import to_float
from ...core import limits
from ...core.arrays import Vector, largest
from ...core.errors import InputError
from ...core.text import count, point
from ...formula.points import read_numbers
from ...formula.syntax.latex import variable
from ..constraints import Constraints
from ..objective import Objective

_SAME_GRADIENT = 1e-3  # as a share of its largest entry


class PythonFunction:
    """`function` takes one array, or one number for each variable, and then `args`. `jac` is as in SciPy."""

    def __init__(self, function: Callable[..., Any], start: Any, interval: Any, args: Any, jac: Any) -> None:
        if start is None and interval is None:
            raise InputError("A Python function needs a start or an interval.", field="start")
        self.function, self._args, self._jac = function, args if isinstance(args, tuple) else (args,), jac
        self.has_gradient = jac is True or callable(jac)
        self.start, shape = _read_start(start, interval)
        size, names = len(self.start), _variable_arguments(function, len(self._args))
        if not 0 < size <= limits.VARIABLES:
            raise InputError(f"The point has {size} numbers. Give from 1 to {limits.VARIABLES}.", field="start")
        if len(names) > 1 and len(names) != size:
            raise InputError(
                f"The function takes {count(len(names), 'argument')}, but the point has {count(size, 'number')}. "
                "It must take one array, or one number for each variable. Give any others as args=(a, b).",
                field="f",
            )
        self.variables = names if len(names) == size else tuple(f"x{i + 1}" for i in range(size))
        self.is_matrix = isinstance(start, np.matrix)
        # None stands for a number in each argument. A function of one variable may be written with x or with x[0].
        shapes: list[tuple[int, ...] | None] = [shape] if len(shape) > 1 else []
        shapes += [None, (1,)] if size == 1 else [(size,)]
        self._take_first_that_works([None] if len(names) > 1 else shapes)

    def called(self, function: Callable[..., Any], x: Vector) -> Any:
        """`function` is the user's own, a copy of it, or its gradient. The entries of x need not be numbers."""
        if self._shape is None:
            return function(*x, *self._args)
        shaped = x.reshape(self._shape).copy()
        return function(shaped.view(np.matrix) if self.is_matrix and shaped.ndim == 2 else shaped, *self._args)

    def only_value(self, result: Any) -> Any:
        """The one number in what the function returned."""
        entries = np.asarray(result[0] if self._jac is True else result, dtype=object).ravel()
        if entries.size != 1 or entries[0] is None:
            returned = "nothing" if entries.size == 1 else count(entries.size, "value")
            hint = " If the second is its gradient, give jac=True." * (type(result) is tuple and len(result) == 2)
            raise InputError(f"The function returns {returned}, and must return one number.{hint}", field="f")
        return entries[0]

    def value(self, x: Vector) -> float:
        """NaN where the function raises an error, as many do outside their domain."""
        with suppress(Exception):
            return self._value(x)
        return math.nan

    def gradient(self, x: Vector) -> Vector:
        with suppress(Exception):
            return self._gradient(x)
        return np.full(len(x), math.nan)

    def near_start(self, share: float) -> Vector:
        """A point with no symmetry that could hide a difference between two functions."""
        return np.asarray(self.start + share * (1 + np.abs(self.start)) * np.cos(np.arange(len(self.start))))

    def fault_in_gradient(self, x: Vector, right: Vector, error: Vector) -> str:
        """A sentence, if jac= differs at x from a gradient that is known to within `error`."""
        own = self.gradient(x)
        if not (np.abs(own - right) > _SAME_GRADIENT * largest(right) + error).any():
            return ""
        return f"At {point(x)}, jac= gives {point(own)}, but the function's own slopes are {point(right)}."

    def _take_first_that_works(self, shapes: list[tuple[int, ...] | None]) -> None:
        errors = []
        for self._shape in shapes:
            try:
                self._value(self.start)
                if self.has_gradient:
                    self._gradient(self.start)
                return
            except Exception as error:
                errors.append(error)
        cause = errors[0 if shapes[0] else -1]
        if isinstance(cause, InputError):
            raise cause
        message = f"The function fails at {point(self.start)}, with {type(cause).__name__}: {str(cause).rstrip('.')}."
        if "xor" in str(cause) or "for ^" in str(cause):
            message += " In Python, a power is written ** and not ^."
        elif shapes == [None]:
            message += " Each argument is given one number. Give any others as args=(a, b)."
        raise InputError(message, field="f") from cause

    def _value(self, x: Vector) -> float:
        value = complex(self.only_value(self._quietly(self.function, x)))
        return math.nan if value.imag else value.real

    def _gradient(self, x: Vector) -> Vector:
        result = self._quietly(self.function, x)[1] if self._jac is True else self._quietly(self._jac, x)
        gradient = np.array(result, dtype=float).ravel()
        if len(gradient) != len(x):
            message = f"jac= gives {count(len(gradient), 'number')}, but the point has {len(x)}."
            raise InputError(message, field="f")
        return gradient

    def _quietly(self, function: Callable[..., Any], x: Vector) -> Any:
        with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
            return self.called(function, x)


class FunctionObjective(Objective):
    """What the two Objectives of a Python function share. Neither has a typed text, so f is only named."""

    def __init__(self, function: PythonFunction) -> None:
        self._function, self.variables = function, function.variables
        self.notes, self.goal, self.goal_span, self.constants, self.coefficient_like = (), None, None, (), ()
        self._last_hessian = ([], np.empty(0))
        self.subject_to, self.constraints = "", Constraints([], len(self.variables))
        self.text, self._latex = (f"f({', '.join(map(name, self.variables))})" for name in (str, variable))

    @property
    def latex(self) -> str:
        return self._latex


def flattened(start: Any) -> Any:
    """The entries of a row, a column or a matrix. Any other start stays as it is."""
    entries = np.asarray(start, dtype=object)
    return entries.ravel() if entries.ndim > 1 else start


def _read_start(start: Any, interval: Any) -> tuple[Vector, tuple[int, ...]]:
    """Its numbers, and the shape in which they were given."""
    numbers = np.array([to_float(value) for value in read_numbers(interval if start is None else flattened(start))])
    return (numbers.mean(keepdims=True), ()) if start is None else (numbers, np.asarray(start, dtype=object).shape)


def _variable_arguments(function: Callable[..., Any], extra: int) -> tuple[str, ...]:
    """The names of the arguments that have no default, without those that the `extra` ones are for."""
    try:
        parameters = [p for p in inspect.signature(function).parameters.values() if p.kind <= p.POSITIONAL_OR_KEYWORD]
    except (TypeError, ValueError):  # a compiled function may not tell
        return ("x",)
    required = tuple(p.name for p in parameters if p.default is p.empty)
    return required[: max(len(required) - extra, 1)] or ("x",)

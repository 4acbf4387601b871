"""An Objective from a Python function, with exact derivatives like any other."""

import inspect
import math
from collections.abc import Callable
from contextlib import suppress
from functools import cached_property
from typing import Any

import numpy as np

from ...calculus.tape import to_float
from ...core import limits
from ...core.arrays import Vector
from ...core.errors import InputError
from ...core.text import count, number, point
from ...formula.points import read_numbers
from ...formula.syntax.latex import variable
from ..objective import Objective
from ..typeset import can_be_written_out
from .stand_ins import with_stand_ins
from .terms import Term, Terms, Trace, Untraceable, entry_of


def objective_from(function: Any, start: Any = None, interval: Any = None) -> Objective:
    """Text, a SymPy expression or a NumPy function. Only the start or the interval tells the last one's size."""
    if isinstance(function, Objective):
        return function
    if not callable(function) or any(kind.__module__.startswith("sympy.") for kind in type(function).__mro__):
        return Objective(function)
    if start is None and interval is None:
        raise InputError("A Python function needs a start or an interval.", field="start")
    numbers = np.array([to_float(value) for value in read_numbers(interval if start is None else start)])
    return TracedObjective(function, numbers.mean(keepdims=True) if start is None else numbers)


_MOST_OPERATIONS_SHOWN = 150


class TracedObjective(Objective):
    """`function` takes one array, or one number for each variable. It is checked against its trace near `start`."""

    def __init__(self, function: Callable[..., Any], start: Vector) -> None:
        size, names = len(start), _required_arguments(function)
        if not 0 < size <= limits.VARIABLES:
            raise InputError(f"The point has {size} numbers. Give from 1 to {limits.VARIABLES}.", field="start")
        if len(names) > 1 and len(names) != size:
            raise InputError(
                f"The function takes {count(len(names), 'argument')}, but the point has {count(size, 'number')}. "
                "It must take one array, or one number for each variable. Fix others as in lambda x: f(x, a, b).",
                field="f",
            )
        self._function = function
        self._takes_numbers = len(names) > 1 or (size == 1 and _takes_a_number(function, start[0]))
        self.variables = names if len(names) == size else tuple(f"x{i + 1}" for i in range(size))
        self.notes, self.goal, self.goal_span, self.constants, self.coefficient_like = (), None, None, (), ()
        self._last_hessian = ([], np.empty(0))
        try:
            try:
                self._trace(function, start)
            except Untraceable:
                self._trace(with_stand_ins(function, {}), start)
            self._check_near(start)
        except Untraceable as reason:
            raise InputError(f"The function cannot be traced: {reason}.", field="f") from reason
        self.text, self._latex = self._written_out()

    @cached_property
    def latex(self) -> str:
        return self._latex

    def _trace(self, function: Callable[..., Any], start: Vector) -> None:
        self.tape = trace = Trace()
        self.inputs = [trace.input(position) for position in range(len(start))]
        self.output = trace.of_every_way(lambda: self._follow(function, trace, start), {})
        if self.output in trace.constants:
            raise Untraceable("its result does not depend on its argument")

    def _follow(self, function: Callable[..., Any], trace: Trace, start: Vector) -> int:
        x = np.array([Term(trace, index) for index in self.inputs]).view(Terms)
        try:
            result = np.ravel(np.asarray(function(*x) if self._takes_numbers else function(x), dtype=object))
        except Untraceable:
            raise
        except Exception as error:
            if isinstance(error.__cause__, Untraceable):  # NumPy has raised an error of its own for it
                raise error.__cause__ from error
            self._on_numbers(start)
            if trace.answers and isinstance(error, AssertionError | ValueError):
                raise Untraceable(f"at some points it raises {error!r}. Return np.inf there instead") from error
            raise Untraceable(
                f"it uses something that works only on plain numbers ({type(error).__name__}: {error}). "
                "Write it with arithmetic and NumPy's elementary functions"
            ) from error
        if result.size != 1 or result[0] is None:
            returned = "nothing" if result.size == 1 else count(result.size, "value")
            raise Untraceable(f"it returns {returned}, and must return one number")
        return entry_of(trace, result[0])

    def _on_numbers(self, x: Vector) -> float:
        try:
            with np.errstate(all="ignore"):
                return float(np.ravel(self._function(*x) if self._takes_numbers else self._function(x.copy()))[0])
        except Exception as error:
            message = f"The function fails at {point(x)}, with {type(error).__name__}: {str(error).rstrip('.')}."
            if self._takes_numbers and len(x) > 1:
                message += " Each argument is given one number. Fix any others, as in lambda x: f(x, a)."
            raise InputError(message, field="f") from error

    def _check_near(self, start: Vector) -> None:
        """A trace would miss what changes from call to call."""
        for x in (start, start + 0.01 * (1 + np.abs(start)) * np.cos(np.arange(len(start)))):
            own, traced = self._on_numbers(x), self.value(x)
            allowed = 1e-6 * abs(own) + 100 * float(self.rounding(x))
            if math.isfinite(own) and not abs(own - traced) <= allowed:
                raise Untraceable(
                    f"at {point(x)} it gives {number(own, 8)}, but its trace gives {number(traced, 8)}. "
                    "It must depend on its argument alone, and not on random numbers or earlier calls"
                )

    def _written_out(self) -> tuple[str, str]:
        """As text and as LaTeX. A long function is only named."""
        text, latex = f"f({', '.join(self.variables)})", f"f({', '.join(map(variable, self.variables))})"
        is_short = len(self.tape.needed_for([self.output])) <= _MOST_OPERATIONS_SHOWN
        if is_short and can_be_written_out(self.tape, [self.output]):
            import sympy  # slow to import

            names = {symbol: variable(symbol.name) for symbol in self.symbols}
            with suppress(TypeError, ValueError):  # SymPy refuses a comparison of what it finds not real
                typeset = sympy.latex(self.expression, symbol_names=names, ln_notation=True)
                return f"{text} = {self.expression}", f"{latex} = {typeset}"
        return text, latex


def _required_arguments(function: Callable[..., Any]) -> tuple[str, ...]:
    try:
        parameters = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # a compiled function may not tell
        return ("x",)
    return tuple(p.name for p in parameters if p.kind <= p.POSITIONAL_OR_KEYWORD and p.default is p.empty) or ("x",)


def _takes_a_number(function: Callable[..., Any], x: float) -> bool:
    """A function of one variable may be written with x, or with x[0]."""
    with suppress(Exception), np.errstate(all="ignore"):
        function(x)
        return True
    return False

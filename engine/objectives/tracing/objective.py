"""An Objective from the trace of a Python function, with exact derivatives like any other."""

import math
from collections.abc import Callable
from contextlib import suppress
from itertools import product
from typing import Any

import numpy as np

from ...calculus import derivatives
from ...calculus.program import Program
from ...core.arrays import EPSILON
from ...core.errors import InputError
from ...core.text import number, point
from ...formula.syntax.latex import variable
from ..typeset import can_be_written_out
from .function import FunctionObjective, PythonFunction
from .stand_ins import with_stand_ins
from .terms import Term, Terms, Trace, Untraceable, entry_of

_MOST_OPERATIONS_SHOWN = 150


class TracedObjective(FunctionObjective):
    """It raises Untraceable unless some trace has the function's own values near the start."""

    def __init__(self, function: PythonFunction) -> None:
        super().__init__(function)
        self._trace_somehow()
        if self.output in self.tape.constants:
            raise InputError("The function's result does not depend on its argument.", field="f")
        if function.has_gradient:
            x = function.near_start(0.01)
            if fault := function.fault_in_gradient(x, self.gradient(x), 100 * self.gradient_rounding(x)):
                raise InputError(f"{fault} Correct it, or leave it out.", field="f")
        self._write_out()

    def _trace_somehow(self) -> None:
        """Beside an np.matrix, only a plain array takes * as the product of matrices."""
        own, reasons = self._function.function, []
        for kind, function in product((Terms, np.ndarray), (own, with_stand_ins(own, {}))):
            try:
                return self._trace(function, kind)
            except Untraceable as reason:
                reasons.append(reason)
        raise reasons[1]

    def _trace(self, function: Callable[..., Any], kind: type[np.ndarray]) -> None:
        self.tape = trace = Trace()
        self.inputs = [trace.input(position) for position in range(len(self.variables))]
        x = np.array([Term(trace, index) for index in self.inputs]).view(kind)
        try:
            own = self._function
            self.output = trace.of_every_way(lambda: entry_of(trace, own.only_value(own.called(function, x))), {})
        except Untraceable:
            raise
        except Exception as error:
            if isinstance(error.__cause__, Untraceable):  # NumPy has raised an error of its own for it
                raise error.__cause__ from error
            if trace.answers and isinstance(error, AssertionError | ValueError):
                raise Untraceable(f"at some points it raises {error!r}, where it could return np.inf") from error
            raise Untraceable("it uses something that works only on plain numbers") from error
        self._check_trace()

    def _check_trace(self) -> None:
        """A trace would miss what changes from call to call."""
        tape = self.tape.copy()
        program = Program(tape, self.inputs, [self.output, *derivatives.rounding(tape, [self.output])])
        for x in map(self._function.near_start, (0, 0.01, 0.3)):
            own, (traced, rounding) = self._function.value(x), program(x.tolist())
            allowed = 1e-6 * abs(own) + 100 * EPSILON * (rounding if math.isfinite(rounding) else 0)
            if math.isfinite(own) and not abs(own - traced) <= allowed:
                raise Untraceable(
                    f"at {point(x)} it gives {number(own, 8)} and its trace gives {number(traced, 8)}, "
                    "as happens when it depends on random numbers or on earlier calls"
                )

    def _write_out(self) -> None:
        """As text and as LaTeX. A long function stays only named."""
        is_short = len(self.tape.needed_for([self.output])) <= _MOST_OPERATIONS_SHOWN
        if is_short and can_be_written_out(self.tape, [self.output]):
            import sympy  # slow to import

            names = {symbol: variable(symbol.name) for symbol in self.symbols}
            with suppress(TypeError, ValueError):  # SymPy refuses a comparison of what it finds not real
                self._latex += f" = {sympy.latex(self.expression, symbol_names=names, ln_notation=True)}"
                self.text += f" = {self.expression}"

"""What is taken from SymPy: an expression passed in from Python, and the closed form of an integral."""

import faulthandler
import pickle
import re
import signal
import sys
from contextlib import suppress
from typing import Any

import sympy
from sympy.core.function import AppliedUndef

from ..calculus.symbolic import expression
from ..calculus.tape import Instruction, Tape
from ..core.errors import InputError
from .lowering.sizes import lower
from .lowering.variables import natural_order
from .statements.heads import NAME, variable_name
from .statements.reading import parse
from .text.spelling import respell


def as_text(given: Any) -> str:
    """Text that is read as the expression. Its heading keeps a symbol such as xy or e whole."""
    order = list(given.variables) if isinstance(given, sympy.Lambda) else None
    given = given.expr if order else given.as_expr() if isinstance(given, sympy.Poly) else given
    if getattr(given, "shape", None) == (1, 1):
        given = given[0, 0]
    if not isinstance(given, sympy.Expr) or given.is_Matrix:
        raise InputError("The SymPy object must be an expression with one value, such as x**2 + y**2.")
    if undefined := given.atoms(AppliedUndef):
        raise InputError(f"The function {min(map(str, undefined))} has no formula.")
    stems = {part.base.label for part in given.atoms(sympy.Indexed)}
    symbols = order or [symbol for symbol in given.free_symbols - stems if type(symbol) in (sympy.Symbol, sympy.Dummy)]
    names = {symbol: _name(symbol) for symbol in symbols}
    if len(set(names.values())) < len(names):
        raise InputError("Two different symbols have the same name. Rename one of them.")
    body = _Printer().doprint(given.xreplace({symbol: sympy.Symbol(name) for symbol, name in names.items()}))
    if clash := next((name for name in names.values() if re.search(rf"\b{name}\(", body)), None):
        raise InputError(f"{clash} is both a symbol and a function. Rename the symbol.")
    listed = list(names.values()) if order else sorted(names.values(), key=natural_order)
    return f"{'objective' if 'f' in listed else 'f'}({', '.join(listed)}) = {body}" if listed else body


def _name(symbol: sympy.Symbol) -> str:
    name = variable_name(respell(symbol.name).text)
    if not re.fullmatch(NAME, name):
        raise InputError(f"The symbol {symbol.name} needs a plainer name, such as x or x_1.")
    return name


class _Printer(sympy.printing.StrPrinter):  # type: ignore[misc]
    def _print_Float(self, number: sympy.Float) -> str:
        return repr(float(number))

    def _print_Exp1(self, _: sympy.Expr) -> str:
        return "exp(1)"


def serve_integral(steps: list[Instruction], integrand: int, variable: int, bounds: list[int], seconds: float) -> None:
    """Runs in a process of its own, which ends itself when the time is up."""
    if sys.platform == "win32":
        faulthandler.dump_traceback_later(seconds, exit=True)
    else:
        signal.setitimer(signal.ITIMER_PROF, seconds)  # the processor's time, so a busy machine gives the same answer
    sys.stdout.buffer.write(pickle.dumps(closed_form(steps, integrand, variable, bounds)))


def closed_form(steps: list[Instruction], integrand: int, variable: int, bounds: list[int]) -> list[Instruction] | None:
    tape = Tape()
    tape.entries = list(steps)
    symbols = {
        index: sympy.Symbol(f"v{index}", real=True) for index, step in enumerate(steps) if step.operation == "input"
    }
    function, *ends = (expression(tape, index, symbols) for index in (integrand, *bounds))
    answer = None
    with suppress(Exception):  # SymPy gives up with errors of many kinds
        t = symbols[variable]
        result = sympy.integrate(function, (t, *ends)) if ends[1:] else sympy.integrate(function, t).subs(t, ends[0])
        answer = None if result.has(sympy.Integral) else _steps(result, symbols)
    return answer


def _steps(result: sympy.Expr, symbols: dict[int, sympy.Symbol]) -> list[Instruction]:
    lowering, output, *_ = lower(parse(_Printer().doprint(result)))
    indices = {symbol.name: index for index, symbol in symbols.items()}
    inputs = {entry: indices[name] for name, entry in lowering.scope.inputs.items()}
    steps = lowering.tape.entries[: output + 1]
    return [step._replace(value=inputs.get(index, step.value)) for index, step in enumerate(steps)]

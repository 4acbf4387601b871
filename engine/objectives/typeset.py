"""Derivatives and residuals written out for reading, where they are short enough to read."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from ..calculus import derivatives
from ..calculus.tape import Tape
from ..formula.syntax.latex import variable
from .objective import Objective

_MOST_OPERATIONS = 2500


def typeset_value(objective: Objective) -> str | None:
    """LaTeX for a function that was not typed as it stands, such as a constraint's c. None if there is none."""
    return _typeset(objective, objective.tape, [[objective.output]]) if objective.has_formula else None


def typeset_gradient(objective: Objective) -> str | None:
    """The same for its gradient, as a column."""
    if not objective.has_formula:
        return None
    tape = objective.tape.copy()
    return _typeset(objective, tape, [[i] for i in derivatives.gradient(tape, objective.output, objective.inputs)])


def typeset_derivatives(objective: Objective) -> tuple[str | None, str | None]:
    """LaTeX for each, or None. Those of a formula with kinks hold away from the kinks."""
    if not objective.has_formula:
        return None, None
    tape, inputs = objective.tape.copy(), objective.inputs
    gradient = derivatives.gradient(tape, objective.output, inputs)
    first = _typeset(objective, tape, [[entry] for entry in gradient])
    second = first and _typeset(objective, tape, [derivatives.gradient(tape, entry, inputs) for entry in gradient])
    names = (r"\nabla f", r"\nabla^2 f") if len(inputs) > 1 else ("f'", "f''")
    equals = r"= \sum_{\text{rows}}" if objective.column_latex else "="
    if objective.column_latex and len(inputs) == 1:
        first, second = (part and rf"\left({part}\right)" for part in (first, second))
    return first and f"{names[0]} {equals} {first}", second and f"{names[1]} {equals} {second}"


def typeset_residuals(objective: Objective) -> tuple[str | None, str | None]:
    """LaTeX for r and for J, or None. For a table, they are those of its row i."""
    assert objective.squares is not None
    tape, rows = objective.squares.residual_formulas()
    r, jacobian = (_typeset(objective, tape, [row[part] for row in rows]) for part in (slice(1), slice(1, None)))
    index = "_i" if objective.column_latex else ""
    return r and f"r{index} = {r}", jacobian and f"J{index} = {jacobian}"


def _typeset(objective: Objective, tape: Tape, rows: list[list[int]]) -> str | None:
    if not rows or not can_be_written_out(tape, [entry for row in rows for entry in row]):
        return None
    import sympy  # slow to import, and not needed for a run

    from ..calculus.symbolic import expression

    symbols = dict(zip(objective.inputs, objective.symbols, strict=True))
    names = {symbol: variable(symbol.name) for symbol in objective.symbols}
    for index, name in objective.column_latex.items():
        symbols[index] = sympy.Dummy(real=True)
        names[symbols[index]] = rf"{{\,{name}\,}}" if name.startswith(r"\text") else name  # words need room
    try:
        cells = [[expression(tape, entry, symbols) for entry in row] for row in rows]
    except (TypeError, ValueError):  # SymPy refuses a comparison or a maximum of what it finds not real
        return None
    lines = [" & ".join(sympy.latex(cell, symbol_names=names, ln_notation=True) for cell in row) for row in cells]
    is_single = len(rows) == len(rows[0]) == 1
    return lines[0] if is_single else r"\begin{pmatrix}" + r" \\[0.4em] ".join(lines) + r"\end{pmatrix}"


def can_be_written_out(tape: Tape, outputs: list[int]) -> bool:
    """A short tape may stand for a vast expression, if named parts use one another."""
    sizes: dict[int, int] = {}
    for index in tape.needed_for(outputs):
        sizes[index] = min(1 + sum(sizes[i] for i in tape.entries[index].operands), 10 * _MOST_OPERATIONS)
    return sum(sizes[index] for index in outputs) <= _MOST_OPERATIONS


class TypesetLagrangian:
    """L = f + Σ λᵢcᵢ and its parts as LaTeX. A part that has no short formula is only named."""

    def __init__(self, typed: Objective, *, maximizes: bool) -> None:
        import sympy  # slow to import, and not needed for a run

        self._typed = typed
        self._names = {symbol: variable(symbol.name) for symbol in typed.symbols}
        self._multipliers = [sympy.Symbol(rf"\lambda_{{{i + 1}}}") for i in range(len(typed.constraints))]
        self._f = (-1 if maximizes else 1) * self._expression(typed, "f")
        self._c = [self._expression(c, f"c_{{{i + 1}}}") for i, (c, *_) in enumerate(typed.constraints)]

    def constraint(self, i: int) -> str:
        return self._latex(self._c[i])

    def whole(self) -> str:
        return self._sum(self._f, dict(enumerate(self._c)))

    def slopes(self, active: Iterable[int]) -> list[str]:
        """∂L/∂x for each variable, where only these constraints have a multiplier."""
        return [self._sum(self._f.diff(x), {i: self._c[i].diff(x) for i in active}) for x in self._typed.symbols]

    def _sum(self, first: Any, factors: Mapping[int, Any]) -> str:
        """The terms stay in the order of the constraints."""
        terms = [self._latex(first)] * (first != 0)
        for i, factor in factors.items():
            if factor.is_Add:
                terms.append(rf"{self._multipliers[i].name} \left({self._latex(factor)}\right)")
            elif factor != 0:
                terms.append(self._latex(self._multipliers[i] * factor))
        return " ".join(term if not k or term[0] == "-" else f"+ {term}" for k, term in enumerate(terms)) or "0"

    def _expression(self, function: Objective, name: str) -> Any:
        import sympy

        is_plain = function.has_formula and not function.column_latex and not function.kinks
        if is_plain and can_be_written_out(function.tape, [function.output]):
            with suppress(TypeError, ValueError):
                return function.expression
        return sympy.Function(name)(*self._typed.symbols)

    def _latex(self, expression: Any) -> str:
        import sympy

        return str(sympy.latex(expression, symbol_names=self._names, ln_notation=True))

"""A line's formula as LaTeX, in stages: with symbols, with slots for the numbers, and with a slot for the result.

<2> is the slot of the third number, and <2:factor> asks for one of the forms in numbers.py.
"""

import re
from functools import lru_cache
from typing import NamedTuple

from .expression import COMPARISONS, OF_THE_FUNCTION, Node

_SUM, _PRODUCT, _ATOM = range(3)
_DOT = r" \cdot "
_SPACING = re.compile(r"\\,|\\left|\\right|[ {}]")
_RELATIONS = {"<": "<", "<=": r"\le", ">": ">", ">=": r"\ge"}
_OPPOSITES = {"<": ">=", "<=": ">", ">": "<=", ">=": "<"}
_FUNCTIONS = {
    "f": ("f", "f"), "grad": (r"\nabla f", "f'"), "hess": (r"\nabla^2 f", "f''"),
    "c": ("c", "c"), "jacobian": ("J", "c'"), "hessians": (r"\nabla^2 c", "c''"),
}  # fmt: skip
_ENCLOSED = {
    "abs": r"\left|{}\right|", "norm": r"\left\|{}\right\|", "largest": r"\left\|{}\right\|_\infty",
    "sqrt": r"\sqrt{{{}}}", "min": r"\min\left({}\right)", "max": r"\max\left({}\right)",
    "diag": r"\mathrm{{diag}}\left({}\right)", "eigenvalues": r"\mathrm{{eig}}\,{}", "interval": r"\left[{}\right]",
    "clipped": r"\left[{}\right]^{{+}}",
}  # fmt: skip


class Shape(NamedTuple):
    """All that the LaTeX of a line depends on."""

    formula: Node | None
    symbol: str
    symbols: tuple[str, ...]  # of the formula's names
    is_array: tuple[bool, ...]  # whether each of those has several entries
    holds: bool
    is_one_variable: bool


def parts_shown(formula: Node) -> tuple[Node, ...]:
    """The parts whose values are also shown: both sides, a numerator and denominator, two factors, f's argument."""
    is_compound = any(operand.operands for operand in formula.operands)
    if formula.operation in COMPARISONS or (is_compound and formula.operation in ("dot", *OF_THE_FUNCTION)):
        return formula.operands
    return (
        formula.operands
        if formula.operation == "/" and all(part.names for part in formula.operands) and is_compound
        else ()
    )


@lru_cache(4096)
def stages(shape: Shape) -> tuple[str, ...]:
    """The slots hold the result, then the value of each name, then those of the parts shown."""
    formula, symbol = shape.formula, shape.symbol
    if formula is None:
        return (f"{symbol} = <0>",)
    letters, figures = _Writer(shape, with_numbers=False), _Writer(shape, with_numbers=True)
    parts = [1 + len(formula.names) + i for i in range(len(parts_shown(formula)))]
    operation, operands = formula.operation, formula.operands
    if operation in COMPARISONS:
        sign, found = _RELATIONS[operation], _RELATIONS[operation if shape.holds else _OPPOSITES[operation]]
        asked = [rf" \stackrel{{?}}{{{sign}}} ".join(map(writer.write, operands)) for writer in (letters, figures)]
        shown = asked if any(operand.operands for operand in operands) else asked[:1]
        return (*(rf"{stage}\,{{:}}\;" for stage in shown), f"<{parts[0]}> {found} <{parts[1]}>")
    if operation == "solve":
        first, second = (
            f"{w.write(operands[0], _PRODUCT)}\\, {symbol} = {w.write(operands[1])}" for w in (letters, figures)
        )
        return (rf"{first}\,{{:}}\;", second, rf"\Rightarrow {symbol} = <0>")
    if operation == "solve_kkt":
        posed, with_numbers = (w.kkt_system(symbol, *operands) for w in (letters, figures))
        return (
            rf"{posed[0]},\;\; {posed[1]}\,{{:}}\;",
            rf"{with_numbers[0]},\;",
            with_numbers[1],
            rf"\Rightarrow {symbol} = <0>",
        )
    written = letters.write(formula)
    chain = [written] if _SPACING.sub("", written) != _SPACING.sub("", symbol) else []
    is_plain = operation in ("name", "interval") or (operation == "negative" and not operands[0].operands)
    if formula.names and (not is_plain or any(operand.operands for operand in operands)):
        chain.append(figures.write(formula))
    if parts and operation == "/":
        chain.append(rf"\frac{{<{parts[0]}>}}{{<{parts[1]}>}}")
    elif parts and operation == "dot":
        chain.append(rf"<{parts[0]}:row> {_DOT * shape.is_one_variable} <{parts[1]}:factor>")
    elif parts:
        chain.append(figures.call(formula, f"<{parts[0]}:list>"))
    chain.append({"interval": r"\left[<0:list>\right]", "eigenvalues": "<0:list>"}.get(operation, "<0>"))
    return (f"{symbol} = {chain[0]}", *(f"= {stage}" for stage in chain[1:]))


class _Writer:
    def __init__(self, shape: Shape, *, with_numbers: bool) -> None:
        self._shape, self._with_numbers = shape, with_numbers
        self._names = shape.formula.names if shape.formula else ()

    def write(self, node: Node, context: int = _SUM, form: str = "") -> str:
        """`form` is the one that a bare number takes here."""
        if node.operation == "name":
            place = self._names.index(node.text)
            return f"<{place + 1}{':' * bool(form)}{form}>" if self._with_numbers else self._shape.symbols[place]
        body, binding = self._body(node, form)
        is_signed = body.startswith("-") and form in ("factor", "base")
        return rf"\left({body}\right)" if binding < context or is_signed else body

    def kkt_system(self, unknown: str, w: Node, b: Node, a: Node, c: Node) -> tuple[str, str]:
        stationary = rf"{self.write(w, _PRODUCT)}\, {unknown} + {self._transposed(a)}\lambda = {self.write(b)}"
        return stationary, rf"{self.write(a, _PRODUCT)}\, {unknown} = {self.write(c)}"

    def call(self, function: Node, argument: str) -> str:
        name = _FUNCTIONS[function.operation][self._shape.is_one_variable]
        if (rows := function.rows) is not None:
            name += f"_{{{','.join(str(i + 1) for i in (rows if isinstance(rows, list) else [rows]))}}}"
        return rf"{name}\!\left({argument}\right)" if self._with_numbers else f"{name}({argument})"

    def _body(self, node: Node, form: str) -> tuple[str, int]:
        write, operands = self.write, node.operands
        a, b = (*operands, node, node)[:2]
        lead = "factor" if form in ("factor", "base") else ""
        match node.operation:
            case "integer":
                return node.text, _ATOM
            case "+" | "-":
                return f"{write(a)} {node.operation} {write(b, _PRODUCT, 'factor')}", _SUM
            case "negative":
                return f"-{write(a, _PRODUCT, 'factor')}", _PRODUCT
            case "*":
                return self._product(write(a, _PRODUCT, lead), b), _PRODUCT
            case "/":
                return rf"\frac{{{write(a)}}}{{{write(b)}}}", _PRODUCT
            case "**":
                return self._raised(a, write(b)), _ATOM
            case "transpose":
                return self._transposed(a), _ATOM
            case "dot":
                return self._product(self._row(a), b), _PRODUCT
            case "outer":
                return f"{write(a, _PRODUCT, lead)}{self._times(b)}{self._row(b)}", _PRODUCT
            case function if function in _FUNCTIONS:
                return self.call(node, write(a, form="list")), _ATOM
        return _ENCLOSED[node.operation].format(r",\ ".join(map(write, operands))), _ATOM

    def _product(self, left: str, right: Node) -> str:
        return f"{left}{self._times(right)}{self.write(right, _PRODUCT, 'factor')}"

    def _times(self, right: Node) -> str:
        """A dot before a number, and none before a letter or a bracket."""
        while right.operation in ("*", "**", "dot", "outer", "transpose"):
            right = right.operands[0]
        is_number = right.operation == "name" and not self._shape.is_array[self._names.index(right.text)]
        needs_dot = right.operation == "integer" or (self._with_numbers and (is_number or right.operation == "/"))
        return _DOT if needs_dot else r"\,"

    def _raised(self, base: Node, power: str) -> str:
        text = self.write(base, _ATOM, "base")
        if base.operation == "name" and "^T " in text:  # its symbol is a product, such as sᵀy
            text = rf"\left({text}\right)"
        return rf"{{{text}}}^{{{power}}}" if "^" in text or "'" in text or self._with_numbers else f"{text}^{{{power}}}"

    def _row(self, vector: Node) -> str:
        if self._with_numbers and vector.operation == "name":
            return self.write(vector, form="row")
        return self._transposed(vector)

    def _transposed(self, node: Node) -> str:
        is_number = node.operation == "name" and not self._shape.is_array[self._names.index(node.text)]
        return self.write(node, _ATOM, "factor") if is_number and self._with_numbers else self._raised(node, "T")

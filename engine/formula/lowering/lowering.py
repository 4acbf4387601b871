"""Write a formula's tree onto a tape, node by node."""

import math
from collections.abc import Sequence

from ...core.errors import InputError
from ..syntax.formula import Formula
from ..syntax.tree import Node, too_deep
from . import matrices, operators, scalars
from .algebra import Algebra, Budget
from .matrices import Array, SizeError, Value, describe
from .scope import Reading, Scope

_COMPARISONS = {"lt", "le", "gt", "ge", "eq", "ne"}
_LOGIC = {"and", "or", "not"}


class Lowering:
    def __init__(self, formula: Formula, reading: Reading, budget: Budget) -> None:
        self.algebra = Algebra(budget, star_is_dot=reading.star_is_dot)
        self.tape = self.algebra.tape
        self.reading = reading
        self.scope = Scope(formula, reading, self.algebra, self.value)
        self.nodes_done = 0
        self._formula = formula

    def lower(self) -> Value:
        try:
            self.scope.write_definitions()
            return self.value(self._formula.tree)
        except RecursionError:
            raise too_deep(self._formula.tree.position) from None

    def value(self, node: Node) -> Value:
        try:
            value = self._lower(node)
            self.algebra.spend(1 + len(matrices.entries_of(value)) // 8)
            if node.kind != "constant":
                for entry in matrices.entries_of(value):
                    scalars.check_real(self.tape, entry, node.value)
        except InputError as error:
            error.position = node.position if error.position is None else error.position
            raise
        self.nodes_done += 1
        return value

    def scalar(self, node: Node) -> int:
        value = self.value(node)
        if isinstance(value, Array):
            raise SizeError(f"This is {describe(value)}, where one value is needed.", position=node.position)
        return value

    def whole_number(self, node: Node, role: str) -> int:
        entry = self.scalar(node)
        try:
            return scalars.whole_number(self.tape, entry, role)
        except InputError as error:
            raise InputError(str(error), position=node.position) from None

    def _lower(self, node: Node) -> Value:
        algebra, children = self.algebra, node.children
        match node.kind:
            case "number":
                return self.tape.constant(scalars.exact(node.value))
            case "constant" if node.value in scalars.CONSTANTS or node.value == "infinity":
                return self.tape.constant(scalars.CONSTANTS.get(node.value, math.inf))
            case "variable":
                return self.scope.value_of(node.value)
            case "indexed":
                return self.scope.indexed(node, [self.whole_number(child, "An index") for child in children])
            case "apply":
                return self.scope.part(node.value, [self.value(child) for child in children])
            case "tuple" | "row":
                return self._list(node)
            case "add":
                signed = [("sub", term.children[0]) if term.kind == "neg" else ("add", term) for term in children[1:]]
                return algebra.add([(sign, self.value(term)) for sign, term in [("add", children[0]), *signed]])
            case "mul":
                return self._product(node)
            case "neg":
                return algebra.each("neg", self.value(children[0]))
            case "div":
                return algebra.divide(self.value(children[0]), self.value(children[1]))
            case "pow":
                return algebra.power(self.value(children[0]), self.value(children[1]), of_entries=node.value == "↑")
            case "call" if node.value not in _COMPARISONS | _LOGIC:
                return self._call(node)
        raise InputError("A condition is not a function. It belongs inside Piecewise((value, condition), …).")

    def _list(self, node: Node) -> Value:
        items = [self.value(child) for child in node.children]
        for child, item in zip(node.children, items, strict=True):
            # Of two columns a and b, [a, b] would be rows in NumPy and columns in MATLAB.
            is_flat = child.kind == "tuple" and child.children[0].kind != "row"
            if isinstance(item, Array) and not (is_flat or child.kind == "row" or child.value == "list"):
                message = "A matrix cannot be built from vectors or blocks. Write out its entries."
                raise SizeError(message, position=child.position)
        is_a_row = node.kind == "row" and not any(isinstance(item, Array) for item in items)
        return (
            matrices.array([[matrices.entries_of(item)[0] for item in items]])
            if is_a_row
            else matrices.from_rows(items)
        )

    def _product(self, node: Node) -> Value:
        result = self.value(node.children[0])
        for sign, factor in zip(node.value or "*" * len(node.children), node.children[1:], strict=False):
            value = self.value(factor)
            is_unknown_matrix = (
                factor.kind == "variable" and factor.value.isupper() and factor.value in self.scope.inputs
            )
            if is_unknown_matrix and isinstance(result, Array) and result.is_transposed:
                message = f"{factor.value} has no value. Give one, as in {factor.value} = [4 1; 1 3]."
                raise SizeError(message, position=factor.position)
            try:
                result = self.algebra.multiply(result, value, sign)
            except InputError as error:
                error.position = factor.position
                raise
        return result

    def _call(self, node: Node) -> Value:
        name, children = node.value, node.children
        match name:
            case "sum" | "product" if len(children) > 1:
                return operators.repeated(self, node, children[1:])
            case "piecewise":
                return self._piecewise(children)
            case "where":
                return self.algebra.each("where", self._condition(children[0]), *map(self.value, children[1:]))
            case "diff":
                return operators.derivative(self, children[0], children[1:])
            case "integrate":
                return operators.integral(self, children[0], children[1:])
        values = [self.value(child) for child in children]
        if name == "transpose" and not isinstance(values[0], Array):
            self._check_transposed_number(children[0])
        return self.algebra.call(name, values)

    def _check_transposed_number(self, node: Node) -> None:
        if node.kind == "variable" and node.value in self.scope.inputs:
            raise SizeError(f"{node.value} is transposed, but has no value. Give one, as in {node.value} = [1; 2].")
        if not any(part.value in ("transpose", "dot", "angles") for part in node.walk()):
            raise SizeError("Only a vector or a matrix can be transposed. For a derivative, use diff(…, x).")

    def _condition(self, node: Node) -> Value:
        t = self.tape
        if node.kind == "constant" and node.value in ("true", "false"):
            return t("le" if node.value == "true" else "lt", t.zero, t.zero)
        if node.kind == "call" and node.value in _COMPARISONS | _LOGIC:
            lower = self._condition if node.value in _LOGIC else self.value
            return self.algebra.each(node.value, *map(lower, node.children))
        raise InputError("A condition is needed here, such as x < 1 or True.", position=node.position)

    def _piecewise(self, pieces: Sequence[Node]) -> Value:
        result: Value = self.tape.constant(math.nan)
        for piece in reversed(pieces):
            if piece.kind != "tuple" or len(piece.children) != 2:
                message = "Each piece is a pair, as in Piecewise((x^2, x < 1), (2x - 1, True))."
                raise InputError(message, position=piece.position)
            value, condition = self.value(piece.children[0]), piece.children[1]
            if condition.kind == "constant" and condition.value == "true":
                result = value
            else:
                operands = [self._condition(condition), value, result]
                result = matrices.each(lambda *entries: scalars.choice(self.tape, *entries), operands)
        return result

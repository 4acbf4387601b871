"""Write a formula's tree onto a tape: look up its names, and write out its sums, derivatives and integrals."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from .. import limits
from ..calculus import derivatives
from ..errors import InputError
from . import integrals, matrices, scalars
from .algebra import Algebra, Budget
from .formula import Formula, names_in
from .matrices import Array, SizeError, Value, describe
from .tree import Node, too_deep

_COMPARISONS = {"lt", "le", "gt", "ge", "eq", "ne"}
_LOGIC = {"and", "or", "not"}
_HIGHEST_DERIVATIVE = 10


class Reading(NamedTuple):
    """The choices that a text leaves open, and only the sizes can settle."""

    vectors: Mapping[str, int]  # the letters that are vectors, with their sizes
    star_is_dot: bool
    first_index: int


class Lowering:
    def __init__(self, formula: Formula, reading: Reading, budget: Budget) -> None:
        self.algebra = Algebra(budget, star_is_dot=reading.star_is_dot)
        self.tape = self.algebra.tape
        self.reading = reading
        self.inputs: dict[str, int] = {}
        self.nodes_done = 0
        self._formula, self._definitions = formula, formula.definitions
        self._arguments: dict[str, Value] = {}  # of the defined function that is being written out
        self._bound: dict[str, int] = {}  # the counters of sums, and the variables of derivatives and integrals
        self._uses = {
            name: names_in(definition.tree, self._definitions) for name, definition in self._definitions.items()
        }
        self._parts: dict[tuple[object, ...], Value] = {}  # a definition is written once, however often it is used

    def lower(self) -> Value:
        # A definition uses more names than any that it uses, so this order keeps the recursion shallow.
        try:
            for name in sorted(self._uses, key=lambda name: len(self._uses[name])):
                if not self._definitions[name].parameters and not self._uses[name] & self._formula.bound_names:
                    self._part(name)
            return self._value(self._formula.tree)
        except RecursionError:
            raise too_deep(self._formula.tree.position) from None

    def number(self, name: str) -> float:
        """The value of a definition that is a plain number."""
        return float(self.tape.constants[matrices.entries_of(self._part(name))[0]])

    def _value(self, node: Node) -> Value:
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

    def _scalar(self, node: Node) -> int:
        value = self._value(node)
        if isinstance(value, Array):
            raise SizeError(f"This is {describe(value)}, where one value is needed.", position=node.position)
        return value

    def _whole_number(self, node: Node, role: str) -> int:
        entry = self._scalar(node)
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
                return self._name(node.value)
            case "indexed":
                return self._indexed(node)
            case "apply":
                return self._part(node.value, [self._value(child) for child in children])
            case "tuple" | "row":
                return self._list(node)
            case "add":
                signed = [("sub", term.children[0]) if term.kind == "neg" else ("add", term) for term in children[1:]]
                return algebra.add([(sign, self._value(term)) for sign, term in [("add", children[0]), *signed]])
            case "mul":
                return self._product(node)
            case "neg":
                return algebra.each("neg", self._value(children[0]))
            case "div":
                return algebra.divide(self._value(children[0]), self._value(children[1]))
            case "pow":
                return algebra.power(self._value(children[0]), self._value(children[1]), of_entries=node.value == "↑")
            case "call" if node.value not in _COMPARISONS | _LOGIC:
                return self._call(node)
        raise InputError("A condition is not a function. It belongs inside Piecewise((value, condition), …).")

    def _list(self, node: Node) -> Value:
        items = [self._value(child) for child in node.children]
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
        result = self._value(node.children[0])
        for sign, factor in zip(node.value or "*" * len(node.children), node.children[1:], strict=False):
            value = self._value(factor)
            is_unknown_matrix = factor.kind == "variable" and factor.value.isupper() and factor.value in self.inputs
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
                return self._repeat(node, children[1:])
            case "piecewise":
                return self._piecewise(children)
            case "where":
                return self.algebra.each("where", self._condition(children[0]), *map(self._value, children[1:]))
            case "diff":
                return self._derivative(children[0], [part.value for part in self._differentials(children[1:])])
            case "integrate":
                return self._integral(children[0], children[1:])
        values = [self._value(child) for child in children]
        if name == "transpose" and not isinstance(values[0], Array):
            self._check_transposed_number(children[0])
        return self.algebra.call(name, values)

    def _check_transposed_number(self, node: Node) -> None:
        if node.kind == "variable" and node.value in self.inputs:
            raise SizeError(f"{node.value} is transposed, but has no value. Give one, as in {node.value} = [1; 2].")
        if not any(part.value in ("transpose", "dot") for part in node.walk()):
            raise SizeError("Only a vector or a matrix can be transposed. For a derivative, use diff(…, x).")

    # Names

    def _name(self, name: str) -> Value:
        if name in self._bound:
            return self._bound[name]
        if name in self._arguments:
            return self._arguments[name]
        if name in self._definitions:
            return self._part(name)
        if name in self.reading.vectors:
            first = self.reading.first_index if f"{name}[]" in self._formula.names else 1
            size = min(self.reading.vectors[name], limits.VARIABLES + 1)
            return matrices.column([self._input(f"{name}{first + index}") for index in range(size)])
        stem = name.rstrip("0123456789")
        is_a_list = stem in self._arguments or (stem in self._definitions and name not in self._uses[stem])
        if is_a_list and stem != name and isinstance(whole := self._name(stem), Array):
            digits = name[len(stem) :]
            return _entry(whole, stem, [int(digits)] if whole.is_vector else [*map(int, digits[:2])], 1)
        return self._input(name)

    def _input(self, name: str) -> int:
        if name not in self.inputs:
            if len(self.inputs) == limits.VARIABLES:
                raise InputError(f"The function has more than {limits.VARIABLES} variables, which is the limit.")
            self.inputs[name] = self.tape.input(len(self.inputs))
        return self.inputs[name]

    def _part(self, name: str, arguments: Sequence[Value] | None = None) -> Value:
        definition = self._definitions[name]
        parameters = definition.parameters
        if arguments is None:
            arguments = [self._name(parameter) for parameter in parameters]
        if len(parameters) == 1 < len(arguments):
            arguments = [matrices.from_rows(arguments)]
        if len(arguments) != len(parameters):
            raise InputError(f"{name} is defined as {name}({', '.join(parameters)}), but has {len(arguments)} here.")
        bound = {key: entry for key, entry in self._bound.items() if key in self._uses[name] and key not in parameters}
        key = (name, *arguments, *bound.items())
        if key not in self._parts:
            with self._scope(dict(zip(parameters, arguments, strict=True)), bound):
                self._parts[key] = self._value(definition.tree)
        return self._parts[key]

    @contextmanager
    def _scope(self, arguments: dict[str, Value], bound: dict[str, int]) -> Iterator[None]:
        outer = self._arguments, self._bound
        self._arguments, self._bound = arguments, bound
        yield
        self._arguments, self._bound = outer

    def _indexed(self, node: Node) -> Value:
        name, indices = node.value, [self._whole_number(child, "An index") for child in node.children]
        if min(indices) < 0:
            raise InputError("An index cannot be negative. Count from 0 or from 1.")
        if name in self._arguments or (name in self._definitions and f"{name}[]" not in self._uses[name]):
            whole, first = self._name(name), self.reading.first_index
            if self._formula.has_square_index or first == 0:
                self.algebra.doubts.add("index")
            return _entry(whole, name, indices, first)
        entry = name + "_".join(str(indices[place]) for place in self._formula.telling_indices(node))
        is_defined = entry in self._definitions and f"{name}[]" not in self._uses[entry]
        return self._part(entry) if is_defined and name not in self._formula.declared else self._input(entry)

    # Conditions

    def _condition(self, node: Node) -> Value:
        t = self.tape
        if node.kind == "constant" and node.value in ("true", "false"):
            return t("le" if node.value == "true" else "lt", t.zero, t.zero)
        if node.kind == "call" and node.value in _COMPARISONS | _LOGIC:
            lower = self._condition if node.value in _LOGIC else self._value
            return self.algebra.each(node.value, *map(lower, node.children))
        raise InputError("A condition is needed here, such as x < 1 or True.", position=node.position)

    def _piecewise(self, pieces: Sequence[Node]) -> Value:
        result: Value = self.tape.constant(math.nan)
        for piece in reversed(pieces):
            if piece.kind != "tuple" or len(piece.children) != 2:
                message = "Each piece is a pair, as in Piecewise((x^2, x < 1), (2x - 1, True))."
                raise InputError(message, position=piece.position)
            value, condition = self._value(piece.children[0]), piece.children[1]
            if condition.kind == "constant" and condition.value == "true":
                result = value
            else:
                operands = [self._condition(condition), value, result]
                result = matrices.each(lambda *entries: scalars.choice(self.tape, *entries), operands)
        return result

    # Sums, derivatives and integrals. As in SymPy, the last span is the outermost.

    def _repeat(self, node: Node, spans: Sequence[Node]) -> Value:
        if not spans:
            return self._value(node.children[0])
        span = spans[-1]
        if not _is_span(span):
            message = "A sum needs a counter and its limits, as in Sum((x - i)^2, (i, 1, 3))."
            raise InputError(message, position=span.position)
        low, high = (self._whole_number(bound, "A sum's limit") for bound in span.children[1:])
        if not -1 <= high - low < limits.SUM_TERMS:
            message = f"A sum must count upwards, through at most {limits.SUM_TERMS:,} terms."
            raise InputError(message, position=span.position)
        total: Value = self.tape.zero if node.value == "sum" else self.tape.one
        for counter in range(low, high + 1):
            with self._scope(self._arguments, {**self._bound, span.children[0].value: self.tape.constant(counter)}):
                total = self.algebra.each(
                    "add" if node.value == "sum" else "mul", total, self._repeat(node, spans[:-1])
                )
        return total

    def _differentials(self, parts: Sequence[Node]) -> list[Node]:
        """x, x and y for diff(f, x, 2, y) or diff(f, (x, 2), y)."""
        variables: list[Node] = []
        for part in (inner for outer in parts for inner in (outer.children if outer.kind == "tuple" else [outer])):
            if part.kind == "variable" and part.value not in self._definitions:
                variables.append(part)
            elif part.kind == "number" and variables and (order := self._whole_number(part, "A derivative's order")):
                variables += [variables[-1]] * min(order - 1, _HIGHEST_DERIVATIVE)
            else:
                raise InputError("diff needs a variable here, as in diff(x^3, x, 2).", position=part.position)
        if len(variables) > _HIGHEST_DERIVATIVE:
            raise InputError(f"A derivative's order is at most {_HIGHEST_DERIVATIVE}.")
        return variables

    def _derivative(self, function: Node, names: list[str]) -> int:
        stand_ins = {name: self._stand_in() for name in names}
        with self._scope(self._arguments, self._bound | stand_ins):
            result = self._scalar(function)
        for name in names:
            self.algebra.spend(len(self.tape.entries) // 8 + len(self.tape.needed_for([result])))
            (result,) = derivatives.gradient(self.tape, result, [stand_ins[name]])
        points = {
            entry: self._scalar(Node("variable", (), name, function.position)) for name, entry in stand_ins.items()
        }
        return self.tape.substituted(result, points)

    def _integral(self, function: Node, spans: Sequence[Node]) -> int:
        if not spans:
            return self._scalar(function)
        variable, *ends = spans[-1].children if _is_span(spans[-1]) else [spans[-1]]
        if variable.kind != "variable" or variable.value in self._definitions:
            message = "integrate needs a variable here, as in integrate(x^2, x) or integrate(t^2, (t, 0, x))."
            raise InputError(message, position=variable.position)
        stand_in = self._stand_in()
        with self._scope(self._arguments, {**self._bound, variable.value: stand_in}):
            integrand = self._integral(function, spans[:-1])
        bounds = [self._scalar(end) for end in ends or [variable]]
        self.algebra.spend(len(self.tape.entries) // 8)
        return integrals.integral(self.algebra, integrand, stand_in, bounds)

    def _stand_in(self) -> int:
        """An input that is none of the function's variables."""
        return self.tape.input(2 * limits.VARIABLES + len(self.tape.entries))


def _is_span(node: Node) -> bool:
    return node.kind == "tuple" and len(node.children) == 3 and node.children[0].kind == "variable"


def _entry(whole: Value, name: str, indices: list[int], first: int) -> Value:
    if not isinstance(whole, Array):
        raise SizeError(f"{name} is a single number, and takes no index. For a product, type {name}*(…).")
    places = [index - first for index in indices]
    is_in_a_vector = whole.is_vector and len(places) == 1
    sizes = [len(whole.entries)] if is_in_a_vector else whole.shape
    if not all(0 <= place < size for place, size in zip(places, sizes, strict=False)):
        raise SizeError(
            f"{name} is {describe(whole)}, counted from {first}, and has no entry {', '.join(map(str, indices))}."
        )
    if is_in_a_vector:
        return whole.entries[places[0]]
    return whole.rows[places[0]][places[1]] if places[1:] else matrices.column(whole.rows[places[0]])

"""Turn Lark's parse tree into Nodes. There is one method for each rule of grammar.lark."""

from typing import Any, NamedTuple

import lark
from lark import Token

from ...core.errors import InputError
from ...core.text import count
from .. import words
from .tree import Node

_INVERTIBLE = {"sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh", "coth"}
_COMPARISONS = {"<": "lt", "<=": "le", ">": "gt", ">=": "ge", "==": "eq", "!=": "ne"}


class _Head(NamedTuple):
    name: str
    position: int
    base: Node | None
    power: Node | None


def _node(kind: str, token: Token, *children: Node, value: Any = None) -> Node:
    return Node(kind, children, value, token.start_pos or 0)


@lark.v_args(inline=True)
class TreeBuilder(lark.visitors.Transformer_NonRecursive[Token, Node]):
    def __init__(self, notes: list[str]) -> None:
        super().__init__()
        self._notes = notes
        self._bracketed: set[int] = set()  # by position
        self._list_brackets: dict[int, str] = {}
        self._of_a_constant: dict[int, tuple[_Head, Node]] = {}  # such as sin 2π, which a bracket may continue

    def build(self, parsed: lark.Tree[Token]) -> Node:
        try:
            return self.transform(parsed)
        except lark.exceptions.VisitError as error:
            raise error.orig_exc from None

    def number(self, token: Token) -> Node:
        return _node("number", token, value=str(token))

    def constant(self, token: Token) -> Node:
        return _node("constant", token, value=str(token))

    def variable(self, token: Token) -> Node:
        return _node("variable", token, value=str(token))

    def indexed(self, name: Token, _bracket: Token, indices: tuple[Node, ...]) -> Node:
        return _node("indexed", name, *indices, value=str(name))

    def apply(self, name: Token, _bracket: Token, arguments: tuple[Node, ...]) -> Node:
        return _node("apply", name, *arguments, value=str(name))

    def arguments(self, *parts: Any) -> tuple[Node, ...]:
        return parts[::2]

    def group(self, bracket: Token, items: tuple[Node, ...]) -> Node:
        is_one_row = (
            bracket != "(" and items[0].kind == "tuple" and self._list_brackets.get(items[0].position) == bracket
        )
        if len(items) > 1 or is_one_row:
            self._list_brackets[bracket.start_pos or 0] = str(bracket)
            return _node("tuple", bracket, *items)
        self._bracketed.add(items[0].position)
        return items[0]

    def matrix(self, bracket: Token, *rows: tuple[Node, ...]) -> Node:
        lines = [Node("row", row, None, row[0].position) for row in rows]
        return lines[0] if len(lines) == 1 else _node("tuple", bracket, *lines)

    def bars(self, bar: Token, inside: Node, *order: Node) -> Node:
        if inside.kind == "call" and inside.value == "abs" and inside.position == (bar.start_pos or 0) + 1:
            return _node("call", bar, *inside.children, *order, value="norm")
        return _node("call", bar, inside, *order, value="norm" if bar == "‖" or order else "abs")

    def transposed(self, inside: Node, _mark: Token) -> Node:
        return Node("call", (inside,), "transpose", inside.position)

    def method(self, inside: Node, name: Token, arguments: tuple[Node, ...] = ()) -> Node:
        return self.call(_Head(str(name), name.start_pos or 0, None, None), (inside, *arguments))

    def fraction(self, command: Token, top: Node, bottom: Node) -> Node:
        return _node("div", command, top, bottom)

    def root(self, command: Token, degree: Node, inside: Node) -> Node:
        return _node("call", command, inside, degree, value="real_root")

    def factorial(self, inside: Node, mark: Token) -> Node:
        if inside.value == "factorial" and inside.position + 1 == mark.start_pos:
            raise InputError(
                "The double factorial is not available. For (x!)!, use brackets.", position=inside.position
            )
        return _node("call", mark, inside, value="factorial")

    def power(self, base: Node, caret: Token, exponent: Node) -> Node:
        return _node("pow", caret, base, exponent, value=str(caret))

    def signed(self, sign: Token, inside: Node) -> Node:
        return _node("neg", sign, inside) if sign == "-" else inside

    def sum(self, first: Node, *rest: Any) -> Node:
        return _node("add", rest[0], first, *map(self.signed, rest[::2], rest[1::2]))

    def product(self, first: Node, *rest: Any) -> Node:
        factors, signs, operator, before = [first], "", None, None
        for item in rest:
            if isinstance(item, Token):
                operator = item
                continue
            if operator is not None and operator == "/":
                factors, signs = [_node("div", operator, _multiplied(factors, signs), item)], ""
                if factors[0].children[0].kind == "pow" and item.kind == "number":
                    self._note_fractional_power(factors[0].children[0])
            elif operator is None and before == "/" and _is_transposed(factors[-1].children[-1]):
                top, bottom = factors[-1].children  # x'Ax / x'x, for nothing is divided by a vector
                bottom = _multiplied([*(bottom.children if bottom.kind == "mul" else [bottom]), item])
                factors[-1] = Node("div", (top, bottom), None, factors[-1].position)
                continue
            elif operator is None and self._is_bracketed(item) and (longer := self._continued(factors[-1], item)):
                factors[-1] = longer
            else:
                if operator is None:
                    self._note_juxtaposition(before, factors[-1], item)
                factors.append(item)
                signs += operator or "*"
            operator, before = None, operator
        return _multiplied(factors, signs)

    def _is_bracketed(self, node: Node) -> bool:
        return any(part.position in self._bracketed for part in (node, *node.children[: node.kind == "pow"]))

    def _continued(self, left: Node, bracket: Node) -> Node | None:
        """sin 2π(x + 1) is one sine, while ln 2(x + 1) is more often a multiple of ln 2."""
        if left.position in self._bracketed:
            return None
        if left.kind in ("neg", "div"):
            last = self._continued(left.children[-1], bracket)
            return last and Node(left.kind, (*left.children[:-1], last), None, left.position)
        if left.position not in self._of_a_constant:
            return None
        head, constant = self._of_a_constant.pop(left.position)
        if head.name in _INVERTIBLE:
            return self.application(head, _multiplied([constant, bracket]))
        self._notes.append(f"Without brackets, {head.name} takes the number after it, and not the bracket after that.")
        return None

    def _note_juxtaposition(self, operator_before: Token | None, left: Node, right: Node) -> None:
        if right.kind in ("tuple", "row") or (right.kind == "call" and right.value == "transpose"):
            return  # nothing is divided by a vector
        if operator_before == "/":
            self._notes.append("a/bc is read as (a/b)·c. To divide by both, type a/(bc).")
        elif left.kind == "pow" and left.children[0].value == "e" and right.kind == "variable":
            if not any(node.kind == "variable" for node in left.walk()):
                self._notes.append("e^2x is read as (e^2)·x. To raise e to all of it, type e^(2x).")
        elif left.kind == "variable" and right.kind == "number":
            self._notes.append(f"{left.value} {right.value} is read as a product. For a power, use ^.")
        elif right.kind == "number" and left.kind != "number":
            self._notes.append(f"{right.value} is read as a factor of what comes before it. For a power, use ^.")
        elif right.kind == "pow" and right.children[0].kind == right.children[1].kind == "number" != left.kind:
            self._notes.append(f"{right.children[0].value} is read as a factor of what comes before it.")

    def _note_fractional_power(self, power: Node) -> None:
        if power.children[1].value == "1":
            self._notes.append("x^1/2 is read as (x^1)/2. For a root, type x^(1/2).")

    def comparison(self, *parts: Any) -> Node:
        links = [
            _node("call", parts[i], parts[i - 1], parts[i + 1], value=_COMPARISONS[parts[i]])
            for i in range(1, len(parts), 2)
        ]
        return links[0] if len(links) == 1 else self.both(*links)

    def both(self, *conditions: Node) -> Node:
        return Node("call", conditions, "and", conditions[0].position)

    def either(self, *conditions: Node) -> Node:
        return Node("call", conditions, "or", conditions[0].position)

    def sigma(self, token: Token, low: Node, high: Node, term: Node) -> Node:
        kind, counter = token.split()
        span = _node("tuple", token, _node("variable", token, value=counter), low, high)
        return _node("call", token, term, span, value="sum" if kind == "sum" else "product")

    def head(self, name: Token, *rest: Any) -> _Head:
        base = rest[0] if rest and isinstance(rest[0], Node) else None
        raised = rest[2:] if base else rest[1:]
        power = None if not raised else raised[0] if len(raised) == 1 else self.signed(*raised)
        return _Head(str(name), name.start_pos or 0, base, power)

    def bare_argument(self, *parts: Any) -> Node:
        if isinstance(parts[0], Token):
            return self.signed(parts[0], _multiplied(list(parts[1:])))
        return _multiplied(list(parts))

    def application(self, head: _Head, argument: Node) -> Node:
        if argument.kind in ("mul", "pow", "neg"):
            self._notes.append(f"Without brackets, {head.name} takes the whole product that follows it.")
        if argument.kind == "mul" and _is_exponential(argument.children[-1]):
            self._notes[-1] = f"Without brackets, {head.name} takes the product that follows it, up to a power of e."
            return _multiplied([self.call(head, (_multiplied([*argument.children[:-1]]),)), argument.children[-1]])
        if not any(node.kind in ("variable", "indexed") for node in argument.walk()):
            self._of_a_constant[head.position] = (head, argument)
        return self.call(head, (argument,))

    def call(self, head: _Head, arguments: tuple[Node, ...]) -> Node:
        name, position, base, power = head
        arguments += (base,) if base else ()
        name, arguments = _in_sympy_form(name, arguments, position)
        least, most = words.ARITY[name]
        if not least <= len(arguments) <= most:
            bound = "" if least == most else "at least " if len(arguments) < least else "at most "
            wanted = count(least if len(arguments) < least else most, "argument")
            hint = " Write decimals with a point, not a comma." if len(arguments) > most else ""
            message = f"{name} takes {bound}{wanted}, but has {len(arguments)}.{hint}"
            raise InputError(message, position=position)
        if power and power.kind == "neg" and power.children[0].value == "1" and name in _INVERTIBLE:
            self._notes.append(f"{name}^-1 is read as the inverse function, a{name}.")
            name, power = f"a{name}", None
        if name == "log" and len(arguments) == 2 and not base:
            self._notes.append("log(a, b) is read as the logarithm of a to the base b.")
        if name in ("s", "rational") and len(arguments) == 1:
            called = arguments[0]
        elif name == "list":
            called = arguments[0] if len(arguments) == 1 else Node("call", arguments, name, position)
        elif name in ("add", "mul"):
            called = Node(name, arguments, None, position)
        elif name in ("rational", "divide", "pow"):
            called = Node("pow" if name == "pow" else "div", arguments, None, position)
        else:
            called = Node("call", arguments, name, position)
        return Node("pow", (called, power), None, position) if power else called


def _in_sympy_form(name: str, arguments: tuple[Node, ...], position: int) -> tuple[str, tuple[Node, ...]]:
    """A call whose name or arguments are those of another system."""
    first, last = arguments[0], arguments[-1]
    is_span = last.kind == "tuple" and len(last.children) == 3 and last.children[0].kind == "variable"
    if name in ("add", "mul") and is_span:  # Maple
        return "sum" if name == "add" else "product", arguments
    if name == "integrate" and len(arguments) == 4 and last.kind != "tuple":  # MATLAB
        return name, (first, Node("tuple", arguments[1:], None, position))
    if name == "piecewise" and first.kind == "tuple" and first.children[0].kind == "tuple":  # Mathematica
        default = last if len(arguments) == 2 else Node("number", (), "0", position)
        otherwise = Node("tuple", (default, Node("constant", (), "true", position)), None, position)
        return name, (*first.children, otherwise)
    if name == "list" and len(arguments) > 1 and last.kind == "tuple":
        return name, (_of_stated_size(arguments, position),)
    if name in ("rbind", "cbind"):  # R
        return "list" if name == "rbind" else "transpose", (Node("tuple", arguments, None, position),)
    if name == "angles" and len(arguments) != 2:
        return "list", arguments
    if name == "crossprod":  # R
        return "dot", (Node("call", (first,), "transpose", position), last)
    return "square" if name == "abs2" else name, arguments


def _of_stated_size(arguments: tuple[Node, ...], position: int) -> Node:
    """Matrix(2, 2, [4, 1, 1, 3]) of SymPy and Maple."""
    *sizes, listed = arguments
    entries = [entry for item in listed.children for entry in (item.children if item.kind == "tuple" else [item])]
    shape = [int(size.value) for size in sizes if size.kind == "number" and size.value.isdigit()]
    if len(shape) != 2 or shape[0] * shape[1] != len(entries):
        raise InputError("Give a matrix as a list of its rows, as in Matrix([[4, 1], [1, 3]]).", position=position)
    rows = [Node("row", tuple(entries[i : i + shape[1]]), None, position) for i in range(0, len(entries), shape[1])]
    return Node("tuple", tuple(rows), None, position)


def _multiplied(factors: list[Node], signs: str | None = None) -> Node:
    return factors[0] if len(factors) == 1 else Node("mul", tuple(factors), signs, factors[0].position)


def _is_transposed(node: Node) -> bool:
    """Whether it is a transpose, or a product that one begins."""
    first = node.children[0] if node.kind == "mul" and node.value is None else node
    return first.kind == "call" and first.value == "transpose"


def _is_exponential(node: Node) -> bool:
    return node.kind == "pow" and node.children[0].kind == "constant" and node.children[0].value == "e"

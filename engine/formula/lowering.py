"""Write a tree onto a tape: expand its sums, work out its constants and refuse what is not real."""

import math
import operator
from fractions import Fraction
from functools import reduce

from .. import limits
from ..calculus.tape import Tape, to_float
from ..errors import InputError
from .definitions import DEFINITIONS
from .formula import Formula
from .tree import Node

_COMPARISONS = {"lt", "le", "gt", "ge", "eq", "ne"}
_CONSTANTS = {"pi": math.pi, "e": math.e, "eulergamma": 0.5772156649015329, "goldenratio": (1 + math.sqrt(5)) / 2}
_LOGIC = {"and", "or", "not"}
_OF_FIXED_ORDER = {"polygamma", "besselj", "bessely", "besseli", "besselk"}
_MOST_VISITS = 8 * limits.OPERATIONS
_TOO_LARGE = f"This number is too large: the limit is {limits.LARGEST_NUMBER:g}. Rescale the function."


class Lowering:
    def __init__(self, formula: Formula) -> None:
        self._definitions = formula.definitions
        self.parts: dict[str, int] = {}
        self.tape = Tape()
        self.inputs: dict[str, int] = {}
        self._counters: dict[str, int] = {}
        self._visits = 0

    def value(self, node: Node) -> int:
        """The tape's entry for a node that must be a number."""
        self._visits += 1
        entry = self._lower(node)
        if self._visits > _MOST_VISITS or len(self.tape.entries) > limits.OPERATIONS:
            message = f"Written out, the formula has more than {limits.OPERATIONS:,} operations. Use fewer terms."
            raise InputError(message, position=node.position)
        size = abs(to_float(self.tape.constants.get(entry, 0)))
        if math.isnan(size):
            raise _error("This has a complex value or none, and f must be real.", node)
        if size > limits.LARGEST_NUMBER:
            at_a_pole = node.kind == "call" and node.value in ("log", "log2", "log10", "atanh", "cot", "csc")
            raise _error(f"{node.value} is infinite here." if at_a_pole else _TOO_LARGE, node)
        return entry

    def _lower(self, node: Node) -> int:
        t = self.tape
        match node.kind:
            case "number":
                return t.constant(_exact(node))
            case "constant" if node.value in _CONSTANTS:
                return t.constant(_CONSTANTS[node.value])
            case "variable":
                return self._variable(node.value, node)
            case "indexed":
                index = self._whole_number(node.children[0], "An index")
                if index < 0:
                    raise _error("An index cannot be negative. Count from 0 or from 1.", node)
                return self._variable(f"{node.value}{index}", node)
            case "add":
                total = self.value(node.children[0])
                for term in node.children[1:]:
                    subtract = term.kind == "neg"
                    entry = self.value(term.children[0] if subtract else term)
                    total = t("sub" if subtract else "add", total, entry)
                return total
            case "mul":
                return reduce(lambda a, b: t("mul", a, b), [self.value(c) for c in node.children])
            case "neg":
                return t("neg", self.value(node.children[0]))
            case "div" | "pow":
                return self._quotient_or_power(node)
            case "call" if node.value not in _COMPARISONS | _LOGIC:
                return self._call(node)
            case "tuple":
                raise _error("This is a list, where one value is needed. Write decimals with a point.", node)
        raise _error("A condition is not a function. It belongs inside Piecewise((value, condition), …).", node)

    def _variable(self, name: str, node: Node) -> int:
        if name in self._counters:
            return self.tape.constant(self._counters[name])
        if name in self._definitions:
            if name not in self.parts:
                self.parts[name] = self.value(self._definitions[name].tree)
            return self.parts[name]
        if name not in self.inputs:
            if len(self.inputs) == limits.VARIABLES:
                raise _error(f"The function has more than {limits.VARIABLES} variables, which is the limit.", node)
            self.inputs[name] = self.tape.input(len(self.inputs))
        return self.inputs[name]

    def _quotient_or_power(self, node: Node) -> int:
        t = self.tape
        a, b = (self.value(child) for child in node.children)
        left, right = t.constants.get(a), t.constants.get(b)
        if (right == 0) if node.kind == "div" else (left == 0 and right is not None and right < 0):
            raise _error("This is a division by zero.", node)
        if node.kind == "pow" and left == math.e:
            return t("exp", b)
        if node.kind == "pow" and right is None and left is not None and left < 0:
            raise _error("A negative number to a varying power has a complex value, and f must be real.", node)
        return t(node.kind, a, b)

    def _call(self, node: Node) -> int:
        name, children = node.value, node.children
        if name in ("sum", "product"):
            return self._repeat(node, list(children[1:]))
        if name == "piecewise":
            return self._piecewise(node)
        if name == "where":
            return self.tape("where", self._condition(children[0]), *map(self.value, children[1:]))
        if name in _OF_FIXED_ORDER and not 0 <= self._whole_number(children[0], f"The order of {name}") <= 20:
            raise _error(f"The order of {name} must be from 0 to 20.", node)
        operands = [self.value(child) for child in children]
        entry = self._apply(name, operands)
        # Rounding keeps tan(pi/2) finite, but it has no value.
        if name in ("tan", "sec", "cot", "csc") and not -1e14 < self.tape.constants.get(entry, 0) < 1e14:
            raise _error(f"{name} is infinite here.", node)
        return entry

    def _apply(self, name: str, operands: list[int]) -> int:
        return DEFINITIONS[name](self.tape, *operands) if name in DEFINITIONS else self.tape(name, *operands)

    def _condition(self, node: Node) -> int:
        t = self.tape
        if node.kind == "constant" and node.value in ("true", "false"):
            return t("le" if node.value == "true" else "lt", t.zero, t.zero)
        if node.kind == "call" and node.value in _COMPARISONS | _LOGIC:
            lower = self._condition if node.value in _LOGIC else self.value
            return self._apply(node.value, [lower(child) for child in node.children])
        raise _error("A condition is needed here, such as x < 1 or True.", node)

    def _piecewise(self, node: Node) -> int:
        result = self.tape.constant(math.nan)
        for piece in reversed(node.children):
            if piece.kind != "tuple" or len(piece.children) != 2:
                raise _error("Each piece is a pair, as in Piecewise((x^2, x < 1), (2x - 1, True)).", piece)
            value, condition = self.value(piece.children[0]), piece.children[1]
            if condition.kind == "constant" and condition.value == "true":
                result = value
            else:
                result = self._choose(self._condition(condition), value, result)
        return result

    def _choose(self, condition: int, yes: int, no: int) -> int:
        """A comparison of constants, as of a sum's counter, is decided at once."""
        operation, operands, _ = self.tape.entries[condition]
        if operation in ("lt", "le", "eq") and all(index in self.tape.constants for index in operands):
            return yes if getattr(operator, operation)(*(self.tape.constants[index] for index in operands)) else no
        return self.tape("where", condition, yes, no)

    def _repeat(self, node: Node, spans: list[Node]) -> int:
        """A sum or a product. As in SymPy, the last span is the outermost."""
        if not spans:
            return self.value(node.children[0])
        span = spans[-1]
        if span.kind != "tuple" or len(span.children) != 3 or span.children[0].kind != "variable":
            raise _error("A sum needs a counter and its limits, as in Sum((x - i)^2, (i, 1, 3)).", span)
        low, high = (self._whole_number(bound, "A sum's limit") for bound in span.children[1:])
        if not -1 <= high - low < limits.SUM_TERMS:
            raise _error(f"A sum must count upwards, through at most {limits.SUM_TERMS:,} terms.", span)
        operation, total = ("add", self.tape.zero) if node.value == "sum" else ("mul", self.tape.one)
        outer = self._counters
        for counter in range(low, high + 1):
            self._counters = {**outer, span.children[0].value: counter}
            total = self.tape(operation, total, self._repeat(node, spans[:-1]))
        self._counters = outer
        return total

    def _whole_number(self, node: Node, role: str) -> int:
        value = self.tape.constants.get(self.value(node))
        if value is None or value != int(value):
            hint = " A sum's counter ends at its first + or −: put all its terms in brackets." * (value is None)
            raise _error(f"{role} must be a whole number.{hint}", node)
        return int(value)


def _exact(node: Node) -> Fraction:
    """Decimals are read exactly: 0.1 is 1/10."""
    digits, _, exponent = node.value.lower().partition("e")
    if abs(float(node.value)) > limits.LARGEST_NUMBER:
        raise _error(_TOO_LARGE, node)
    if len(digits) > 400:
        raise _error("This number has more than 400 digits. Round it.", node)
    if len(exponent) > 5 or (abs(float(node.value)) < 1 / limits.LARGEST_NUMBER and float(digits)):
        raise _error(f"This number is too small: the limit is {1 / limits.LARGEST_NUMBER:.0e}.", node)
    return Fraction(node.value)


def _error(message: str, node: Node) -> InputError:
    return InputError(message, position=node.position)

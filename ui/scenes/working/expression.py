"""A formula of the working: a small tree over named numbers, vectors and matrices.

Formulas are written in the source in Python's notation, as in "dot(g, g) / dot(h, h)", and read into a tree once.
"""

import ast
import math
import operator
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cache, cached_property, reduce
from typing import Any

import numpy as np

from engine import Objective
from engine.methods.newton.linear import solve

Value = Any  # a float, a Fraction, a truth value, or an array of numbers

_SIGNS = {
    ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**",
    ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">=",
}  # fmt: skip
COMPARISONS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
OF_THE_FUNCTION = {"f": "value", "grad": "gradient", "hess": "hessian"}
# "clipped" is max(0, ·) for the inequalities. c(x)[0] is that of one constraint, and c(x)[[0, 2]] those of several.
OF_THE_CONSTRAINTS = {"c": "values", "jacobian": "jacobian", "hessians": "hessians", "clipped": "violations"}


@dataclass(frozen=True, eq=False)
class Node:
    operation: str  # "name", "integer", or a key of OPERATIONS, OF_THE_FUNCTION or OF_THE_CONSTRAINTS
    operands: tuple["Node", ...] = ()
    text: str = ""  # of a name or an integer
    rows: int | list[int] | None = None  # the constraints that it is about, if not all

    @cached_property
    def names(self) -> tuple[str, ...]:
        """The quantities that it uses, in order of first use."""
        if self.operation == "name":
            return (self.text,)
        return tuple(dict.fromkeys(name for operand in self.operands for name in operand.names))

    def chosen(self, of_all_constraints: Value) -> Value:
        return of_all_constraints if self.rows is None else of_all_constraints[self.rows]


@cache
def parse(formula: str) -> Node:
    return _node(ast.parse(formula, mode="eval").body)


def _node(tree: ast.expr) -> Node:
    match tree:
        case ast.Name(id=name):
            return Node("name", text=name)
        case ast.Constant(value=int(whole)):
            return Node("integer", text=str(whole))
        case ast.UnaryOp(op=ast.USub(), operand=operand):
            return Node("negative", (_node(operand),))
        case ast.UnaryOp(op=ast.UAdd(), operand=operand):
            return _node(operand)
        case ast.BinOp(left, sign, right) | ast.Compare(left, [sign], [right]):
            return Node(_SIGNS[type(sign)], (_node(left), _node(right)))
        case ast.Subscript(value=call, slice=chosen):
            return replace(_node(call), rows=ast.literal_eval(chosen))
        case ast.List(elts=ends):
            return Node("interval", tuple(map(_node, ends)))
        case ast.Call(func=ast.Name(id=name), args=operands) if (
            name in OPERATIONS | OF_THE_FUNCTION | OF_THE_CONSTRAINTS
        ):
            return Node(name, tuple(map(_node, operands)))
    raise ValueError(f"The working has no such operation: {ast.unparse(tree)}")


def _product(a: Value, b: Value) -> Value:
    return a @ b if isinstance(a, np.ndarray) and isinstance(b, np.ndarray) else a * b


def _solution(matrix: Value, b: Value) -> Value:
    """With more equations than unknowns, they must agree."""
    found = solve(matrix, b) if len(matrix) == len(matrix.T) else np.linalg.pinv(matrix) @ b
    return np.full(len(b), math.nan) if found is None else found


def _kkt_solution(w: Value, b: Value, a: Value, c: Value) -> Value:
    """The d of Wd + Aᵀλ = b and Ad = c."""
    matrix = np.block([[w, a.T], [a, np.zeros((len(a), len(a)))]])
    return _solution(matrix, np.append(b, c + np.zeros(len(a))))[: len(b)]


def _floats(value: Value) -> Value:
    return np.asarray(value, dtype=float)


OPERATIONS: dict[str, Callable[..., Value]] = {
    **COMPARISONS,
    "+": operator.add,
    "-": operator.sub,
    "*": _product,
    "/": operator.truediv,  # of two vectors, entry by entry, as are powers, roots, min and max
    "**": operator.pow,
    "negative": operator.neg,
    "abs": abs,
    "min": lambda *values: reduce(np.minimum, values),
    "max": lambda *values: reduce(np.maximum, values),
    "sqrt": lambda a: np.sqrt(_floats(a))[()],
    "norm": lambda v: math.hypot(*_floats(v).ravel()),
    "largest": lambda v: np.abs(v).max(),
    "dot": np.dot,
    "outer": np.outer,
    "transpose": np.transpose,
    "diag": np.diag,
    "solve": _solution,
    "solve_kkt": _kkt_solution,
    "eigenvalues": lambda matrix: np.linalg.eigvalsh(_floats(matrix)),
    "interval": lambda *ends: np.array(ends),
}


def evaluate(node: Node, values: Mapping[str, Value], function: Objective) -> Value:
    """NaN where the formula has no value. `function` is f as it was typed."""
    if node.operation == "name":
        return values[node.text]
    return apply(node, [evaluate(operand, values, function) for operand in node.operands], function)


def apply(node: Node, operands: list[Value], function: Objective) -> Value:
    """A node's own operation, on the values of its operands."""
    if node.operation == "integer":
        return int(node.text)
    if node.operation in OF_THE_FUNCTION:
        found = getattr(function, OF_THE_FUNCTION[node.operation])(np.atleast_1d(operands[0]))
        return found if np.ndim(operands[0]) else np.ravel(found)[0]
    if node.operation in OF_THE_CONSTRAINTS:
        return node.chosen(
            getattr(function.constraints, OF_THE_CONSTRAINTS[node.operation])(np.atleast_1d(operands[0]))
        )
    try:
        return OPERATIONS[node.operation](*operands)
    except (ArithmeticError, np.linalg.LinAlgError):
        return math.nan

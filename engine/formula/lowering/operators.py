"""Write out sums, products, derivatives and integrals. As in SymPy, the last span is the outermost."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from ...calculus import derivatives
from ...core import limits
from ...core.errors import InputError
from ..syntax.tree import Node
from . import integrals
from .matrices import Value

if TYPE_CHECKING:
    from .lowering import Lowering

_HIGHEST_DERIVATIVE = 10


def repeated(lowering: "Lowering", node: Node, spans: Sequence[Node]) -> Value:
    if not spans:
        return lowering.value(node.children[0])
    span = spans[-1]
    if not _is_span(span):
        message = "A sum needs a counter and its limits, as in Sum((x - i)^2, (i, 1, 3))."
        raise InputError(message, position=span.position)
    low, high = (lowering.whole_number(bound, "A sum's limit") for bound in span.children[1:])
    if not -1 <= high - low < limits.SUM_TERMS:
        message = f"A sum must count upwards, through at most {limits.SUM_TERMS:,} terms."
        raise InputError(message, position=span.position)
    total: Value = lowering.tape.zero if node.value == "sum" else lowering.tape.one
    for counter in range(low, high + 1):
        with lowering.scope.binding({span.children[0].value: lowering.tape.constant(counter)}):
            total = lowering.algebra.each(
                "add" if node.value == "sum" else "mul", total, repeated(lowering, node, spans[:-1])
            )
    return total


def _differentials(lowering: "Lowering", parts: Sequence[Node]) -> list[Node]:
    """x, x and y for diff(f, x, 2, y) or diff(f, (x, 2), y)."""
    variables: list[Node] = []
    for part in (inner for outer in parts for inner in (outer.children if outer.kind == "tuple" else [outer])):
        if part.kind == "variable" and not lowering.scope.is_defined(part.value):
            variables.append(part)
        elif part.kind == "number" and variables and (order := lowering.whole_number(part, "A derivative's order")):
            variables += [variables[-1]] * min(order - 1, _HIGHEST_DERIVATIVE)
        else:
            raise InputError("diff needs a variable here, as in diff(x^3, x, 2).", position=part.position)
    if len(variables) > _HIGHEST_DERIVATIVE:
        raise InputError(f"A derivative's order is at most {_HIGHEST_DERIVATIVE}.")
    return variables


def derivative(lowering: "Lowering", function: Node, parts: Sequence[Node]) -> int:
    names = [variable.value for variable in _differentials(lowering, parts)]
    stand_ins = {name: _stand_in(lowering) for name in names}
    with lowering.scope.binding(stand_ins):
        result = lowering.scalar(function)
    for name in names:
        lowering.algebra.spend(len(lowering.tape.entries) // 8 + len(lowering.tape.needed_for([result])))
        (result,) = derivatives.gradient(lowering.tape, result, [stand_ins[name]])
    points = {
        entry: lowering.scalar(Node("variable", (), name, function.position)) for name, entry in stand_ins.items()
    }
    return lowering.tape.substituted(result, points)


def integral(lowering: "Lowering", function: Node, spans: Sequence[Node]) -> int:
    if not spans:
        return lowering.scalar(function)
    variable, *ends = spans[-1].children if _is_span(spans[-1]) else [spans[-1]]
    if variable.kind != "variable" or lowering.scope.is_defined(variable.value):
        message = "integrate needs a variable here, as in integrate(x^2, x) or integrate(t^2, (t, 0, x))."
        raise InputError(message, position=variable.position)
    stand_in = _stand_in(lowering)
    with lowering.scope.binding({variable.value: stand_in}):
        integrand = integral(lowering, function, spans[:-1])
    bounds = [lowering.scalar(end) for end in ends or [variable]]
    lowering.algebra.spend(len(lowering.tape.entries) // 8)
    return integrals.integral(lowering.algebra, integrand, stand_in, bounds)


def _stand_in(lowering: "Lowering") -> int:
    """An input that is none of the function's variables."""
    return lowering.tape.input(2 * limits.VARIABLES + limits.TABLE_COLUMNS + len(lowering.tape.entries))


def _is_span(node: Node) -> bool:
    return node.kind == "tuple" and len(node.children) == 3 and node.children[0].kind == "variable"

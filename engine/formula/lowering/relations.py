"""Write the constraints onto the function's tape, with one entry for each side of each single comparison."""

import re
from typing import NamedTuple

from ...core import limits
from ...core.errors import InputError
from ..syntax.formula import Formula, Relation
from ..syntax.tree import Node
from . import matrices
from .lowering import Lowering
from .matrices import Array, SizeError, Value
from .variables import natural_order


class Sides(NamedTuple):
    relation: Relation
    left: int
    right: int
    entry: int | None  # counted from 1, if the relation is one of vectors


def lower_relations(lowering: Lowering, formula: Formula) -> list[Sides]:
    sides = [side for relation in formula.relations for side in (relation.left, relation.right)]
    # A lone name comes last, because it may stand for variables that only a later constraint brings.
    values = {id(side): _side(lowering, side) for side in sorted(sides, key=lambda side: side.kind == "variable")}
    lowered = []
    for relation in formula.relations:
        left, right = (matrices.entries_of(values[id(side)]) for side in (relation.left, relation.right))
        size = max(len(left), len(right))
        if {len(left), len(right)} - {1, size} or any(_is_matrix(values[id(side)]) for side in relation[:3:2]):
            found = " and ".join(matrices.describe(values[id(side)]) for side in (relation.left, relation.right))
            raise SizeError(f"The sides of this constraint do not fit: {found}.", position=relation.spans[0][0])
        lowered += [
            Sides(relation, left[i % len(left)], right[i % len(right)], i + 1 if size > 1 else None)
            for i in range(size)
        ]
    if len(lowered) > limits.CONSTRAINTS:
        message = f"There are {len(lowered)} constraints; the limit is {limits.CONSTRAINTS}."
        raise InputError(message, position=lowered[limits.CONSTRAINTS].relation.spans[0][0])
    return lowered


def _side(lowering: Lowering, node: Node) -> Value:
    """Beside x1 and x2, a lone x or x_i is all of them."""
    inputs = lowering.scope.inputs
    if node.kind == "variable" and node.value not in inputs and not lowering.scope.is_defined(node.value):
        stem = re.sub("(?<=.)_?[i-n]$", "", node.value)
        if names := [name for name in inputs if name != stem == name.rstrip("0123456789")]:
            return matrices.column([inputs[name] for name in sorted(names, key=natural_order)])
    return lowering.value(node)


def _is_matrix(value: object) -> bool:
    return isinstance(value, Array) and not value.is_vector

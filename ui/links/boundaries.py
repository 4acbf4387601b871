"""A constraint's bound: the number that moves its boundary. A drag says `boundary.2=3.5`, which goes into the text."""

import re
from typing import NamedTuple

import numpy as np

from engine.calculus.program import Program
from engine.formula.syntax.tree import Node
from engine.formula.text.located import Span
from engine.objectives.constraints import Constraint, Constraints

from .link import Link, as_text

BOUNDARY = "boundary."

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_LAST_TERM = re.compile(rf"(?<=[\w)\]}}])(?<!\d[eE])\s*([-+−])\s*({_NUMBER})$")
_ENTRY = re.compile(rf"[-−]?{_NUMBER}(?=\s*[,;\])}}]|\s+[-−]?[\d.])")


class Bound(NamedTuple):
    side: int  # 0 for the left side, and 1 for the right
    value: float
    rate: int  # of c as the value grows: 1 or −1
    is_whole_side: bool  # if not, it is the last term of a side with variables, as in y <= x + 2


def bound_of(constraint: Constraint) -> Bound | None:
    """A side with no variable, by preference the right one. None if the constraint has no text to change."""
    c, relation, sides = constraint.c, constraint.relation, constraint.sides
    if relation is None or sides is None:
        return None
    rate = 1 if relation.sign == ">=" else -1
    for side in (1, 0):
        if not set(c.inputs) & set(c.tape.needed_for([sides[side]])):
            value = float(Program(c.tape, c.inputs, [sides[side]])([0.0] * len(c.inputs))[0])
            return Bound(side, value, rate if side else -rate, True) if np.isfinite(value) else None
    return None if constraint.entry else Bound(1, _last_term(c.typed_at(relation.spans[1]))[1], rate, False)


def with_bound(constraints: Constraints, name: str, value: float) -> Link:
    """The field in which the constraint with this number was typed, with its bound at `value`.

    Empty if there is no such constraint, as after an edit that came between.
    """
    constraint = next((own for i, own in enumerate(constraints, 1) if str(i) == name), None)
    if constraint is None or (bound := bound_of(constraint)) is None:
        return {}
    c, relation = constraint.c, constraint.relation
    assert relation is not None
    tree, span = (relation.left, relation.right)[bound.side], relation.spans[bound.side]
    if tree.kind == "variable" and (definition := c.definitions.get(tree.value)):
        if definition.number_span and not constraint.entry:
            return c.rewritten(definition.number_span, as_text(value))
        tree = definition.tree
    if constraint.entry:
        rows = [own for own in constraints if own.relation is relation]
        if entry := _typed_entry(constraint, tree, len(rows)):
            return c.rewritten(entry, as_text(value))
        values = (value if own is constraint else other.value for own in rows if (other := bound_of(own)))
        text = f"[{as_text(values)}]"
    elif bound.is_whole_side and not any(node.kind == "variable" for node in tree.walk()):
        text = as_text(value)
    else:
        rest, term = _last_term(c.typed_at(span))
        term = float(f"{term + value - bound.value:.12g}")
        text = f"{rest} {'-' if term < 0 else '+'} {as_text(abs(term))}" if term else rest
    return _with_side(constraints, constraint, span, text)


def _last_term(side: str) -> tuple[str, float]:
    """x + 2 is x and 2."""
    found = _LAST_TERM.search(side)
    return (side[: found.start()], float(found[2]) * (1 if found[1] == "+" else -1)) if found else (side, 0.0)


def _typed_entry(constraint: Constraint, vector: Node, size: int) -> Span | None:
    """Where a row's bound stands, if the vector is typed as a list of plain numbers."""
    entries = _entries(vector)
    if vector.kind not in ("tuple", "row") or len(entries) != size or not constraint.entry:
        return None
    first = min(node.position for node in entries[constraint.entry - 1].walk())
    found = _ENTRY.match(constraint.c.typed_at((first, first + 100)))
    return (first, first + found.end()) if found else None


def _entries(node: Node) -> list[Node]:
    return [entry for child in node.children for entry in _entries(child)] if node.kind in ("tuple", "row") else [node]


def _with_side(constraints: Constraints, moved: Constraint, span: Span, text: str) -> Link:
    """Constraints that share that side, as in x, y >= 0, are written apart, so that only one of them moves."""
    relations = constraints.relations
    group = [relation for relation in relations if span in relation.spans]
    if len(group) == 1:
        return moved.c.rewritten(span, text)
    for _ in relations:
        group = [one for one in relations if any({*one.spans} & {*other.spans} for other in group)]
    spans = [own for relation in group for own in relation.spans]
    apart = (
        f" {one.sign} ".join(
            text if one is moved.relation and own == span else moved.c.typed_at(own) for own in one.spans
        )
        for one in group
    )
    return moved.c.rewritten((min(spans)[0], max(spans)[1]), ", ".join(apart))

"""A whole problem as it was understood: the function, its goal, and the definitions that it uses."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from .goals import Direction
from .spelled import Span
from .tree import Node


class NamedNumber(NamedTuple):
    """A definition such as k = 9. Another decimal may be put in place of `span` in the text."""

    name: str
    value: float
    span: Span


@dataclass(frozen=True)
class Definition:
    name: str
    parameters: tuple[str, ...]
    tree: Node
    number_span: Span | None  # where the value was typed, if it is a plain number

    @cached_property
    def names(self) -> frozenset[str]:
        return frozenset(_own_names(self.tree).difference(self.parameters))


@dataclass(frozen=True)
class Formula:
    tree: Node
    declared: tuple[str, ...]  # the variables that a heading such as f(y, x) = lists
    notes: tuple[str, ...]  # one line for each reading that was a choice
    definitions: Mapping[str, Definition]
    sizes: Mapping[str, int]  # from x ∈ ℝ³
    goal: Direction | None
    goal_span: Span | None
    begins: int  # where the function's statement begins in the typed text
    counts_from_zero: bool  # whether b[1] is the second entry of b, as in Python


def names_in(tree: Node, definitions: Mapping[str, Definition]) -> set[str]:
    """The names that a tree uses, itself or through definitions."""
    found: set[str] = set()
    waiting = _own_names(tree)
    while waiting:
        found.add(name := waiting.pop())
        waiting |= {meant for meant in _meant_by(name, definitions) if meant not in found}
    return found


def _own_names(tree: Node) -> set[str]:
    named = (node for node in tree.walk() if node.kind in ("variable", "indexed", "apply"))
    return {f"{node.value}[]" if node.kind == "indexed" else node.value for node in named}


def _meant_by(name: str, definitions: Mapping[str, Definition]) -> frozenset[str]:
    """b1 and b[1] may be entries of a list b, and c[i] may be any of the numbers c1, c2, …."""
    if name in definitions:
        return definitions[name].names
    stem = name.removesuffix("[]").rstrip("0123456789")
    if stem in definitions:
        return frozenset() if name in definitions[stem].names else frozenset({stem})
    if name.endswith("[]"):
        return frozenset(
            key for key, d in definitions.items() if key.rstrip("0123456789") == stem and name not in d.names
        )
    return frozenset()

"""A whole problem as it was understood: the function, its goal, and the definitions that it uses."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

from ..text.located import Span
from .tree import Node

Direction = Literal["minimize", "maximize"]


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


class Relation(NamedTuple):
    """A constraint as it was typed. Its sides may be vectors, and it is then one for each entry."""

    left: Node
    sign: Literal["=", "<=", ">="]
    right: Node
    label: str
    spans: tuple[Span, Span]  # of its sides in the typed text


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
    has_square_index: bool
    columns: int = 0  # in a model, at most so many of its names are data, and do not count as variables
    relations: tuple[Relation, ...] = ()

    @cached_property
    def trees(self) -> list[Node]:
        """The function, and the sides of its constraints."""
        return [self.tree, *(side for relation in self.relations for side in (relation.left, relation.right))]

    @cached_property
    def nodes(self) -> list[Node]:
        return [node for tree in (*self.trees, *(d.tree for d in self.definitions.values())) for node in tree.walk()]

    @cached_property
    def names(self) -> set[str]:
        """x[] stands for any x[i]."""
        return {name for tree in self.trees for name in names_in(tree, self.definitions)}

    @cached_property
    def bound_names(self) -> set[str]:
        """The counters of sums, and the variables of derivatives and integrals."""
        spans = [span for node in self._calls("sum", "product", "diff", "integrate") for span in node.children[1:]]
        return {(span.children[0] if span.kind == "tuple" else span).value for span in spans}

    @cached_property
    def free_names(self) -> tuple[str, ...]:
        """The names with no value and no index."""
        counters = {span.children[0].value for span in self._spans}
        names = self.names - self.definitions.keys() - counters
        return tuple(sorted(name for name in names if name[-1] not in "]0123456789"))

    @cached_property
    def counting_names(self) -> set[str]:
        """The names that an index, a sum's limit or a size depends on, and so must be whole numbers."""
        parts = [bound for span in self._spans for bound in span.children[1:]]
        parts += [child for node in self.nodes if node.kind == "indexed" for child in node.children]
        parts += [child for node in self._calls("eye", "ones", "zeros") for child in node.children]
        return {name for part in parts for name in names_in(part, self.definitions)}

    @cached_property
    def list_sizes(self) -> list[int]:
        """The sizes that a vector could take from the lists, the length of a matrix's rows first."""
        binders = self._calls("sum", "product", "diff", "integrate")
        no_lists = {id(part) for node in binders for part in node.children[1:]}
        no_lists |= {id(piece) for node in self._calls("piecewise") for piece in node.children}
        lists = [node for node in self.nodes if node.kind in ("tuple", "row") and id(node) not in no_lists]
        rows = [node.children[0] for node in lists if node.children[0].kind in ("tuple", "row")]
        sizes = [len(node.children) for node in (*rows, *lists, *self._calls("diag", "list"))]
        sizes += [2 for node in self._calls("angles") if names_in(node, self.definitions).isdisjoint(self.free_names)]
        for node in (child for call in self._calls("eye", "ones", "zeros") for child in call.children):
            size = str((self.definitions[node.value].tree if node.value in self.definitions else node).value)
            sizes += [int(size)] if size.isdigit() and len(size) < 5 else []
        return [size for size in dict.fromkeys(sizes) if size > 1]

    @cached_property
    def uses_linear_algebra(self) -> bool:
        products = (node for node in self.nodes if node.kind == "mul" and "@" in (node.value or ""))
        return bool(self._calls("norm", "transpose", "dot", "angles")) or any(products)

    def telling_indices(self, node: Node) -> list[int]:
        """Which of an entry's indices tell it from the others: in x[0][0] + x[1][0], only the first."""
        return self._telling_indices.get(node.value, [0, 1]) if len(node.children) == 2 else [0]

    @cached_property
    def _telling_indices(self) -> dict[str, list[int]]:
        seen: dict[tuple[str, int], set[object]] = {}
        for node in self.nodes:
            for place, index in enumerate(node.children if node.kind == "indexed" and node.children[1:] else ()):
                seen.setdefault((node.value, place), set()).add(index.value)
        return {name: [1 - place] for (name, place), values in seen.items() if values in ({"0"}, {"1"})}

    @cached_property
    def _spans(self) -> list[Node]:
        return [span for node in self._calls("sum", "product") for span in node.children[1:] if span.kind == "tuple"]

    def _calls(self, *names: str) -> list[Node]:
        return [node for node in self.nodes if node.kind == "call" and node.value in names]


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

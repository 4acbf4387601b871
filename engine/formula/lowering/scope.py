"""What each name stands for while a formula is written onto a tape: a variable, a definition or a counter."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import AbstractContextManager, contextmanager
from typing import NamedTuple

from ...core import limits
from ...core.errors import InputError
from ..syntax.formula import Formula, names_in
from ..syntax.tree import Node
from . import matrices
from .algebra import Algebra
from .matrices import Array, SizeError, Value, describe


class Reading(NamedTuple):
    """The choices that a text leaves open, and only the sizes can settle."""

    vectors: Mapping[str, int]  # the letters that are vectors, with their sizes
    star_is_dot: bool
    first_index: int


class Scope:
    def __init__(self, formula: Formula, reading: Reading, algebra: Algebra, evaluate: Callable[[Node], Value]) -> None:
        self.inputs: dict[str, int] = {}
        self._reading, self._algebra, self._evaluate = reading, algebra, evaluate
        self._formula, self._definitions = formula, formula.definitions
        self._arguments: dict[str, Value] = {}  # of the defined function that is being written out
        self._bound: dict[str, int] = {}  # the counters of sums, and the variables of derivatives and integrals
        self._uses = {
            name: names_in(definition.tree, self._definitions) for name, definition in self._definitions.items()
        }
        self._parts: dict[tuple[object, ...], Value] = {}  # a definition is written once, however often it is used

    def write_definitions(self) -> None:
        # A definition uses more names than any that it uses, so this order keeps the recursion shallow.
        for name in sorted(self._uses, key=lambda name: len(self._uses[name])):
            if not self._definitions[name].parameters and not self._uses[name] & self._formula.bound_names:
                self.part(name)

    def is_defined(self, name: str) -> bool:
        return name in self._definitions

    def binding(self, entries: dict[str, int]) -> AbstractContextManager[None]:
        return self._within(self._arguments, self._bound | entries)

    def number(self, name: str) -> float:
        """The value of a definition that is a plain number."""
        return float(self._algebra.tape.constants[matrices.entries_of(self.part(name))[0]])

    def value_of(self, name: str) -> Value:
        if name in self._bound:
            return self._bound[name]
        if name in self._arguments:
            return self._arguments[name]
        if name in self._definitions:
            return self.part(name)
        if name in self._reading.vectors:
            first = self._reading.first_index if f"{name}[]" in self._formula.names else 1
            size = min(self._reading.vectors[name], limits.VARIABLES + 1)
            return matrices.column([self._input(f"{name}{first + index}") for index in range(size)])
        stem = name.rstrip("0123456789")
        is_a_list = stem in self._arguments or (stem in self._definitions and name not in self._uses[stem])
        if is_a_list and stem != name and isinstance(whole := self.value_of(stem), Array):
            digits = name[len(stem) :]
            return _entry(whole, stem, [int(digits)] if whole.is_vector else [*map(int, digits[:2])], 1)
        return self._input(name)

    def _input(self, name: str) -> int:
        if name in self._bound:  # an entry of a vector, as in diff(x[1]^2, x1)
            return self._bound[name]
        if name not in self.inputs:
            if len(self.inputs) == limits.VARIABLES + self._formula.columns:
                raise InputError(f"The function has more than {limits.VARIABLES} variables, which is the limit.")
            self.inputs[name] = self._algebra.tape.input(len(self.inputs))
        return self.inputs[name]

    def part(self, name: str, arguments: Sequence[Value] | None = None) -> Value:
        definition = self._definitions[name]
        parameters = definition.parameters
        if arguments is None:
            arguments = [self.value_of(parameter) for parameter in parameters]
        if len(parameters) == 1 < len(arguments):
            arguments = [matrices.from_rows(arguments)]
        if len(arguments) != len(parameters):
            raise InputError(f"{name} is defined as {name}({', '.join(parameters)}), but has {len(arguments)} here.")
        used = {used_name.removesuffix("[]") for used_name in self._uses[name]}.difference(parameters)
        bound = {key: entry for key, entry in self._bound.items() if used & {key, key.rstrip("0123456789")}}
        key = (name, *arguments, *bound.items())
        if key not in self._parts:
            with self._within(dict(zip(parameters, arguments, strict=True)), bound):
                self._parts[key] = self._evaluate(definition.tree)
        return self._parts[key]

    @contextmanager
    def _within(self, arguments: dict[str, Value], bound: dict[str, int]) -> Iterator[None]:
        outer = self._arguments, self._bound
        self._arguments, self._bound = arguments, bound
        yield
        self._arguments, self._bound = outer

    def indexed(self, node: Node, indices: list[int]) -> Value:
        name = node.value
        if min(indices) < 0:
            raise InputError("An index cannot be negative. Count from 0 or from 1.")
        if name in self._arguments or (name in self._definitions and f"{name}[]" not in self._uses[name]):
            whole, first = self.value_of(name), self._reading.first_index
            if self._formula.has_square_index or first == 0:
                self._algebra.doubts.add("index")
            return _entry(whole, name, indices, first)
        entry = name + "_".join(str(indices[place]) for place in self._formula.telling_indices(node))
        is_defined = entry in self._definitions and f"{name}[]" not in self._uses[entry]
        return self.part(entry) if is_defined and name not in self._formula.declared else self._input(entry)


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

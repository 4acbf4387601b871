"""Vectors and matrices whose entries are on a tape, and the operations that join them."""

from collections.abc import Callable, Sequence
from functools import reduce
from typing import NamedTuple

from ...calculus.tape import Tape
from ...core import limits
from ...core.errors import InputError


class SizeError(InputError):
    """Sizes that do not fit. They may fit if a letter is taken as a vector, or as a vector of another size."""


class Array(NamedTuple):
    """A plain list such as [1, 2] is a column."""

    rows: tuple[tuple[int, ...], ...]
    is_transposed: bool = False

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.rows), len(self.rows[0])

    @property
    def entries(self) -> list[int]:
        return [entry for row in self.rows for entry in row]

    @property
    def is_vector(self) -> bool:
        return 1 in self.shape

    @property
    def is_row(self) -> bool:
        return len(self.rows) == 1


Value = int | Array  # a number is one entry of the tape


def array(rows: Sequence[Sequence[int]], *, is_transposed: bool = False) -> Value:
    check_size(len(rows) * len(rows[0]))
    return rows[0][0] if len(rows) == len(rows[0]) == 1 else Array(tuple(map(tuple, rows)), is_transposed)


def column(entries: Sequence[int]) -> Value:
    return array([[entry] for entry in entries])


def check_size(entries: int) -> None:
    if entries > limits.MATRIX_ENTRIES:
        raise InputError(f"A list or matrix has more than {limits.MATRIX_ENTRIES:,} entries, which is the limit.")


def entries_of(value: Value) -> list[int]:
    return value.entries if isinstance(value, Array) else [value]


def describe(value: Value) -> str:
    if not isinstance(value, Array):
        return "a single number"
    return f"a vector of {len(value.entries)} entries" if value.is_vector else "a {} × {} matrix".format(*value.shape)


def from_rows(items: Sequence[Value]) -> Value:
    """A list of numbers, or of rows."""
    if not any(isinstance(item, Array) for item in items):
        return column([entries_of(item)[0] for item in items])
    if any(isinstance(item, Array) and not item.is_vector for item in items):
        raise SizeError("A list holds numbers or rows, and not whole matrices.")
    rows = [entries_of(item) for item in items]
    for number, row in enumerate(rows, 1):
        if len(row) != len(rows[0]):
            raise SizeError(f"The rows differ in length: row 1 has {len(rows[0])}, but row {number} has {len(row)}.")
    return array(rows)


def transposed(a: Array) -> Array:
    return Array(tuple(zip(*a.rows, strict=True)), not a.is_transposed)


def each(operation: Callable[..., int], values: Sequence[Value]) -> Value:
    """An operation entry by entry. A single number goes with every entry, and a row may go with a column."""
    arrays = [value for value in values if isinstance(value, Array)]
    if not arrays:
        return operation(*values)
    first, size = arrays[0], len(arrays[0].entries)
    for other in arrays[1:]:
        if describe(other) != describe(first):
            raise SizeError(f"The sizes do not fit: {describe(first)} and {describe(other)}.")
    operands = [value.entries if isinstance(value, Array) else [value] * size for value in values]
    results, width = list(map(operation, *operands)), first.shape[1]
    return array([results[i : i + width] for i in range(0, size, width)], is_transposed=first.is_transposed)


def total(t: Tape, entries: Sequence[int], operation: str = "add") -> int:
    return reduce(lambda a, b: t(operation, a, b), entries)


def dot(t: Tape, u: Sequence[int], v: Sequence[int]) -> int:
    return total(t, [t("mul", a, b) for a, b in zip(u, v, strict=True)])


def oriented(a: Array, b: Array, *, outer: bool = False) -> tuple[Array, Array]:
    """The two factors of a product, with each vector as the row or column that its place needs."""
    left = transposed(a) if a.is_vector and a.is_row == outer else a
    right = transposed(b) if b.is_vector and b.is_row != outer else b
    if left.shape[1] != right.shape[0]:
        raise SizeError(f"The sizes do not fit: {describe(a)} cannot be multiplied by {describe(b)}.")
    return left, right


def product(t: Tape, a: Array, b: Array) -> Value:
    check_size(a.shape[0] * b.shape[1])
    columns = transposed(b).rows
    return array([[dot(t, row, other) for other in columns] for row in a.rows], is_transposed=a.is_row)


def diagonal(t: Tape, entries: Sequence[int]) -> Value:
    size = len(entries)
    check_size(size * size)
    return array([[entry if i == j else t.zero for j in range(size)] for i, entry in enumerate(entries)])


def inverse(t: Tape, a: Array) -> Value:
    """By Gauss–Jordan elimination, which is exact for fractions."""
    size = len(a.rows)
    if not all(entry in t.constants for entry in a.entries):
        raise InputError("Only a matrix of numbers can be inverted.")
    work = Tape()  # keeps the numbers on the way off the formula's tape
    rows = [
        [work.constant(t.constants[entry]) for entry in row] + [work.constant(int(i == j)) for j in range(size)]
        for i, row in enumerate(a.rows)
    ]
    for k in range(size):
        height, best = max((abs(work.constants[rows[i][k]]), i) for i in range(k, size))
        if not height:
            raise InputError("This matrix is singular, and has no inverse.")
        rows[k], rows[best] = rows[best], rows[k]
        rows[k] = [work("div", entry, rows[k][k]) for entry in rows[k]]
        for i in set(range(size)) - {k}:
            rows[i] = [work("sub", p, work("mul", rows[i][k], q)) for p, q in zip(rows[i], rows[k], strict=True)]
    return array([[t.constant(work.constants[entry]) for entry in row[size:]] for row in rows])

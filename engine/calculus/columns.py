"""Run a tape once over whole columns of data, for all rows at a time."""

import math
from collections.abc import Mapping
from functools import cached_property

import numpy as np

from ..core.arrays import Matrix, Vector
from .derivatives import along
from .kinks import Kinks
from .program import Program
from .tape import Instruction, Tape

_ROWS_AT_ONCE = 3_400  # longer columns are cut into blocks that stay in the processor's cache
_NUMBERS_AT_ONCE = 30_000  # in one array, so that many points on many rows need no more memory than this


class Columns:
    """A tape in which every part that depends on the data alone, such as x³, has been worked out and is an input."""

    def __init__(self, tape: Tape, inputs: list[int], given: Mapping[int, Vector]) -> None:
        self.inputs, self.rows = inputs, len(next(iter(given.values())))
        varying = set(inputs)
        for index, entry in enumerate(tape.entries):
            if varying.intersection(entry.operands):
                varying.add(index)
        parts = [i for i, entry in enumerate(tape.entries) if entry.operands and i not in varying]
        values = Program(tape, list(given), parts).on_arrays(list(given.values()))
        self.known = {**given, **{i: np.broadcast_to(v, self.rows).copy() for i, v in zip(parts, values, strict=True)}}
        self.tape = tape.copy()
        for index in parts:
            self.tape.entries[index] = Instruction("input")

    def as_constants(self) -> Tape:
        """The tape's shape in one row, for what does not depend on the numbers there, such as its degree."""
        tape = self.tape.copy()
        for index in self.known:
            tape.entries[index], tape.constants[index] = Instruction("constant", (), 0.5), 0.5
        return tape


class ColumnProgram:
    """Outputs of the columns' tape, or of a longer copy of it, with one value for each row."""

    def __init__(self, columns: Columns, tape: Tape, outputs: list[int]) -> None:
        used = [index for index in tape.needed_for(outputs) if index in columns.known]
        self._tape, self._inputs, self._outputs = tape, [*columns.inputs, *used], outputs
        self._columns, self._rows = [columns.known[index] for index in used], columns.rows
        self._program = Program(tape, self._inputs, outputs, frees=True)

    @np.errstate(all="ignore")
    def sum(self, x: Vector) -> float:
        """Of the first output, over the rows."""
        return _sum(self._program.unguarded(*x, *self._columns)[0], self._rows)

    @np.errstate(all="ignore")
    def table(self, x: Vector, rows: Vector | None = None) -> Matrix:
        """One line for each output, in all rows or in some."""
        return self._table(self._program, x, rows)

    @np.errstate(all="ignore")
    def derivatives(self, x: Vector, rows: Vector | None = None) -> Matrix:
        """The same, with 0·∞ taken as 0."""
        table = self._table(self._program, x, rows)
        return self._table(self._with_limits, x, rows) if math.isnan(np.vdot(table, table)) else table

    def _table(self, program: Program, x: Vector, rows: Vector | None) -> Matrix:
        count = self._rows if rows is None else len(rows)
        columns = self._columns if rows is None else [column[rows] for column in self._columns]
        return _table(program, x, columns, len(self._outputs), count)

    def sums_at(self, points: Matrix, *, with_limits: bool = False) -> Matrix:
        """Over the rows, at many points. In both arrays the last axis runs over the inputs or outputs."""
        flat, size = points.reshape(-1, points.shape[-1]), max(1, _NUMBERS_AT_ONCE // self._rows)
        program = self._with_limits if with_limits else self._program
        sums = np.empty((len(flat), len(self._outputs)))
        with np.errstate(all="ignore"):
            for first in range(0, len(flat), size):
                some = flat[first : first + size]
                for place, values in enumerate(program.on_arrays([*some.T[:, :, None], *self._columns])):
                    sums[first : first + size, place] = np.broadcast_to(values, (len(some), self._rows)).sum(axis=1)
        return sums.reshape(*points.shape[:-1], len(self._outputs))

    @cached_property
    def _with_limits(self) -> Program:
        """The chain rule gives 0·∞ where the derivative is 0: for xᵇ in a row with x = 0, or 1/(1 + eᵘ) for large u."""
        t, new = self._tape.copy(), dict[int, int]()
        for index in t.needed_for(self._outputs):
            operation, operands, _ = t.entries[index]
            parts = [new[operand] for operand in operands]
            new[index] = t(operation, *parts) if operands else index
            if operation == "mul" and not any(part in t.constants for part in parts):
                has_zero = t("or", *(t("eq", part, t.zero) for part in parts))
                new[index] = t("where", has_zero, t.zero, new[index])
        return Program(t, self._inputs, [new[output] for output in self._outputs], frees=True)


class SumThenTable:
    """A method asks for f at a point, and then for derivatives there. They go on from the parts of f."""

    def __init__(self, columns: Columns, tape: Tape, summed: int, outputs: list[int]) -> None:
        in_rows, rest = set(columns.known), tape.copy()
        for index in tape.needed_for([summed]):
            if in_rows.intersection(tape.entries[index].operands):
                in_rows.add(index)
                rest.entries[index] = Instruction("input")
        parts = [index for index in rest.needed_for(outputs) if index in in_rows]
        used = [index for index in tape.needed_for([summed, *parts]) if index in columns.known]
        self._columns, self._rows, self._lines = [columns.known[index] for index in used], columns.rows, len(outputs)
        self._first = Program(tape, [*columns.inputs, *used], [summed, *parts], frees=True)
        self._rest = Program(rest, [*columns.inputs, *parts], outputs, frees=True)
        self._last: tuple[bytes, float, list[Vector]] = (b"", math.nan, [])

    @np.errstate(all="ignore")
    def sum(self, x: Vector) -> float:
        return self._begun_at(x)[1]

    @np.errstate(all="ignore")
    def table(self, x: Vector) -> Matrix:
        return _table(self._rest, x, self._begun_at(x)[2], self._lines, self._rows)

    def _begun_at(self, x: Vector) -> tuple[bytes, float, list[Vector]]:
        last = self._last  # read once, since threads may share an objective
        if last[0] != x.tobytes():
            values, *parts = self._first.unguarded(*x, *self._columns)
            self._last = last = (x.tobytes(), _sum(values, self._rows), parts)
        return last


def _sum(values: Vector, rows: int) -> float:
    return float(np.add.reduce(values) if values.ndim else values * rows)


def _table(program: Program, x: Vector, columns: list[Vector], lines: int, rows: int) -> Matrix:
    table = np.empty((lines, rows))
    if rows <= _ROWS_AT_ONCE:
        for line, values in enumerate(program.unguarded(*x, *columns)):
            table[line] = values
        return table
    for first in range(0, rows, _ROWS_AT_ONCE):
        block = slice(first, first + _ROWS_AT_ONCE)
        for line, values in enumerate(program.unguarded(*x, *[column[block] for column in columns])):
            table[line, block] = values
    return table


class ColumnKinks(Kinks):
    """Each switch of the tape gives one equation for each row. Roots are taken to be smooth."""

    def __init__(self, columns: Columns, output: int) -> None:
        super().__init__(columns.tape, output, columns.inputs)
        self._columns, self._radicands = columns, []

    def near(self, x: Vector, reach: Vector) -> Vector:
        values, normals = self.equations(x)
        return np.asarray((np.abs(values) <= np.abs(normals) @ reach) & normals.any(axis=1))

    def is_switch(self, chosen: Vector) -> Vector:
        return np.ones(np.count_nonzero(chosen), dtype=bool)

    def equations(self, x: Vector) -> tuple[Vector, Matrix]:
        table = self._in_rows.table(x).reshape(1 + len(x), -1)
        return table[0], table[1:].T

    def sides(self, x: Vector) -> tuple[float, ...]:
        return tuple(np.sign(self._sides.table(x)).ravel().tolist()) if self else ()

    @cached_property
    def _sides(self) -> ColumnProgram:
        return ColumnProgram(self._columns, self._tape, self._switches)

    @cached_property
    def _in_rows(self) -> ColumnProgram:
        t = self._tape.copy()
        slopes = [slope for index in self._inputs for slope in along(t, self._switches, {index: t.one})]
        return ColumnProgram(self._columns, t, [*self._switches, *slopes])

"""A column of iterates, as it is pasted from a sheet, a table or a program's output."""

import math
import re
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from engine import InputError
from engine.calculus.tape import to_float
from engine.core.arrays import Vector
from engine.core.text import count
from engine.formula.points import split_numbers

from ..practice.answers import Written, read_answer, written

MOST_ROWS = 200
_LONGEST = 40_000
_LAST_NUMBER = 1_000
_LABEL = re.compile(
    r"^(?:[A-Za-z]+ ?[_^=]?[ ({\[]*(?P<k>\d+)[)}\]]* ?[=:≈](?![^(\[]*=)|(?P<item>\d+)(?::|[.)] )|k ?= ?(?P<row>\d+),?)"
)
_BETWEEN_ROWS = re.compile(r"(?<=[)\]]) *[,;]? *(?=[(\[][^()\[\]]*[,; ])|\\\\|->|→")
_NUMBER = re.compile(r"(?<![\w^])(?<![\w^][({\[])\d")  # a digit that is no part of a name such as x1 or x^(1)
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉−\t|&", "0123456789-   ")


class Row(NamedTuple):
    x: Vector  # an iterate, or the two ends of a bracket
    rounding: Vector  # how far each of its numbers may be from what was meant


class Column(NamedTuple):
    rows: list[Row]
    numbers: tuple[int, ...] = ()  # of the rows, if they are numbered
    remarks: tuple[str, ...] = ()  # on what was passed over

    def steps_between(self, place: int, later: int) -> int:
        return self.numbers[later] - self.numbers[place] if self.numbers else later - place

    def first_rows(self, amount: int) -> "Column":
        return Column(self.rows[:amount], self.numbers[:amount])


def column_of(points: Iterable[Any]) -> Column:
    """Points from a program, with all their digits."""
    arrays = [np.atleast_1d(np.array(point, dtype=float)) for point in points]
    return Column([Row(x, 0 * x) for x in arrays])


def read_column(
    text: str, size: int, *, takes_brackets: bool = False, score: Callable[[Column], Any] = lambda _: 0
) -> Column:
    """A row may begin with its number, and may have further columns after the `size` coordinates.

    Where the text can be read in several ways, the one with the highest `score` is taken.
    """
    if len(text) > _LONGEST:
        raise InputError(f"The text has {len(text):,} characters; the limit is {_LONGEST:,}.")
    lines = _lines(text, size, takes_brackets=takes_brackets)
    if len(lines) > MOST_ROWS:
        raise InputError(f"There are {len(lines):,} rows; the limit is {MOST_ROWS}. Paste the first ones.")
    headings = [line.strip() for line in text.splitlines() if re.search(r"\w", line) and not _has_number(line)]
    remarks = [f"The line “{line[:40]}” has no number, and is passed over." for line in headings[:3]]
    readings, errors = list[Column](), list[InputError]()
    for spelling in _spellings(lines):
        try:
            readings += _readings(*_cells(spelling, size), size, remarks, takes_brackets=takes_brackets)
        except InputError as error:
            errors.append(error)
    if not readings:
        raise errors[0]
    return max(readings, key=score)


def _spellings(lines: list[str]) -> list[list[str]]:
    """A comma between digits is a decimal comma in the whole column or nowhere, and never beside decimal points."""
    separated = [re.sub(r"(?<=\d),(?=\d)", ", ", line) for line in lines]
    has_points = any(re.search(r"\.\d", line) for line in lines)
    return [separated] if has_points or separated == lines else [lines, separated]


def _cells(lines: list[str], size: int) -> tuple[list[list[Written]], list[int]]:
    """The numbers of each row, and the numbers in the rows' labels."""
    rows, labels = [], []
    for line in lines:
        label = _LABEL.match(line)
        try:
            rows.append(_numbers(line[label.end() :] if label else line, size))
        except InputError as error:
            raise InputError(f"The row “{line[:40]}” cannot be read. {error}") from None
        labels += [int(label["k"] or label["item"] or label["row"])] if label else []
    if not rows:
        raise InputError("Paste your iterates, one to a line.")
    if short := [place for place, row in enumerate(rows, 1) if len(row) < size]:
        raise InputError(f"Row {short[0]} has {count(len(rows[short[0] - 1]), 'number')}, but an iterate has {size}.")
    return rows, labels


def _readings(
    rows: list[list[Written]], labels: list[int], size: int, remarks: list[str], *, takes_brackets: bool
) -> Iterator[Column]:
    """The likeliest first."""
    ways = [(labels if len(labels) == len(rows) and _can_be_numbers(labels) else [], rows, remarks)]
    numbers = [int(row[0].value) for row in rows if len(row) > size and row[0].is_exact and row[0].value % 1 == 0]
    if not labels and len(numbers) == len(rows) and _can_be_numbers(numbers):
        is_likely = numbers[0] <= 2 and (len(rows) > 1 or len(rows[0]) > size + 1)
        numbered = numbers, [row[1:] for row in rows], [*remarks, "The first column numbers the rows."]
        ways.insert(0 if is_likely else 1, numbered)
    for numbers, cells, said in ways:
        widths = [size]
        if takes_brackets and all(len(row) > 1 for row in cells):
            widths = [2] if _share_ends(cells) else [2, 1] if cells[0][0].value < cells[0][1].value else [1, 2]
        for width in widths:
            further = ["Further columns are passed over."] * any(len(row) > width for row in cells)
            yield Column(_with_rounding([row[:width] for row in cells]), tuple(numbers), (*said, *further))


def _share_ends(rows: list[list[Written]]) -> bool:
    """Whether most rows keep just one of their first two numbers, as brackets do, and x and f(x) do not."""
    kept = sum((row[0].value == after[0].value) != (row[1].value == after[1].value) for row, after in pairwise(rows))
    return kept > (len(rows) - 1) / 2 and rows[0][0].value < rows[0][1].value


def _can_be_numbers(numbers: list[int]) -> bool:
    return numbers[0] >= 0 and numbers[-1] <= _LAST_NUMBER and all(a < b for a, b in pairwise(numbers))


def _has_number(line: str) -> bool:
    return bool(_NUMBER.search(line.translate(_PLAIN)))


def _lines(text: str, size: int, *, takes_brackets: bool) -> list[str]:
    text = re.sub(r"(?:np\.)?array\((\[[^()]*\])\)", r"\1", text.translate(_PLAIN))
    text = _BETWEEN_ROWS.sub("\n", text)
    lines = [_balanced(line.strip(" ,;")) for line in text.splitlines() if _has_number(line)]
    if len(lines) == 1 and ";" in lines[0]:
        return [part.strip() for part in lines[0].strip("[]").split(";")]
    if len(lines) == 1 and size == 1 and not (takes_brackets and re.fullmatch(r"[(\[][^,]*,[^,]*", lines[0])):
        return [item.strip() for item in split_numbers(lines[0], None)]
    return lines


def _balanced(line: str) -> str:
    """Without the brackets of a list that runs over several lines."""
    unclosed = sum(map(line.count, "([")) - sum(map(line.count, ")]"))
    return line[unclosed:] if unclosed >= 0 else line[:unclosed]


def _numbers(line: str, size: int) -> list[Written]:
    if re.fullmatch(r"-?\d+(,\d+)?( +-?\d+(,\d+)?)+", line):  # cells with decimal commas
        line = line.replace(",", ".")
    try:
        return read_answer(line, size)
    except InputError:
        items = split_numbers(re.sub(r"\s*=\s*", "=", line), None)
        parts = [part for item in items for part in split_numbers(item.rpartition("=")[2], None)]
        return [*map(written, parts)]


def _with_rounding(rows: list[list[Written]]) -> list[Row]:
    """In a column with four decimals, 0.5 stands for 0.5000. In one with no decimals at all, every number is exact."""
    rounded = [number for row in rows for number in row if number.place and not number.is_exact]
    finest, digits = min((n.place for n in rounded), default=0), max((n.digits for n in rounded), default=0)

    def rounding(number: Written) -> float:
        if number.place <= 0.01 and number.digits > 1:  # enough digits to be a rounded value in any column
            return 0.51 * number.place
        size = abs(to_float(number.value))
        by_digits = 10.0 ** (math.floor(math.log10(size)) - digits + 1) if size and rounded else 0
        return 0.51 * min(number.place, max(finest, by_digits))

    return [Row(np.array([to_float(n.value) for n in row]), np.array([*map(rounding, row)])) for row in rows]

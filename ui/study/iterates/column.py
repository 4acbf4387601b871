"""A column of iterates, as it is pasted from a sheet, a table or a program's output."""

import math
import re
from collections.abc import Iterable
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
_LABEL = re.compile(
    r"^(?:[A-Za-z]+ ?[_^=]?[ ({\[]*(?P<k>\d+)[)}\]]* ?[=:≈](?![^(\[]*=)|(?P<item>\d+)(?::|[.)] )|k ?= ?(?P<row>\d+),?)"
)
_BETWEEN_ROWS = re.compile(r"(?<=[)\]]) *[,;]? *(?=[(\[][^()\[\]]*[,; ])|\\\\|->|→")
_PLAIN = str.maketrans("₀₁₂₃₄₅₆₇₈₉−\t|&", "0123456789-   ")


class Row(NamedTuple):
    x: Vector  # an iterate, or the two ends of a bracket
    rounding: Vector  # how far each of its numbers may be from what was meant


class Column(NamedTuple):
    rows: list[Row]
    first: int | None = None  # the number of the first row, if the rows are numbered


def column_of(points: Iterable[Any]) -> Column:
    """Points from a program, with all their digits."""
    arrays = [np.atleast_1d(np.array(point, dtype=float)) for point in points]
    return Column([Row(x, 0 * x) for x in arrays])


def read_column(text: str, size: int, *, takes_brackets: bool = False) -> Column:
    """A row may begin with its number, and may have further columns after the `size` coordinates."""
    if len(text) > _LONGEST:
        raise InputError(f"The text has {len(text):,} characters; the limit is {_LONGEST:,}.")
    lines = _lines(text, size, takes_brackets=takes_brackets)
    if len(lines) > MOST_ROWS:
        raise InputError(f"There are {len(lines):,} rows; the limit is {MOST_ROWS}. Paste the first ones.")
    rows, labels = [], []
    for place, line in enumerate(lines):
        label = _LABEL.match(line)
        try:
            rows.append(_numbers(line[label.end() :] if label else line, size))
        except InputError as error:
            if place or len(lines) == 1:  # the first may be a heading
                raise InputError(f"The row “{line[:40]}” cannot be read. {error}") from None
        else:
            labels.append(int(label["k"] or label["item"] or label["row"]) if label else None)
    if not rows:
        raise InputError("Paste your iterates, one to a line.")
    first = labels[0] if None not in labels else None
    if first is None and _is_numbered(rows, size):
        first, rows = int(rows[0][0].value), [row[1:] for row in rows]
    if short := [place for place, row in enumerate(rows, 1) if len(row) < size]:
        raise InputError(f"Row {short[0]} has {count(len(rows[short[0] - 1]), 'number')}, but an iterate has {size}.")
    if takes_brackets and all(len(row) > 1 for row in rows) and _is_nested(rows):
        size = 2
    rows = [row[:size] for row in rows]
    return Column(_with_rounding(rows), first)


def _lines(text: str, size: int, *, takes_brackets: bool) -> list[str]:
    text = re.sub(r"(?:np\.)?array\((\[[^()]*\])\)", r"\1", text.translate(_PLAIN))
    text = _BETWEEN_ROWS.sub("\n", text)
    lines = [_balanced(line.strip(" ,;")) for line in text.splitlines() if re.search(r"\d", line)]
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


def _is_numbered(rows: list[list[Written]], size: int) -> bool:
    first = rows[0][0].value
    counts = all(len(row) > size and row[0].is_exact and row[0].value == first + i for i, row in enumerate(rows))
    return counts and first in (0, 1) and (len(rows) > 1 or len(rows[0]) > size + 1)


def _is_nested(rows: list[list[Written]]) -> bool:
    """Whether the first two columns can be the ends of a shrinking bracket, and not x and f(x)."""
    ends = [(row[0].value, row[1].value) for row in rows]
    return all(a < b for a, b in ends) and all(a <= c and d <= b for (a, b), (c, d) in pairwise(ends[:3]))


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

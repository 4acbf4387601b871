"""A table as people have it, read into named columns of numbers. Nothing here opens a file."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from ...core import limits
from ...core.arrays import Vector
from ...core.errors import InputError
from ...core.text import count, listing
from .cells import Row, read_cells, too_many_rows
from .headings import MISSING, divide, usual_names
from .numerals import is_numeral, marks_for, marks_shown, value_of, with_decimal_point

_PLAIN_NUMBERS = re.compile(r"[-+\d.eE]+")
_MOST_ROWS_NAMED = 5
_LONGEST_NAME = 100


@dataclass(frozen=True, eq=False)
class Table(Mapping[str, Vector]):
    """Columns by their headings. One that is not all numbers has a fault, which is raised only if it is asked for."""

    names: tuple[str, ...]
    columns: dict[str, Vector]
    faults: dict[str, str]
    texts: dict[str, list[str]]  # the cells of each column that has a fault or holds classes, with decimal points
    classes: dict[str, tuple[str, str]]  # the labels that became 0 and 1
    notes: tuple[str, ...]  # what was passed over or assumed

    @property
    def rows(self) -> int:
        return len(next(iter(self.columns.values())))

    def __getitem__(self, name: str) -> Vector:
        if name in self.faults:
            raise InputError(self.faults[name], field="data")
        return self.columns[name]

    def __contains__(self, name: object) -> bool:
        return name in self.names

    def __iter__(self) -> Iterator[str]:
        return iter(self.names)

    def __len__(self) -> int:
        return len(self.names)


def read_table(source: str | bytes) -> Table:
    """From text, or from the contents of a text file or an .xlsx workbook."""
    try:
        return _read(source)
    except InputError as error:
        error.field = "data"
        raise


def _read(source: str | bytes) -> Table:
    rows, separator, notes = read_cells(source)
    if not rows:
        raise InputError("The table is empty. Give a row for each observation, and a column for each quantity.")
    if any(sum(map(bool, row.cells)) > limits.TABLE_COLUMNS for row in rows[-2:]):
        raise _too_many_columns()
    above, header, body = divide(rows)
    remarks = [row for row in body if row.cells[0].startswith("# ")]
    body = [row for row in body if not row.cells[0].startswith("# ")]
    if len(body) > limits.TABLE_ROWS:
        raise too_many_rows()
    used = _used_columns(header, body, separator)
    names = [header[j][:_LONGEST_NAME] or f"column{j + 1}" for j in used] if header else usual_names(len(used))
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"Two columns are both called “{twice}”. Give each a heading of its own.")
    if passed := [*above, *remarks]:
        notes.append(f"Read as a title or a remark: {_numbered('line', [row.line for row in passed])}.")
    if not header:
        notes.append(f"The table has no header, so its columns are called {listing(names)}.")
    texts = {
        name: [row.cells[j] if j < len(row.cells) else "" for row in body] for name, j in zip(names, used, strict=True)
    }
    return _table(texts, [row.line for row in body], separator, notes)


def _too_many_columns() -> InputError:
    return InputError(f"The table has more than {limits.TABLE_COLUMNS} columns, which is the limit. Use some of them.")


def _used_columns(header: list[str], body: list[Row], separator: str) -> list[int]:
    if not body:
        raise InputError("The table has a header, but no rows under it.")
    used = sorted({j for cells in (header, *(row.cells for row in body)) for j, cell in enumerate(cells) if cell})
    if len(used) > limits.TABLE_COLUMNS:
        raise _too_many_columns()
    width = len(header) or max(len(row.cells) for row in body[:3])
    for place, row in enumerate(body, 1):
        # Where spaces divide the cells, nothing shows which one a short row lacks.
        if len(row.cells) > width or (separator == " " and len(row.cells) < width):
            advice = "If its commas are decimal commas, divide the columns by semicolons." * (separator == ",")
            raise InputError(
                f"Row {place} (line {row.line}) has {count(len(row.cells), 'cell')}, but "
                f"{'the header' if header else 'an earlier row'} has {width}. {advice}".strip()
            )
    return used


def _table(texts: dict[str, list[str]], lines: list[int], separator: str, notes: list[str]) -> Table:
    columns, faults, classes = {}, {}, {}
    has_commas = any("," in "".join(cells) for cells in texts.values())
    shown = {name: marks_shown(cells) if has_commas else {"."} for name, cells in texts.items()}
    elsewhere = set().union(*shown.values()) or ({","} if separator == ";" else set())
    for name, cells in texts.items():
        try:
            if labels := _two_labels(cells):
                columns[name] = np.array([cell.casefold() == labels[1].casefold() for cell in cells], dtype=float)
                classes[name] = labels
                notes.append(f"In “{name}”, “{labels[0][:40]}” is 0 and “{labels[1][:40]}” is 1.")
            else:
                columns[name] = _numbers(cells, shown[name], elsewhere)
        except _BadCells as bad:
            first, others = bad.places[0], [place + 1 for place in bad.places[1:]]
            faults[name] = f"In row {first + 1} (line {lines[first]}), “{name}” {bad.cause}"
            faults[name] += f" See also {_numbered('row', others)}." if others else ""
            texts[name] = _with_decimal_points(cells, shown[name], elsewhere)
    if not columns:
        raise InputError(next(iter(faults.values())))
    return Table(
        tuple(texts), columns, faults, {name: texts[name] for name in (*faults, *classes)}, classes, tuple(notes)
    )


class _BadCells(Exception):
    def __init__(self, places: list[int], cause: str) -> None:
        self.places, self.cause = places, cause


def _two_labels(cells: list[str]) -> tuple[str, str] | None:
    """In alphabetical order, which puts no before yes, false before true and fail before pass."""
    if is_numeral(cells[0]):
        return None
    labels = {cell.casefold(): cell for cell in reversed(cells) if cell}
    if len(labels) == 3:
        labels = {folded: cell for folded, cell in labels.items() if folded not in MISSING}
    if len(labels) != 2 or any(map(is_numeral, labels)) or labels.keys() <= MISSING:
        return None
    if lacking := [i for i, cell in enumerate(cells) if cell.casefold() not in labels]:
        raise _BadCells(lacking, "is missing. Fill it in, or delete the row.")
    return labels[min(labels)], labels[max(labels)]


def _numbers(cells: list[str], own: set[str], elsewhere: set[str]) -> Vector:
    """`own` and `elsewhere` are the decimal marks that this column shows, and that the whole table does."""
    values = None
    if _PLAIN_NUMBERS.fullmatch("".join(cells)) and (own or "," not in elsewhere):
        with suppress(ValueError):
            values = np.array(cells, dtype=float)
    if values is None:
        if bad := [i for i, cell in enumerate(cells) if not is_numeral(cell)]:
            cell = cells[bad[0]]
            cause = f"is “{cell[:40]}”, which is not a number. Correct it" if cell else "is missing. Fill it in"
            raise _BadCells(bad, f"{cause}, or delete the row.")
        mark = _decimal_mark(cells, own, elsewhere)
        values = np.array([value_of(cell, mark) for cell in cells])
    if huge := np.flatnonzero(np.abs(values) > limits.LARGEST_NUMBER).tolist():
        raise _BadCells(huge, f"is “{cells[huge[0]][:40]}”, which is too large to compute with.")
    return values


def _with_decimal_points(cells: list[str], own: set[str], elsewhere: set[str]) -> list[str]:
    """A column that has a fault, spelt so that its numbers mean the same beside the plain numbers of other columns."""
    try:
        mark = _decimal_mark(cells, own, elsewhere)
    except _BadCells:
        has_commas = "," in (own or elsewhere)
        return [with_decimal_point(cell, ",") if has_commas and "." not in cell else cell for cell in cells]
    return [with_decimal_point(cell, mark) for cell in cells]


def _decimal_mark(cells: list[str], own: set[str], elsewhere: set[str]) -> str:
    if len(own) == 2:
        rarer = min(([i for i, cell in enumerate(cells) if marks_for(cell) == mark] for mark in ",."), key=len)
        raise _BadCells(rarer, f"is “{cells[rarer[0]]}”, but other rows have the other decimal mark. Use only one.")
    marks = own or elsewhere
    mark = next(iter(marks)) if len(marks) == 1 else ""
    unclear = [i for i, cell in enumerate(cells) if len(marks_for(cell)) == 2 and re.search("[.,]", cell)]
    # Beside decimal commas, 1.234 is as often a pasted decimal as a thousand, unless a cell has both marks.
    is_doubtful = mark == "," and not any("." in cell and "," in cell for cell in cells)
    if doubts := [i for i in unclear if not mark or (is_doubtful and "." in cells[i])]:
        cell = cells[doubts[0]]
        ways = " or ".join(f"{value_of(cell, each):g}" for each in ".,")
        raise _BadCells(doubts, f"is “{cell}”, which could mean {ways}. Write it with no mark between thousands, and "
                        "use decimal points throughout.")  # fmt: skip
    return mark or "."


def _numbered(noun: str, places: list[int]) -> str:
    more = [f"{len(places) - _MOST_ROWS_NAMED:,} more"] * (len(places) > _MOST_ROWS_NAMED)
    return f"{noun}{'s' * (len(places) > 1)} {listing([*map(str, places[:_MOST_ROWS_NAMED]), *more])}"

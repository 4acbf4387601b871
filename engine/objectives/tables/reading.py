"""A table as people have it, read into named columns of numbers. Nothing here opens a file."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from ...core import limits
from ...core.arrays import Vector
from ...core.errors import InputError
from ...core.text import count, listing
from .cells import SPACES, Cells, Row, cells_of_text, numbered, too_many_rows
from .code_pages import decode
from .headings import divide, usual_names
from .numerals import (
    MISSING,
    Spelling,
    is_numeral,
    marks_for,
    more_than_a_number,
    spellings,
    value_of,
    values_of,
    with_decimal_point,
)
from .workbooks import UNSAVED, cells_of_workbook, is_workbook

DECIMAL_MARKS = {"point": ".", "comma": ","}
_LONGEST_NAME = 100


@dataclass(eq=False)
class Table(Mapping[str, Vector]):
    """Columns by their headings. One that is not all numbers has a fault, which is raised only if it is asked for."""

    texts: dict[str, list[str]]  # every cell as it was written
    spellings: dict[str, Spelling]
    lines: list[int]  # of each row
    notes: list[str]  # what was passed over or assumed
    notices: list[str]  # the same, where it may well change a fit
    columns: dict[str, Vector] = field(default_factory=dict)  # with NaN in a gap; a column of words is not here
    faults: dict[str, str] = field(default_factory=dict)
    classes: dict[str, tuple[str, str]] = field(default_factory=dict)  # the labels that became 0 and 1

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(self.texts)

    @property
    def rows(self) -> int:
        return len(self.lines)

    @property
    def unclear(self) -> dict[str, Spelling]:
        """The columns that `decimal` decides."""
        return {name: spelling for name, spelling in self.spellings.items() if spelling.unclear}

    def plain_cells(self, name: str) -> list[str]:
        """Numbers with a decimal point and no mark between thousands, where that is sure. All else as it was."""
        mark = self.spellings[name].mark
        if len(mark) == 2:
            return [cell if "." in cell else with_decimal_point(cell, ",") for cell in self.texts[name]]
        if name in self.classes or name not in self.columns:
            return self.texts[name]
        pairs = zip(self.texts[name], self.columns[name].tolist(), strict=True)
        return [cell if math.isnan(value) else repr(value).removesuffix(".0") for cell, value in pairs]

    def __getitem__(self, name: str) -> Vector:
        if name in self.faults:
            raise InputError(self.faults[name], field="data")
        return self.columns[name]

    def __contains__(self, name: object) -> bool:
        return name in self.texts

    def __iter__(self) -> Iterator[str]:
        return iter(self.texts)

    def __len__(self) -> int:
        return len(self.texts)


def read_table(
    source: str | bytes, *, sheet: str | None = None, encoding: str | None = None, decimal: str | None = None
) -> Table:
    """From text, or from the contents of a text file or an .xlsx workbook.

    `decimal` is the decimal mark of those columns in which a number such as 1.200 can be read in two ways.
    """
    mark = decimal_mark(decimal) if decimal else None
    try:
        return table_of(_cells(source, sheet, encoding), mark)
    except InputError as error:
        error.field = "data"
        raise


def decimal_mark(given: str) -> str:
    """From its name, or from itself."""
    mark = DECIMAL_MARKS.get(str(given).lower(), given)
    if mark not in DECIMAL_MARKS.values():
        raise InputError(f"decimal must be point or comma, not “{str(given)[:40]}”.", field="decimal")
    return mark


def _cells(source: str | bytes, sheet: str | None, encoding: str | None) -> Cells:
    if len(source) > limits.TABLE_BYTES:
        most = limits.TABLE_BYTES // 10**6
        raise InputError(f"The table is larger than {most} MB, which is the limit. Use a part of it.")
    if isinstance(source, str):
        return cells_of_text(source)
    if is_workbook(source):
        cells = cells_of_workbook(source, sheet)
        chosen = f"Of the sheets {listing(f'“{name}”' for name in cells.sheets or ' ')}, “{cells.sheet}” was read."
        return cells._replace(notices=(chosen,) * (len(cells.sheets) > 1 and not sheet) + cells.notices)
    text, code_page = decode(source, encoding)
    guessed = f"The file is not UTF-8, and was read as {code_page}. If a heading looks wrong, choose the encoding."
    return cells_of_text(text)._replace(notices=(guessed,) * bool(code_page and not encoding))


def table_of(cells: Cells, mark: str | None = None) -> Table:
    try:
        return _table(cells, mark)
    except InputError as error:  # it may be due to the sheet, or to the code page
        raise InputError(" ".join([str(error), *cells.notices])) from None


def _table(cells: Cells, mark: str | None) -> Table:
    if not cells.rows:
        raise InputError("The table is empty. Give a row for each observation, and a column for each quantity.")
    if any(sum(map(bool, row.cells)) > limits.TABLE_COLUMNS for row in cells.rows[-2:] if not row.is_comment):
        raise _too_many_columns()
    header, body, notes, notices = divide(cells.rows, cells.separator)
    if len(body) > limits.TABLE_ROWS:
        raise too_many_rows()
    used = _used_columns(header, body, cells.separator)
    names = [header[j][:_LONGEST_NAME] or f"column{j + 1}" for j in used] if header else usual_names(len(used))
    if twice := next((name for name in names if names.count(name) > 1), None):
        raise InputError(f"Two columns are both called “{twice}”. Give each a heading of its own.")
    if not header and len(names) > 2:
        others = listing(names[:-1]) if len(names) < 5 else f"x1 to {names[-2]}"
        notices.append(
            f"No line has one heading for each column, so y is the last of the {len(names)} columns, and {others} are "
            "those before it, in order. For other names, add a line of headings."
        )
    elif not header:
        notes.append(f"No line has one heading for each column, so they are called {listing(names)}.")
    texts = {
        name: [row.cells[j] if j < len(row.cells) else "" for row in body] for name, j in zip(names, used, strict=True)
    }
    lines = [row.line for row in body]
    table = Table(texts, spellings(texts, cells.separator, mark), lines, notes, [*cells.notices, *notices])
    for name in names:
        _add_column(table, name)
    if not table.columns and not table.unclear:
        raise InputError(next(iter(table.faults.values())))
    if not mark and (name := next((name for name, each in table.unclear.items() if each.mark), "")):
        table.notices.append(_how_it_is_read(name, table.unclear[name]))
    return table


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
        if len(row.cells) > width or (separator == SPACES and len(row.cells) < width):
            advice = "If its commas are decimal commas, divide the columns by semicolons." * (separator == ",")
            raise InputError(
                f"Row {place} (line {row.line}) has {count(len(row.cells), 'cell')}, but "
                f"{'the header' if header else 'an earlier row'} has {width}. {advice}".strip()
            )
    return used


def _how_it_is_read(name: str, spelling: Spelling) -> str:
    cell, value = spelling.unclear, value_of(spelling.unclear, spelling.mark)
    sign, other = ("point", ",") if spelling.mark == "." else ("comma", ".")
    if spelling.mark in cell:
        between = f"between {math.floor(value)} and {math.floor(value) + 1}"
        read = f"a number {between}, with a decimal {sign}. If it means {value_of(cell, other):g}"
    else:
        read = f"the whole number {value:g}. If it has three decimals"
    return f'In “{name}”, {cell} is read as {read}, change the decimal mark (decimal="{other}" in Python).'


def _add_column(table: Table, name: str) -> None:
    cells, spelling = table.texts[name], table.spellings[name]

    def add_fault(rows: list[int], cause: str) -> None:
        others = f" See also {numbered('row', [row + 1 for row in rows[1:]])}." if rows[1:] else ""
        table.faults[name] = f"In row {rows[0] + 1} (line {table.lines[rows[0]]}), “{name}” {cause}{others}"

    if not spelling.mark:
        ways = " or ".join(f"{value_of(spelling.unclear, mark):g}" for mark in ".,")
        cause = f"is “{spelling.unclear}”, which could mean {ways}. Choose the decimal mark (decimal= in Python)."
        return add_fault([cells.index(spelling.unclear)], cause)
    if len(spelling.mark) == 2:
        rarer = min(([i for i, cell in enumerate(cells) if marks_for(cell) == mark] for mark in ",."), key=len)
        return add_fault(rarer, f"is “{cells[rarer[0]]}”, but other rows have the other decimal mark. Use only one.")
    if labels := _two_labels(cells):
        codes = {label.casefold(): float(code) for code, label in enumerate(labels)}
        values = np.array([codes.get(cell.casefold(), math.nan) for cell in cells])
        table.classes[name] = labels
        table.notes.append(f"In “{name}”, “{labels[0][:40]}” is 0 and “{labels[1][:40]}” is 1.")
    else:
        values = values_of(cells, spelling.mark)
    if huge := np.flatnonzero(np.abs(values) > limits.LARGEST_NUMBER).tolist():
        return add_fault(huge, f"is “{cells[huge[0]][:40]}”, which is too large to compute with.")
    gaps = np.flatnonzero(np.isnan(values)).tolist()
    if len(gaps) < len(cells):
        table.columns[name] = values
    if gaps:
        cell = cells[gaps[0]]
        causes = {"": "is missing. Fill it in", UNSAVED: f"is {UNSAVED}. Save the workbook again in a spreadsheet"}
        cause = causes.get(cell, f"is “{cell[:40]}”, which is {more_than_a_number(cell) or 'not a number. Correct it'}")
        add_fault(gaps, cause + (", or leave out the rows with gaps." if name in table.columns else "."))
    return None


def _two_labels(cells: list[str]) -> tuple[str, str] | None:
    """In alphabetical order, which puts no before yes, false before true and fail before pass."""
    if is_numeral(cells[0]):
        return None
    labels = {cell.casefold(): cell for cell in reversed(cells) if cell and cell != UNSAVED}
    if len(labels) == 3:
        labels = {folded: cell for folded, cell in labels.items() if folded not in MISSING}
    if len(labels) != 2 or any(map(is_numeral, labels)) or labels.keys() <= MISSING:
        return None
    return labels[min(labels)], labels[max(labels)]

"""One sheet of an .xlsx workbook, as rows of cells."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from ...core import limits
from ...core.errors import InputError
from ...core.text import listing
from .cells import INVISIBLE, Cells, Row, filled_rows, numbered
from .numerals import is_numeral

UNSAVED = "a formula with no saved value"
# openpyxl tells neither of these unless it holds a whole workbook in memory.
_HIDDEN_ROW = re.compile(rb'<row\b(?=[^<>]*\bhidden="(?:1|true)")[^<>]*?\br="(\d+)"')
_UNSAVED_CELL = re.compile(
    rb'<c\b(?![^<>]*\bt="str")[^<>]*?\br="([A-Z]+\d+)"[^<>]*><f\b[^<>]*>(?:[^<]*</f>)?(?:<v ?/>|<v></v>)?</c>'
)


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def cells_of_workbook(data: bytes, name: str | None) -> Cells:
    """Of the sheet with this name, or else of the first that holds a table."""
    import openpyxl  # slow to import, and seldom needed

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive, warnings.catch_warnings(action="ignore"):
            if sum(part.file_size for part in archive.infolist()) > limits.WORKBOOK_BYTES:  # it unpacks no more
                most = limits.WORKBOOK_BYTES // 10**6
                raise InputError(f"Unpacked, the workbook is larger than {most} MB. Copy the table to a new one.")
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            visible = tuple(sheet.title for sheet in book.worksheets if sheet.sheet_state == "visible")
            if name and name not in book.sheetnames:
                sheets = listing(f"“{title}”" for title in visible)
                raise InputError(f"There is no sheet “{str(name)[:40]}”. The workbook has {sheets}.")
            read = []
            for title in [name] if name else visible:
                read.append(_cells_of_sheet(book[title], archive.read(book[title]._worksheet_path)))
                if _is_table(read[-1]):
                    break
    except InputError:
        raise
    except Exception as error:  # a damaged file can fail in the archive, in its XML or in any cell
        raise InputError("This file cannot be read as an .xlsx workbook. Save it again as .xlsx or CSV.") from error
    best = max(read, key=lambda cells: (_is_table(cells), sum(_numbers_in_rows(cells))), default=Cells([], ""))
    return best._replace(sheets=visible)


def _numbers_in_rows(cells: Cells) -> list[int]:
    return [sum(is_numeral(cell) or cell == UNSAVED for cell in row.cells) for row in cells.rows[:100]]


def _is_table(cells: Cells) -> bool:
    """A cover sheet has a few labels, with at most one number beside each."""
    counts = _numbers_in_rows(cells)
    return sum(count > 1 for count in counts) > 2 or counts.count(1) > 15


def _cells_of_sheet(sheet: Any, xml: bytes) -> Cells:
    unsaved = [place.decode() for place in _UNSAVED_CELL.findall(xml)] if b"<f" in xml else []
    rows = filled_rows(_rows_of(sheet, unsaved), "")
    hidden_lines = set(map(int, _HIDDEN_ROW.findall(xml)))
    notices = []
    if hidden := [row.line for row in rows if row.line in hidden_lines]:
        notices.append(f"Hidden rows are used too. The sheet hides {numbered('row', hidden)}.")
    if unsaved:
        notices.append(
            f"A formula has no saved value in {numbered('cell', unsaved)}. Open the workbook in a spreadsheet "
            "program, and save it again."
        )
    return Cells(rows, "", tuple(notices), sheet=sheet.title)


def _rows_of(sheet: Any, unsaved: list[str]) -> Iterator[Row]:
    from openpyxl.utils import coordinate_to_tuple

    places, seen = set(map(coordinate_to_tuple, unsaved)), 0
    sheet.reset_dimensions()
    for line, values in enumerate(sheet.iter_rows(values_only=True), 1):
        seen += len(values) + 1
        if seen > 2 * limits.TABLE_ROWS * limits.TABLE_COLUMNS:
            raise InputError("The sheet has cells far outside its table. Copy the table to a new workbook.")
        yield Row(line, [UNSAVED if (line, j) in places else _as_text(value) for j, value in enumerate(values, 1)])


def _as_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.17e}"  # in which no point can be taken for a separator of thousands
    return "" if value is None else " ".join(INVISIBLE.sub("", str(value)).split())

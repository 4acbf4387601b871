"""A file or a pasted text, split into rows of cells."""

import codecs
import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...core import limits
from ...core.errors import InputError
from .numerals import is_numeral

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip
_CODE_PAGES = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\x1a]")
_RULE = re.compile(r"```\w*|[-=_+:| \t]*[-=_]{3}[-=_+:| \t]*")
_WORD = re.compile(r""""([^"]*)"|(\S+(?: +[(\[][^)\]]{0,40}[)\]])?)""")  # a unit in brackets stays with its name
_LINES_ABOVE = 100  # room for a title and a header, beyond the limit on rows
_LINES_SAMPLED = 200
SPACES = " "


class Row(NamedTuple):
    line: int  # in the text or the sheet, from 1
    cells: list[str]  # with no empty ones at the end
    text: str = ""  # the whole line, where spaces divide it


class Cells(NamedTuple):
    rows: list[Row]  # none of them empty
    separator: str  # empty for a workbook
    notes: list[str]


def read_cells(source: str | bytes) -> Cells:
    if len(source) > limits.TABLE_BYTES:
        raise _too_large("The table")
    if isinstance(source, str):
        return _of_text(source, [])
    if is_workbook(source):
        return _of_workbook(source)
    return _of_text(*decoded(source))


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def too_many_rows() -> InputError:
    return InputError(f"The table has more than {limits.TABLE_ROWS:,} rows, which is the limit. Use a part of it.")


def _too_large(what: str) -> InputError:
    return InputError(f"{what} is larger than {limits.TABLE_BYTES // 10**6} MB, which is the limit. Use a part of it.")


def decoded(data: bytes) -> tuple[str, list[str]]:
    """The text of a file, and a note if its encoding had to be guessed."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.")
    marked = next((encoding for mark, encoding in _MARKS.items() if data.startswith(mark)), None)
    if not marked and 4 * data.count(0) > len(data):  # in UTF-16 each digit has a zero byte
        marked = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        return data.decode(marked or "utf-8"), []
    except UnicodeDecodeError:
        if marked and marked != "utf-8":
            raise _not_a_table() from None
    page = _code_page(data)
    note = f"The file is not UTF-8, and was read as {page}. If a heading looks wrong, save it as “CSV UTF-8”."
    return data.removeprefix(codecs.BOM_UTF8).decode(page, errors="replace"), [note]


def _code_page(data: bytes) -> str:
    """Only words depend on it. A few accents are too little to detect it by, but whole words in another script do."""
    if not re.search(rb"[\x80-\xff]{3}", data):
        return "cp1252"
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", data[:100_000]))
    best = from_bytes(words, cp_isolation=_CODE_PAGES).best()
    return best.encoding if best else "cp1252"


def _not_a_table() -> InputError:
    return InputError("This file is not a table. Give text, such as CSV or TSV, or an .xlsx workbook.")


def _of_text(text: str, notes: list[str]) -> Cells:
    if "\0" in text.rstrip("\0"):
        raise _not_a_table()
    lines = re.split(r"\r\n|[\r\n\u2028]", _INVISIBLE.sub("", text.rstrip("\0")))
    declared = re.fullmatch(r'"?sep=([^"\w])"?\W*', lines[0], re.IGNORECASE)  # as Excel reads it
    if declared:
        lines[0] = ""
    separator = declared[1] if declared else _separator(lines)
    try:
        return Cells(_kept(_split(lines, separator)), separator, notes)
    except csv.Error:
        raise InputError("A cell of the table is far too long. Is a closing quotation mark missing?") from None


def _separator(lines: list[str]) -> str:
    sample = [line[:2000] for line in islice(filter(re.compile(r"\d").search, reversed(lines)), _LINES_SAMPLED)]

    def rows(separator: str) -> list[list[str]]:
        divided = [line for line in sample if separator == SPACES or separator in line]
        return [[cell for cell in row.cells if cell] for line in divided for row in _split([line], separator)]

    def share_of_numbers(separator: str) -> float:
        return sum(sum(map(is_numeral, cells)) / len(cells) for cells in rows(separator) if len(cells) > 1)

    for separator in ";\t|":
        if 2 * sum(len(cells) > 1 for cells in rows(separator)) > len(sample):
            return separator
    return max((",", ";", "\t", SPACES), key=share_of_numbers)


def _split(lines: list[str], separator: str) -> Iterator[Row]:
    if separator == SPACES:
        for number, line in enumerate(lines, 1):
            if line and not _is_rule(line):
                words = _WORD.findall(re.sub(r"(?<=\d)[\xa0\u202f](?=\d{3})", "'", line))
                yield Row(number, [quoted or word for quoted, word in words], line)
        return
    reader = csv.reader(("" if _is_rule(line) else f"{line}\n" for line in lines), delimiter=separator,
                        skipinitialspace=True)  # fmt: skip
    first = 1
    for cells in reader:
        if cells:
            yield Row(first, [" ".join(cell.split()) for cell in cells])
        first = reader.line_num + 1


def _is_rule(line: str) -> bool:
    """A line drawn under a header or around a table, as in Markdown."""
    return len(line) < 500 and _RULE.fullmatch(line) is not None


def _kept(rows: Iterable[Row]) -> list[Row]:
    kept = []
    for row in rows:
        while row.cells and not row.cells[-1]:
            row.cells.pop()
        if row.cells:
            kept.append(row)
        if len(kept) > limits.TABLE_ROWS + _LINES_ABOVE:
            raise too_many_rows()
    return kept


def _of_workbook(data: bytes) -> Cells:
    import openpyxl  # slow to import, and seldom needed

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:  # it unpacks no more than the sizes that it states
            if sum(part.file_size for part in archive.infolist()) > limits.TABLE_BYTES:
                raise _too_large("Unpacked, the workbook")
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            for sheet in sheets:
                sheet.reset_dimensions()
                rows = _kept(_of_sheet(sheet.iter_rows(values_only=True)))
                if sum(any(map(is_numeral, row.cells)) for row in rows) > 1 or sheet is sheets[-1]:
                    note = f"Of the workbook's {len(sheets)} sheets, “{sheet.title}” was read."
                    return Cells(rows, "", [note] * (len(sheets) > 1))
    except InputError:
        raise
    except Exception as error:  # a damaged file can fail in the archive, in its XML or in any cell
        raise InputError("This file cannot be read as an .xlsx workbook. Save it again as .xlsx or CSV.") from error
    return Cells([], "", [])


def _of_sheet(rows: Iterable[Sequence[object]]) -> Iterator[Row]:
    cells = 0
    for number, values in enumerate(rows, 1):
        cells += len(values) + 1
        if cells > 2 * limits.TABLE_ROWS * limits.TABLE_COLUMNS:
            raise InputError("The sheet has cells far outside its table. Copy the table to a new workbook.")
        if values:
            yield Row(number, [_as_text(value) for value in values])


def _as_text(value: object) -> str:
    if isinstance(value, float):
        return f"{value:.17e}"  # in which no point can be taken for a separator of thousands
    return "" if value is None else " ".join(_INVISIBLE.sub("", str(value)).split())

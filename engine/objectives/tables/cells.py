"""A table's text, split into rows of cells."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from ...core import limits
from ...core.errors import InputError
from ...core.text import listing
from .code_pages import not_a_table
from .numerals import is_numeral, more_than_a_number

SPACES = " "
INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\x1a]")
# A unit in brackets stays with its name.
WORD = re.compile(r""""([^"]*)"|(\S+(?:(?<![)\]）]) +[(\[（][^)\]）]{0,40}[)\]）])?)""")
_RULE = re.compile(r"```\w*|[-=_+:|# \t]*[-=_]{3}[-=_+:| \t]*")
_HASH = r"#(?![A-Z/0_]{3,}[!?]|N/A|NV\b)"  # but not that of a spreadsheet's error, such as #DIV/0!
_COMMENT_MARK = re.compile(rf"{_HASH}#*|%+(?=\s)|//")
_COMMENT_AFTER_NUMBERS = re.compile(rf"([-+\d.,;eE\s]*[\d.][,;\s]*){_HASH}(?!\d+(?:[,;\t]|$))")
_COMMENT_AFTER_CELLS = re.compile(r'([^"#\d]*\d[^"#]*) # ')
_LINES_ABOVE = 1_000  # room for a title, a header and comments, beyond the limit on rows
_LINES_SAMPLED = 200
_MOST_NAMED = 5


class Row(NamedTuple):
    line: int  # in the text or the sheet, from 1
    cells: list[str]  # with no empty ones at the end
    text: str = ""  # the whole line
    is_comment: bool = False  # its mark is in neither `cells` nor `text`


class Cells(NamedTuple):
    rows: list[Row]  # none of them empty
    separator: str  # empty for a workbook
    notices: tuple[str, ...] = ()
    sheets: tuple[str, ...] = ()  # of a workbook
    sheet: str = ""  # the one that was read


def too_many_rows() -> InputError:
    return InputError(f"The table has more than {limits.TABLE_ROWS:,} rows, which is the limit. Use a part of it.")


def numbered(noun: str, places: list[int] | list[str]) -> str:
    more = [f"{len(places) - _MOST_NAMED:,} more"] * (len(places) > _MOST_NAMED)
    return f"{noun}{'s' * (len(places) > 1)} {listing([*map(str, places[:_MOST_NAMED]), *more])}"


def cells_of_text(text: str) -> Cells:
    if "\0" in text.rstrip("\0"):
        raise not_a_table()
    lines = [*map(_without_comment, re.split(r"\r\n|[\r\n\u2028]", INVISIBLE.sub("", text.rstrip("\0"))))]
    declared = re.fullmatch(r'"?sep=([^"\w])"?\W*', lines[0], re.IGNORECASE)  # as Excel reads it
    if declared:
        lines[0] = ""
    separator = declared[1] if declared else _separator(lines)
    try:
        return Cells(filled_rows(_split(lines, separator), separator), separator)
    except csv.Error:
        raise InputError("A cell of the table is far too long. Is a closing quotation mark missing?") from None


def _without_comment(line: str) -> str:
    """A line that is all comment stays, since it may hold the headings."""
    if "#" not in line:
        return line
    if _COMMENT_MARK.match(line.lstrip()):
        return line.replace('"', "") if line.count('"') % 2 else line
    before = _COMMENT_AFTER_NUMBERS.match(line[:2000]) or _COMMENT_AFTER_CELLS.match(line[:2000])
    return before[1] if before else line


def _separator(lines: list[str]) -> str:
    with_digits = [*islice(filter(re.compile(r"\d").search, reversed(lines)), limits.TABLE_ROWS)]
    data = [line for line in with_digits if not _COMMENT_MARK.match(line.lstrip())] or with_digits
    sample = [line[:2000] for line in data[:_LINES_SAMPLED]]
    shares: dict[str, list[float]] = {}  # of numbers among the cells, in each line that a separator divides
    for separator in (";", "\t", "|", ",", SPACES):
        rows = ([*filter(None, row.cells)] for line in sample for row in _split([line], separator))
        shares[separator] = [_share_of_numbers(cells) for cells in rows if len(cells) > 1]
    # A comma or a space may also stand inside a number, so the other separators come first.
    likely = next((each for each in ";\t|" if 2 * len(shares[each]) > len(sample)), None)
    if likely is None:
        return max((",", ";", "\t", SPACES), key=lambda each: sum(shares[each]))
    # Tabs may only align numbers that commas or spaces divide.
    rivals = [each for each in (",", SPACES) if likely == "\t" and set(shares[each]) == {1}]
    best = max([likely, *rivals], key=lambda each: shares[each].count(1))
    is_clear = best != likely and (best == "," or not any(re.search(r"\t\s*$|^\t", line) for line in sample))
    return best if is_clear or not shares[likely].count(1) else likely


def _share_of_numbers(cells: list[str]) -> float:
    """In “5 s,9 V” the comma divides the cells, so that a refusal can name the units."""
    return 1 if all(map(more_than_a_number, cells)) else sum(map(is_numeral, cells)) / len(cells)


def _split(lines: list[str], separator: str) -> Iterator[Row]:
    if separator == SPACES:
        for number, line in enumerate(lines, 1):
            if line and not _is_rule(line):
                yield Row(number, words_in(re.sub(r"(?<=\d)[\xa0\u202f](?=\d{3})", "'", line)), line)
        return
    reader = csv.reader(("" if _is_rule(line) else f"{line}\n" for line in lines), delimiter=separator,
                        skipinitialspace=True)  # fmt: skip
    first = 1
    for cells in reader:
        if cells:
            yield Row(first, [" ".join(cell.split()) for cell in cells], lines[first - 1])
        first = reader.line_num + 1


def words_in(text: str) -> list[str]:
    return [quoted or word for quoted, word in WORD.findall(text)]


def _is_rule(line: str) -> bool:
    """A line drawn under a header or around a table, as in Markdown."""
    return len(line) < 500 and _RULE.fullmatch(line) is not None


def filled_rows(rows: Iterable[Row], separator: str) -> list[Row]:
    """Those that are not empty, with comments marked as such."""
    kept = []
    for row in rows:
        first = next(filter(None, row.cells), "")
        if mark := _COMMENT_MARK.match(first + " " if separator == SPACES else first.replace("%", "")):
            row = _as_comment(row, first, mark[0], separator)
        while row.cells and not row.cells[-1]:
            row.cells.pop()
        if row.cells:
            kept.append(row)
        if len(kept) > limits.TABLE_ROWS + _LINES_ABOVE:
            raise too_many_rows()
    return kept


def _as_comment(row: Row, first: str, mark: str, separator: str) -> Row:
    text = row.text.replace(mark, " " * len(mark), 1)
    cells = words_in(text) if separator == SPACES else row.cells.copy()
    if separator != SPACES:
        cells[cells.index(first)] = first.removeprefix(mark).strip()
    return Row(row.line, cells, text, is_comment=True)

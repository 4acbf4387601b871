"""Where a table's data begin, and what its columns are called."""

import re
from collections import Counter
from typing import NamedTuple

from ...core.errors import InputError
from ...core.text import count
from .cells import Row
from .numerals import is_numeral

MISSING = {"", "-", "–", "—", "?", ".", "na", "n/a", "#n/a", "nan", "null", "none", "missing"}
_BARE_UNIT = re.compile(r"[(\[].*[)\]]|[kcmµμn]?[smgLlVAKNJW]|min|h|°.|%|mol|k?Pa|k?Hz|days?|years?|\w+/\w+|-|")
_ROWS_SAMPLED = 200


class Parts(NamedTuple):
    above: list[Row]  # a title or remarks
    header: list[str]  # empty if there is none
    body: list[Row]


def divide(rows: list[Row]) -> Parts:
    sample = [row.cells for row in rows[-_ROWS_SAMPLED:] if any(map(is_numeral, row.cells))]
    if not sample:
        raise InputError("The table holds no numbers. Give a row for each observation, and a column for each quantity.")
    widths = Counter(map(len, sample))
    width = max(widths, key=lambda each: (widths[each], each))
    numeric = [j for j in range(width) if 2 * sum(any(map(is_numeral, row[j : j + 1])) for row in sample) > len(sample)]

    def numbers_in(row: Row) -> int:
        return sum(is_numeral(row.cells[j]) for j in numeric if j < len(row.cells))

    def is_words(row: Row) -> bool:
        is_wide = len(row.cells) == width or sum(map(bool, row.cells)) > 1
        return is_wide and not numbers_in(row) and not all(cell.casefold() in MISSING for cell in row.cells)

    full = (i for i, row in enumerate(rows) if numbers_in(row) == len(numeric) and not row.cells[0].startswith("#"))
    first = next(full, min(len(rows), _ROWS_SAMPLED))
    last = max((i for i in range(first) if is_words(rows[i])), default=None)
    if last is None:
        start = next((i for i in range(first) if not _is_title(rows[i])), first)
        return Parts(rows[:start], [], rows[start:])
    header, body = _header(rows[last], width), rows[last + 1 :]
    if last and len(names := rows[last - 1].cells) == width and all(map(_BARE_UNIT.fullmatch, header)):
        units = [unit.strip("()[]-") for unit in header] + [""] * width
        return Parts(rows[: last - 1], [f"{a} ({b})" if b else a for a, b in zip(names, units, strict=False)], body)
    return Parts(rows[:last], header, body)


def _is_title(row: Row) -> bool:
    filled = [cell for cell in row.cells if cell]
    return filled[0].startswith("#") or (len(filled) == 1 and not is_numeral(filled[0]))


def _header(row: Row, width: int) -> list[str]:
    cells = row.cells
    if row.text and len(cells) != width:  # spaces divide the columns, and may stand inside a heading too
        text = row.text.strip().lstrip("#% ")
        ways = (cells[1:] * (cells[0] in "#%"), *(re.split(gap, text) for gap in (r"\s{2,}|\t", r"\s*[,;]\s*")))
        cells = next((way for way in ways if len(way) == width), [])
        if not cells:
            raise InputError(
                f"Line {row.line} has {count(len(row.cells), 'word')} for {count(width, 'column')}, so the headings "
                "cannot be told apart. Put each in quotation marks, or divide the columns by commas or tabs."
            )
    return [cells[0].removeprefix("#").strip(), *cells[1:]]


def usual_names(width: int) -> list[str]:
    """For a table with no header."""
    return ["x", "y"] if width == 2 else [*(f"x{j}" for j in range(1, width)), "y"]

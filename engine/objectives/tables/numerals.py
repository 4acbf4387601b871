"""Numbers as tables spell them: 1.5, 1,5, 1,234.5, 1 234,5, −2e-3."""

import math
import re
from collections.abc import Mapping
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from ...core.arrays import Vector

MISSING = {"", "-", "–", "—", "?", ".", "na", "n/a", "#n/a", "nan", "null", "none", "missing"}
_PLAIN_NUMBERS = re.compile(r"[-+\d.eE]+")
_NUMBER = r"[-+−]?\d[\d.,' ]{0,30}(?:[eE][-+]?\d+)?"
_WITH_ERROR = re.compile(rf"\(?{_NUMBER}(?:[^\d]{{0,10}}(?:±|\+/?-) ?\d|\(\d+\))")
_WITH_UNIT = re.compile(rf"-?([A-Z]{{0,2}}[$€£¥₹]) ?{_NUMBER}|{_NUMBER} ?((?:[^\W\d_]|[%‰°$€£¥₹])\D{{0,12}}\d?)")
_SIGNS = str.maketrans({"−": "-", "–": "-", "’": "'", "D": "e", "d": "e", "E": "e", "．": ".", "－": "-"})
_SPELLINGS = {
    ".": re.compile(r"[-+]?(?:(?:[1-9]\d{0,2}(?:[, ']\d{3})+|\d+)(?:\.\d*)?|\.\d+)(?:e[-+]?\d+)?"),
    ",": re.compile(r"[-+]?(?:(?:[1-9]\d{0,2}(?:[. ']\d{3})+|\d+)(?:,\d+)?|,\d+)(?:e[-+]?\d+)?"),
}


def _plain(cell: str) -> str:
    return cell.translate(_SIGNS).removeprefix("'")  # with an apostrophe, a spreadsheet keeps a number as text


def marks_for(cell: str) -> str:
    """The decimal marks with which a cell is a number: none, one or both."""
    plain = _plain(cell)
    return "".join(mark for mark, spelling in _SPELLINGS.items() if spelling.fullmatch(plain))


def is_numeral(cell: str) -> bool:
    return bool(marks_for(cell))


def with_decimal_point(cell: str, mark: str) -> str:
    """A number that has this decimal mark, spelt with a point and no mark between thousands. Other text stays."""
    if mark not in marks_for(cell):
        return cell
    return re.sub(r"[ ',]" if mark == "." else r"[ '.]", "", _plain(cell)).replace(",", ".")


def value_of(cell: str, mark: str) -> float:
    return float(with_decimal_point(cell, mark))


def values_of(cells: list[str], mark: str) -> Vector:
    """With NaN for a cell that is no number."""
    if mark == "." and _PLAIN_NUMBERS.fullmatch("".join(cells)):
        with suppress(ValueError):
            return np.array(cells, dtype=float)
    return np.array([value_of(cell, mark) if mark in marks_for(cell) else math.nan for cell in cells])


def more_than_a_number(cell: str) -> str:
    """What a cell has beside its number, and what to do about it. Empty for any other cell."""
    if _WITH_ERROR.match(cell):
        return "a number with its error. Give the errors a column of their own"
    if unit := _WITH_UNIT.fullmatch(cell):
        return f"a number with “{unit[1] or unit[2]}”. Give only numbers, in one unit, and put that in the heading"
    return ""


class Spelling(NamedTuple):
    """How a column writes its numbers."""

    mark: str  # the decimal mark; empty if it cannot be told, and both if the column has both
    unclear: str = ""  # a cell, such as 1.200, that the table does not settle beyond doubt


def spellings(columns: Mapping[str, list[str]], separator: str, chosen: str | None) -> dict[str, Spelling]:
    """1,5 shows a decimal comma, and 1,500 shows nothing. A column that shows nothing follows the others."""
    texts = {name: "\n".join(cells) for name, cells in columns.items()}
    shown = {name: _marks_shown(cells, texts[name]) for name, cells in columns.items()}
    in_table = set().union(*shown.values())
    unclear = {
        name: [cell for cell in cells if ("." in cell or "," in cell) and is_numeral(cell)]
        for name, cells in columns.items()
        if not shown[name]
    }
    likely_thousands = {_thousands_mark(cells, columns[name], separator) for name, cells in unclear.items() if cells}

    def spelling(name: str) -> Spelling:
        if not unclear.get(name):
            return Spelling("".join(shown[name]) or ".")
        cell = unclear[name][0]
        sign = "." if "." in cell else ","
        if len(in_table) == 1 and (in_table == {"."} or sign == ","):
            return Spelling(*in_table)
        if sign == "." and separator == "," and not in_table:
            return Spelling(".")
        if in_table == {","} and any(re.search(r"\d\.\d{3}[.,]\d", texts[each]) for each in shown if shown[each]):
            return Spelling(",")
        if sign in likely_thousands:
            return Spelling(chosen or ("," if sign == "." else "."), cell)
        # Beside decimal commas, 1.234 is as often a pasted decimal as a thousand.
        is_usual = not in_table and (sign == "." or separator == ";")
        return Spelling(chosen or sign * is_usual, cell)

    return {name: spelling(name) for name in columns}


def _marks_shown(cells: list[str], text: str) -> set[str]:
    """The decimal marks that some cell cannot be read without."""
    possible = "." * ("." in text or "," in text) + "," * bool(re.search(r",|\.\d{3}\.", text))
    return {mark for mark in possible if any(marks_for(cell) == mark for cell in cells)}


def _thousands_mark(unclear: list[str], cells: list[str], separator: str) -> str:
    """Whoever writes 1.200 for 1.2 also writes 950.000. So a bare 950 beside it shows that the mark parts thousands."""
    sign = "." if "." in unclear[0] else ","
    bare = max((abs(value_of(cell, sign)) for cell in cells if re.fullmatch(r"-?\d+", cell)), default=0)
    least = 1 if separator == ";" else 10 * min(abs(value_of(cell, sign)) for cell in unclear)
    is_shown = least <= bare < 1000 and any(cell.endswith("0") for cell in unclear)
    return sign if is_shown and (separator, sign) != (" ", ".") else ""

"""Numbers as tables spell them: 1.5, 1,5, 1,234.5, 1 234,5, −2e-3."""

import re
from collections.abc import Iterable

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


def marks_shown(cells: Iterable[str]) -> set[str]:
    """The decimal marks that some cell cannot be read without. 1,5 shows a comma, and 1,500 shows nothing."""
    return {marks for marks in map(marks_for, set(cells)) if len(marks) == 1}


def with_decimal_point(cell: str, mark: str) -> str:
    """A number that has this decimal mark, spelt with a point and no mark between thousands. Other text stays."""
    if mark not in marks_for(cell):
        return cell
    return re.sub(r"[ ',]" if mark == "." else r"[ '.]", "", _plain(cell)).replace(",", ".")


def value_of(cell: str, mark: str) -> float:
    return float(with_decimal_point(cell, mark))

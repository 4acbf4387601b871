"""Which rows of a table are its data, and what its columns are called."""

import re
from collections import Counter
from typing import NamedTuple

from ...core import limits
from ...core.errors import InputError
from ...core.text import count
from .cells import SPACES, WORD, Row, numbered, words_in
from .numerals import MISSING, is_numeral, more_than_a_number
from .summaries import without_summaries

_SYMBOL = (
    r"(?:[kMGcdmµμunp]?(?:[smgLlVAKNJWΩΩ]|Pa|Hz|mol|eV|bar|[Oo]hms?|rad)|[mµμunp][FHTCSM]|[CFTHM%‰1hda]|°.?|deg ?[CF]?"
    r"|dB|ppm|rpm|psi|atm|lbs?|ft|in|yr|a\.u\.|(?i:(?:milli|centi|kilo)?(?:sec(?:ond)?|min(?:ute)?|hour|day|year"
    r"|met(?:er|re)|gram|volt|amp(?:ere)?|watt|newton|degree|count|unit)s?|celsius|kelvin|percent|eur|usd|[€$]))"
    r"(?:\^?-?\d|⁻?[¹²³])?"
)
_UNIT = re.compile(rf"[(\[（].*[)\]）]|{_SYMBOL}(?: ?[/·* ] ?{_SYMBOL})*|-")
_LOGGED_AS = {"", "avg", "smp", "min", "max", "tot", "std"}  # a data logger's row under the units
_PROSE = re.compile(r"\s(?:of|the|in|on|at|by|to|is|and|for|from|with|der|die|das|und|mit|von|am|de|la)\s|=|:(?:\s|$)")
_TITLE = re.compile(r"^[A-Z][a-z]+,? (?:[a-z]{3}|\d)")
_PHRASE = re.compile(r"[\w.] [^\W\d_]{3,}\.?(?!\S)")  # two words that may be one heading
_ROWS_SAMPLED = 200
_COMMENTS_TRIED = 3
_LONGEST_UNIT = 40


class Parts(NamedTuple):
    header: list[str]  # empty if there is none
    body: list[Row]
    notes: list[str]
    notices: list[str]


def divide(rows: list[Row], separator: str) -> Parts:
    if not any(any(map(is_numeral, row.cells)) for row in rows if not row.is_comment):  # rows numbered #1, #2, …
        rows = [row._replace(is_comment=False) for row in rows]
    rows = _without_aligning_tabs(rows) if separator == "\t" else rows
    width, numeric = _shape(rows)

    def numbers_in(row: Row) -> int:
        return sum(is_numeral(row.cells[j]) for j in numeric if j < len(row.cells))

    def is_words(row: Row) -> bool:
        is_wide = row.is_comment or len(row.cells) == width or sum(map(bool, row.cells)) > 1
        return is_wide and not numbers_in(row) and not all(cell.casefold() in MISSING for cell in row.cells)

    def is_remark(row: Row) -> bool:
        filled = [cell for cell in row.cells if cell]
        return len(filled) == 1 and not is_numeral(filled[0]) and filled[0].casefold() not in MISSING

    def is_footer(row: Row) -> bool:
        """As against a row that has only its label."""
        return len(row.cells) - 1 in numeric or ":" in row.cells[-1] or len(row.cells[-1].split()) > 2

    full = (i for i, row in enumerate(rows) if not row.is_comment and numbers_in(row) == len(numeric))
    first = next(full, min(len(rows), _ROWS_SAMPLED))
    words = [row for row in rows[:first] if is_words(row)]
    header, header_rows = _header(words, width, separator, rows[first : first + 3])
    after = max((row.line for row in words if not row.is_comment or row in header_rows), default=0)
    body = [row for row in rows if row.line > after and not row.is_comment]
    while body and not header and is_remark(body[0]):
        body.pop(0)
    while body and width > 1 and is_remark(body[-1]) and is_footer(body[-1]):
        body.pop()
    used = {row.line for row in (*header_rows, *body)}
    passed = [row.line for row in rows if row.line not in used]
    notes = [f"Read as a title or a remark: {numbered('line', passed)}."] if passed else []
    body, notices = without_summaries(body, numeric)
    width = len(header) or width
    if beside := [row.line for row in body if _has_note(row, width, numeric)]:
        notes.append(f"Read as a note beside the table: the end of {numbered('line', beside)}.")
        body = [row._replace(cells=row.cells[:width]) if _has_note(row, width, numeric) else row for row in body]
    return Parts(header, body, notes, notices)


def _sample(rows: list[Row]) -> list[list[str]]:
    data = [row.cells for row in rows if not row.is_comment]
    return [cells for cells in data[-_ROWS_SAMPLED:] if any(map(is_numeral, cells))]


def _shape(rows: list[Row]) -> tuple[int, list[int]]:
    """The usual length of a row, and the columns that hold mostly numbers."""
    if not (sample := _sample(rows)):
        for row in rows[:_ROWS_SAMPLED]:
            if not row.is_comment and (cell := next(filter(more_than_a_number, row.cells), "")):
                raise InputError(f"In line {row.line}, “{cell[:40]}” is {more_than_a_number(cell)}.")
        raise InputError("The table holds no numbers. Give a row for each observation, and a column for each quantity.")
    widths = Counter(map(len, sample))
    width = max(widths, key=lambda each: (widths[each], each))
    shortest = min(sample, key=len)
    is_whole = len(shortest) > 1 and all(map(is_numeral, shortest[-2:]))
    if is_whole and not any(any(map(is_numeral, cells[len(shortest) :][:1])) for cells in sample):
        width = len(shortest)  # longer rows end in a note
    numeric = [j for j in range(width) if 2 * sum(any(map(is_numeral, row[j : j + 1])) for row in sample) > len(sample)]
    return width, numeric


def _has_note(row: Row, width: int, numeric: list[int]) -> bool:
    """A cell too many is a note if an empty one comes before it, or if it is words after a column of numbers."""
    extra = row.cells[width:]
    return bool(extra) and (not extra[0] or (width - 1 in numeric and not is_numeral(extra[0])))


def _without_aligning_tabs(rows: list[Row]) -> list[Row]:
    """Empty cells are no gaps if every row has as many numbers, and no line has more headings than that."""
    closed = [row._replace(cells=[*filter(None, row.cells)]) for row in rows]
    widths = set(map(len, _sample(closed)))
    if len(widths) != 1 or any(len(row.cells) > max(widths) for row in closed if not row.is_comment):
        return rows
    return [new if len(new.cells) in widths else old for old, new in zip(rows, closed, strict=True)]


def _header(words: list[Row], width: int, separator: str, data: list[Row]) -> tuple[list[str], list[Row]]:
    """The headings with their units, and the rows that gave them. `words` are the rows of words above the data."""
    plain = [row for row in words if not row.is_comment]
    if plain and _is_over_row_names(plain[-1], data):
        return ["", *plain[-1].cells], plain[-1:]
    comments = [row for row in words if row.is_comment and (not plain or row.line > plain[-1].line)]
    tried = [*plain[-3:], *comments[-_COMMENTS_TRIED:]]
    found = [(row, cells) for row in tried if (cells := _headings(row, width, separator, data))]
    lines = [row.line for row in words]
    below: list[tuple[Row, list[str]]] = []
    while len(found) > 1 and lines[lines.index(found[-1][0].line) - 1] == found[-2][0].line:
        if not _is_under_headings(found[-1][1], found[-2][1], is_next=found[-1][0].line == found[-2][0].line + 1):
            break
        below.insert(0, found.pop())
    if plain and not below and not (found and found[-1][0].line >= plain[-1].line):
        raise InputError(
            f"Line {plain[-1].line} has {count(len(plain[-1].cells), 'word')} for {count(width, 'column')}, so the "
            "headings cannot be told apart. Give each column one heading, in quotation marks if it has a space."
        )
    if not found:
        return [], []
    row, names = found[-1]
    is_remark = row.is_comment and not below and (separator == SPACES or any(map(_PHRASE.search, names)))
    if is_remark and plain and not _TITLE.search(plain[-1].text):  # it stands under the headings
        row, names = next((each for each in found if each[0] is plain[-1] and len(each[1]) >= width), found[-1])
    units = [unit.strip("()[]（）-") for unit in below[0][1]] if below else []
    units += [""] * len(names)
    header = [f"{name} ({unit})" if unit else name for name, unit in zip(names, units, strict=False)]
    return header, [row, *(each for each, _ in below)]


def _is_over_row_names(row: Row, data: list[Row]) -> bool:
    """R's write.table quotes the headings and the name of each row, and gives those names no heading."""
    has_names = all(each.text.startswith('"') and len(each.cells) == len(row.cells) + 1 for each in data)
    return bool(data) and has_names and row.text.count('"') == 2 * len(row.cells)


def _is_under_headings(cells: list[str], above: list[str], *, is_next: bool) -> bool:
    """Whether a row gives units, or how a logger took each column. Single letters may as well be headings."""
    filled = [cell for cell in cells if cell]
    units = [cell for cell in filled if len(cell) <= _LONGEST_UNIT and _UNIT.fullmatch(cell)]
    if all(cell.casefold() in _LOGGED_AS for cell in cells):
        return is_next
    if len(above) < len(cells) or any(is_numeral(word) for cell in above for word in cell.split()):
        return False
    if len(units) == len(filled):
        return is_next or any(len(unit) > 1 for unit in units)
    return is_next and 2 * len(units) >= len(filled) and any(len(unit) > 1 for unit in units)


def _headings(row: Row, width: int, separator: str, data: list[Row]) -> list[str]:
    """A row's cells, if they line up with the columns."""
    if separator != SPACES and not row.is_comment:
        note = next((j for j, cell in enumerate(row.cells) if j >= width and not cell), None)
        *others, last = row.cells[:note]
        return [*others, last.partition(" # ")[0]]
    if len(row.text) > limits.CHARACTERS:
        return []
    text = re.sub(r"^\s*(?i:columns?|fields|spalten)\s*:|\s#\s.*", lambda match: " " * len(match[0]), row.text)
    ways = [re.split(gap, text.strip()) for gap in (r"\s*[,;|]\s*", r"\s*\t\s*", r"\s{2,}|\t")]
    has_wide_gaps = len(ways[-1]) > 1
    if separator != SPACES:
        ways.insert(0, row.cells if text == row.text else [])
    elif not row.is_comment:
        ways.append(row.cells * _stands_over(text, data, is_doubtful=has_wide_gaps and bool(_PROSE.search(text))))
    if not _PROSE.search(text.strip()):
        ways.append(words_in(text) * _stands_over(text, data, is_doubtful=has_wide_gaps and bool(_PHRASE.search(text))))
    cells = [cell.strip('"') for cell in next((way for way in ways if len(way) == width), [])]
    is_remark = any(re.search(r"=|:\s", cell) or len(cell.split()) > 5 for cell in cells)
    return [] if row.is_comment and is_remark else cells


def _stands_over(text: str, data: list[Row], *, is_doubtful: bool) -> bool:
    """Where wide gaps align a line, words with one space between them are two headings only if their places say so."""

    def spans(line: str) -> list[tuple[int, int]]:
        return [word.span() for word in WORD.finditer(line.expandtabs())]

    def is_over(row: Row) -> bool:
        return all(a <= d + 1 and c <= b + 1 for (a, b), (c, d) in zip(spans(text), spans(row.text), strict=False))

    return not is_doubtful or any(map(is_over, data))


def usual_names(width: int) -> list[str]:
    """For a table with no header."""
    return ["x", "y"] if width == 2 else [*(f"x{j}" for j in range(1, width)), "y"]

"""Rows that are no observations but summaries of them, such as totals and means."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache

import numpy as np

from ...core import limits
from ...core.arrays import Vector
from ...core.text import listing
from .cells import Row, numbered
from .numerals import MISSING, is_numeral, marks_for, values_of, with_decimal_point
from .workbooks import UNSAVED

_TOTAL = re.compile(
    r"(?:grand |sub)?totals?|totale|sum|summe|suma|somme|gesamt|mean|average|avg|mittel(?:wert)?|moyenne|promedio|σ"
    r"|итого|合计|合計|平均"
)
_STATISTIC = re.compile(r"sd|sem?|std|st\w*\.? ?(?:dev|err)\w*|variance|median|(?:min|max)(?:imum)?|n|count")
_LABEL = re.compile(r"[^\W\d_]|[∑∅⌀]")
_LAST_ROWS_TRIED = 3
# With fewer, a row that nothing else marks may be a sum or a mean by chance, as 3 is after 0, 1 and 2.
_LEAST_ROWS, _LEAST_DIGITS = 4, 3


def without_summaries(body: list[Row], numeric: list[int]) -> tuple[list[Row], list[str]]:
    """Rows at the end are left out if a known label, or both their place and their numbers, show them to be summaries.

    With less evidence a row stays, and a notice points it out. `numeric` are the columns that hold mostly numbers.
    """
    labels = [next(filter(_is_label, row.cells[:3]), "") for row in body]
    words = [label.casefold().rstrip(":.= ") for label in labels]
    totals = [i for i, word in enumerate(words) if word and _TOTAL.fullmatch(word)]
    if max(Counter(words[i] for i in totals).values(), default=0) > max(1, len(body) / 3):  # such as a grade, “average”
        totals = []
    sums = _Sums(body, numeric)

    def has_word_for_number(row: Row) -> bool:
        j = next(j for j, cell in enumerate(row.cells) if cell)
        return j in numeric and _is_label(row.cells[j])

    def is_set_apart(i: int) -> bool:
        """By an empty first cell, or by an empty line above."""
        earlier, before, row = body[i - 2 : i + 1]
        return bool(before.cells[0] and not row.cells[0]) or row.line - before.line > before.line - earlier.line

    end = len(body)
    while end and (end - 1 in totals or _STATISTIC.fullmatch(words[end - 1]) or has_word_for_number(body[end - 1])):
        end -= 1
    labelled = range(end, len(body))
    doubtful = set(totals)
    if not (end and any(i in totals or any(sums.digits_matched(i, end)) for i in labelled)):
        doubtful.update(i for i in labelled if has_word_for_number(body[i]))
        end = len(body)
    for i in range(max(end - _LAST_ROWS_TRIED, _LEAST_ROWS), end):
        if sums.is_summary(i):
            if is_set_apart(i):
                end = i
            else:
                doubtful.update(range(i, end))
            break

    def named(places: Sequence[int]) -> str:
        quoted = [*dict.fromkeys(f"“{labels[i][:40]}”" for i in places if labels[i])][:5]
        return numbered("line", [body[i].line for i in places]) + (f" ({listing(quoted)})" if quoted else "")

    notices = []
    if kept := sorted(i for i in doubtful if i < end):
        notices.append(f"The table keeps {named(kept)}. Delete any row that is a total or a mean, and no observation.")
    if end < len(body):
        notices.append(f"A total or a mean is no observation, so the fit leaves out {named(range(end, len(body)))}.")
    return body[:end], notices


def _is_label(cell: str) -> bool:
    return bool(_LABEL.match(cell)) and cell.casefold() not in MISSING and cell != UNSAVED


class _Sums:
    """Compares a row's numbers with the sums and the means of their columns, to the digits that are written."""

    def __init__(self, body: list[Row], numeric: list[int]) -> None:
        @cache
        def column(j: int, mark: str) -> Vector:
            return values_of([row.cells[j] if j < len(row.cells) else "" for row in body], mark)

        self._body, self._numeric, self._column = body, numeric, column

    def is_summary(self, i: int) -> bool:
        """Whether every number of row i sums up the rows above it."""
        return all(self.digits_matched(i, i)) and sum(self.digits_matched(i, i)) >= _LEAST_DIGITS

    def digits_matched(self, i: int, rows: int) -> Iterator[int]:
        """For each number in row i, its count of digits if it is the sum or the mean of the first `rows`, or else 0."""
        for j, cell in enumerate(self._body[i].cells):
            if j in self._numeric and is_numeral(cell):
                yield max(_digits_matched(cell, mark, self._column(j, mark)[:rows]) for mark in marks_for(cell))


def _digits_matched(cell: str, mark: str, column: Vector) -> int:
    above, written = column[np.abs(column) < limits.LARGEST_NUMBER], with_decimal_point(cell, mark)
    if 2 * len(above) <= len(column) or above.min() == above.max():
        return 0
    digits, _, exponent = written.partition("e")
    half_unit = float(f"0.{'0' * len(digits.partition('.')[2])}51e{exponent or 0}")
    targets = (above.sum(), above.mean())
    is_match = any(math.isclose(float(written), target, abs_tol=half_unit) for target in targets)
    return len(digits.replace(".", "").strip("+-0") or "0") * is_match

"""A fit's table, which a link holds as text under `data`. That text is always the table, never a file's name.

A table on one line, as in a lesson, has semicolons between its rows.
"""

import csv
import io
import re
from collections.abc import Iterable, Mapping
from hashlib import sha256
from threading import Lock
from urllib.parse import quote

from cachetools import LRUCache, cached

from engine import InputError
from engine.formula.points import read_point
from engine.objectives.fit.objective import FitObjective
from engine.objectives.tables.numerals import is_numeral, with_decimal_point
from engine.objectives.tables.reading import Table, read_table

from .link import Link, as_text, without

_LOSS_KEYS = ("loss", "delta", "ridge", "sigma", "absolute_sigma", "skip_gaps")
FIT_KEYS = ("model", "data", "decimal", *_LOSS_KEYS)  # what `f` is to other pages
LONGEST_IN_AN_ADDRESS = 8_000  # characters, once escaped
_KEPT_CHARACTERS = 16_000_000
_LEAST_SIZE = 50_000


def _size(kept: tuple[object, int]) -> int:
    return kept[1] + _LEAST_SIZE


# A refusal is kept too, since a page asks many times for what a large table takes a second to give.
@cached(LRUCache(_KEPT_CHARACTERS, getsizeof=_size), lock=Lock())
def _table(text: str, decimal: str) -> tuple[Table | InputError, int]:
    try:
        return read_table(text if "\n" in text else text.replace(";", "\n"), decimal=decimal), len(text)
    except InputError as error:
        return error, len(text)


@cached(LRUCache(_KEPT_CHARACTERS, getsizeof=_size), lock=Lock())
def _fit(model: str, data: str, decimal: str, *texts: str) -> tuple[FitObjective | InputError, int]:
    options = {name: text or None for name, text in zip(_LOSS_KEYS, texts, strict=True)}
    try:
        return FitObjective(model, table_in({"data": data, "decimal": decimal}), **options), len(data)
    except InputError as error:
        return error, len(data)


def _copy_of(error: InputError) -> InputError:
    return InputError(str(error), field=error.field, position=error.position)


def table_in(link: Link) -> Table:
    table, _ = _table(link.get("data", ""), link.get("decimal", ""))
    if isinstance(table, InputError):
        raise _copy_of(table)
    return table


def try_table(link: Link) -> Table | None:
    table, _ = _table(link.get("data", ""), link.get("decimal", ""))
    return None if isinstance(table, InputError) else table


def fit_in(link: Link) -> FitObjective:
    fit, _ = _fit(*(link.get(name, "") for name in FIT_KEYS))
    if isinstance(fit, InputError):
        raise _copy_of(fit)
    return fit


def cells_of(table: Table) -> dict[str, list[str]]:
    """Numbers with decimal points, and all else as it was written."""
    return {name: table.plain_cells(name) for name in table}


def with_edits(cells: Mapping[str, list[str]], rows: Iterable[Iterable[str | None]]) -> str:
    """The table's text with these rows. A typed comma is a decimal mark, unless the column's own commas are unclear."""
    marks = ["" if any(is_numeral(cell) and "," in cell for cell in column) else "," for column in cells.values()]
    edited = [[_with_point(cell or "", mark) for cell, mark in zip(row, marks, strict=True)] for row in rows]
    return as_csv({name: [row[j] for row in edited if any(row)] for j, name in enumerate(cells)})


def _with_point(cell: str, mark: str) -> str:
    return with_decimal_point(cell.strip(), mark) if mark and "." not in cell else cell


def as_csv(cells: Mapping[str, Iterable[str]]) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([cells, *zip(*cells.values(), strict=True)])
    return text.getvalue().removesuffix("\n")


def fits_in_an_address(text: str) -> bool:
    return len(text) <= LONGEST_IN_AN_ADDRESS and len(quote(text, safe="")) <= LONGEST_IN_AN_ADDRESS


def fingerprint(text: str) -> str:
    return sha256(text.encode(errors="replace")).hexdigest()[:10]


def for_an_address(link: Link) -> Link:
    """In place of a large table it has `lacks`, by which the visit that holds the table finds it again."""
    data = link.get("data", "")
    return link if fits_in_an_address(data) else {**without(link, "data"), "lacks": fingerprint(data)}


def row_keys(link: Link) -> list[str]:
    """Those of dragged data points. The player says `row3=2.5, 7`, and that is written into the table."""
    return [name for name in link if re.fullmatch(r"row[1-9][0-9]{0,4}", name)]


def movable_columns(fit: FitObjective) -> tuple[str, ...]:
    """Those that a point's place in the picture stands for. None where the picture shows something computed."""
    if fit.classes:
        return fit.predictors if len(fit.predictors) <= 2 else ()
    response = fit.model.responses[0]
    is_plain = fit.model.left == fit.column_inputs[response] and response not in fit.predictors
    return (*fit.predictors, response) if is_plain and len(fit.predictors) == 1 else ()


def with_rows_moved(link: Link) -> dict[str, str]:
    if not (keys := row_keys(link)):
        return dict(link)
    fit, table = fit_in(link), table_in(link)
    cells, columns = {name: list(column) for name, column in cells_of(table).items()}, movable_columns(fit)
    for key in keys:
        row = int(key.removeprefix("row"))
        if row > fit.rows or not columns or table.classes.keys() & columns:
            raise InputError(f"Row {row} cannot be moved.")
        for name, value in zip(columns, read_point(link[key], columns), strict=True):
            cells[name][fit.table_rows[row - 1]] = as_text(float(value))
    return {**without(link, *keys), "data": as_csv(cells)}

"""A dragged data point. The player says `row3=2.5, 7`, and that is written into the table."""

import re

from engine import InputError
from engine.formula.points import read_point
from engine.objectives.fit.objective import FitObjective

from .link import Link, as_text, without
from .tables import as_csv, cells_of, fit_in, table_in


def row_keys(link: Link) -> list[str]:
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

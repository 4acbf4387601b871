"""Check the columns that a model uses."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...core.arrays import Vector
from ...core.errors import InputError
from ...core.text import count, number


def numeric_columns(data: Mapping[str, Any]) -> dict[str, Vector]:
    """Copies that cannot be changed, all of one length, with a finite number in every row."""
    columns = {name: _numbers(name, cells) for name, cells in data.items()}
    (first, rows), *others = ((name, len(column)) for name, column in columns.items())
    for name, length in others:
        if length != rows:
            message = f"The column “{first}” has {count(rows, 'row')}, but “{name}” has {length:,}."
            raise InputError(message, field="data")
    if not rows:
        raise InputError("The table has no rows.", field="data")
    return columns


def check_observed(text: str, values: Vector) -> None:
    if not (is_finite := np.isfinite(values)).all():
        message = f"{text} has no finite real value in row {is_finite.argmin() + 1:,}. Change the model or that row."
        raise InputError(message, field="data")


def two_classes(text: str, values: Vector) -> tuple[float, float]:
    found = np.unique(values).tolist()
    if len(found) != 2:
        has = f"is {number(found[0])} in every row" if len(found) == 1 else f"has {len(found):,} different values"
        raise InputError(f"The logistic loss needs two classes, such as 0 and 1, but {text} {has}.", field="loss")
    return found[0], found[1]


def _numbers(name: str, given: Any) -> Vector:
    try:
        cells = np.ma.filled(given.astype(float), math.nan) if np.ma.isMaskedArray(given) else np.asarray(given)
    except ValueError:  # lists of unequal length
        cells = np.empty(())
    if cells.ndim != 1:
        raise InputError(f"The column “{name}” must be a list with one number for each row.", field="data")
    column = cells.astype(float) if cells.dtype.kind in "biuf" else np.array([_number(c) for c in cells.tolist()])
    if not (is_finite := np.isfinite(column)).all():
        row = int(is_finite.argmin())
        cell = str(cells[row]).strip()[:40]
        fault = "has no value" if cell in ("", "None", "nan") else f"holds “{cell}”, which is not a finite number"
        raise InputError(f"Row {row + 1:,} of the column “{name}” {fault}. Mend or remove that row.", field="data")
    column.flags.writeable = False
    return column


def _number(cell: Any) -> float:
    try:
        return float(cell)
    except (TypeError, ValueError, OverflowError):
        return math.nan

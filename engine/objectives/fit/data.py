"""Check the columns that a model uses."""

import math
from collections.abc import Mapping
from typing import Any

import numpy as np

from ...core.arrays import Vector
from ...core.errors import InputError
from ...core.text import count, number
from ...parameters import Flag
from ..tables.reading import Table

SKIP_GAPS = Flag(
    "skip_gaps",
    "Leave out rows with gaps",
    False,
    "Only the columns that the fit uses are looked at.",
)
ABSOLUTE_SIGMA = Flag(
    "absolute_sigma", "The errors are absolute", False,
    "The standard errors follow from the given errors alone. Otherwise these are relative weights, and are scaled to "
    "the scatter of the data, as in SciPy's curve_fit.",
)  # fmt: skip


def numeric_columns(data: Mapping[Any, Any], keys: Mapping[str, Any], *, skip_gaps: bool) -> dict[str, Vector]:
    """The columns with these keys. Only with `skip_gaps` may they hold NaN."""
    lenient = data.columns if skip_gaps and isinstance(data, Table) else {}
    cells = {name: lenient[key] if key in lenient else data[key] for name, key in keys.items()}
    return {name: numeric_column(name, column, skip_gaps=skip_gaps) for name, column in cells.items()}


def complete_rows(columns: Mapping[str, Vector]) -> Vector:
    """The places of those that have a number in every column."""
    (first, rows), *others = ((name, len(column)) for name, column in columns.items())
    for name, length in others:
        if length != rows:
            message = f"The column “{first}” has {count(rows, 'row')}, but “{name}” has {length:,}."
            raise InputError(message, field="data")
    kept = np.flatnonzero(np.isfinite([*columns.values()]).all(axis=0))
    if not len(kept):
        raise InputError(f"The table has no rows{' without a gap' * bool(rows)}.", field="data")
    return kept


def two_classes(text: str, values: Vector) -> tuple[float, float]:
    found = np.unique(values).tolist()
    if len(found) != 2:
        has = f"is {number(found[0])} in every row" if len(found) == 1 else f"has {len(found):,} different values"
        raise InputError(f"The logistic loss needs two classes, such as 0 and 1, but {text} {has}.", field="loss")
    return found[0], found[1]


def numeric_column(name: str, given: Any, *, skip_gaps: bool) -> Vector:
    try:
        cells = np.ma.filled(given.astype(float), math.nan) if np.ma.isMaskedArray(given) else np.asarray(given)
    except ValueError:  # lists of unequal length
        cells = np.empty(())
    if cells.ndim != 1:
        raise InputError(f"The column “{name}” must be a list with one number for each row.", field="data")
    column = cells.astype(float) if cells.dtype.kind in "biuf" else np.array([_number(c) for c in cells.tolist()])
    if not skip_gaps and not (is_finite := np.isfinite(column)).all():
        row = int(is_finite.argmin())
        cell = str(cells[row]).strip()[:40]
        fault = "has no value" if cell in ("", "None", "nan") else f"holds “{cell}”, which is not a finite number"
        message = f"Row {row + 1:,} of the column “{name}” {fault}. Mend it, or give skip_gaps=True."
        raise InputError(message, field="data")
    return column


def _number(cell: Any) -> float:
    try:
        return float(cell)
    except (TypeError, ValueError, OverflowError):
        return math.nan

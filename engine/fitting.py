"""The public way to fit a model."""

import os
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from .analysis.fit_starts import suggest_fit_start
from .core import limits
from .core.errors import InputError
from .core.text import count
from .kinds.fit.result import Fit
from .objectives.fit.objective import FitObjective
from .objectives.tables.reading import read_table
from .running.runner import minimize
from .running.setup import constrained


def fit(
    model: str,
    data: Any,
    start: Any = None,
    *,
    loss: str | None = None,
    ridge: Any = None,
    delta: Any = None,
    sigma: Any = None,
    absolute_sigma: Any = None,
    skip_gaps: Any = None,
    sheet: str | None = None,
    encoding: str | None = None,
    decimal: str | None = None,
    subject_to: Any = None,
    method: str | None = None,
    **options: Any,
) -> Fit:
    """Minimize a model's loss on data: a mapping of columns, the path of a table, or a table's text.

    It takes every option of `minimize`. With no start, one is searched for. The message ends with whatever was assumed
    about the table or the model that may change the fit.
    """
    data, notices = _contents(data), []
    if isinstance(data, str | bytes):
        data = read_table(data, sheet=sheet, encoding=encoding, decimal=decimal)
        notices = data.notices
    f = FitObjective(model, data, loss, ridge, delta, sigma=sigma, absolute_sigma=absolute_sigma, skip_gaps=skip_gaps)
    f = cast(FitObjective, constrained(f, subject_to))
    if start is None and options.get("interval") is None:
        start = suggest_fit_start(f)
    run = minimize(f, start, method=method, **options)
    assert isinstance(run, Fit)
    skipped = [f"The fit leaves out {count(f.rows_skipped, 'row')} with a gap."] * bool(f.rows_skipped)
    return replace(run, message=" ".join([run.message, *notices, *f.notices, *skipped]))


def _contents(data: Any) -> Any:
    """Only here may a text name a file. A table's own text has more than one line."""
    if isinstance(data, os.PathLike) or (isinstance(data, str) and len(data.splitlines()) == 1):
        try:
            with Path(data).expanduser().open("rb") as file:
                data = file.read(limits.TABLE_BYTES + 1)
        except (OSError, ValueError) as error:
            cause = getattr(error, "strerror", None) or "That is no path"
            raise InputError(f"The file “{str(data)[:200]}” cannot be read. {cause}.", field="data") from None
    return data

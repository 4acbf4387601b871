"""How far a column of iterates agrees with a run."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from engine import Run
from engine.core.arrays import Vector
from engine.core.snapshot import Snapshot
from engine.kinds.kind import Setup
from engine.running.runner import finish

from .column import Row

_LINE_SEARCH_ERROR = 1e-6  # two programs' exact searches agree to about this


class Agreement(NamedTuple):
    rows: int  # how many agree, from the first on
    k: int  # the step that the next row stands for
    run: Run


def agreement(setup: Setup, rows: Sequence[Row], first: int) -> Agreement:
    """`first` is the step of the first row. A rejected step, which repeats an iterate, may have been left out."""
    options = {**setup.options, "max_iterations": first + 2 * len(rows) + 4}
    run = finish(replace(setup, options=options))
    snapshots, k = run.snapshots, first
    for place, row in enumerate(rows):
        while _is_repeat(snapshots, k) and not _is_at(row, snapshots, k):
            k += 1
        if not _is_at(row, snapshots, k):
            return Agreement(place, k, run)
        k += 1
    return Agreement(len(rows), k, run)


def is_near(row: Row, x: Any, size: float = 0.0) -> bool:
    x = np.array(x, dtype=float)
    allowed = row.rounding + _LINE_SEARCH_ERROR * max(size, np.abs(x).max())
    return x.shape == row.x.shape and bool((np.abs(row.x - x) <= allowed).all())


def _is_repeat(snapshots: Sequence[Snapshot[Any]], k: int) -> bool:
    if not 0 < k < len(snapshots) - 1 or snapshots[k].bracket:
        return False
    return np.array_equal(snapshots[k].x, snapshots[k - 1].x)


def _is_at(row: Row, snapshots: Sequence[Snapshot[Any]], k: int) -> bool:
    """Past the end of the run, a row may repeat the last iterate."""
    last = len(snapshots) - 1
    now, before = snapshots[min(k, last)], snapshots[min(max(k - 1, 0), last)]
    size = float(np.abs(before.x).max())
    if len(row.x) > len(now.x):
        return now.bracket is not None and is_near(row, now.bracket)
    return any(is_near(row, x, size) for x in _points(now))


def _points(snapshot: Snapshot[Any]) -> Iterator[Vector]:
    """The iterate is the best point so far. Books also list the step's new probe or vertex."""
    yield snapshot.x
    for name in ("new", "kept", "left", "right"):
        if (x := getattr(getattr(snapshot.detail, name, None), "x", None)) is not None:
            yield np.atleast_1d(x)

"""Charts of quantities along a run. Entry k of a series belongs to step k."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.core.arrays import Vector

Ranges = tuple[tuple[float, float], tuple[float, float]]  # across, and up


@dataclass
class Series:
    name: str
    role: str
    y: Vector | Sequence[float]  # NaN leaves a gap
    x: Vector | Sequence[float] | None = None  # k, if not given
    dash: bool = False  # a bound or a formula, and not a measurement


@dataclass
class Chart:
    key: str = ""
    title: str = ""
    series: list[Series] | None = None  # None until it is asked for; empty if there is only a note
    axes: tuple[str, str] = ("k", "")
    log: bool = False
    log_across: bool = False  # for runs of very different lengths
    y: tuple[float, float] | None = None  # its range; on a log scale, as powers of ten
    note: str = ""
    sketches: list[dict[str, Any]] | None = None  # one for each step, in place of series
    includes: Ranges | None = None  # what its axes must hold besides its own series

    @property
    def ranges(self) -> Ranges | None:
        lines = [(range(len(one.y)) if one.x is None else one.x, one.y) for one in self.series or []]
        points = np.array([point for x, y in lines for point in zip(x, y, strict=True)], dtype=float).reshape(-1, 2)
        x, y = points[np.isfinite(points).all(axis=1)].T
        return ((x.min(), x.max()), (y.min(), y.max())) if len(x) else None


def positive(values: Iterable[float]) -> list[float]:
    """For a log scale, on which an exact zero has no place."""
    return [value if 1e-300 < value < 1e300 else math.nan for value in values]

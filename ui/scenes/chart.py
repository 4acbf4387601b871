"""Charts of quantities along a run. Entry k of a series belongs to step k."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from engine.arrays import Vector


@dataclass
class Series:
    name: str
    role: str
    y: Vector | Sequence[float]  # NaN leaves a gap
    x: Vector | Sequence[float] | None = None  # k, if not given
    dash: bool = False  # a bound or a formula, and not a measurement


@dataclass
class Chart:
    key: str
    title: str
    series: list[Series] | None = None  # None until it is asked for; empty if there is only a note
    axes: tuple[str, str] = ("k", "")
    log: bool = False
    y: tuple[float, float] | None = None  # its range; on a log scale, as powers of ten
    note: str = ""
    sketches: list[dict[str, Any]] | None = None  # one for each step, in place of series

"""One question about a run, and the chart that answers it."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from engine import Run
from engine.analysis.theory.limit import Limit

from ..chart import Chart

NO_LIMIT = "The run is heading for no stationary point that could be found, so there is no x* to measure from."


class TheoryChart(NamedTuple):
    key: str  # in links, as chart=KEY
    title: str
    applies: Callable[[Run], bool]  # asked of every run, so it must be quick
    draw: Callable[[Run, Limit | None], Chart | str]  # a sentence in place of a chart names the assumption that fails

    def chart(self, run: Run, limit: Limit | None) -> Chart:
        with np.errstate(all="ignore"):
            drawn = self.draw(run, limit)
        if isinstance(drawn, str):
            return Chart(self.key, self.title, series=[], note=drawn)
        return replace(drawn, key=self.key, title=self.title)

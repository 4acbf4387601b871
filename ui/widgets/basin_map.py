"""Compute a basin map a piece at a time, with its progress on the page."""

from threading import Lock
from typing import Any

import streamlit as st
from cachetools import LRUCache, cached

from ..links.link import Link, View, query, read_view, without
from ..links.runs import setup_of, variables_of
from ..scenes.basins import Cell, Ending, cells_coarse_to_fine, raster_of, run_cells
from ..scenes.framing import frame
from ..server.workers import SLOW

_PIECES = 16
_BUDGET_A_PIECE = 20_000  # evaluations


def basin_map(link: Link) -> dict[str, Any] | None:
    if len(variables_of(link)) != 2:
        return None
    view = read_view(link["view"]) if "view" in link else frame([setup_of(link).start])
    return _map_of(without(link, "chart", "stationary", "fractions") | {"start": "0, 0"}, view)


@cached(LRUCache(32), key=lambda link, view: (query(link), view), lock=Lock())
def _map_of(link: Link, view: View) -> dict[str, Any]:
    cells = cells_coarse_to_fine()
    endings: dict[Cell, Ending] = {}
    progress = st.progress(0.0, "Running the method from every start…")
    for piece in range(1, _PIECES + 1):
        if rest := cells[len(endings) :]:
            endings |= SLOW.run(run_cells, link, view, rest, _BUDGET_A_PIECE)
        progress.progress(max(len(endings) / len(cells), piece / _PIECES), f"{len(endings):,} of {len(cells):,} starts")
    progress.empty()
    return raster_of(endings, view, setup_of(link).sense) | {"key": f"{query(link)} {view}"}

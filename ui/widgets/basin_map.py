"""Compute a basin map a piece at a time, with its progress on the page."""

from threading import Lock
from time import monotonic
from typing import Any

import streamlit as st
from cachetools import LRUCache, cached

from ..links.link import Link, View, query, read_view, without
from ..links.runs import setup_of, variables_of
from ..scenes.basins import Cell, Ending, cells_coarse_to_fine, raster_of, run_cells
from ..scenes.framing import frame
from ..server.workers import SLOW

SECONDS = 8
_SECONDS_A_PIECE = 0.5


def basin_map(link: Link) -> dict[str, Any] | None:
    if len(variables_of(link)) != 2:
        return None
    view = read_view(link["view"]) if "view" in link else frame([setup_of(link).start])
    return _map_of(without(link, "chart", "stationary", "fractions") | {"start": "0, 0"}, view)


@cached(LRUCache(32), key=lambda link, view: (query(link), view), lock=Lock())
def _map_of(link: Link, view: View) -> dict[str, Any]:
    cells, began = cells_coarse_to_fine(), monotonic()
    endings: dict[Cell, Ending] = {}
    progress = st.progress(0.0, "Running the method from every start…")
    while len(endings) < len(cells) and (spent := monotonic() - began) < SECONDS:
        endings |= SLOW.run(run_cells, link, view, cells[len(endings) :], _SECONDS_A_PIECE)
        done = max(len(endings) / len(cells), spent / SECONDS)
        progress.progress(done, f"{len(endings):,} of {len(cells):,} starts, in at most {SECONDS} s")
    progress.empty()
    return raster_of(endings, view, setup_of(link).sense) | {"key": f"{query(link)} {view}"}

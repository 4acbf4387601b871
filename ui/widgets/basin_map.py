"""Compute a basin map a piece at a time, with its progress on the page."""

from threading import Lock
from time import monotonic
from typing import Any

import streamlit as st
from cachetools import LRUCache

from ..links.link import Link, query, read_view
from ..links.runs import objective_of, setup_of
from ..scenes.basins import Cell, Ending, cells_coarse_to_fine, raster_of
from ..scenes.explorer import basin_cells
from ..scenes.framing import frame
from ..server.workers import SLOW

SECONDS = 8
_SECONDS_A_PIECE = 0.5
_NO_BEARING = ("chart", "stationary", "fractions")

_maps: LRUCache[str, dict[str, Any]] = LRUCache(32)
_lock = Lock()


def basin_map(link: Link) -> dict[str, Any] | None:
    if len(objective_of(link["f"]).variables) != 2:
        return None
    view = read_view(link["view"]) if "view" in link else frame([setup_of(link).start])
    setup = {name: text for name, text in link.items() if name not in _NO_BEARING} | {"start": "0, 0"}
    key = f"{query(setup)} {view}"
    with _lock:
        raster = _maps.get(key)
    if raster is None:
        cells, began = cells_coarse_to_fine(), monotonic()
        endings: dict[Cell, Ending] = {}
        progress = st.progress(0.0, "Running the method from every start…")
        while len(endings) < len(cells) and (spent := monotonic() - began) < SECONDS:
            endings |= SLOW.run(basin_cells, setup, view, cells[len(endings) :], _SECONDS_A_PIECE)
            done = max(len(endings) / len(cells), spent / SECONDS)
            progress.progress(done, f"{len(endings):,} of {len(cells):,} starts, in at most {SECONDS} s")
        progress.empty()
        raster = raster_of(endings, view) | {"key": key}
        with _lock:
            _maps[key] = raster
    return raster

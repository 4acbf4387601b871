"""Compute a basin map a piece at a time, with its progress on the page."""

from typing import Any

from ..links.link import Link, View, query, read_view, without
from ..links.runs import setup_of, variables_of
from ..scenes.basins import COLUMNS, ROWS, Cell, Ending, cells_coarse_to_fine, raster_of, run_cells
from ..scenes.framing import frame
from .form import Form
from .long_work import Gathered, in_pieces
from .parts import Part, Progress

_PIECES = 16
_BUDGET_A_PIECE = 20_000  # evaluations
_STARTS = COLUMNS * ROWS


def basin_map(form: Form, shown: Link) -> tuple[list[Part], dict[str, Any] | None]:
    """Its progress, or the finished map. With no map asked for, neither."""
    if shown.get("basins") != "true" or len(variables_of(shown)) != 2:
        return [], None
    view = read_view(shown["view"]) if "view" in shown else frame([setup_of(shown).start])
    link = without(shown, "chart", "stationary", "fractions") | {"start": "0, 0"}
    key = f"{query(link)} {view}"

    def with_next(endings: Gathered, done: int) -> Gathered:
        if done == _PIECES:
            return raster_of(endings, view, setup_of(link).sense) | {"key": key}
        if len(endings) == _STARTS:
            return endings
        return endings | form.host.in_worker(_piece, link, view, len(endings), is_slow=True)

    done, found = in_pieces(form, key, _PIECES + 1, with_next)
    if done > _PIECES:
        return [], found
    text = f"{len(found):,} of {_STARTS:,} starts" if done else "Running the method from every start…"
    return [Progress(max(len(found) / _STARTS, done / _PIECES), text)], None


def _piece(link: Link, view: View, first: int) -> dict[Cell, Ending]:
    return run_cells(link, view, cells_coarse_to_fine()[first:], _BUDGET_A_PIECE)

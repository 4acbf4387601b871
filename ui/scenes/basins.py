"""The basin map: for each start on a grid, where the method ends and how long it takes."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from engine import Outcome
from engine.core.sense import MINIMIZE, Sense
from engine.core.text import count, point
from engine.running.runner import trial_run

from ..links.link import Link, View
from ..links.runs import setup_of
from .canvas import Role, series

COLUMNS, ROWS = 64, 40
_STRIDES = (8, 4, 2, 1)
_MOST_ITERATIONS = 300
_BUDGET_A_START = 7000  # evaluations
_MOST_COLOURS = 9
_ARRIVALS = (Outcome.MINIMUM, Outcome.SADDLE, Outcome.MAXIMUM)

Cell = tuple[int, int]


class Ending(NamedTuple):
    outcome: Outcome
    x: tuple[float, ...]
    iterations: int


def cells_coarse_to_fine() -> list[Cell]:
    """In this order a map that is cut short is rough, and not half empty."""
    random = np.random.default_rng(0)
    passes = [[(i, j) for i in range(0, COLUMNS, stride) for j in range(0, ROWS, stride)] for stride in _STRIDES]
    return list(dict.fromkeys(cells[k] for cells in passes for k in random.permutation(len(cells))))


def centres(view: View) -> tuple[list[float], list[float]]:
    (left, right), (bottom, top) = view.x, view.y or view.x
    across = left + (right - left) * (np.arange(COLUMNS) + 0.5) / COLUMNS
    return across.tolist(), (bottom + (top - bottom) * (np.arange(ROWS) + 0.5) / ROWS).tolist()


def run_cells(link: Link, view: View, cells: Iterable[Cell], budget: float) -> dict[Cell, Ending]:
    """As many of the cells as the budget of evaluations allows, and at least one."""
    setup, (xs, ys) = setup_of(link), centres(view)
    most = min(setup.options["max_iterations"], _MOST_ITERATIONS)
    options = {**setup.options, "max_iterations": most}
    endings = {}
    for i, j in cells:
        run = trial_run(replace(setup, start=np.array([xs[i], ys[j]]), options=options), _BUDGET_A_START)
        end = run.x if run.stationary_point is None else run.stationary_point
        endings[i, j] = Ending(run.outcome, tuple(end.tolist()), run.snapshots[-1].k)
        budget -= run.cost
        if budget <= 0:
            break
    return endings


def raster_of(endings: Mapping[Cell, Ending], view: View, sense: Sense = MINIMIZE) -> dict[str, Any]:
    """The map as the player draws it. A cell with no run of its own takes the nearest one's."""
    places = _places(endings.values(), 1e-3 * (view.x[1] - view.x[0]))
    commonest = [place for place, _ in Counter(filter(None, places)).most_common(_MOST_COLOURS)]
    # The points that are sought come first, so that each keeps its colour under a method that also ends at saddles.
    named = sorted(commonest, key=lambda place: (_ARRIVALS.index(sense.outcome(place[0])), place[1]))
    legend = [{"role": series(i), "title": f"{kind} {point(x, 3)}"} for i, (kind, x) in enumerate(named)]
    others = {"role": Role.CONTOUR, "title": "another stationary point"}
    failures = {"role": Role.GUIDE, "title": "failed or unfinished (×)"}
    entries = [legend[named.index(place)] if place in named else others if place else failures for place in places]
    legend += [entry for entry in (others, failures) if entry in entries]
    lengths = np.array([ending.iterations for ending in endings.values()])
    arrived = lengths[[place is not None for place in places]]
    quick, slow = np.percentile(arrived, [3, 97]).round() if len(arrived) else (0, 0)
    depths = 1 - np.clip(np.log((1 + lengths) / (1 + quick)) / max(np.log((1 + slow) / (1 + quick)), 1e-9), 0, 1)
    notes = [f"{entry['title'] if place in named else end.outcome}, {count(end.iterations, 'iteration')}"
             for entry, place, end in zip(entries, places, endings.values(), strict=True)]  # fmt: skip
    grid = np.stack(np.meshgrid(np.arange(COLUMNS), np.arange(ROWS)), axis=-1)
    known = np.array(list(endings))
    nearest = np.array([((row[:, None] - known) ** 2).sum(axis=-1).argmin(axis=-1) for row in grid])
    cut = f" These runs are long, so the map rests on {len(endings):,} starts." * (len(endings) < COLUMNS * ROWS)
    shades = f"Strong colour: {quick:.0f} iterations or fewer. Pale: {slow:.0f} or more." if quick < slow else ""
    xs, ys = centres(view)
    return {
        "x": xs,
        "y": ys,
        "classes": np.array([legend.index(entry) for entry in entries])[nearest],
        "depths": np.where([place is None for place in places], 0, depths).round(2)[nearest],
        "notes": np.array(notes)[nearest].tolist(),
        "legend": legend,
        "note": f"{shades}{cut}",
    }


def _places(endings: Iterable[Ending], apart: float) -> list[tuple[Outcome, tuple[float, ...]] | None]:
    """For each ending the stationary point it reached, with those closer than `apart` taken as one."""
    known: dict[tuple[int, ...], tuple[Outcome, tuple[float, ...]]] = {}
    places: list[tuple[Outcome, tuple[float, ...]] | None] = []
    for outcome, x, _ in endings:
        if outcome in _ARRIVALS and max(map(abs, x)) < 1e200 * apart:
            place = (outcome, tuple(0.0 if abs(value) < 1e-6 * apart else value for value in x))
            # The offset keeps round numbers, where minima often are, off the borders between boxes.
            places.append(known.setdefault(tuple(round(value / apart + 0.137) for value in x), place))
        else:
            places.append(None)
    return places

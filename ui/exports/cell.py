"""The player as the output of a notebook's cell. Each output holds all that it needs, in a frame of its own."""

import base64
import gzip
import html
from dataclasses import dataclass, replace
from itertools import islice
from string import Template
from typing import Any

from engine import InputError, Run
from engine.core.text import count
from engine.kinds.plain import sense_of
from engine.objectives.tracing.objective import objective_from
from engine.running.runner import finish
from engine.running.setup import prepare

from ..files import ASSETS
from ..scenes.own_points import compared_scene, points_scene
from ..scenes.run_scene import run_scene
from ..scenes.scene import Scene, to_json
from ..scenes.working import ending_of, workings_of
from ..scenes.working.lines import Solution
from ..scenes.working.written import for_player
from ..study.iterates import Comparison, column_of, compare
from ..study.iterates.program import beside, read_points, with_start
from .page import player_page

MOST_STEPS = 1_000
_MOST_STEPS_WITH_WORKING = 200


@dataclass(frozen=True, repr=False)
class Cell:
    page: str  # a whole HTML page
    summary: str  # for where no script can run
    comparison: Comparison | None = None

    def __repr__(self) -> str:
        return self.summary

    def _repr_html_(self) -> str:
        packed = base64.b64encode(gzip.compress(self.page.encode(), mtime=0)).decode()
        unpacker = Template((ASSETS / "cell.html").read_text(encoding="utf-8")).substitute(page=packed)
        # Jupyter removes the frame from a notebook that is not trusted, and leaves the text inside it.
        return (
            '<iframe title="Descent Lab player" allow="fullscreen" style="width: 100%; height: 760px; border: 0" '
            f'srcdoc="{html.escape(unpacker)}">{html.escape(self.summary)} '
            "To see the player, run this cell again or trust the notebook.</iframe>"
        )


def cell_of_run(run: Run, step: int | None, *, plotly: bool) -> Cell:
    shown, note = _shortened(run)
    scene = run_scene(shown)
    if note:
        scene.ending = None
    return Cell(_page(scene, shown, step, note, plotly=plotly), f"{scene.tracks[0].name}: {run.message}")


def cell_of_points(function: Any, given: Any, options: dict[str, Any], step: int | None, *, plotly: bool) -> Cell:
    start, interval, method = (options.pop(name, None) for name in ("start", "interval", "method"))
    maximizes, all_points = bool(options.pop("maximize", False)), read_points(given)
    points, note = all_points[: MOST_STEPS + 1], _of_the_first(len(all_points) - 1)
    if start is None and interval is None:
        start = points[0]
    typed = objective_from(function, start, interval)
    if method is None:
        if options or interval is not None:
            raise InputError(f"{next(iter(options), 'interval')} is an option of a method. Give method= as well.")
        points = with_start(points, start, typed.variables)
        scene = points_scene(typed, sense_of(typed, maximizes=maximizes), points)
        return Cell(_page(scene, None, step, note, plotly=plotly), f"Your iterates: {count(len(points), 'point')}.")
    setup = prepare(typed, start, interval, method, options, maximizes=maximizes)
    comparison = compare(setup, column_of(all_points))
    run = finish(setup)
    points = beside(run, points)
    scene, summary = compared_scene(_shortened(run)[0], points), f"{comparison.message} {comparison.reason}".strip()
    opening = min(comparison.k or 0, len(scene.steps) - 1) if step is None else step
    return Cell(_page(scene, run, opening, f"{summary} {note}", plotly=plotly), summary, comparison)


def _shortened(run: Run) -> tuple[Run, str]:
    note = _of_the_first(len(run.snapshots) - 1)
    return replace(run, snapshots=run.snapshots[: MOST_STEPS + 1]), note and f"{note} At the end: {run.message}"


def _of_the_first(steps: int) -> str:
    return f"These are the first {MOST_STEPS:,} of {steps:,} steps." if steps > MOST_STEPS else ""


def _page(scene: Scene, run: Run | None, step: int | None, note: str, *, plotly: bool) -> str:
    last = len(scene.steps) - 1
    if step is not None and step not in range(-last - 1, last + 1):
        raise InputError(f"There is no step {step!r}: the steps are numbered from 0 to {last}.")
    scene.handles, scene.charts = [], [chart for chart in scene.charts if chart.series is not None]
    working = b"null"
    if run and last <= _MOST_STEPS_WITH_WORKING:
        steps, ending = islice(workings_of(run), last + 1), ending_of(run) if scene.ending else None
        scene.working, working = "run", to_json(for_player(Solution(scene.tracks[0].name, steps, ending)))
    keys = {"step": str(int(step or 0) % (last + 1))}
    return player_page(scene, working, keys, note=note, plotly=plotly, is_cell=True)

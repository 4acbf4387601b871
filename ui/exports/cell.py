"""The player as the output of a notebook's cell. Each output holds all that it needs, in a frame of its own."""

import base64
import gzip
import html
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from string import Template
from typing import Any

from engine import InputError, Run
from engine.core.text import count
from engine.kinds.plain import sense_of
from engine.objectives.tracing import objective_from
from engine.running.runner import finish
from engine.running.setup import prepare

from ..files import ASSETS
from ..links.setups import LETTERS
from ..scenes.compare.own_runs import check_race, titles_of
from ..scenes.compare.race import race_scene
from ..scenes.own_points import compared_scene, directions_scene, points_scene
from ..scenes.run_scene import run_scene
from ..scenes.samples import on_samples
from ..scenes.scene import Scene, to_json
from ..scenes.working import ending_of, workings_of
from ..scenes.working.lines import Solution
from ..scenes.working.written import for_player
from ..study.iterates import Comparison, column_of, compare
from ..study.iterates.directions import compare_directions
from ..study.iterates.program import beside, read_history, with_start, without_repeats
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


def cell_of_race(given: Any, step: int | None, *, plotly: bool) -> Cell:
    """`given` is a list of runs, or a dictionary of them under their names."""
    runs = list(given.values() if isinstance(given, dict) else given)
    check_race(runs)
    titles = dict(zip(LETTERS, map(str, given) if isinstance(given, dict) else titles_of(runs), strict=False))
    scene = race_scene(dict(zip(titles, runs, strict=True)), titles, {}, None)
    note = _of_the_first(len(scene.steps) - 1)
    del scene.steps[MOST_STEPS + 1 :]
    assert scene.ranking is not None
    return Cell(_page(scene, None, step, note, plotly=plotly), f"{scene.ranking['title']} {scene.ranking['summary']}")


def cell_of_points(function: Any, given: Any, options: dict[str, Any], step: int | None, *, plotly: bool) -> Cell:
    start, interval, method, jac = (options.pop(name, None) for name in ("start", "interval", "method", "jac"))
    maximizes, args = bool(options.pop("maximize", False)), options.pop("args", ())
    objective_at = partial(objective_from, function, interval=interval, args=args, jac=jac)
    points, typed, start, reading = read_history(given, start, interval, objective_at)
    note = f"{reading} {_of_the_first(len(points) - 1)}".strip()
    if method is None:
        if options or interval is not None:
            raise InputError(f"{next(iter(options), 'interval')} is an option of a method. Give method= as well.")
        points = with_start(points[: MOST_STEPS + 1], start, typed.variables)
        scene = points_scene(typed, sense_of(typed, maximizes=maximizes), points)
        return Cell(_page(scene, None, step, note, plotly=plotly), f"Your iterates: {count(len(points), 'point')}.")
    if options.get("line_search") == "any":
        setup = prepare(typed, start, interval, method, options | {"line_search": "fixed"}, maximizes=maximizes)
        points = without_repeats(with_start(points, start, typed.variables))
        comparison, run = compare_directions(setup, points, options)
        scene = directions_scene(_shortened(run)[0], points[: MOST_STEPS + 1])
    else:
        setup = prepare(typed, start, interval, method, options, maximizes=maximizes)
        comparison, run = compare(setup, column_of(points)), finish(setup)
        scene = compared_scene(_shortened(run)[0], beside(run, points[: MOST_STEPS + 1]))
    summary = f"{comparison.message} {comparison.reason}".strip()
    if comparison.k and setup.method.line_search and "line_search" not in options:
        note = f'If your code has its own line search, give line_search="any". {note}'.strip()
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
    if not scene.objective.has_formula:
        note = f"{note} {on_samples(scene.objective)}".strip()
    keys = {"step": str(int(step or 0) % (last + 1))}
    return player_page(scene, working, keys, note=note, plotly=plotly, is_cell=True)

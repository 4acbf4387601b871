"""Several runs on one function, as one scene."""

import math
from typing import Any

from engine import InputError, Outcome, Run
from engine.analysis.theory.limit import Limit, limit_of
from engine.analysis.theory.order import errors_of, observed
from engine.core.text import number

from ...links.compared import compared_setups, names, whole_link
from ...links.constants import without_values
from ...links.link import Link, read_view
from ...links.runs import run_of
from ..canvas import Point, series
from ..chart import Chart, Series, positive
from ..data import add_data
from ..framing import best_plane
from ..run_scene import handles_of, track_of, view_of
from ..scene import Scene


def scene_of(link: Link) -> Scene:
    runs, titles = _runs(link), names(link)
    limits = {letter: limit_of(run) for letter, run in runs.items()}
    errors = {letter: _errors(run, limits[letter], limits) for letter, run in runs.items()}
    first = next(iter(runs.values()))
    # The view is for the runs that get somewhere; one that flies off would shrink them to a dot.
    framed = [run for run in runs.values() if run.outcome is not Outcome.DIVERGED] or [first]
    points: list[Point] = [snapshot.x for run in framed for snapshot in run.snapshots]
    points += [(end,) for run in framed for end in run.snapshots[0].bracket or ()]
    steps = [_step(k, runs, titles, errors) for k in range(max(len(run.snapshots) for run in runs.values()))]
    charts = []
    for key, title, across in (
        ("k", "Against iterations", "k"),
        ("cost", "Against evaluations", "evaluations of f, ∇f, ∇²f"),
    ):
        lines = [
            Series(titles[letter], series(i), positive(errors[letter]), _costs(run) if key == "cost" else None)
            for i, (letter, run) in enumerate(runs.items())
        ]
        charts.append(Chart(key, title, lines, (across, _gap(first)), log=True, log_across=True))
    view = read_view(link["view"]) if "view" in link else None
    scene = Scene(
        objective=first.setup.typed,
        sense=first.setup.sense,
        story=f"race on {without_values(first.setup.typed)}",
        view=view_of(framed, points, view),
        tracks=[track_of(run, titles[letter], series(i)) for i, (letter, run) in enumerate(runs.items())],
        steps=steps,
        handles=handles_of(first),
        charts=charts,
        plane=best_plane(points),
        layout="race",
        facts={letter: _result(run, limits[letter]) for letter, run in runs.items()},
    )
    add_data(scene, [*runs.values()], view)
    return scene


def _runs(link: Link) -> dict[str, Run]:
    setups, runs = compared_setups(link), {}
    if not setups:
        raise InputError("A race needs set-ups, such as a.method = bfgs and b.method = newton.")
    for letter, own in setups.items():
        try:
            runs[letter] = run_of(whole_link(link, own))
        except InputError as error:
            error.field = f"{letter}.{error.field}" if error.field in own else error.field
            raise
    return runs


def _errors(run: Run, own: Limit | None, limits: dict[str, Limit | None]) -> list[float]:
    """From the run's own limit or, if it has none, from the lowest that any run found."""
    known = [limit.f for limit in limits.values() if limit]
    lowest = own.f if own else min(known, default=min(float(run.setup.sense.typed(run.f)), 0.0))
    return [abs(float(snapshot.f) - lowest) for snapshot in run.snapshots]


def _gap(run: Run) -> str:
    return run.setup.sense.choose("f − f*", "f* − f")


def _costs(run: Run) -> list[float]:
    return [sum(snapshot.evaluations) for snapshot in run.snapshots]


def _step(k: int, runs: dict[str, Run], titles: dict[str, str], errors: dict[str, list[float]]) -> dict[str, Any]:
    now = {letter: min(k, len(run.snapshots) - 1) for letter, run in runs.items()}
    states = []
    for letter in sorted(runs, key=lambda letter: errors[letter][now[letter]]):
        run, own = runs[letter], now[letter]
        has_ended = own == len(run.snapshots) - 1
        state = f"{run.outcome} at step {own}" if has_ended else f"{_gap(run)} = {number(errors[letter][own], 2)}"
        states.append(f"{titles[letter]}: {state}")
    caption = f"{'Nearest first. ' * (k > 0)}{'. '.join(states)}."
    focus = [run.snapshots[j].x for run in runs.values() for j in (k - 1, k) if 0 <= j < len(run.snapshots)]
    return {"beats": [{"caption": caption, "lines": []}], "marks": [], "sketches": {}, "focus": focus, "row": []}


def _result(run: Run, limit: Limit | None) -> list[str]:
    """Outcome, f, iterations, the three counts and the observed order."""
    seen = observed(errors_of(run, limit)) if limit else None
    order = "–" if seen is None or not math.isfinite(seen.order) else f"{seen.order:.2f}"
    order += f" (rate {number(seen.rate, 3)})" if seen and seen.is_linear else ""
    return [
        run.outcome,
        run.setup.sense.number(run.setup.sense.typed(run.f), 6),
        *(f"{amount:,}" for amount in (run.snapshots[-1].k, *run.evaluations)),
        order,
    ]

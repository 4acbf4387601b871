"""The iterates of the user's own code as a scene: alone, or beside a run."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from engine import Objective, Run
from engine.core.arrays import Vector, norm
from engine.core.sense import Sense
from engine.core.text import digits_to_tell_apart, number, short

from .canvas import Canvas, Point, Role, series
from .chart import Chart, Series, positive
from .framing import best_plane, frame
from .iterate_names import iterate_name
from .run_scene import run_scene
from .scene import Scene, Track
from .table import headings_with

_NAME = "Your iterates"
_FAR = 1e4  # times the size of the start: the view does not follow iterates that run away


def points_scene(typed: Objective, sense: Sense, points: Sequence[Vector]) -> Scene:
    """It tells what the points show, and gives no verdict: nothing is known of why they stop."""
    values = [typed.value(x) for x in points]
    slopes = [norm(typed.gradient(x)) for x in points]
    steps = []
    for k, x in enumerate(points):
        name, before = iterate_name(k, typed.variables), points[max(k - 1, 0)]
        length, beats = norm(x - before), [{"caption": _caption(name, points, values, slopes, k), "lines": []}]
        canvas = Canvas(beats)
        canvas.point(_place(typed, sense, x), Role.CURRENT, name)
        row = [str(k), *(number(value, 6) for value in (*x, values[k])), number(slopes[k], 3), number(length, 3)]
        steps.append({"beats": beats, "marks": canvas.marks, "sketches": {}, "focus": [before, x], "row": row})
    return Scene(
        objective=typed,
        sense=sense,
        story=_NAME,
        view=frame(points, ran_away=_runs_away(points)),
        tracks=[Track(_NAME, Role.CURRENT, [_place(typed, sense, x) for x in points])],
        steps=steps,
        columns=headings_with(typed.variables, ["f", "‖∇f‖", "step length"]),
        charts=[
            Chart("gradient", "Gradient", [Series("‖∇f‖", Role.CURRENT, positive(slopes))], ("k", "‖∇f‖"), log=True),
            Chart("value", "Value", [Series("f", Role.CURRENT, values)], ("k", "f")),
        ],
        plane=best_plane(points),
        layout="chart",
    )


def compared_scene(run: Run, points: Sequence[Vector]) -> Scene:
    """The run's own scene, as far as the points go, with them as a second track. A point may be a bracket."""
    typed, sense, size = run.setup.typed, run.setup.sense, len(run.x)
    scene = run_scene(run)
    if len(scene.steps) > len(points):
        del scene.steps[len(points) :]
        scene.ending, scene.charts = None, [_cut(chart, len(points)) for chart in scene.charts]
        scene.tracks[0].points = scene.tracks[0].points[: len(points)]
    middles = [x if len(x) == size else x.mean(keepdims=True) for x in points]
    track = Track(_NAME.lower(), series(1), [_place(typed, sense, x) for x in middles])
    if len(points[-1]) > size:
        track.brackets = [(float(x[0]), float(x[-1])) for x in points]
    scene.tracks.append(track)
    for step, x, middle in zip(scene.steps, points, middles, strict=False):
        step["events"] = [*step["events"], f"Yours: {short(x, 6)}."]
        step["focus"] = [*step["focus"], middle]
    seen = [at for step in scene.steps for at in step["focus"]]
    scene.view = frame([run.setup.start, *seen], ran_away=_runs_away(seen))
    return scene


def directions_scene(run: Run, points: Sequence[Vector]) -> Scene:
    """Of a run that took its step lengths from the points. It has no verdict, since it only ends where they do."""
    scene = compared_scene(run, points[: len(run.snapshots)])
    scene.ending = None
    given = ("search:given", "  α ← the length of your own step")
    scene.code = [given if key == "search:fixed" else (key, line) for key, line in scene.code]
    return scene


def _caption(name: str, points: Sequence[Vector], values: list[float], slopes: list[float], k: int) -> str:
    place, now = f"{name} = {short(points[k])}", values[k]
    if not np.isfinite(now):
        return f"At {place}, f has no finite value."
    slope = f" There ‖∇f‖ = {number(slopes[k], 3)}." * bool(np.isfinite(slopes[k]))
    if not k:
        return f"Start at {place}, where f = {number(now)}.{slope}"
    before = values[k - 1]
    if not np.isfinite(before) or now == before:
        change = f"{'stays at' if now == before else 'is'} {number(now)}"
    else:
        digits = digits_to_tell_apart(before, now)
        change = f"{'falls' if now < before else 'rises'} from {number(before, digits)} to {number(now, digits)}"
    return f"A step of length {number(norm(points[k] - points[k - 1]), 3)} leads to {place}, and f {change}.{slope}"


def _place(typed: Objective, sense: Sense, x: Vector) -> Point:
    return x if len(x) > 1 else (x[0], sense.minimized(typed).value(x))


def _runs_away(points: Sequence[Point]) -> bool:
    sizes = np.abs(np.array(points, dtype=float)).max(axis=1)
    return bool(sizes.max() > _FAR * max(1.0, sizes[0]) and sizes[-1] > _FAR * max(1.0, sizes[0]))


def _cut(chart: Chart, length: int) -> Chart:
    lines = [replace(line, y=line.y[:length]) if line.x is None else line for line in chart.series or []]
    return replace(chart, series=lines) if lines else chart

"""What a screen keeps from the student. A hidden function is not in the scene, not even as data."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from engine import InputError
from engine.core.sense import MINIMIZE
from engine.core.text import number, point

from ...links.link import Link, View, as_text
from ...links.runs import objective_of
from ..canvas import one_beat_step, sketch_of
from ..maximizing import turned_marks
from ..scene import Handle, Scene, Task

SKETCH = "seen"
_WITHOUT_F = ("point", "dots", "text", "path", "line", "arrow", "band", "polynomial", "ellipse", "corner", "quadric")


def hide_the_function(scene: Scene) -> None:
    """Each step keeps its marks, on bare axes."""
    variables = scene.objective.variables
    if len(variables) > 2 or scene.main or not all(handle.by_click for handle in scene.handles):
        raise InputError(
            "To hide the function needs the run of one method in one or two variables, and nothing to drag."
        )
    is_curve = len(variables) == 1
    for step in scene.steps:
        marks = [mark for mark in step["marks"] if mark["kind"] in _WITHOUT_F]
        marks = turned_marks(marks, is_graph=is_curve) if scene.sense.maximizes else marks
        heights = heights_for([mark["at"][1] for mark in marks if mark["kind"] == "point"])
        view = View(scene.view.x, heights if is_curve else scene.view.y)
        step["marks"], step["sketches"] = [], {SKETCH: bare_axes("What the method sees", variables, view, marks)}
    scene.handles = [replace(handle, on=SKETCH) for handle in scene.handles]
    scene.main, scene.layout, scene.is_hidden, scene.sense = SKETCH, "alone", True, MINIMIZE
    scene.story, scene.working, scene.fixed.marks = "hidden", "", []


def hide_the_arrows(scene: Scene) -> None:
    """And the captions and the working, which would tell the same directions.

    With no method, the tangent and the parabola of a curve are its arrows.
    """
    scene.working = ""
    has_method = bool(scene.code) or len(scene.steps) > 1
    hidden = ("arrow", "corner") if has_method else ("arrow", "cone", "line", "polynomial")
    for k, step in enumerate(scene.steps):
        step["marks"] = [mark for mark in step["marks"] if mark["kind"] not in hidden]
        if scene.tracks and (len(scene.objective.variables) > 1 or not has_method):
            x = list(scene.tracks[0].points[min(k, len(scene.tracks[0].points) - 1)])[: len(scene.objective.variables)]
            caption = f"At {point(x)}, f = {number(scene.objective.value(np.array(x, dtype=float)))}."
            step["beats"] = [{**beat, "caption": caption} for beat in step["beats"]]


def bare_axes(title: str, variables: Sequence[str], view: View, marks: list[dict[str, Any]]) -> dict[str, Any]:
    return sketch_of(title, marks, view.x, view.y, (*variables, "f")[:2], equal=len(variables) > 1)


def heights_for(values: Sequence[float]) -> tuple[float, float]:
    """From the values seen alone, so that the axis tells nothing of the others."""
    finite = [float(value) for value in values if np.isfinite(float(value))] or [0.0]
    low, high = min(finite), max(finite)
    margin = 0.35 * (high - low) or max(abs(low) / 2, 1.0)
    return low - margin, high + margin


def check_own_function(setup: Link, variables: int, beginning: str) -> None:
    """For a game, a lecturer may hide a function of their own, in place of one from the seed."""
    objective = objective_of(setup["f"])
    if len(objective.variables) != variables or beginning not in setup or objective.goal == "maximize":
        amount = "one variable" if variables == 1 else "two variables"
        raise InputError(f"This game needs a function of {amount} to minimize, and its {beginning}.")


def ask_for_a_move(scene: Scene, caption: str, sketch: dict[str, Any], move: Handle, made: Sequence[float]) -> None:
    """The player gets only the sketch. A click on it adds a move to those `made`."""
    scene.steps = [one_beat_step(caption, sketches={SKETCH: sketch})]
    scene.main, scene.is_hidden = SKETCH, True
    scene.handles = [replace(move, on=SKETCH, by_click=True, before="".join(f"{as_text(x)}, " for x in made))]


def end_the_game(scene: Scene, score: Task, best_method: Link) -> None:
    """It opens at its last step, which names the function. `best_method` is a run to offer in the explorer."""
    scene.steps[-1]["beats"][0]["caption"] += f" The function was {scene.objective.text}."
    scene.task, scene.opens_at, scene.facts = score, {"step": str(len(scene.steps) - 1)}, {"setup": best_method}

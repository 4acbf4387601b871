"""An exercise's picture: a scene, with what the exercise gives and the student's wrong answers drawn on it."""

import json
from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.calculus.tape import to_float

from ...links.runs import objective_of
from ...scenes.canvas import Canvas, Role
from ...scenes.scene import to_json
from .exercise import Drawn, Exercise
from .marking import Marked

_ARROW = 80  # pixels
_FARTHEST = 4  # widths of the view. To widen it further for a wrong point would shrink the rest to a dot
_MARGIN = 0.12


def amended(encoded: bytes, exercise: Exercise, marks: Sequence[Marked | None], *, is_revealed: bool) -> bytes:
    scene, canvas = json.loads(encoded), Canvas()
    if figure := exercise.figures[is_revealed]:
        step = scene["steps"][-1 if figure.has_run else 0]
        step["beats"] = [{"caption": figure.caption, "lines": []}]
        step["marks"] = [*step["marks"] * figure.has_run, *figure.marks]
        if not figure.has_run:
            scene |= {"steps": [step | {"sketches": {}}], "tracks": [], "code": [], "marks": [], "ending": None}
            scene["working"] = ""
    for question, marked in zip(exercise.questions, marks, strict=True):
        if question.drawn and marked and marked.value is not None and not marked.is_right:
            name, f = question.drawn.name, exercise.before.get("f", "")
            _draw(canvas, scene, f, question.drawn, marked.value, Role.REJECTED, f"your {name}")
            if is_revealed:
                _draw(canvas, scene, f, question.drawn, question.answer, Role.ACCEPTED, f"right {name}")
    scene["marks"] += canvas.marks
    return to_json(scene)


def _draw(canvas: Canvas, scene: dict[str, Any], f: str, drawn: Drawn, value: Any, role: Role, label: str) -> None:
    numbers = np.array([to_float(number) for number in np.ravel(value)])
    is_curve = len(scene["variables"]) == 1
    if is_curve and drawn.origin is None:
        for x in numbers:
            height = float(objective_of(f).value([x]))
            _hold(scene["view"], [x])
            canvas.line((x, 0), (0, 1), role, dash=True, opacity=0.5)
            if np.isfinite(height):
                canvas.point((x, height), role, label)
    elif drawn.origin is None:
        if _hold(scene["view"], numbers):
            canvas.point(numbers, role, label)
        elif len(numbers) == 2:
            middle = np.mean([scene["view"]["x"], scene["view"]["y"]], axis=1)
            canvas.arrow(middle, numbers - middle, role, f"{label}: far this way", pixels=_ARROW, dash=True)
    elif not is_curve and numbers.any():
        canvas.arrow(drawn.origin, numbers, role, label, pixels=_ARROW, dash=role is Role.REJECTED)
        origin, width = np.array(drawn.origin, dtype=float), np.ptp(scene["view"]["x"])
        _hold(scene["view"], origin + _MARGIN * width * numbers / np.abs(numbers).max())


def _hold(view: dict[str, Any], at: Any) -> bool:
    """Widen the view to hold a point, unless it is too far away."""
    spans = {axis: (view[axis], x) for axis, x in zip("xy", at, strict=False)}
    width = max(high - low for (low, high), _ in spans.values())
    if any(max(low - x, x - high) > _FARTHEST * width for (low, high), x in spans.values()):
        return False
    for axis, ((low, high), x) in spans.items():
        margin = _MARGIN * (max(high, x) - min(low, x))
        view[axis] = [min(low, x - margin), max(high, x + margin)]
    return True

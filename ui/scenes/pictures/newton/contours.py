"""The model drawn over f: its contours, its axes, and its parabola along a line."""

from collections.abc import Sequence
from typing import Unpack

import numpy as np

from engine.core.arrays import Vector, is_finite, norm
from engine.linesearch import Step

from ...board import Board
from ...canvas import Canvas, Role, Style
from .model import Model, Shape

MOST_DRAWN = 8  # variables: each contour costs n² numbers, and in more a slice says little
_MOST_WITH_AXES = 3
_FARTHEST_CENTRE = 30  # times the step: the little that shows of a larger ellipse would look like a polygon


def draw_contours(
    canvas: Canvas, model: Model, through: Sequence[Vector], role: Role, label: str = "", **style: Unpack[Style]
) -> None:
    """The contours through the ends of some steps. The first is labelled."""
    if len(model.at) > MOST_DRAWN:
        return
    centre, reach = model.centre, max(map(norm, through))
    levels = [model(p) for p in through]
    if centre is None or norm(centre) > _FARTHEST_CENTRE * reach > 0:
        canvas.quadric(model.at, model.g, model.hessian, levels, role, label, **style)
    elif model.shape is Shape.SADDLE:
        middle = model(centre)
        if not min(levels) < middle < max(levels):  # two of its four sides would have no contour
            levels += [2 * middle - level for level in levels]
        canvas.quadric(model.at, model.g, model.hessian, levels, role, label, **style)
    else:
        for place, p in enumerate(through):
            axes = model.vectors * np.sqrt(np.abs((p - centre) @ model.hessian @ (p - centre) / model.values))[:, None]
            if is_finite(axes):
                canvas.ellipse(model.at + centre, axes, role, "" if place else label, **style)


def towards(p: Vector) -> list[Vector]:
    """Steps whose contours are spaced from the iterate to the end of p."""
    return [share * p.astype(float) for share in (0, 1 / 3, 2 / 3)]


def draw_axes(canvas: Canvas, model: Model, *, brief: bool = False) -> None:
    """H's eigenvectors, through the model's centre."""
    if len(model.at) <= _MOST_WITH_AXES:
        at = model.at if model.centre is None else model.at + model.centre
        for value, vector in zip(model.values, model.vectors, strict=True):
            upwards = vector if vector[-1] >= 0 else -vector
            label = f"λ = {model.sense.number(value, 3)}"
            canvas.line(at, upwards, Role.MODEL, label, dash=True, weight=1, opacity=0.7, brief=brief)


def draw_parabola_on_phi(board: Board, taken: Step) -> None:
    """Add the model to the sketch of a line search that is already drawn. Along Newton's step it is level at α = 1."""
    canvas = Canvas()
    canvas.polynomial([taken.value0, taken.slope0, -taken.slope0 / 2], Role.MODEL, "model", weight=1.6)
    board.sketches["phi"]["marks"] += canvas.marks

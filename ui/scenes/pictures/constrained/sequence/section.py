"""The sketch of f and the subproblem's function along a line that crosses the boundary."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.core.arrays import Vector, norm
from engine.objectives.constraints import Constraints
from engine.objectives.penalized import Penalized

from ....canvas import Role, Term
from .story import Story

_SAMPLES = 15
_NEWTON_STEPS = 4


class Other(NamedTuple):
    """A second function, to compare with."""

    label: str
    function: Penalized
    terms: Sequence[Term]
    minimizer: Vector | None = None


def draw_section(story: Story, terms: Sequence[Term], other: Other | None) -> None:
    """It goes through the new iterate, in the direction in which f leads out of the region."""
    board, x, f = story.board, story.subproblem.x, story.board.objective
    normals = f.constraints.jacobian(x)
    outwards = story.multipliers @ normals
    if not 0 < norm(outwards) < math.inf:
        return
    p = outwards / norm(outwards)
    i = int(np.argmax(story.multipliers * (normals @ p)))
    boundary, width = _crossing(f.constraints, i, x, p), norm(outwards) / story.function.bend(x, p)
    held = [0, boundary, width, -width]
    if other and other.minimizer is not None:
        held.append(float((other.minimizer - x) @ p))
    margin = 0.3 * np.ptp(held)
    ts = np.linspace(min(held) - margin, max(held) + margin, _SAMPLES)
    if not (np.isfinite(ts).all() and width > 1e-13 * norm(x)):
        return
    points, lowest = x + np.outer(ts, p), story.function.value(x)
    heights = [lowest, *f.values(points), *([other.function.values(points).min()] if other else [])]
    low, high = min(filter(math.isfinite, heights)), max(filter(math.isfinite, heights))
    sketch = board.sketch(
        "section", "Across the boundary", x=(ts[0], ts[-1]), y=(low - (high - low) / 8, high + (high - low) / 3),
        axes=(f"distance from {board.name()}", ""),
    )  # fmt: skip
    if f.constraints[i].is_equality:
        sketch.line((boundary, lowest), (0, 1), Role.GUIDE, "c = 0", weight=1.5)
    else:
        sketch.band(boundary, ts[-1], Role.GUIDE, "infeasible")
    sketch.graph(x, p, Role.INK, "f")
    if other:
        sketch.penalized(other.terms, Role.GUIDE, other.label, along=(x, p), dash=True, weight=1.5)
    sketch.penalized(terms, Role.MODEL, story.name, along=(x, p))
    story.section = sketch


def _crossing(constraints: Constraints, i: int, x: Vector, p: Vector) -> float:
    """The t with cᵢ(x + tp) = 0, or NaN if Newton's method does not find it."""
    c, t = constraints[i].c, np.float64(0)
    for _ in range(_NEWTON_STEPS):
        t -= c.value(x + t * p) / (c.gradient(x + t * p) @ p)
    return float(t) if abs(c.value(x + t * p)) <= 0.01 * abs(c.value(x)) + 16 * constraints.rounding(x)[i] else math.nan

"""The sketch of φ(α), with its tangent and the conditions that a step must meet."""

import math
from typing import NamedTuple

from engine.core.rounding import ACCUMULATED

from ...canvas import Bounds, Canvas, Range, Role
from .pole import draw_pole, pole_of
from .record import Search

_FARTHEST_TRIAL = 6  # times the accepted step; beyond that a trial would hide it


class Window(NamedTuple):
    """The part of φ that a sketch shows, from α = 0."""

    width: float
    heights: Range


class Condition(NamedTuple):
    """Bounds on the slope of the chord from α = 0, and on φ′(α)."""

    name: str
    chord: Bounds = (None, None)
    slope: Bounds | None = None


def window_of(search: Search) -> Window:
    """Around the accepted step, with the trials that are near it."""
    alpha, value = map(float, search.trials[-1][:2])
    value0 = float(search.value0)
    near = [trial for trial in search.trials if trial.alpha <= _FARTHEST_TRIAL * alpha]
    width = max(2.3 * alpha, 1.08 * max(float(trial.alpha) for trial in near))
    if (pole := pole_of(search)) and pole <= _FARTHEST_TRIAL * alpha:
        width = max(width, 1.3 * pole)
    went_back = any(trial.line == "dip" for trial in search.trials)  # what lies further on may be far lower
    lowest = value if went_back else min(float(trial.value) for trial in near)
    depth = max(value0 - lowest, abs(float(search.slope0)) * alpha / 4, ACCUMULATED * abs(value0))
    rise = value - value0 if math.isfinite(value) else 0.0
    return Window(width, (value0 - 1.5 * depth, value0 + max(1.1 * depth, 1.3 * rise)))


def draw_phi(phi: Canvas, search: Search, window: Window) -> None:
    draw_pole(phi, search, window.width)
    phi.graph(search.origin, search.p, Role.INK)
    draw_line(phi, search, window, 1, Role.GUIDE, "tangent", label_at=0.6)
    phi.point((0, search.value0), Role.CURRENT)


def draw_line(
    phi: Canvas, search: Search, window: Window, share: float, role: Role, label: str, label_at: float = 0.93
) -> None:
    """The line that falls by a share of what the tangent promises. It ends above the strips."""
    value0, slope = float(search.value0), float(share * search.slope0)
    edge = window.heights[slope > 0]
    end = min(window.width, (edge - value0) / slope) if slope else window.width
    phi.path([(0, value0), (end, value0 + end * slope)], role, dash=True, weight=1.4)
    phi.text((label_at * end, value0 + label_at * end * slope), role, label)


def draw_strips(phi: Canvas, search: Search, conditions: list[Condition]) -> None:
    """Where each condition holds, the first on top. Rows count from the sketch's edge, which over a hill is its top."""
    for row, (name, chord, slope) in enumerate(conditions if search.sense.maximizes else reversed(conditions)):
        phi.holds(search.origin, search.p, Role.ACCEPTED, name, row=row, chord=chord, slope=slope)


def draw_conditions(phi: Canvas, search: Search, window: Window) -> None:
    """The lines and strips of the search's own rule."""
    options, slope0 = search.options, search.slope0
    conditions = []
    if search.rule == "decrease":
        draw_line(phi, search, window, 0, Role.ACCEPTED, "φ(0)")
        conditions.append(Condition(f"f is {search.sense.lower}", (None, 0)))
    if search.rule == "goldstein":
        c = options["c"]
        draw_line(phi, search, window, c, Role.ACCEPTED, "c")
        draw_line(phi, search, window, 1 - c, Role.PROBE, "1 − c")
        conditions.append(Condition("not too long", (None, c * slope0)))
        conditions.append(Condition("not too short", ((1 - c) * slope0, None)))
    if "c1" in options:
        draw_line(phi, search, window, options["c1"], Role.ACCEPTED, "c₁")
        conditions.append(Condition(f"sufficient {search.sense.decrease}", (None, options["c1"] * slope0)))
    if "c2" in options:
        least = options["c2"] * slope0
        conditions.append(Condition("curvature", slope=(least, -least if search.rule == "strong-wolfe" else None)))
    draw_strips(phi, search, conditions)

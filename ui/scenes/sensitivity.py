"""f* against one constraint's bound, with the tangent whose slope is that constraint's multiplier."""

import math

import numpy as np

from engine import Run
from engine.analysis.theory.sensitivity import least_values
from engine.core.arrays import norm
from engine.core.text import number
from engine.methods.suggestions import round_down

from ..links.boundaries import Bound, bound_of
from .canvas import Canvas, Role, sketch_of
from .constraint_names import indexed
from .region import name_of
from .scene import Scene

RATE = "rate"  # the sketch's key, and the link's key for the constraint that it is about
_SAMPLES = 5  # on each side
_ACCURACY = 0.01  # as a share of the view


def add_rate(scene: Scene, run: Run, asked: str) -> None:
    """For the constraint that was last dragged, or else the first one with a multiplier."""
    f = run.setup.objective
    if not f.constraints or run.outcome is not run.setup.sense.success:
        return
    is_asked = asked in map(str, range(1, len(f.constraints) + 1))
    i = int(asked) - 1 if is_asked else int(np.argmax(run.multipliers != 0))
    if not (is_asked or run.multipliers[i]) or (bound := bound_of(f.constraints[i])) is None:
        return
    width = min(high - low for low, high in filter(None, scene.view))
    with np.errstate(all="ignore"):
        reach = norm(f.constraints.jacobian(run.x)[i]) * width / 3
        if not 1e-100 < reach < 1e100:
            return
        ends, curve = _curve(run, i, bound, round_down(reach / _SAMPLES), _ACCURACY * width)
    sense, plot = run.setup.sense, Canvas()
    slope, sign = sense.typed(bound.rate * run.multipliers[i]), "−" * (sense.typed(bound.rate) < 0)
    plot.path(curve, Role.INK)
    plot.line((bound.value, run.f), (1, slope), Role.MODEL, dash=True)
    plot.point((bound.value, run.f), Role.CURRENT, f"slope {sign}{indexed('λ', i)} = {number(slope, 3)}")
    low, high = min(value for _, value in curve), max(value for _, value in curve)
    margin = 0.15 * (high - low) if high - low > 1e-9 * abs(high) else 0.1 * abs(high) or 1
    what = ("left side", "right side")[bound.side] if bound.is_whole_side else "last term"
    axes = f"{what} of {name_of(f, i)}", "f*"
    scene.steps[-1]["sketches"][RATE] = sketch_of("Rate of f*", plot.marks, ends, (low - margin, high + margin), axes)
    if scene.ending and is_asked:
        scene.ending["show"] = RATE


def _curve(
    run: Run, i: int, bound: Bound, gap: float, accuracy: float
) -> tuple[tuple[float, float], list[tuple[float, float]]]:
    """The axis' range and the points. They lie at multiples of the gap, so that the curve stays still in a drag."""
    middle = _SAMPLES * round(bound.value / gap / _SAMPLES)
    places = gap * (middle + np.arange(-_SAMPLES, _SAMPLES + 1))
    points = [(bound.value, float(run.f))]
    for side in (places[places < bound.value - gap / 4][::-1], places[places > bound.value + gap / 4]):
        values = least_values(
            run.setup.objective, run.x, run.multipliers, i, bound.rate * (side - bound.value), accuracy
        )
        found = zip(side.tolist(), values, strict=False)
        points += [(place, run.setup.sense.typed(value)) for place, value in found if math.isfinite(value)]
    return (places[0], places[-1]), sorted(points)

"""A look along the line, to frame φ. It ignores the conditions, so the frame stays still as they move."""

import math
from typing import NamedTuple

import numpy as np

from engine.core.arrays import largest
from engine.univariate.brackets import Pattern, Probe
from engine.univariate.searches import narrow

from ...links.line_search import LineSetup
from ..pictures.line_search.phi import Window

_SCALES = np.geomspace(1e-9, 1e4, 200).tolist()  # of a step, as a share of the size of x
_SAMPLES = 120


class Overview(NamedTuple):
    window: Window
    minima: list[Probe]  # those in the window


def overview_of(setup: LineSetup) -> Overview:
    width = setup.options["width"] or _natural_width(setup)
    points = _sample(setup, width)
    triples = zip(points, points[1:], points[2:], strict=False)
    patterns = [Pattern(a, b, c) for a, b, c in triples if a.f > b.f <= c.f < math.inf and a.f < math.inf]
    minima = [narrow(setup.value_at, pattern, 1e-7 * width) for pattern in patterns[:8]]
    return Overview(_window(setup, points), minima)


def window_holding(setup: LineSetup, usual: Window, alpha: float) -> Window:
    """The usual window, doubled until it holds α. Doubling lets a drag change α without changing the scale."""
    if alpha <= usual.width:
        return usual
    doublings = math.ceil(math.log2(min(alpha, 1e300)) - math.log2(usual.width))
    return _window(setup, _sample(setup, math.ldexp(usual.width, doublings)), up_to=setup.value_at(alpha))


def _sample(setup: LineSetup, width: float) -> list[Probe]:
    return [Probe(alpha, setup.value_at(alpha)) for alpha in np.linspace(0, width, _SAMPLES).tolist()]


def _natural_width(setup: LineSetup) -> float:
    """A little past where φ is back above φ(0), but within a few times its first minimum."""
    value0 = setup.phi.value0
    unit = min(max(1.0, largest(setup.phi.x)) / largest(setup.phi.p), 1e290)
    lowest = Probe(0.0, value0)
    turn = math.inf
    for alpha in (unit * scale for scale in _SCALES):
        value = setup.value_at(alpha)
        if turn == math.inf and value < lowest.f - 1e-13 * abs(value0):
            lowest = Probe(alpha, value)
        elif turn == math.inf and lowest.x and value > lowest.f:
            turn = lowest.x
        if lowest.f < -1e100 < value0:
            break  # φ plunges, and will overflow before it turns
        if turn < math.inf and (value > value0 or alpha > 4 * turn):
            return float(f"{1.2 * alpha:.2g}")
    return float(f"{(4 if setup.phi.slope0 < 0 else 1) * unit:.2g}")


def _window(setup: LineSetup, points: list[Probe], up_to: float = math.inf) -> Window:
    value0 = setup.phi.value0
    values = [point.f for point in points if point.f < math.inf]
    depth, rise = value0 - min(values), max(values) - value0
    top = max(
        min(rise, (3 if setup.options["width"] else 0.7) * depth or rise),
        0.25 * depth,
        1.15 * (up_to - value0) if up_to < math.inf else 0,
    )
    span = max(depth + top, 1e-13 * abs(value0)) or 1.0
    return Window(points[-1].x, (value0 - depth - 0.18 * span, value0 + top + 0.02 * span))

"""Bisection: the tangent at the midpoint, and the half of the bracket towards which it falls."""

import math

from engine.methods.slopes.bisection import Midpoint
from engine.methods.slopes.readings import Reading
from engine.univariate.brackets import Probe

from ...board import Board, Picture
from ...canvas import Canvas, Role
from ..interval.brackets import Wording, ends, show_bracket
from ..interval.start import start_with
from .readings import slope_sketch


def first_midpoint(board: Board, best: Probe) -> str:
    low, high = ends(board)[1]
    middle = (low + high) / 2
    _sketch_slopes(board, low, middle, high)
    board.main.line((middle, best.f if math.isfinite(best.f) else 0), (0, 1), Role.GUIDE, dash=True, weight=1)
    return f"The sign of f′ at its midpoint, {Wording(board, ends=(low, middle, high)).x(middle)}, will rule out half."


def step(board: Board[Midpoint]) -> None:
    (m, slope, kept), sense = board.now.detail, board.sense
    (a, b), (low, high) = ends(board)
    words = Wording(board, m, ends=(a, b))
    if m.f == math.inf:
        found = f"f has no value on this branch at the midpoint, {words.x(m.x)}"
    else:
        found = (
            f"At the midpoint, f′({words.x(m.x)}) {'is undefined' if math.isnan(slope) else f'= {sense.number(slope)}'}"
        )
    board.beat(f"Halve {words.interval(a, b)}. {found}.", "probe")
    board.main.band(a, b, Role.GUIDE, "bracket", brief=True)
    board.main.point(m, Role.PROBE, "m", pinned=True)
    sketch = _sketch_slopes(board, a, m.x, b)
    if math.isfinite(slope):
        board.main.polynomial((m.f, slope), Role.MODEL, "tangent", about=m.x, dash=True)
        sketch.path([(m.x, 0), (m.x, slope)], Role.PROBE, weight=1.5, dash=True)
        sketch.point((m.x, slope), Role.PROBE, "m")
    if kept == "middle":
        result = ". That favours neither half, so the search stops there."
    elif m.f == math.inf:
        result = f". Keep {words.interval(low, high)}, which holds the best point so far."
    else:
        result = f", so f {sense.falls} to the {kept}. Keep {words.interval(low, high)}."
    board.beat(found + result, kept)
    board.cell("m", words.x(m.x))
    board.cell("f′(m)", sense.number(slope))
    show_bracket(board)
    sketch.band(low, high, Role.ACCEPTED)


def _sketch_slopes(board: Board, *places: float) -> Canvas:
    f = board.objective
    return slope_sketch(board, *(Reading(x, f.value([x]), float(f.gradient([x])[0])) for x in places))


PICTURES = {"bisection": Picture(start_with(first_midpoint), step)}

"""Cubic fit: two points with their slopes, the cubic that matches them, and its minimum."""

from engine.core.text import apart, number
from engine.methods.slopes.cubic_fit import Cubic, CubicStep
from engine.methods.slopes.readings import Given

from ...board import Board
from ...canvas import Role
from .readings import reading_of, second_point, shortened, slope_sketch

_TANGENT_SHARE = 1 / 12  # of the step's width, on each side of a point


def step(board: Board[Given | CubicStep]) -> None:
    if isinstance(board.now.detail, Given):
        second_point(board)
        return
    step, sense = board.now.detail, board.sense
    (a, b, c2, c3), new = step.cubic, reading_of(board.now)
    board.focus += [(a.x,), (b.x,)]
    if step.refused:
        refusal = f"The cubic through {_points(board, step.refused)} has no {sense.minimum} inside the bracket."
        board.beat(refusal, "model", "refit")
        board.main.polynomial(_coefficients(step.refused), Role.REJECTED, "refused", about=step.refused.b.x, brief=True)
    lines = ("refit", "refit-ends") if step.refused else ("model",)
    slopes = f"slopes {sense.number(a.slope)} and {sense.number(b.slope)}"
    board.beat(f"One cubic matches f and f′ at {_points(board, step.cubic)}: {slopes}.", *lines)
    if step.refused and step.bracket:
        board.main.band(*step.bracket, Role.GUIDE, "bracket")
    board.main.polynomial(_coefficients(step.cubic), Role.MODEL, "cubic", about=b.x, dash=True)
    sketch = slope_sketch(board, a, b, new)
    sketch.polynomial((b.slope, 2 * c2, 3 * c3), Role.MODEL, "cubic's slope", about=b.x, dash=True)
    reach = _TANGENT_SHARE * (max(a.x, b.x, new.x) - min(a.x, b.x, new.x))
    for point, name in zip((a, b), ("end", "end") if step.refused else (board.name(-2), board.name(-1)), strict=True):
        board.main.path([(point.x + t, point.f + t * point.slope) for t in (-reach, reach)], Role.CURRENT, weight=4)
        board.main.point(point[:2], Role.CURRENT, name, pinned=True)
        sketch.point((point.x, point.slope), Role.CURRENT, name)
    fitted = f"The cubic that matches f and f′ at {_points(board, step.cubic)}"
    there = f"{board.name()} = {board.place(board.now.x)}, where f′ = {sense.number(new.slope)}."
    if board.now.crossings:
        aim = number(board.now.crossings[0].x[0])
        aims = (
            f"has its {sense.minimum} at" if step.minimum else f"has no {sense.minimum}, and twice their gap leads to"
        )
        board.beat(f"{fitted} {aims} {aim}. {shortened(board)}", *lines, "move")
    elif step.minimum is None:
        board.beat(f"{fitted} has no {sense.minimum}. Go twice their gap {sense.downhill}, to {there}", "stride")
    else:
        board.beat(f"{fitted} has its {sense.minimum} at {there}", *lines, "move")
        t = new.x - b.x
        bottom = (new.x, b.f + t * (b.slope + t * (c2 + t * c3)))
        board.main.path([bottom, new[:2]], Role.MODEL, weight=1, dash=True)
        board.main.point(bottom, Role.MODEL, pinned=True)
        sketch.point((new.x, 0), Role.MODEL)
    board.main.point(new[:2], Role.ACCEPTED, board.name(), pinned=True)
    sketch.point((new.x, new.slope), Role.ACCEPTED, board.name(), pinned=True)
    board.cell("fitted to", "bracket" if step.refused else "last two")
    board.cell("step", new.x - board.before.x[0])


def _coefficients(cubic: Cubic) -> tuple[float, ...]:
    return cubic.b.f, cubic.b.slope, cubic.c2, cubic.c3


def _points(board: Board, cubic: Cubic) -> str:
    return " and ".join(apart(board.rounding.point(cubic.a.x), board.rounding.point(cubic.b.x)))

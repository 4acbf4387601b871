"""What the slope pictures share: the graph of f′, points with their slopes, and the first two of them."""

import math

from engine import Snapshot
from engine.core.text import number
from engine.methods.slopes.readings import Reading

from ...board import Board
from ...canvas import Canvas, Role


def reading_of(at: Snapshot) -> Reading:
    assert at.gradient is not None
    return Reading(at.x[0], at.f, at.gradient[0])


def shortened(board: Board) -> str:
    """Why a step did not go as far as its model said."""
    if cap := board.options.get("step_cap"):
        return f"The step is cut to the cap of {number(cap)}: {board.name()} = {board.place(board.now.x)}."
    return f"The step is halved until it stays on this side of the pole: {board.name()} = {board.place(board.now.x)}."


def slope_sketch(board: Board, *readings: Reading) -> Canvas:
    """f′ around some points, with the axis that a stationary point lies on."""
    xs, slopes = [point.x for point in readings], [0, *(p.slope for p in readings if math.isfinite(p.slope))]
    width = max(xs) - min(xs) or max(abs(xs[0]), 1)
    height = max(slopes) - min(slopes) or 1
    sketch = board.sketch(
        "slope", "Slope f′", axes=(board.objective.variables[0], "f′"),
        x=(min(xs) - 0.4 * width, max(xs) + 0.4 * width), y=(min(slopes) - 0.4 * height, max(slopes) + 0.4 * height),
    )  # fmt: skip
    sketch.line((xs[0], 0), (1, 0), Role.GUIDE, weight=1.5)
    sketch.graph((0,), (1,), Role.INK, slope=True)
    return sketch


def start(board: Board) -> None:
    here, interval = reading_of(board.now), board.run.setup.interval
    where = "the interval's left end, " * bool(interval)
    board.beat(f"Start at {where}{board.name()} = {board.place(board.now.x)}, where {_slope_of(board, here)}.", "start")
    board.main.point(here[:2], Role.CURRENT, board.name(), pinned=True)
    board.focus += [(end,) for end in interval or ()] + [later.x for later in board.run.snapshots[1:3]]
    slope_sketch(board, here).point((here.x, here.slope), Role.CURRENT, board.name())


def second_point(board: Board) -> None:
    first, second = reading_of(board.before), reading_of(board.now)
    where = "the interval's right end" if board.run.setup.interval else f"a step Δ {board.sense.downhill}"
    if board.now.crossings and not board.run.setup.interval:
        where += ", halved to stay on this side of the pole"
    there = f"{board.name()} = {board.place(board.now.x)}, where {_slope_of(board, second)}"
    board.beat(f"The rule needs two points. The second is {where}, {there}.", "start")
    board.focus += [later.x for later in board.run.snapshots[2:3]]
    sketch = slope_sketch(board, first, second)
    for point, name in ((first, board.name(-1)), (second, board.name())):
        board.main.point(point[:2], Role.CURRENT, name, pinned=True)
        sketch.point((point.x, point.slope), Role.CURRENT, name)


def _slope_of(board: Board, point: Reading) -> str:
    if not math.isfinite(point.f + point.slope):
        return "f or its slope is undefined"
    if point.slope == 0:
        return "f′ = 0"
    side = "left" if point.slope > 0 else "right"
    return f"f′ = {board.sense.number(point.slope)}, so f {board.sense.falls} to the {side}"

"""Hooke–Jeeves: the pattern move, the trial steps along the axes, and the comparison with the base."""

import math
from itertools import groupby

import numpy as np

from engine.core.text import digits_to_tell_apart, number
from engine.methods.direct.hooke_jeeves import AxisTrial, Exploration, GridPoint

from ...board import Board, Picture
from ...canvas import Role

_MOST_AXES_TOLD = 4  # with more, one beat tells them all


def start(board: Board) -> None:
    if len(board.run.snapshots) == 1:
        board.begin()
        return
    x, delta = board.now.x, board.run.snapshots[1].detail.delta
    board.begin(f"This is the first base. Steps of Δ = {number(delta)} along the axes will explore around it.")
    for unit in np.eye(len(x))[:_MOST_AXES_TOLD]:
        ends = [x - delta * unit, x + delta * unit]
        board.focus += ends
        board.main.path(ends, Role.GUIDE, dash=True, weight=1.2)
        board.main.dots(ends, Role.PROBE)


def step(board: Board[Exploration]) -> None:
    found, base = board.now.detail, board.before
    here, values = found.centre, _Values(board)
    board.focus += [here.x, *(trial.point.x for trial in found.trials)]
    if found.follows_pattern:
        last = board.run.snapshots[board.now.k - 2].x
        board.focus.append(last)
        board.beat(
            f"The last move, from {board.name(-2)} to {board.name(-1)}, helped, so make it again. "
            f"This pattern move ends at t = {board.place(here.x)}, where {values.of(here)}.",
            "pattern",
        )
        board.main.point(last, Role.CURRENT, board.name(-2), radius=4)
        board.main.arrow(base.x, here.x - base.x, Role.MODEL, "pattern")
        board.main.point(here.x, Role.MODEL, "t")
    else:
        board.beat(f"Explore around the base {board.name(-1)}, where {values.of(here)}.", "explore")
    board.main.point(base.x, Role.CURRENT, board.name(-1))
    is_brief = len(base.x) > _MOST_AXES_TOLD
    if is_brief:
        moved = sum(trial.is_kept for trial in found.trials)
        board.beat(f"A step of Δ = {number(found.delta)} helps along {moved} of the {len(base.x)} axes.", "explore")
    for _, along_axis in groupby(found.trials, key=lambda trial: trial.axis):
        trials = list(along_axis)
        if not is_brief:
            board.beat(_on_axis(board, values, here, trials), "explore")
        for trial in trials:
            if trial.is_kept:
                board.main.arrow(here.x, trial.point.x - here.x, Role.ACCEPTED)
                here = trial.point
            else:
                board.main.path([here.x, trial.point.x], Role.GUIDE, dash=True, weight=1.2)
                board.main.point(trial.point.x, Role.REJECTED, "" if is_brief else "no better", radius=4)
    _conclude(board, values)


def _on_axis(board: Board[Exploration], values: "_Values", here: GridPoint, trials: list[AxisTrial]) -> str:
    last, delta = trials[-1], number(board.now.detail.delta)
    tried = ", and ".join(f"at {'+' if trial.sign > 0 else '−'}{delta}, {values.of(trial.point)}" for trial in trials)
    result = f"So move to {board.place(last.point.x)}." if last.is_kept else "Neither is better, so stay."
    return f"Here {values.of(here)}. Along {board.objective.variables[last.axis]}: {tried}. {result}"


def _conclude(board: Board[Exploration], values: "_Values") -> None:
    found, delta = board.now.detail, number(board.now.detail.delta)
    how = f"Steps of Δ = {delta} along the axes"
    if found.follows_pattern:
        how = f"The pattern repeats the last move, {board.name(-2)} to {board.name(-1)}, and ends at t. {how}"
    moves = "lead to" if any(trial.is_kept for trial in found.trials) else "do not improve on"
    reached = f"{how} {moves} {board.place(found.end.x)}, where {values.of(found.end)}"
    base = f"f({board.name(-1)}) = {values.base}"
    if found.is_better:
        line, result = "accept", "new base"
        caption = f"{reached}. That beats {base}, so it is the new base, {board.name()}."
        board.main.point(found.end.x, Role.ACCEPTED, board.name())
    elif found.follows_pattern:
        line, result = "drop", "pattern dropped"
        caption = f"{reached}. That does not beat {base}, so return to the base {board.name(-1)} and explore there."
        board.main.point(found.end.x, Role.REJECTED, f"no better than {board.name(-1)}")
    else:
        line, result = "shrink", "Δ shrinks"
        caption = (
            f"No step of Δ = {delta} along an axis beats the base, where {base}. "
            f"So Δ shrinks to {number(found.delta * board.options['shrink'])}."
        )
    board.beat(caption, line)
    board.cell("Δ", found.delta)
    board.cell("t", board.place(found.centre.x) * found.follows_pattern)
    board.cell("result", result)


class _Values:
    """The values of f in one step, with enough digits to show which is lower."""

    def __init__(self, board: Board[Exploration]) -> None:
        self._board, found = board, board.now.detail
        points = (found.centre, *(trial.point for trial in found.trials))
        self._digits = digits_to_tell_apart(board.before.f, *(board.rounding.value(p.f, p.x) for p in points))
        self.base = board.sense.number(board.before.f, self._digits)

    def of(self, point: GridPoint) -> str:
        if point.f == math.inf:
            return "f has no value on this branch"
        return f"f = {self._board.sense.number(self._board.rounding.value(point.f, point.x), self._digits)}"


PICTURES = {"hooke-jeeves": Picture(start, step, frames_each_step=True)}

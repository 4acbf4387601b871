"""Backtracking on a function that the player cannot draw by itself: f along a projected arc, or a merit function."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from engine.core.arrays import Vector
from engine.core.rounding import ACCUMULATED
from engine.core.text import digits_to_tell_apart, number

from ...board import Board
from ...canvas import Role

_MOST_SHOWN_SINGLY = 4
_FARTHEST_TRIAL = 4.5  # times the accepted step; beyond that a trial would hide it
_SAMPLES = 41


class Tried(NamedTuple):
    alpha: float
    x: Vector
    value: float
    bound: float


def shown_singly(board: Board, trials: Sequence[Tried]) -> Iterator[int]:
    """The first trial and the last few. Those between them are told in one beat."""
    yield 0
    first_late = max(1, len(trials) - _MOST_SHOWN_SINGLY + 1)
    first_late = 1 if first_late == 2 else first_late
    if first_late > 1:
        shortest = number(trials[first_late - 1].alpha)
        board.beat(f"Trials 2 to {first_late}, down to α = {shortest}, fail too.", "test", "shrink")
        board.main.dots([trial.x for trial in trials[1:first_late][-12:]], Role.REJECTED, brief=True)
    yield from range(first_late, len(trials))


def judged(board: Board, name: str, trial: Tried, *, is_accepted: bool) -> str:
    """A clause that sets the trial's value against its bound."""
    sense, (value, bound) = board.sense, (board.rounding.value(v, trial.x) for v in (trial.value, trial.bound))
    if not np.isfinite(value):
        return f"{name} is undefined"
    digits = digits_to_tell_apart(value, bound)
    shown, most = sense.number(value, digits), sense.number(bound, digits)
    if shown == most or (is_accepted and value > bound):
        return f"{name} = {shown} equals its bound, apart from rounding error"
    if is_accepted or value > bound:
        return f"{name} = {shown} is {sense.below if is_accepted else sense.above} the bound of {most}"
    return f"{name} = {shown} is {sense.low} enough, but a gradient is undefined"


def lengths_to_draw(trials: Sequence[Tried]) -> Vector:
    """From 0 to the longest trial that is near the accepted one, closest together where the fall begins."""
    near = [trial.alpha for trial in trials if trial.alpha <= _FARTHEST_TRIAL * trials[-1].alpha]
    return np.unique([*max(near) * np.linspace(0, 1, _SAMPLES) ** 2, *near])


class TrialSketch:
    """It is given the values that the method saw, from α = 0."""

    def __init__(
        self, board: Board, key: str, title: str, axis: str, alphas: Vector, values: Vector, bounds: Vector,
        taken: float,
    ) -> None:  # fmt: skip
        self._typed, self._width = board.sense.typed, 1.12 * float(alphas[-1])
        finite = np.array([value for value in (*values, taken) if np.isfinite(value)])
        depth = max(values[0] - finite.min(), ACCUMULATED * abs(values[0])) or 1.0
        top = values[0] + float(np.clip(1.2 * (finite.max() - values[0]), 0.4 * depth, 2 * depth))
        low, high = sorted(self._typed(np.array([values[0] - 1.3 * depth, top])))
        self.canvas = board.sketch(key, title, x=(0, self._width), y=(low, high), axes=("α", axis))
        self.canvas.path(np.column_stack([alphas, self._typed(values)]), Role.INK)
        self.canvas.path(np.column_stack([alphas, self._typed(bounds)]), Role.ACCEPTED, "bound", dash=True, weight=1.4)
        self.canvas.point((0, self._typed(values[0])), Role.CURRENT)

    def add(self, trial: Tried, role: Role, label: str) -> None:
        if trial.alpha <= self._width:
            self.canvas.point((trial.alpha, self._typed(trial.value)), role, label, pinned=True)


def draw_move(board: Board) -> None:
    before, now = board.before.x, board.now.x
    board.main.arrow(before, now - before, Role.ACCEPTED, weight=3)
    board.main.point(before, Role.CURRENT, board.name(-1) if board.now.k > 1 else "", radius=4)
    board.main.point(now, Role.ACCEPTED, board.name())


def change_in_f(board: Board) -> str:
    """A clause: f falls from 3 to 2."""
    before, now, sense = board.before.f, board.now.f, board.sense
    if not np.isfinite(now):
        return "f is undefined"
    old, new = (sense.number(value, board.digits_for_values(before, now)) for value in (before, now))
    return (
        f"f stays at {new}" if old == new else f"f {sense.falls if now < before else sense.rises} from {old} to {new}"
    )

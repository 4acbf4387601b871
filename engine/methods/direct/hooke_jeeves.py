"""Hooke and Jeeves's pattern search: try a step along each axis, and repeat a move that has helped."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ...core.arrays import Vector, largest
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...entries import Method
from ...parameters import Number
from ...problem import Problem


class GridPoint(NamedTuple):
    """x = base + Δ·steps. The steps are whole numbers, so a return to the base is exact, and never seems a gain."""

    steps: Vector
    x: Vector
    f: float


class AxisTrial(NamedTuple):
    axis: int
    sign: int
    point: GridPoint
    is_kept: bool


@dataclass(frozen=True)
class Exploration:
    """The record of one iteration."""

    delta: float
    centre: GridPoint  # the base, or the end of a pattern move from it
    trials: tuple[AxisTrial, ...]
    end: GridPoint
    is_better: bool  # whether the end beats the base

    @property
    def follows_pattern(self) -> bool:
        return bool(self.centre.steps.any())


def hooke_jeeves(f: Problem, x: Vector, first_step: float | None, shrink: float) -> Iterator[Iterate[Exploration]]:
    delta = first_step or max(largest(x), 1) / 4
    value, pattern = f(x), np.zeros(len(x), dtype=int)
    yield Iterate(x, value)
    while True:
        found = explore(f, x, value, delta, pattern)
        if found.is_better:
            x, value, pattern = found.end.x, found.end.f, found.end.steps
        elif found.follows_pattern:
            pattern = 0 * pattern
        else:
            delta *= shrink
        yield Iterate(x, value, detail=found, size=delta * max(largest(pattern), 1))


def explore(f: Problem, base: Vector, value: float, delta: float, pattern: Vector) -> Exploration:
    """From base + Δ·pattern, try +Δ and then −Δ along each axis in turn, and keep whatever lowers f."""

    def visit(steps: Vector) -> GridPoint:
        x = base + delta * steps
        return GridPoint(steps, x, f.reached_from(base, x))

    centre = here = visit(pattern) if pattern.any() else GridPoint(pattern, base, value)
    trials = []
    for axis, unit in enumerate(np.eye(len(base), dtype=int)):
        for sign in (1, -1):
            there = visit(here.steps + sign * unit)
            trials.append(AxisTrial(axis, sign, there, is_kept=there.f < here.f))
            if there.f < here.f:
                here = there
                break
    return Exploration(delta, centre, tuple(trials), here, is_better=here.f < value)


HOOKE_JEEVES = Method(
    name="hooke-jeeves",
    title="Hooke–Jeeves",
    other_names=("pattern search", "exploratory move", "direct search", "derivative-free"),
    family="Values only",
    steps=hooke_jeeves,
    derivatives=0,
    size_name="the length of its moves",
    parameters=(
        Number(
            "first_step", "First step Δ", None,
            "The length of the first trial steps along the axes. By default it is a quarter of max(‖x₀‖∞, 1).",
        ),
        Number(
            "shrink", "Shrink factor ρ", 0.5, "Δ is multiplied by this when no trial step from the base helps.",
            high=1, advanced=True,
        ),
    ),
    pseudocode={
        "start": "x ← x₀;  d ← 0",
        "loop": "repeat until Δ is small enough:",
        "pattern": "  pattern move: t ← x + d",
        "explore": worded("  on each axis: move t by ±Δ if f {falls}"),
        "accept": "  if t beats x: d ← t − x;  x ← t",
        "drop": "  otherwise, if d ≠ 0: d ← 0",
        "shrink": "  otherwise: Δ ← ρΔ",
    },
    idea=(
        "Explore with a step Δ along each axis, and keep the steps that help. Then make the whole move again, and "
        "explore from there. Moves that keep helping add up, so the search turns along a valley and gains speed. "
        "When nothing helps, Δ shrinks. It needs no line search."
    ),
    update=(
        r"t = x_k + (x_k - x_{k-1}), \quad t \leftarrow t \pm \Delta e_i \text{ where that lowers } f, \quad "
        r"x_{k+1} = t \text{ if } f(t) < f(x_k)"
    ),
    cost="Between n and 2n + 1 values of f a step.",
    order="About linear in practice, and slow where the contours are long and do not follow the axes.",
    fails="It tries only the axes, so it can stop on a kink or in a narrow valley where f falls only along a diagonal.",
)  # fmt: skip

"""Coordinate descent: change one variable at a time."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import cycle

from ...core.arrays import Vector, identity_like
from ...core.outcome import Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...problem import Problem
from ..suggestions import STEP_CAP


@dataclass(frozen=True, slots=True)
class AxisSearch:
    axis: int  # counted from 0
    step: Step | None  # None if there was no way down along it


def coordinate_descent(f: Problem, x: Vector, search: LineSearch) -> Iterator[Iterate[AxisSearch]]:
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    skipped = 0
    for i, axis in cycle(enumerate(identity_like(x))):
        step = search.attempt(x, value, g, p=-g[i] * axis)
        if step:
            x, value, g = step.x, step.f, step.gradient
        skipped = 0 if step else skipped + 1
        if skipped == len(x):
            raise Halt(Outcome.STALLED, "No step was found along any axis.", "Try a method that can move diagonally.")
        yield Iterate(x, value, g, AxisSearch(i, step), () if step else (SKIPPED,))


SKIPPED = Event("skipped axis", "There is no step to take along this axis, so the next axis is tried.")

COORDINATE_DESCENT = Method(
    name="coordinate-descent",
    title=worded("Coordinate {descent}"),
    other_names=("univariate search", "cyclic coordinate search", "one at a time", "Gauss–Seidel"),
    family="Gradient",
    steps=coordinate_descent,
    suggestions=(STEP_CAP,),
    derivatives=1,
    line_search="exact",
    fractions=True,
    pseudocode={
        "start": "x ← x₀",
        "loop": "for i = 1, 2, …, n, 1, 2, … in turn:",
        "direction": worded("  p ← {minus}gᵢeᵢ, {downhill} along axis i"),
        "skip": "  if gᵢ = 0: go on to the next axis",
        "search": "  choose α along p",
        "move": "  x ← x + αp",
    },
    idea=(
        "Hold every variable still but one, and minimize over that one; then take the next. Each search is a "
        "problem in one variable, and the path is a staircase. On a quadratic this is the Gauss–Seidel iteration."
    ),
    update=r"x_{k+1} = x_k - \alpha_k \frac{\partial f}{\partial x_i} e_i, \quad i = (k \bmod n) + 1",
    cost="One slope and one line search a step; n steps visit every variable.",
    order="Linear. On a quadratic in two variables each exact step multiplies f − f* by H₁₂²/(H₁₁H₂₂).",
    fails="In a narrow diagonal valley the stairs are tiny, and at a diagonal kink no axis leads down at all.",
)

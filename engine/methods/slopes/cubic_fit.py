"""Cubic fit: go to the minimum of the cubic that matches f and f′ at two points."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from ...core.arrays import Vector
from ...core.outcome import Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...problem import Problem
from .readings import Given, Reading, first_two, pole_between, step_to, two_point_method

_REFITTED = Event(
    "refitted", worded("The last two points gave no {minimum} inside the bracket, so its ends were used.")
)
_NO_MINIMUM = Event("strode", "This step is a safeguard, not a fit.")


class Cubic(NamedTuple):
    """b.f + b.slope·t + c2·t² + c3·t³, with t = x − b.x"""

    a: Reading
    b: Reading
    c2: float
    c3: float


@dataclass(frozen=True)
class CubicStep:
    cubic: Cubic
    minimum: float | None
    bracket: tuple[float, float] | None  # where f′ was known to go from negative to positive
    refused: Cubic | None  # that of the last two points, if the bracket's ends were used instead

    @property
    def events(self) -> tuple[Event, ...]:
        if self.minimum is None:
            return (_NO_MINIMUM,)
        return (_REFITTED,) if self.refused else ()


def cubic_fit(
    f: Problem, x: Vector, interval: tuple[float, float] | None, first_step: float | None
) -> Iterator[Iterate[Given | CubicStep]]:
    older, newer = yield from first_two(f, x, interval, first_step)
    ends = None if pole_between(f, older.x, newer.x) else enclosing(older, newer)
    while older.x != newer.x:
        cubic, refused = cubic_through(older, newer), None
        u = cubic_minimum(cubic)
        if ends and not (u is not None and ends[0].x < u < ends[1].x):
            cubic, refused = cubic_through(*ends), cubic
            u = cubic_minimum(cubic)
        step = CubicStep(cubic, u, (ends[0].x, ends[1].x) if ends else None, refused)
        older, newer = newer, step_to(f, newer, step_downhill(older, newer) if u is None else u)
        ends = narrowed(ends, newer) if ends else enclosing(older, newer)
        yield newer.iterate(step, step.events)
    raise Halt(Outcome.STALLED, "The last two points coincide, so no cubic can be fitted.", "Try another start.")


def cubic_through(a: Reading, b: Reading) -> Cubic:
    h = a.x - b.x
    chord = (a.f - b.f) / h
    if a.slope == b.slope and math.isclose(chord, b.slope):  # a straight line, which rounding must not bend
        return Cubic(a, b, c2=0, c3=0)
    return Cubic(a, b, c2=(3 * chord - 2 * b.slope - a.slope) / h, c3=(a.slope + b.slope - 2 * chord) / h / h)


def cubic_minimum(cubic: Cubic) -> float | None:
    """The root of c1 + 2·c2·t + 3·c3·t² at which the cubic curves upwards, if there is one."""
    size = max(abs(cubic.b.slope), abs(cubic.c2), abs(cubic.c3))  # so that the squares cannot overflow
    c1, c2, c3 = cubic.b.slope / size, cubic.c2 / size, cubic.c3 / size
    discriminant = c2 * c2 - 3 * c1 * c3
    if not discriminant > 0 or (c3 == 0 and c2 < 0):
        return None
    root = math.sqrt(discriminant)
    # Two forms of the same root: each is used where it subtracts no nearly equal numbers.
    return cubic.b.x + (-c1 / (c2 + root) if c2 > 0 else (root - c2) / (3 * c3))


def enclosing(a: Reading, b: Reading) -> tuple[Reading, Reading] | None:
    """The two points in order, if f falls at the left one and rises at the right one."""
    left, right = sorted([a, b])
    return (left, right) if left.slope < 0 < right.slope else None


def narrowed(ends: tuple[Reading, Reading], new: Reading) -> tuple[Reading, Reading] | None:
    """The new point takes the place of the end whose slope has its sign."""
    left, right = ends
    return enclosing(new, right) if new.slope < 0 else enclosing(left, new)


def step_downhill(older: Reading, newer: Reading) -> float:
    return newer.x - math.copysign(2 * (newer.x - older.x), newer.slope)


CUBIC_FIT = two_point_method(
    name="cubic-fit",
    title="Cubic fit",
    other_names=("cubic interpolation", "Davidon's method", "Hermite interpolation"),
    steps=cubic_fit,
    pseudocode={
        "start": "take two points, x₀ and x₁",
        "loop": "repeat until converged:",
        "model": "  match a cubic to f, f′ at the last two",
        "refit": worded("  if f′ has changed sign and its {minimum} is"),
        "refit-ends": "    not in that bracket: match at its ends",
        "move": worded("  x ← the cubic's {minimum}"),
        "stride": worded("  if it has none: double the step, {downhill}"),
    },
    idea=(
        "Two values and two slopes fix a cubic. Go to its local minimum, and fit again through "
        "the last two points. Once f′ has gone from negative to positive a minimum is bracketed, "
        "and no step is allowed out of that bracket."
    ),
    update=(
        r"x_{k+1} = x_k - (x_k - x_{k-1})\,\frac{f'_k + d_2 - d_1}{f'_k - f'_{k-1} + 2 d_2}, \quad "
        r"d_1 = f'_{k-1} + f'_k - 3\,\frac{f_k - f_{k-1}}{x_k - x_{k-1}}, \quad "
        r"d_2 = \operatorname{sign}(x_k - x_{k-1}) \sqrt{d_1^2 - f'_{k-1} f'_k}"
    ),
    cost="One value of f and one f′ a step.",
    order=worded("2 near a {minimum} with f″ {gt} 0, as for Newton's method, but with no f″."),
    fails="Until a minimum is bracketed, the cubic may have none, or have it far away. A kink is nothing like a cubic.",
)

"""What the slope methods share: a point with its value and slope, how they begin, and how they fail."""

import math
from collections.abc import Generator
from functools import partial
from typing import NamedTuple

import numpy as np

from ...core.arrays import Vector
from ...core.outcome import Advice, Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Detail, Event, Iterate, Pole
from ...core.text import number
from ...entries import Method
from ...parameters import Number
from ...problem import Problem

FIRST_STEP = Number(
    "first_step", "First step Δ", None,
    worded(
        "With a start: the second point is this far {downhill} from it. Left empty, it is 0.1·max(|x₀|, 1). With an "
        "interval, its ends are the first two points, and later ones may leave it."
    ),
)  # fmt: skip
two_point_method = partial(
    Method, family="Slopes", parameters=(FIRST_STEP,), derivatives=1, one_variable=True, takes_interval=True
)


class Reading(NamedTuple):
    x: float
    f: float
    slope: float

    def iterate(self, detail: Detail | None = None, events: tuple[Event, ...] = ()) -> Iterate[Detail]:
        return Iterate(np.array([self.x]), self.f, np.array([self.slope]), detail, events)


class Given:
    """The detail of x₀ and x₁, which come from the input and not from the method's rule."""


def read(f: Problem, x: float) -> Reading:
    at = np.array([x], dtype=float)
    return Reading(float(x), f(at), float(f.gradient(at)[0]))


def pole_between(f: Problem, a: float, b: float) -> Pole | None:
    return f.poles.between(np.array([a]), np.array([b])) if f.poles and math.isfinite(b) else None


def step_to(f: Problem, here: Reading, x: float) -> Reading:
    """The reading at x. While a pole lies on the way, the step is too long, and is halved."""
    while pole := pole_between(f, here.x, x):
        f.beyond(pole, np.array([x]))
        x = here.x + (x - here.x) * 0.5 ** (math.floor(-math.log2(pole.share)) + 1)
    return read(f, x)


def first_two(
    f: Problem, x: Vector, interval: tuple[float, float] | None, first_step: float | None
) -> Generator[Iterate[Given], None, tuple[Reading, Reading]]:
    """The ends of the interval, or the start and a step downhill from it."""
    first = read(f, interval[0] if interval else x[0])
    yield first.iterate(Given())
    step = first_step or 0.1 * max(abs(first.x), 1)
    second = read(f, interval[1]) if interval else step_to(f, first, first.x - math.copysign(step, first.slope))
    yield second.iterate(Given())
    return first, second


def no_crossing(reason: str, start: Vector, here: Reading) -> Halt:
    """The model of f′ is level. Far from the start, that means the iterates have diverged."""
    if abs(here.x) > 1e6 * max(abs(start[0]), 1):
        reason = f"The iterates ran away to {number(here.x)}, where f′ is level to rounding."
        return Halt(
            Outcome.DIVERGED,
            reason,
            worded("Start nearer to a {minimum}, or use an interval method."),
            Advice.USE_INTERVAL_METHOD,
        )
    return Halt(
        Outcome.BREAKDOWN,
        reason,
        worded("Start where f curves {upwards}, or use an interval method."),
        Advice.USE_INTERVAL_METHOD,
    )

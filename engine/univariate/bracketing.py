"""Walk downhill from one point until three points enclose a minimum."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from ..parameters import Number
from .brackets import TAU, Curve, Pattern, Probe, lowest

_MOST_PROBES = 150  # τ¹⁵⁰ is about 10³¹
_JUST_INSIDE = 1 - 1e-6

GROWTH = Number(
    "growth", "Bracketing's growth ratio", None,
    "Each probe of the walk that finds a bracket is this many times as far from the start as the one before. "
    "By default it is τ = 1.618, and many books use 2.",
    low=1.2, high=100, closed=(1.2, 100), advanced=True,
)  # fmt: skip

Purpose = Literal["first", "grow", "shrink", "slope", "turn", "back"]


class BracketingProbe(NamedTuple):
    point: Probe
    purpose: Purpose


@dataclass(frozen=True)
class Bracketing:
    start: Probe
    probes: tuple[BracketingProbe, ...]
    pattern: Pattern | None  # None if f never rose, or never fell

    @property
    def lowest(self) -> Probe:
        return lowest(self.start, *(tried.point for tried in self.probes))


def find_bracket(
    f: Curve, start: Probe, step: float, *, is_downhill: bool = False, quick: bool = False,
    growth: float | None = None, reach: float = math.inf,
) -> Bracketing:  # fmt: skip
    """Try `step`, then −`step`, and go on downhill until f rises.

    The distance from the start is multiplied by `growth` each time, τ by default, but it never exceeds `reach`.
    `is_downhill` says that f is known to fall in the direction of `step`, as on a line search.
    `quick` saves probes: it does not test the slope at the start, and each move is τ times the move before.
    """
    probes: list[BracketingProbe] = []
    ratio, most = (growth, round(_MOST_PROBES * math.log(TAU, growth))) if growth else (TAU, _MOST_PROBES)
    step = step if abs(step) < reach else math.copysign(reach, step)

    def look(z: float, purpose: Purpose) -> Probe:
        probes.append(BracketingProbe(Probe(start.x + z, f(start.x + z)), purpose))
        return probes[-1].point

    def grow(z: float, middle: Probe) -> Pattern | None:
        behind = start
        for _ in range(most + 1 - len(probes) if quick else most):
            if abs(z) == reach:
                near = look(_JUST_INSIDE * z, "slope")
                return Pattern(*sorted([behind, near, middle])) if near.f < middle.f else None
            z = z + ratio * (middle.x - behind.x) if quick else ratio * z
            z = z if abs(z) < reach else math.copysign(reach, z)
            ahead = look(z, "grow")
            if ahead.f > middle.f or ahead.f == middle.f < start.f:
                return Pattern(*sorted([behind, middle, ahead]))
            behind, middle = middle, ahead
        return None

    def shrink(z: float, far: Probe) -> Pattern | None:
        for _ in range(most):
            z /= ratio
            near = look(z, "shrink")
            if near.f < start.f:
                return Pattern(*sorted([start, near, far]))
            if near.f == far.f == start.f:
                break
            far = near
        return None

    def search() -> Pattern | None:
        outer: list[Probe] = []
        for z in (step, -step):
            trial = look(z, "turn" if outer else "first")
            if trial.f < start.f:
                return grow(z, trial)
            if is_downhill and trial.f == start.f:  # the far side of a valley, or too short a step to show a fall
                return shrink(z, trial) or grow(z, trial)
            if is_downhill:
                return shrink(z, trial)
            if not quick and (near := look(z / 1000, "slope")).f < start.f:
                return shrink(z, trial) or Pattern(*sorted([start, near, trial]))
            outer.append(trial)
        return Pattern(*sorted([start, *outer]))

    pattern = search()
    return Bracketing(start, tuple(probes), pattern)

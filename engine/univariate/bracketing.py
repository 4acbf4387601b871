"""Walk downhill from one point until three points enclose a minimum."""

from __future__ import annotations  # so that the inner functions' annotations are not evaluated at every call

from dataclasses import dataclass
from typing import Literal, NamedTuple

from .brackets import TAU, Curve, Pattern, Probe, lowest

_MOST_PROBES = 150  # τ¹⁵⁰ is about 10³¹

Purpose = Literal["first", "grow", "shrink", "slope", "turn"]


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


def find_bracket(f: Curve, start: Probe, step: float, *, is_downhill: bool = False, quick: bool = False) -> Bracketing:
    """Try `step`, then −`step`, and go on downhill until f rises. The distance from the start grows by τ each time.

    `is_downhill` says that f is known to fall in the direction of `step`, as on a line search.
    `quick` saves probes: it does not test the slope at the start, and each move is τ times the move before.
    """
    probes: list[BracketingProbe] = []

    def look(z: float, purpose: Purpose) -> Probe:
        probes.append(BracketingProbe(Probe(start.x + z, f(start.x + z)), purpose))
        return probes[-1].point

    def grow(z: float, middle: Probe) -> Pattern | None:
        behind = start
        for _ in range(_MOST_PROBES + 1 - len(probes) if quick else _MOST_PROBES):
            z = z + TAU * (middle.x - behind.x) if quick else TAU * z
            ahead = look(z, "grow")
            if ahead.f > middle.f or ahead.f == middle.f < start.f:
                return Pattern(*sorted([behind, middle, ahead]))
            behind, middle = middle, ahead
        return None

    def shrink(z: float, far: Probe) -> Pattern | None:
        for _ in range(_MOST_PROBES):
            z /= TAU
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
            if trial.f <= start.f and (trial.f < start.f or is_downhill):
                # An equal value is either the far side of a valley or too short a step to show.
                return (trial.f == start.f and shrink(z, trial)) or grow(z, trial)
            if is_downhill:
                return shrink(z, trial)
            if not quick and (near := look(z / 1000, "slope")).f < start.f:
                return shrink(z, trial) or Pattern(*sorted([start, near, trial]))
            outer.append(trial)
        return Pattern(*sorted([start, *outer]))

    pattern = search()
    return Bracketing(start, tuple(probes), pattern)

"""Exhaustive search: probe an even grid, and keep the best point's neighbours."""

from collections.abc import Iterator
from dataclasses import dataclass

from .brackets import Bracket, Curve, Probe, lowest, probe

REPEATED_SWEEP = 9  # odd, so that one sweep's best point is the middle of the next


@dataclass(frozen=True)
class Sweep:
    probes: tuple[Probe, ...]  # from left to right


def exhaustive(f: Curve, bracket: Bracket, evaluations: int | None = None) -> Iterator[Bracket]:
    a, b = bracket.low, bracket.high
    n = evaluations or REPEATED_SWEEP
    middle = (n + 1) // 2
    best = probe(f, a + middle * ((b - a) / (n + 1)))
    yield Bracket(a, b, best)
    while True:
        spacing = (b - a) / (n + 1)
        probes = [best if i == middle else probe(f, a + i * spacing) for i in range(1, n + 1)]
        grid = [a, *(point.x for point in probes), b]
        best = lowest(*probes)
        place = probes.index(best) + 1
        a, b = grid[place - 1], grid[place + 1]
        yield Bracket(a, b, best, Sweep(tuple(probes)))
        if evaluations:
            return

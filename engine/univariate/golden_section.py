"""Golden-section search: each new probe cuts the bracket to 1/τ of its length."""

from collections.abc import Iterator
from dataclasses import dataclass

from .brackets import TAU, Bracket, Curve, Probe, probe


@dataclass(frozen=True)
class Comparison:
    """Two probes in a bracket. The part beyond the higher one is dropped."""

    left: Probe
    right: Probe
    reused: Probe | None  # the one of them that the step before left behind


def golden_section(f: Curve, bracket: Bracket) -> Iterator[Bracket]:
    a, b = bracket.low, bracket.high
    best = probe(f, b - (b - a) / TAU)
    yield Bracket(a, b, best)
    while True:
        best_is_left = best.x - a < b - best.x
        new = probe(f, a + (b - a) / TAU if best_is_left else b - (b - a) / TAU)
        left, right = sorted([best, new])
        comparison = Comparison(left, right, reused=best)
        if left.f > right.f:
            a, best = left.x, right
        else:
            b, best = right.x, left
        yield Bracket(a, b, best, comparison)

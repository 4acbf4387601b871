"""Golden-section search: each new probe cuts the bracket to 1/τ of its length."""

import math
from collections.abc import Iterator

from .brackets import TAU, Bracket, Curve, Probe, lowest, probe
from .comparison import Comparison, keep_lower_side, two_probes


def golden_section(f: Curve, bracket: Bracket, tie: str = "drop-one") -> Iterator[Bracket]:
    a, b = bracket.low, bracket.high
    kept: Probe | None = known_golden_point(bracket) or probe(f, b - (b - a) / TAU)
    yield Bracket(a, b, kept)
    while True:
        x1, x2, reused = b - (b - a) / TAU, a + (b - a) / TAU, kept
        left, right = two_probes(f, x1, x2, reused)
        a, b, kept = keep_lower_side(a, b, left, right, tie)
        yield Bracket(a, b, lowest(left, right), Comparison(left, right, reused, drops_both=not kept))


def known_golden_point(bracket: Bracket) -> Probe | None:
    """A walk whose steps grow by τ leaves its lowest probe at a golden point of the bracket."""
    a, b, best = bracket.low, bracket.high, bracket.best
    return best if best and math.isclose(max(best.x - a, b - best.x), (b - a) / TAU) else None

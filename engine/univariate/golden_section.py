"""Golden-section search: each new probe cuts the bracket to 1/τ of its length."""

import math
from collections.abc import Iterator
from itertools import count

from .brackets import TAU, Bracket, Curve, Probe, probe
from .comparison import Comparison, keep_lower_side


def golden_section(f: Curve, bracket: Bracket, evaluations: int | None = None) -> Iterator[Bracket]:
    a, b = bracket.low, bracket.high
    best = known_golden_point(bracket) or probe(f, b - (b - a) / TAU)
    yield Bracket(a, b, best)
    for _ in range(evaluations - 1) if evaluations else count():
        best_is_left = best.x - a < b - best.x
        new = probe(f, a + (b - a) / TAU if best_is_left else b - (b - a) / TAU)
        left, right = sorted([best, new])
        comparison = Comparison(left, right, reused=best)
        a, b, best = keep_lower_side(a, b, left, right)
        yield Bracket(a, b, best, comparison)


def known_golden_point(bracket: Bracket) -> Probe | None:
    """A walk whose steps grow by τ leaves its lowest probe at a golden point of the bracket."""
    a, b, best = bracket.low, bracket.high, bracket.best
    return best if best and math.isclose(max(best.x - a, b - best.x), (b - a) / TAU) else None

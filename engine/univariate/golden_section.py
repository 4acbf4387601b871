"""Golden-section search: each new probe cuts the bracket to 1/τ of its length."""

import math
from collections.abc import Iterator

from .brackets import TAU, Bracket, Curve, Probe, lowest, probe
from .comparison import Comparison, drops_both, keep_lower_side


def golden_section(
    f: Curve, bracket: Bracket, evaluations: int | None = None, tie: str = "drop-one"
) -> Iterator[Bracket]:
    a, b = bracket.low, bracket.high
    best = known_golden_point(bracket) or probe(f, b - (b - a) / TAU)
    yield Bracket(a, b, best)
    reused: Probe | None = best
    remaining = (evaluations or math.inf) - 1
    while (remaining := remaining - (1 if reused else 2)) >= 0:
        best = reused or probe(f, b - (b - a) / TAU)
        best_is_left = best.x - a < b - best.x
        new = probe(f, a + (b - a) / TAU if best_is_left else b - (b - a) / TAU)
        left, right = sorted([best, new])
        comparison = Comparison(left, right, reused, 0, drops_both(left, right, tie))
        if comparison.drops_both:
            a, b, best, reused = left.x, right.x, lowest(left, right), None
        else:
            a, b, best = keep_lower_side(a, b, left, right)
            reused = best
        yield Bracket(a, b, best, comparison)


def known_golden_point(bracket: Bracket) -> Probe | None:
    """A walk whose steps grow by τ leaves its lowest probe at a golden point of the bracket."""
    a, b, best = bracket.low, bracket.high, bracket.best
    return best if best and math.isclose(max(best.x - a, b - best.x), (b - a) / TAU) else None

"""Fibonacci search: the shortest bracket that n comparisons of values can promise."""

from collections.abc import Iterator

from .brackets import Bracket, Curve, Probe, lowest, probe
from .comparison import Comparison, drops_both, keep_lower_side
from .lengths import fibonacci_numbers

OFFSET = 0.005


def fibonacci(
    f: Curve, bracket: Bracket, tolerance: float, evaluations: int | None = None, offset: float = OFFSET,
    tie: str = "drop-one",
) -> Iterator[Bracket]:  # fmt: skip
    a, b = bracket.low, bracket.high
    units_left = 1 + offset if offset else 2
    m = n = evaluations or evaluations_to_reach(tolerance / (b - a) / units_left if a < b else 1)
    F = fibonacci_numbers(n)
    best = probe(f, a + F[n - 2] / F[n] * (b - a))
    yield Bracket(a, b, best, n)
    reused: Probe | None = best
    while m >= 2:
        inset = F[m - 2] / F[m] * (b - a)
        best = reused or probe(f, a + inset)
        if m == 2:  # both probes would be in the middle
            new = probe(f, best.x + offset * inset)
        else:
            new = probe(f, b - inset if best.x - a < b - best.x else a + inset)
        left, right = sorted([best, new])
        if m == 2 and not offset:  # one value cannot tell which half to drop
            yield Bracket(a, b, best, Comparison(left, right, reused, m))
            return
        comparison = Comparison(left, right, reused, m, drops_both(left, right, tie))
        if comparison.drops_both:
            a, b, best, reused, m = left.x, right.x, lowest(left, right), None, m - 3
        else:
            a, b, best = keep_lower_side(a, b, left, right)
            reused, m = best, m - 1
        yield Bracket(a, b, best, comparison)


def evaluations_to_reach(share: float) -> int:
    """The least n from 2 up with 1/Fₙ ≤ share."""
    n, previous, current = 2, 1, 2
    while 1 / current > share:  # for a share of 0, until 1/Fₙ underflows
        n, previous, current = n + 1, current, previous + current
    return n

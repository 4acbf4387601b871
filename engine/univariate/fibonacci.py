"""Fibonacci search: the shortest bracket that n comparisons of values can promise."""

from collections.abc import Iterator

from .brackets import Bracket, Curve, probe
from .comparison import Comparison, keep_lower_side
from .lengths import fibonacci_numbers

OFFSET = 0.005


def fibonacci(
    f: Curve, bracket: Bracket, tolerance: float, evaluations: int | None = None, offset: float = OFFSET
) -> Iterator[Bracket]:
    a, b = bracket.low, bracket.high
    n = evaluations or evaluations_to_reach(tolerance / (b - a) / (1 + offset) if a < b else 1)
    F = fibonacci_numbers(n)
    best = probe(f, a + F[n - 2] / F[n] * (b - a))
    yield Bracket(a, b, best, n)
    for m in range(n, 1, -1):
        inset = F[m - 2] / F[m] * (b - a)
        if m == 2:  # both probes would be in the middle
            new = probe(f, best.x + offset * inset)
        else:
            new = probe(f, b - inset if best.x - a < b - best.x else a + inset)
        left, right = sorted([best, new])
        comparison = Comparison(left, right, reused=best, index=m)
        a, b, best = keep_lower_side(a, b, left, right)
        yield Bracket(a, b, best, comparison)


def evaluations_to_reach(share: float) -> int:
    """The least n from 2 up with 1/Fₙ ≤ share."""
    n, previous, current = 2, 1, 2
    while 1 / current > share:  # for a share of 0, until 1/Fₙ underflows
        n, previous, current = n + 1, current, previous + current
    return n

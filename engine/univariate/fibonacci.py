"""Fibonacci search: the shortest bracket that n comparisons of values can promise."""

from collections.abc import Iterator

from .brackets import Bracket, Curve, Probe, lowest, probe
from .comparison import Comparison, keep_lower_side, two_probes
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
    kept: Probe | None = probe(f, a + F[n - 2] / F[n] * (b - a))
    yield Bracket(a, b, kept, n)
    while m >= 2:
        inset, reused = F[m - 2] / F[m] * (b - a), kept
        if m > 2:
            left, right = two_probes(f, a + inset, b - inset, reused)
        else:  # both probes would be in the middle
            left = reused or probe(f, a + inset)
            right = probe(f, left.x + offset * inset)
        if m > 2 or offset:  # with no offset, the last two values cannot tell which half to drop
            a, b, kept = keep_lower_side(a, b, left, right, tie)
        else:
            kept = left
        yield Bracket(a, b, lowest(left, right), Comparison(left, right, reused, m, drops_both=not kept))
        m -= 1 if kept else 3


def evaluations_to_reach(share: float) -> int:
    """The least n from 2 up with 1/Fₙ ≤ share."""
    n, previous, current = 2, 1, 2
    while 1 / current > share:  # for a share of 0, until 1/Fₙ underflows
        n, previous, current = n + 1, current, previous + current
    return n

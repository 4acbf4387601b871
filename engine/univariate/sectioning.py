"""Searches that only compare values: exhaustive, dichotomous, Fibonacci and golden section."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

from ..core.outcome import Halt, Outcome
from ..core.text import number
from .brackets import TAU, Bracket, Curve, Probe, lowest, probe


@dataclass(frozen=True)
class Comparison:
    """Two probes in a bracket. The part beyond the higher one is dropped."""

    left: Probe
    right: Probe
    reused: Probe | None = None  # the one of them that the step before left behind
    index: int = 0  # in Fibonacci search, the m for which the bracket was Fₘ units long
    drops_both: bool = False  # whether the probes tied, and only the part between them was kept


def two_probes(f: Curve, x1: float, x2: float, kept: Probe | None) -> list[Probe]:
    """The probes at x₁ < x₂. The one that the last step kept is at one of these places, and costs no evaluation."""
    if kept is None:
        return sorted([probe(f, x1), probe(f, x2)])
    return sorted([kept, probe(f, x2 if kept.x - x1 < x2 - kept.x else x1)])


def keep_lower_side(a: float, b: float, left: Probe, right: Probe, tie: str) -> tuple[float, float, Probe | None]:
    """What is left of [a, b], and the probe that stays inside it.

    On a tie both outer parts could go. By default only the right one does, so that a probe stays inside
    and the bracket's length follows its formula. Rounding must not break the tie of a symmetric f.
    """
    if tie == "drop-both" and left.f < math.inf and math.isclose(left.f, right.f, rel_tol=1e-14):
        return left.x, right.x, None
    if left.f > right.f:
        return left.x, b, right
    return a, right.x, left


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


def dichotomous(
    f: Curve, bracket: Bracket, tolerance: float, evaluations: int | None = None, delta: float | None = None,
    tie: str = "drop-one",
) -> Iterator[Bracket]:  # fmt: skip
    a, b = bracket.low, bracket.high
    if delta and delta >= b - a:
        reason = f"Two probes δ = {number(delta)} apart do not fit inside a bracket of length {number(b - a)}."
        raise Halt(Outcome.BREAKDOWN, reason, "Make delta smaller.")
    for pair in range(evaluations // 2) if evaluations else count():
        middle = (a + b) / 2
        gap = delta or max((b - a) / 100, 2 * math.ulp(middle))  # so that rounding cannot merge the probes
        left = probe(f, middle - gap / 2)
        if pair == 0:
            best = left
            yield Bracket(a, b, best)
        right = probe(f, middle + gap / 2)
        a, b, kept = keep_lower_side(a, b, left, right, tie)
        best = lowest(kept or left, best) if a <= best.x <= b else kept or left
        yield Bracket(a, b, best, Comparison(left, right, drops_both=not kept))
        if delta and not evaluations and tolerance <= delta and b - a <= delta + max(tolerance, 1e-9 * delta):
            reason = f"The bracket cannot become shorter than δ = {number(delta)}."
            raise Halt(Outcome.INCONCLUSIVE, reason, "Make delta smaller than the tolerance.")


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


class Length(NamedTuple):
    formula: str
    share: Callable[[int, float], float]  # Lₙ/L₀, from n and δ/L₀
    stride: int = 1  # n is a multiple of this

    def after(self, evaluations: int, first: float = 1.0, delta: float = 0.0) -> float:
        """Lₙ, if L₀ is `first`. Only dichotomous search depends on `delta`."""
        return first * self.share(evaluations, delta / first)

    def evaluations_for(self, length: float, first: float = 1.0, delta: float = 0.0, most: int = 10**18) -> int | None:
        """The least n with Lₙ ≤ `length`; None if that is more than `most`."""

        def is_enough(n: int) -> bool:
            return self.after(n, first, delta) <= length * (1 + 1e-12)

        high = self.stride
        while high < most and not is_enough(high):
            high *= 2
        counts = range(self.stride, min(high, most) + 1, self.stride)
        index = bisect_left(counts, True, key=is_enough)
        return counts[index] if index < len(counts) else None


def fibonacci_numbers(n: int) -> list[int]:
    """F₀ = F₁ = 1, and so on up to Fₙ."""
    numbers = [1, 1]
    while len(numbers) <= n:
        numbers.append(numbers[-1] + numbers[-2])
    return numbers


LENGTHS = {
    "exhaustive": Length("Lₙ = 2L₀/(n + 1)", lambda n, _: 2 / (n + 1)),
    "dichotomous": Length(
        "Lₙ = L₀/2^(n/2) + δ(1 − 2^(−n/2))", lambda n, delta: 0.5 ** (n // 2) * (1 - delta) + delta, stride=2
    ),
    "fibonacci": Length("Lₙ = L₀/Fₙ", lambda n, _: 1 / fibonacci_numbers(n)[n]),
    "golden-section": Length("Lₙ = L₀/τⁿ⁻¹", lambda n, _: TAU ** (1 - n)),
}

"""A search that only compares values shrinks its bracket at a rate that is known before it starts."""

from bisect import bisect_left
from collections.abc import Callable
from typing import NamedTuple

from .brackets import TAU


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

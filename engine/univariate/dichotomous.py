"""Dichotomous search: two close probes about the middle tell which half to keep."""

import math
from collections.abc import Iterator
from itertools import count

from ..core.outcome import Halt, Outcome
from ..core.text import number
from .brackets import Bracket, Curve, lowest, probe
from .comparison import Comparison, keep_lower_side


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

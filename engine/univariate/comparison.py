"""The step that dichotomous, Fibonacci and golden-section search share."""

import math
from dataclasses import dataclass

from .brackets import Curve, Probe, probe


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

"""The step that dichotomous, Fibonacci and golden-section search share."""

import math
from dataclasses import dataclass

from .brackets import Probe


@dataclass(frozen=True)
class Comparison:
    """Two probes in a bracket. The part beyond the higher one is dropped."""

    left: Probe
    right: Probe
    reused: Probe | None = None  # the one of them that the step before left behind
    index: int = 0  # in Fibonacci search, the m for which the bracket was Fₘ units long
    drops_both: bool = False  # whether the probes tied, and only the part between them was kept


def keep_lower_side(a: float, b: float, left: Probe, right: Probe) -> tuple[float, float, Probe]:
    """What is left of [a, b], and the lower probe.

    On a tie both outer parts could go. By default only the right one does, so that a probe stays inside
    and the bracket's length follows its formula.
    """
    return (left.x, b, right) if left.f > right.f else (a, right.x, left)


def drops_both(left: Probe, right: Probe, tie: str) -> bool:
    """Whether to keep only the part between the probes. Rounding must not break the tie of a symmetric f."""
    return tie == "drop-both" and left.f < math.inf and math.isclose(left.f, right.f, rel_tol=1e-14)

"""The step that dichotomous, Fibonacci and golden-section search share."""

from dataclasses import dataclass

from .brackets import Probe


@dataclass(frozen=True)
class Comparison:
    """Two probes in a bracket. The part beyond the higher one is dropped."""

    left: Probe
    right: Probe
    reused: Probe | None = None  # the one of them that the step before left behind
    index: int = 0  # in Fibonacci search, the m for which the bracket was Fₘ units long


def keep_lower_side(a: float, b: float, left: Probe, right: Probe) -> tuple[float, float, Probe]:
    """What is left of [a, b], and the lower probe.

    On a tie both outer parts could go. Only the right one does, so that a probe stays inside
    and the bracket's length follows its formula.
    """
    return (left.x, b, right) if left.f > right.f else (a, right.x, left)

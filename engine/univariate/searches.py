"""The interval searches by name, and a way to run one to its end."""

from collections.abc import Callable, Iterator
from itertools import islice

from ..entries import call_with
from .brackets import Bracket, Curve, Pattern, Probe
from .parabolas import brent, golden_quadratic, quadratic_fit
from .sectioning import dichotomous, exhaustive, fibonacci, golden_section

_MOST_STEPS = 200

INTERVAL_SEARCHES: dict[str, Callable[..., Iterator[Bracket]]] = {
    "exhaustive": exhaustive,
    "dichotomous": dichotomous,
    "fibonacci": fibonacci,
    "golden-section": golden_section,
    "quadratic-fit": quadratic_fit,
    "golden-quadratic": golden_quadratic,
    "brent": brent,
}


def narrow(f: Curve, pattern: Pattern, tolerance: float, search: str = "brent") -> Probe:
    """The lowest point found by shrinking a pattern to the tolerance."""
    best = pattern.middle
    first = Bracket(pattern.left.x, pattern.right.x, best, pattern)
    brackets = call_with(INTERVAL_SEARCHES[search], {"f": f, "bracket": first, "tolerance": tolerance})
    for bracket in islice(brackets, _MOST_STEPS):
        best = bracket.best if bracket.best.f <= best.f else best
        if bracket.high - bracket.low <= tolerance:
            break
    return best

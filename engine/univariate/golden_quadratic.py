"""Golden section while the bracket is long, and quadratic fit once f looks like a parabola in it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from ..core.snapshot import Event
from .brackets import Bracket, Curve, Pattern, probe
from .golden_section import golden_section
from .quadratic_fit import Halving, ParabolaStep, quadratic_fit

HAND_OVER = 40
_HANDED_OVER = Event("hand-over", "Quadratic fit takes over from golden section.")


@dataclass(frozen=True)
class HandOver:
    """The first step of quadratic fit, with the three points that golden section left for it."""

    pattern: Pattern
    shrunk: float  # how many times shorter golden section made the bracket
    step: ParabolaStep | Halving


def golden_quadratic(
    f: Curve, bracket: Bracket, tolerance: float, hand_over: float = HAND_OVER, further: float | None = None
) -> Iterator[Bracket]:
    known = {point.x: point for point in bracket.detail or ()}
    first_length = bracket.high - bracket.low
    for golden in golden_section(f, bracket):
        yield golden
        if golden.detail:
            known |= {point.x: point for point in (golden.detail.left, golden.detail.right)}
        if (length := golden.high - golden.low) <= first_length / hand_over:
            break
    left, right = (known.get(end) or probe(f, end) for end in (golden.low, golden.high))
    assert golden.best
    pattern = Pattern(left, golden.best, right)
    fits = islice(quadratic_fit(f, golden._replace(detail=pattern), tolerance), 1, None)
    fit = next(fits)
    yield fit._replace(detail=HandOver(pattern, first_length / length, fit.detail), events=(_HANDED_OVER, *fit.events))
    while not (further and fit.high - fit.low <= length / further):
        fit = next(fits)
        yield fit

"""Numbers and points as they appear in messages, captions and tables."""

import math
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from itertools import pairwise

from .arrays import Vector, largest
from .rounding import ROUNDING

USUAL_DIGITS = 4
_PLAIN_GAP = 0.02  # of a number: the usual digits show more than two digits of it
_SUBSCRIPTS = str.maketrans("0123456789-", "₀₁₂₃₄₅₆₇₈₉₋")
_LONGEST_FRACTION = 10**9  # numerator times denominator: about nine digits in all


def number(value: float | Fraction, digits: int = USUAL_DIGITS) -> str:
    """A number to `digits` significant digits; a Fraction of readable length as it is."""
    if type(value) is Fraction and (
        value.denominator == 1 or abs(value.numerator) * value.denominator < _LONGEST_FRACTION
    ):
        return str(value).replace("-", "−")
    return _decimal(float(value), digits)


@lru_cache(256)  # a step's captions, labels and cells repeat the same few numbers
def _decimal(value: float, digits: int) -> str:
    if not math.isfinite(value):
        return "−∞" if value < 0 else "undefined"
    text = f"{value + 0.0:.{digits}g}"
    if "e" in text and 10**digits <= abs(value) < 1e7:
        text = f"{value:.0f}"
    elif "e" in text:
        text = text.replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")
    return text.replace("-", "−")


def point(x: Iterable[float], digits: int = USUAL_DIGITS) -> str:
    """(1, 2) for several coordinates, and a bare number for one."""
    parts = [number(value, digits) for value in x]
    return parts[0] if len(parts) == 1 else f"({', '.join(parts)})"


def short(v: Vector, digits: int = USUAL_DIGITS) -> str:
    """(1, 2, 3), or (1, 2, …) for more than four entries."""
    entries = v.tolist()
    return point(entries, digits) if len(v) <= 4 else f"{point(entries[:2], digits)[:-1]}, …)"


def digits_to_show(gap: float, size: float) -> int:
    """The digits with which numbers of some size show two digits of a gap. One that is rounding error needs none."""
    if not ROUNDING * size < gap < _PLAIN_GAP * size < math.inf:
        return USUAL_DIGITS
    return min(16, max(USUAL_DIGITS, math.ceil(math.log10(size) - math.log10(gap)) + 2))


def digits_to_tell_apart(*values: float) -> int:
    """Enough digits that values do not print alike, unless they differ only by rounding error."""
    finite = sorted([float(value) for value in values if abs(value) < 1e308])
    if len(finite) < 2:
        return USUAL_DIGITS
    size = max(-finite[0], finite[-1])
    return max([digits_to_show(high - low, size) for low, high in pairwise(finite)])


def apart(*values: float) -> list[str]:
    """Numbers that are set against each other."""
    digits = digits_to_tell_apart(*values)
    return [number(value, digits) for value in values]


def digits_for_points(*points: Vector) -> int:
    """Enough digits that each point prints unlike the next."""
    size = max(map(largest, points))
    return max((digits_to_show(largest(b - a), size) for a, b in pairwise(points)), default=USUAL_DIGITS)


def subscript(index: int) -> str:
    return str(index).translate(_SUBSCRIPTS)


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}" + ("" if amount == 1 else "s")


def listing(items: Iterable[str], conjunction: str = "and") -> str:
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last

"""Numbers and points as they appear in messages, captions and tables."""

import math
from collections.abc import Iterable
from fractions import Fraction
from itertools import pairwise

from .arrays import Vector

_SUBSCRIPTS = str.maketrans("0123456789-", "₀₁₂₃₄₅₆₇₈₉₋")
_LONGEST_READABLE_DENOMINATOR = 10**12
SMALL = 1e-10  # above this nothing counts as noise: beside e⁵⁰, a 1 is still a 1


def noise_level(scale: float) -> float:
    """A result this small, from numbers of the size `scale`, is only rounding error, and is shown as 0."""
    return min(SMALL, 1e-14 * abs(scale))


def number(value: float | Fraction, digits: int = 4) -> str:
    """A number to `digits` significant digits; a Fraction of readable length as it is."""
    if type(value) is Fraction:
        if value.denominator < _LONGEST_READABLE_DENOMINATOR:
            return str(value).replace("-", "−")
        return "≈" + number(float(value), digits)
    value = float(value)
    if not math.isfinite(value):
        return "−∞" if value < 0 else "undefined"
    if 10**digits <= abs(value) < 1e7:
        return f"{value:.0f}".replace("-", "−")
    text = f"{value + 0.0:.{digits}g}"
    if "e" in text:
        text = text.replace("e-0", "e-").replace("e+0", "e").replace("e+", "e")
    return text.replace("-", "−")


def point(x: Iterable[float], digits: int = 4) -> str:
    """(1, 2) for several coordinates, and a bare number for one."""
    parts = [number(value, digits) for value in x]
    return parts[0] if len(parts) == 1 else f"({', '.join(parts)})"


def short(v: Vector, digits: int = 4) -> str:
    """(1, 2, 3), or (1, 2, …) for more than four entries."""
    entries = v.tolist()
    noise = noise_level(max(map(abs, entries))) if v.dtype == float else 0
    entries = [0 if abs(entry) <= noise else entry for entry in entries]
    return point(entries, digits) if len(v) <= 4 else f"{point(entries[:2], digits)[:-1]}, …)"


def digits_to_tell_apart(*values: float) -> int:
    """Enough digits that different values do not print alike."""
    finite = sorted(float(value) for value in values if math.isfinite(value))
    gaps = [high - low for low, high in pairwise(finite) if high > low]
    if not gaps:
        return 4
    size = max(-finite[0], finite[-1])
    return min(16, max(4, math.ceil(math.log10(size) - math.log10(min(*gaps, size))) + 2))


def subscript(index: int) -> str:
    return str(index).translate(_SUBSCRIPTS)


def count(amount: int, noun: str) -> str:
    return f"{amount:,} {noun}" + ("" if amount == 1 else "s")


def listing(items: Iterable[str], conjunction: str = "and") -> str:
    *others, last = items
    return f"{', '.join(others)} {conjunction} {last}" if others else last

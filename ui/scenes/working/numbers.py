"""Numbers, vectors and matrices in the slots of a line. assets/player/typeset/numbers.js fills them in the same way."""

import math
import re
from collections.abc import Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from engine.core.text import USUAL_DIGITS

from .expression import Value

# A float; a fraction or ∞ as text; None where undefined; or a list of these or of rows, with GAP for what is left out.
# One that needs more digits than its line is {"value": …, "digits": …}.
Shown = Any
GAP = "…"
MOST_ENTRIES = 6
_LONGEST_FRACTION = 10**12
_LARGEST_DENOMINATOR = 100


def shown(value: Value) -> Shown:
    if isinstance(value, np.ndarray):
        return shown(value.item()) if value.size == 1 else _shortened(value.tolist())
    if isinstance(value, Fraction | int) and max(abs(value.numerator), value.denominator) < _LONGEST_FRACTION:
        return str(value)
    try:
        return float(value) if math.isfinite(value) else {math.inf: "∞", -math.inf: "-∞"}.get(value)
    except OverflowError:
        return None


def as_fraction(value: Shown) -> Shown:
    """A float that is a simple fraction and no short decimal, as that fraction."""
    if isinstance(value, list):
        return [*map(as_fraction, value)]
    if not isinstance(value, float) or abs(value - float(f"{value:.{USUAL_DIGITS}g}")) < 1e-12:
        return value
    fraction = Fraction(value).limit_denominator(_LARGEST_DENOMINATOR)
    return shown(fraction) if abs(value - fraction) < 1e-12 else value


def with_digits(value: Shown, digits: int) -> Shown:
    if isinstance(value, dict):
        return value if value["digits"] >= digits else {**value, "digits": digits}
    return {"value": value, "digits": digits} if digits > USUAL_DIGITS else value


def _shortened(items: list[Any]) -> list[Shown]:
    kept = items if len(items) <= MOST_ENTRIES else [*items[:2], GAP, items[-1]]
    return [item if item is GAP else _shortened(item) if isinstance(item, list) else shown(item) for item in kept]


def filled(template: str, numbers: Sequence[Shown], k: int, digits: int) -> str:
    template = re.sub(r"<k([+-]\d+)>", lambda slot: str(k + int(slot[1])), template)
    return re.sub(r"<(\d+):?(\w*)>", lambda slot: _latex(numbers[int(slot[1])], slot[2], digits), template)


def _latex(value: Shown, form: str, digits: int) -> str:
    if isinstance(value, dict):
        return _latex(value["value"], form, max(digits, value["digits"]))
    if isinstance(value, list):
        return _array(value, form, digits)
    text = _number(value, digits)
    if form == "signed":
        return text if text.startswith("-") else f"+{text}"
    is_compound = text.startswith("-") or "times" in text or (form == "base" and "frac" in text)
    return rf"\left({text}\right)" if is_compound and form in ("factor", "base", "row") else text


def _array(items: list[Shown], form: str, digits: int) -> str:
    def cells(row: list[Shown], dots: str) -> list[str]:
        return [dots if item == GAP else _number(item, digits) for item in row]

    if form == "list":
        return r",\ ".join(cells(items, r"\dots"))
    if isinstance(items[0], list):
        rows = [
            r"\vdots & \vdots & \ddots & \vdots" if row == GAP else " & ".join(cells(row, r"\cdots")) for row in items
        ]
    else:
        rows = [" & ".join(cells(items, r"\cdots"))] if form == "row" else cells(items, r"\vdots")
    between = r" \\[3pt] " if "frac" in "".join(rows) else r" \\ "
    return rf"\begin{{bmatrix}}{between.join(rows)}\end{{bmatrix}}"


def rounded(value: float, digits: int) -> Decimal:
    """A half is rounded away from zero, as it is by hand."""
    return Context(digits, ROUND_HALF_UP).normalize(Decimal(value))


def _number(value: Shown, digits: int) -> str:
    if value is None:
        return r"\text{undefined}"
    if isinstance(value, str):
        return re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", value).replace("∞", r"\infty ")
    decimal = rounded(value, digits)
    power = decimal.adjusted()
    if not value or -4 <= power < digits:
        return f"{decimal:f}" if value else "0"
    if 0 < power < 7:
        return f"{Decimal(value).to_integral_value(ROUND_HALF_UP):f}"
    return rf"{decimal.scaleb(-power):f}{{\times}}10^{{{power}}}"

"""Read an answer as people write it, and keep how finely each number was rounded."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from engine import InputError
from engine.calculus.tape import Constant
from engine.core import limits
from engine.core.text import count
from engine.formula.points import read_number, read_numbers, split_numbers

_DECIMAL = re.compile(r"[-+]?\s*(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([-+]?\d{1,3}))?")
_SPELLINGS = (
    (r"−", "-"),
    (r" ?& ?", ", "),
    (r"√ ?(\d+(?:\.\d+)?)", r"sqrt(\1)"),
    (r"≈|~|\\approx", "="),
    (r"^(?:between|from|about)\b|\b(?:steps?|evaluations?|iterations?)\.?$|(?<=[\d)\]])\.$|\$", ""),
    (r",? ?(?:\band\b|\bto\b|\.\.+|(?:<=?|≤) ?[A-Za-z]\w* ?(?:<=?|≤))", ";"),
    (r"(?<![\d.])(\d+(?:\.\d+)?) ?%", r"\1e-2"),
    (r"(?<=\d) ?[x×*·] ?10\^(?:(-?\d+)|\((-?\d+)\)|\{(-?\d+)\})(?= ?[,;)\]]|$)", r"e\1\2\3"),
)
_BRACKETS = r"[(\[].*[,; ].*[)\]]"
_SCALED_MATRIX = re.compile(rf"(?P<factor>\([^,;]*?\)|[^(\[]*) ?[*·]? ?(?P<rows>{_BRACKETS})(?: ?/(?P<divisor>.+))?")
_PLAIN_NAME = str.maketrans("₀₁₂₃₄₅₆₇₈₉", "0123456789", "_{} ")


class Written(NamedTuple):
    value: Constant
    is_exact: bool  # written with no decimals, as a fraction is
    place: float = 0  # the unit of its last digit, if it is a plain number
    digits: int = 0  # the significant ones


def read_answer(typed: str, size: int, names: Sequence[str] = ()) -> list[Written]:
    """The `size` numbers of an answer. If they are given by `names`, they may come in any order."""
    if len(typed) > limits.CHARACTERS:
        raise InputError(f"The text has {len(typed):,} characters; the limit is {limits.CHARACTERS:,}.")
    text = " ".join(typed.split())
    for pattern, spelling in _SPELLINGS:
        text = re.sub(pattern, spelling, text).strip()
    if size == 1 and re.fullmatch(r"(?:.*= ?)?-?\d+,\d+", text):
        text = text.replace(",", ".")
    try:
        numbers = _listed(text, size, names)
    except InputError:
        numbers = _calculated(text.rpartition("=")[2].strip(), size)
    if len(numbers) != size:
        raise InputError(f"The answer has {count(size, 'number')}, but this has {len(numbers)}.")
    return numbers


def written(item: str) -> Written:
    value, plain = read_number(item), _DECIMAL.fullmatch(item.strip())
    if not plain:
        return Written(value, "." not in item and isinstance(value, Fraction))
    whole, decimals, exponent = plain[1], plain[2] or "", int(plain[3] or 0)
    place = 10.0 ** min(exponent - len(decimals), 300)
    return Written(value, not decimals and exponent >= 0, place, len((whole + decimals).lstrip("0")))


def _listed(text: str, size: int, names: Sequence[str]) -> list[Written]:
    """Numbers one after another. Of a chain such as p = −g = (−3, −1), the end counts."""
    text = re.sub(r" ?= ?", "=", text)
    start, _, end = text.rpartition("=")
    if size == 1 or re.fullmatch(_BRACKETS + r"\S*", end) or not re.search(r"[,; ]", start):
        text = end
    text = re.sub(r"\] ?,? ?\[", ";", text)
    items = split_numbers(text, size)
    if len(items) != size:  # in the rows of a matrix, a comma is no decimal comma
        rows = split_numbers(text.replace(",", ", "), None)
        items = [item for row in rows for item in split_numbers(row, None)]
    labels = [item.partition("=")[0].translate(_PLAIN_NAME) for item in items if "=" in item]
    numbers = [written(item.rpartition("=")[2]) for item in items]
    wanted = [name.translate(_PLAIN_NAME) for name in names]
    if len(labels) == len(numbers) == size:
        for order in (wanted, [*"xyz"[:size]], [f"x{place + 1}" for place in range(size)]):
            if sorted(order) == sorted(labels):
                return [numbers[labels.index(name)] for name in order]
    return numbers


def _calculated(text: str, size: int) -> list[Written]:
    """An expression in vectors, such as 5/16*(-3, -1), or a multiple of a matrix."""
    try:
        values = read_numbers(text, size)
    except InputError:
        if not (scaled := _SCALED_MATRIX.fullmatch(text)):
            raise
        factor = scaled["factor"].strip(" *·")
        top, bottom = read_number(factor + "1" * (factor in "+-")), read_number(scaled["divisor"] or "1")
        if not bottom:
            raise InputError("That divides by zero.") from None
        values = [top * entry.value / bottom for entry in _listed(scaled["rows"], size, ())]
    return [Written(value, "." not in text and isinstance(value, Fraction)) for value in values]

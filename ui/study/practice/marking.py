"""Mark an answer: right, too coarsely rounded, a known slip, or just wrong."""

import re
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from engine import InputError
from engine.formula.points import read_number, split_numbers
from engine.text import count

from .exercise import Question

_ROUNDING_ON_THE_WAY = 0.002
_DECIMAL = re.compile(r"[-+]?\s*(\d*)\.(\d+)(?:[eE]([-+]?\d+))?")


class Mark(NamedTuple):
    is_right: bool
    remark: str


def mark(question: Question, typed: str) -> Mark:
    """Text that is no answer at all raises InputError, and does not count as a try."""
    if not typed.strip():
        raise InputError("Choose an answer." if question.choices else "Type an answer, such as 3/4 or 0.75.")
    items = [typed] if question.choices else _numbers(typed, np.size(question.answer))
    if _matches(items, question.answer):
        return Mark(True, "Right.")
    for slip in question.slips:
        if _matches(items, slip.answer):
            return Mark(False, slip.explanation)
    if not question.choices:
        pairs = list(zip(items, np.ravel(question.answer), strict=True))
        if all(_is_right(item, value) or _rounds_to(item, value) for item, value in pairs):
            return Mark(False, "That is rounded too far to tell. Give a fraction, or three significant digits.")
        if right := sum(_is_right(item, value) for item, value in pairs):
            return Mark(False, f"Not quite: {right} of the {len(pairs)} numbers {'is' if right == 1 else 'are'} right.")
    return Mark(False, "Not quite.")


def is_right(question: Question, typed: str) -> bool:
    try:
        return mark(question, typed).is_right
    except InputError:
        return False


def _numbers(typed: str, expected: int) -> list[str]:
    groups = split_numbers(typed, expected)
    items = groups if len(groups) == expected else [item for group in groups for item in split_numbers(group, None)]
    if expected == 1 and re.fullmatch(r"\s*[-−]?\d+,\d+\s*", typed):
        items = [typed.replace(",", ".").replace("−", "-")]
    items = [item.rpartition("=")[2].strip() for item in items]
    for item in items:
        read_number(item)
    if len(items) != expected:
        raise InputError(f"The answer has {count(expected, 'number')}, but this has {len(items)}.")
    return items


def _matches(items: list[str], answer: Any) -> bool:
    if isinstance(answer, str):
        return items == [answer]
    return len(items) == np.size(answer) and all(map(_is_right, items, np.ravel(answer)))


def _is_right(item: str, value: Any) -> bool:
    """A fraction must be exact. A decimal may be rounded to two decimals or more, if two digits are left."""
    given, decimal = read_number(item), _DECIMAL.fullmatch(item)
    gap, size = abs(float(given - value)), abs(float(value))
    if gap <= 1e-9 * size + 1e-12:
        return True
    if isinstance(given, Fraction) and not isinstance(value, float) and not decimal:
        return False
    has_digits = decimal is not None and len((decimal[1] + decimal[2]).lstrip("0")) >= (2 if len(decimal[2]) > 1 else 3)
    return gap <= _ROUNDING_ON_THE_WAY * size or (has_digits and _rounds_to(item, value))


def _rounds_to(item: str, value: Any) -> bool:
    decimal = _DECIMAL.fullmatch(item)
    place = 10.0 ** min(int(decimal[3] or 0) - len(decimal[2]), 0) if decimal else 0
    return bool(abs(float(read_number(item) - value)) <= 0.5001 * place)

"""Mark answers as a teacher does: allow for rounding, follow the student's own values through, and name the slip."""

from collections.abc import Sequence
from fractions import Fraction
from operator import or_
from typing import Any, NamedTuple

import numpy as np

from engine import InputError
from engine.calculus.tape import to_float
from engine.core.text import listing

from .answers import Written, read_answer
from .exercise import Question

_ROUNDING_ON_THE_WAY = 0.002
_CLOSE = 0.02
_NEAREST = 6  # earlier answers that are tried one by one
_COARSEST_PLACE = 0.25  # as a share of the question's scale


class Mark(NamedTuple):
    is_right: bool
    remark: str


class Marked(NamedTuple):
    """One of several answers. Text that is no answer has no `value`, and its remark says why."""

    is_right: bool
    remark: str
    value: Any = None
    is_carried: bool = False  # wrong only because an earlier answer is


def mark(question: Question, typed: str) -> Mark:
    """Text that is no answer at all raises InputError, and does not count as a try."""
    return _mark(question, _read(question, typed))


def is_right(question: Question, typed: str) -> bool:
    return mark_all([question], [typed])[0].is_right


def mark_all(questions: Sequence[Question], typed: Sequence[str]) -> list[Marked]:
    marks: list[Marked] = []
    for question, text in zip(questions, typed, strict=True):
        try:
            given = _read(question, text)
        except InputError as error:
            marks.append(Marked(False, str(error)))
            continue
        own = Marked(*_mark(question, given), _value(question, given))
        marks.append(own if own.is_right else _followed(questions, marks, given, own))
    return marks


def _followed(questions: Sequence[Question], earlier: list[Marked], given: str | list[Written], own: Marked) -> Marked:
    """Mark again, against what the student's earlier answers lead to."""
    question = questions[len(earlier)]
    if not question.follow:
        return own

    def follows_from(used: Sequence[int]) -> bool:
        values: list[Any] = []
        for place, (asked, marked) in enumerate(zip(questions, earlier, strict=False)):
            value = marked.value if place in used else _led_to(asked, values)
            values.append(asked.answer if value is None else value)
        result = _led_to(question, values)
        return result is not None and _matches(question, given, result)

    right = [i for i, marked in enumerate(earlier) if marked.is_right]
    wrong = [i for i, marked in enumerate(earlier) if not marked.is_right and marked.value is not None]
    # One who writes down a rounded value may still go on with all its digits.
    if any(follows_from(used) for used in (right, *([i] for i in right[-_NEAREST:]))):
        return own._replace(is_right=True, remark="Right: it follows from your rounded values.")
    if wrong and follows_from(right + wrong):
        needed = [i for i in wrong[-_NEAREST:] if not follows_from([j for j in right + wrong if j != i])]
        sources = listing(f"“{questions[i].label}”" for i in needed or wrong[:1])
        remark = f"The method is right: this follows from your earlier mistake in {sources}. Correct that first."
        return own._replace(remark=remark, is_carried=True)
    return own


def _led_to(question: Question, earlier: list[Any]) -> Any:
    try:
        with np.errstate(all="ignore"):
            return question.follow(*earlier) if question.follow else None
    except (ArithmeticError, ValueError):  # their values may lead nowhere: a zero denominator, a negative root
        return None


def _read(question: Question, typed: str) -> str | list[Written]:
    if not typed.strip():
        raise InputError("Choose an answer." if question.choices else "Type an answer, such as 3/4 or 0.75.")
    return typed if question.choices else read_answer(typed, np.size(question.answer), question.names)


def _value(question: Question, given: str | list[Written]) -> Any:
    if isinstance(given, str):
        return given
    return np.array([number.value for number in given], dtype=object).reshape(np.shape(question.answer))[()]


def _mark(question: Question, given: str | list[Written]) -> Mark:
    if _matches(question, given, question.answer):
        return Mark(True, "Right.")
    for slip in question.slips:
        if _matches(question, given, slip.answer):
            return Mark(False, slip.explanation)
    return Mark(False, "Not quite." if isinstance(given, str) else _what_is_wrong(question, given))


def _what_is_wrong(question: Question, given: list[Written]) -> str:
    answer, agreed = np.ravel(question.answer), _agreement(question, given, question.answer)
    theirs, ours = (np.array([*map(to_float, row)]) for row in ([number.value for number in given], answer))
    gaps = np.abs(theirs - ours)
    if all(
        agrees or gap <= 0.5001 * number.place * (not number.is_exact or number.digits > 2)
        for number, agrees, gap in zip(given, agreed, gaps, strict=True)
    ):
        more = "more digits" if max(number.digits for number in given) > 2 else "three significant digits"
        return f"That is rounded too far to tell. Give a fraction, or {more}."
    if _matches(question, given, -answer):
        return "Not quite: the sign is wrong."
    if all(map(or_, agreed, _agreement(question, given, -answer))):
        wrong = [_entry_name(question, place) for place, agrees in enumerate(agreed) if not agrees]
        return f"Not quite: the sign is wrong in {listing(wrong)}. The sizes are right."
    if np.ndim(question.answer) == 1 and _matches(question, given, answer[::-1]):
        return "Those are the right numbers, in the wrong order."
    if len(given) > 1 and ours.any() and _matches(question._replace(scale=0), given, ours / np.linalg.norm(ours)):
        return "That is normalized to length 1. Leave it at its own length."
    is_rounded = not all(number.is_exact for number in given)
    if is_rounded and gaps.max() <= _CLOSE * (question.scale or np.abs(ours).max()):
        return "Close, but not close enough. Keep more digits on the way."
    if right := sum(agreed):
        return f"Not quite: {right} of the {len(given)} numbers {'is' if right == 1 else 'are'} right."
    return "Not quite."


def _entry_name(question: Question, place: int) -> str:
    if np.ndim(question.answer) == 2:
        row, column = divmod(place, np.shape(question.answer)[1])
        return f"row {row + 1}, column {column + 1}"
    return f"entry {place + 1}"


def _matches(question: Question, given: str | list[Written], answer: Any) -> bool:
    if isinstance(given, str) or isinstance(answer, str):
        return isinstance(answer, str) and given == answer
    return len(given) == np.size(answer) and all(_agreement(question, given, answer))


def _agreement(question: Question, given: list[Written], answer: Any) -> list[bool]:
    """A fraction must be exact. A decimal may be rounded to three digits, or to two decimals if two digits are left."""
    values, scale = np.ravel(answer).tolist(), question.scale
    whole = max(abs(to_float(value)) for value in values)
    most_digits = max(number.digits for number in given)

    def agrees(number: Written, value: Any) -> bool:
        gap, size = abs(to_float(number.value) - to_float(value)), abs(to_float(value))
        if not np.isfinite(size):
            return False
        if gap <= min(1e-9 * whole, 1e-3 * scale or np.inf) + 1e-12 * (not scale):
            return True
        has_digits = number.digits > 2 or (number.place <= 0.01 and most_digits > 1)
        if has_digits and gap <= 0.5001 * number.place and (not scale or number.place <= _COARSEST_PLACE * scale):
            return True
        if number.is_exact and isinstance(value, Fraction | int):
            return False
        if scale:
            return bool(gap <= min(_ROUNDING_ON_THE_WAY * max(size, scale), _CLOSE * scale))
        return bool(gap <= _ROUNDING_ON_THE_WAY * size or (not number.value and size <= 1e-6 * whole))

    return list(map(agrees, given, values))

"""Find the first of a student's iterates that departs from a run, and the reason, if one can be confirmed."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import NamedTuple

import numpy as np

from engine import InputError
from engine.core.arrays import Vector, largest
from engine.core.text import count, point
from engine.kinds.kind import Setup

from ...links.link import Link
from ...links.runs import setup_of
from ...scenes.iterate_names import iterate_name
from .column import Column, Row, read_column
from .reference import Reference
from .slips import Slips
from .variants import Variant, variants_of, varied

_EVALUATIONS_FOR_VARIANTS = 60_000.0
_ROWS_AHEAD = 4  # past the departure, by which variants are told apart
_MOST_MISSING = 2  # rows, one after another
_ROUGHLY = 0.01  # of the step: near enough to tell which step a row stands for


class Comparison(NamedTuple):
    k: int | None  # the step of the first iterate that departs, or None if all agree
    message: str
    reason: str = ""
    variant: Variant | None = None  # a set-up that gives the student's iterates
    reading: str = ""  # how the text was understood
    table: tuple[tuple[str, str, str], ...] = ()  # up to the departure: each row's name, its numbers and the method's


class _Lapse(NamedTuple):
    """A departure after which the check can go on."""

    k: int
    place: int  # of the row
    reason: str


@dataclass
class _Progress:
    reference: Reference
    steps: list[int] = field(default_factory=list)  # of each row, up to and with the first that is wrong
    agreed: int = 0
    lapses: list[_Lapse] = field(default_factory=list)
    within: dict[int, tuple[str, Vector]] = field(default_factory=dict)  # for a row within a step: its name and point


def compare_text(link: Link, text: str) -> Comparison:
    setup = _in_floats(setup_of(link))
    reference = Reference(setup, 6)
    column = read_column(
        text, len(setup.start), takes_brackets=bool(reference.at(0).bracket),
        score=lambda reading: max(_matches(reference, reading, first) for first in _firsts(reading)),
    )  # fmt: skip
    return compare(setup, column)


def compare(setup: Setup, column: Column) -> Comparison:
    """The column may begin at the start or at the first step."""
    rows, n = column.rows, len(setup.start)
    if not rows or any(len(row.x) not in (n, n + setup.method.takes_interval) for row in rows):
        raise InputError(f"Give at least one iterate, and {count(n, 'number')} for each.")
    with np.errstate(all="ignore"):
        reference = Reference(_in_floats(setup), _steps_for(setup, column))
        first = max(_firsts(column), key=lambda first: _matches(reference, column, first))
        return _Report(reference, column, _follow(reference, column, first, allows_lapses=True)).comparison()


def _in_floats(setup: Setup) -> Setup:
    """Fractions grow without bound over a long column."""
    return next(varied(setup, "", {}))[1] if setup.options.get("fractions") else setup


def _steps_for(setup: Setup, column: Column) -> int:
    """With room for missing rows, and for steps that a method with no line search rejects."""
    steps = max(column.numbers, default=len(column.rows)) + 2 * _MOST_MISSING
    return steps if setup.method.line_search else steps + len(column.rows)


def _firsts(column: Column) -> list[int]:
    """The steps that the first row may stand for, the likeliest first. Books number the start 0 or 1, or omit it."""
    number = column.numbers[0] if column.numbers else 1
    return [1, 2] if number == 2 else [number, abs(number - 1)]


def _matches(reference: Reference, column: Column, first: int) -> list[bool]:
    """Which of the first rows fit. If the very first does not, a single later one may fit by chance."""
    steps = [first + column.steps_between(0, place) for place in range(len(column.rows[:3]))]
    found = [reference.is_at(row, k, _ROUGHLY) for row, k in zip(column.rows, steps, strict=False)]
    return found if found[0] or found[1:] == [True, True] else []


def _follow(reference: Reference, column: Column, first: int, *, allows_lapses: bool = False) -> _Progress:
    """Go down the column, with each step worked from the student's own rows, until a row is wrong."""
    progress, k = _Progress(reference), first
    for place, row in enumerate(column.rows):
        k += column.steps_between(place - 1, place) if place and place - 1 not in progress.within else 0
        k = _past_repeats(reference, row, k)
        is_right = reference.agrees(row, k)
        if search := _search_end(progress, column, place, k, is_iterate=is_right):
            progress.within[place] = search
            progress.steps.append(k)
            if not reference.is_near(row, search[1], k):
                break
            progress.agreed += 1
            continue
        if not is_right and (restarted := reference.restarted(k)) and restarted.agrees(row, k):
            progress.reference, reference, is_right = restarted, restarted, True
        if not is_right and allows_lapses and (found := _lapse(reference, column, place, k)):
            progress.lapses.append(_Lapse(k, place, found[1]))
            k, is_right = found[0], True
        progress.steps.append(k)
        if not is_right:
            break
        reference.take(row, k)
        progress.agreed += 1
    return progress


def _search_end(
    progress: _Progress, column: Column, place: int, k: int, *, is_iterate: bool
) -> tuple[str, Vector] | None:
    """The end of a line search within step k that the row stands for, in a column that lists each of them."""
    reference, row = progress.reference, column.rows[place]
    if is_iterate and not progress.within:
        return None
    ends = reference.search_ends(row, k)
    if last := progress.within.get(place - 1):
        ends = ends[[name for name, _ in ends].index(last[0]) + 1 :]
    for name, x in ends:
        if reference.is_near(row, x, k):
            return name, x
        if not (place and reference.is_near(column.rows[place - 1], x, k)):  # a search that stays may be left out
            return (name, x) if progress.within and not is_iterate else None
    return None


def _past_repeats(reference: Reference, row: Row, k: int) -> int:
    """A step that repeats the iterate may be left out. A simplex moves even then, so a wrong row stays with it."""
    j = k
    while reference.repeats(j) and not reference.agrees(row, j):
        j += 1
    return j if reference.at(k).size is None or reference.agrees(row, j) else k


def _lapse(reference: Reference, column: Column, place: int, k: int) -> tuple[int, str] | None:
    """The step that the row does stand for, and why it seemed wrong."""
    row, later = column.rows[place], column.rows[place + 1 : place + 2]
    if not reference.first < k <= reference.last:
        return None
    if rounding := Slips(reference, row, k).early_rounding():
        return k, rounding
    if place and np.array_equal(row.x, column.rows[place - 1].x) and later and reference.agrees(later[0], k):
        return k - 1, f"Row {place + 1} repeats the row before it."
    for missing in range(1, min(_MOST_MISSING, reference.last - k) + 1):
        j = k + missing
        goes_on = (reference.is_at(other, j + 1, 10 * _ROUGHLY) or reference.agrees(other, j + 1) for other in later)
        if reference.agrees(row, j) and all(goes_on):
            lost = "A row is" if missing == 1 else f"{missing} rows are"
            return j, f"{lost} missing before row {place + 1}, which is the result of step {j}."
    return None


class _Report:
    def __init__(self, true: Reference, column: Column, progress: _Progress) -> None:
        self._true, self._column, self._progress, self._setup = true, column, progress, true.setup

    def comparison(self) -> Comparison:
        progress, rows = self._progress, self._column.rows
        if progress.agreed < len(rows):
            found = self._departure(progress.agreed, progress.steps[-1])
            reason, variant = self._reason()
            earlier = f" Before it: {progress.lapses[0].reason}" if progress.lapses and not variant else ""
            found = found._replace(reason=reason + earlier, variant=variant)
        elif progress.lapses:
            k, place, reason = progress.lapses[0]
            others = f" The same or a like cause explains {count(len(progress.lapses) - 1, 'later row')}."
            rest = others * (len(progress.lapses) > 1) + " Nothing else is wrong."
            found = self._departure(place, k)._replace(reason=reason + rest)
        else:
            is_exact = all(map(self._true.is_at, rows, progress.steps))
            how = "to the digits given" if is_exact else "each worked from your own rounded values"
            found = Comparison(None, f"All of it agrees with the run: {count(len(rows), 'row')}, {how}.")
        table = (
            (self._name(place, k), point(rows[place].x, 8), point(self._point(place, k), 6))
            for place, k in enumerate(progress.steps)
        )
        return found._replace(reading=self._reading(), table=tuple(table))

    def _point(self, place: int, k: int) -> Vector:
        """The method's, for a row."""
        within = self._progress.within
        return within[place][1] if place in within else self._true.point_for(self._column.rows[place], k)

    def _name(self, place: int, k: int) -> str:
        """By the student's own numbering."""
        if within := self._progress.within.get(place):
            return f"{within[0]} of step {k}"
        column, is_bracket = self._column, len(self._column.rows[0].x) > len(self._setup.start)
        number = column.numbers[place] if column.numbers and not self._progress.within else k
        return f"bracket {number}" if is_bracket else iterate_name(number, self._setup.typed.variables)

    def _reading(self) -> str:
        column, first = self._column, self._progress.steps[0]
        kind = "bracket" if len(column.rows[0].x) > len(self._setup.start) else "point"
        role = f"the result of step {first}" if first else "the start"
        if within := self._progress.within:
            role = self._name(0, first) if 0 in within else role
            role += ". The points of the line searches within a step are included"
        return " ".join([f"Read as {count(len(column.rows), kind)}. The first is taken as {role}.", *column.remarks])

    def _departure(self, place: int, k: int) -> Comparison:
        true, row, numbers = self._true, self._column.rows[place], self._column.numbers
        agreed = f"The first {place} rows agree. " if place > 1 else "The first row agrees. " * place
        ours = point(self._point(place, k), 6)
        has = f"the method has {ours}" if k <= true.last else f"the method ends at step {true.last}, with {ours}"
        step = f", which is step {k} here," if numbers and numbers[place] != k else ""
        step *= not self._progress.within
        yours = f"Your {self._name(place, k)} = {point(row.x, 6)}{step}"
        return Comparison(k, f"{agreed}{yours} is the first that departs: {has}.")

    def _reason(self) -> tuple[str, Variant | None]:
        reference, place, k = self._progress.reference, self._progress.agreed, self._progress.steps[-1]
        row, later = self._column.rows[place], len(self._column.rows) - place - 1
        if k > reference.last:
            return f"It takes no further step. {reference.run.message}", None
        if place in self._progress.within:
            return "That line search ends elsewhere. Do the step yourself, to find what differs first.", None
        slips = Slips(reference, row, k) if k else None
        mistake = slips.mistake() if slips else ""
        variant = None
        if slips.is_clear if slips else later:  # a row that is only a little off would fit some variant by chance
            variant = self._variant(chain(variants_of(self._setup), self._with_their_length(slips)))
        if variant and mistake:
            return f"{mistake} A variant gives your iterates too ({variant.title}).", variant
        if variant:
            return f"Your iterates are those of another variant ({variant.title}).", variant
        found = f"{mistake or (slips.difference() if slips else '')} {self._recovery(row, k)}".strip()
        if not mistake and (variant := self._other_start(slips)):
            start = f"your first row is your start, the rest agree with a run from there ({variant.title})."
            return (f"{found} But if {start}" if found else f"If {start}"), variant
        if not k:
            return found or "Check the start or the interval in the set-up.", None
        return found or "No usual slip or variant gives it. Do that step yourself, to find what differs first.", None

    def _recovery(self, row: Row, k: int) -> str:
        """Only if the next row cannot have come from the wrong one."""
        reference, place = self._progress.reference, self._progress.agreed
        for after in self._column.rows[place + 1 : place + 2]:
            j = k + self._column.steps_between(place, place + 1)
            if reference.agrees(after, j):
                reference.take(row, k)
                if not reference.leads_to(after, j):
                    return "Your next row is right again, so check how this one was copied."
        return ""

    def _variant(self, candidates: Iterator[tuple[Variant, Setup]], first: int | None = None) -> Variant | None:
        """The first that gives every row up to the departure, and the next few."""
        column, left = self._column.first_rows(self._progress.agreed + _ROWS_AHEAD), _EVALUATIONS_FOR_VARIANTS
        first = self._progress.steps[0] if first is None else first
        for variant, setup in candidates:
            reference = Reference(setup, _steps_for(setup, column), budget=min(left, _EVALUATIONS_FOR_VARIANTS / 20))
            if _follow(reference, column, first).agreed == len(column.rows):
                return variant
            if (left := left - reference.run.cost) <= 0:
                break
        return None

    def _other_start(self, slips: Slips | None) -> Variant | None:
        """A first row that is not numbered 0 must look like a start: a round point, off the first step's line."""
        setup, rows = self._setup, self._column.rows
        x, unit = rows[0].x, float(rows[0].rounding.max())
        if self._progress.agreed or setup.interval or len(rows) < 2 or len(x) != len(setup.start):
            return None
        is_round = largest(x - x.round(1 if unit > 1e-4 else 2)) < 1e-12
        if slips and (not is_round or (len(x) > 1 and slips.alpha is not None)):
            return None
        return self._variant(varied(setup, f"Start: {point(x, 6)}", {"start": x.tolist()}), first=0)

    def _with_their_length(self, slips: Slips | None) -> Iterator[tuple[Variant, Setup]]:
        """Variants with the fixed step length that the student's own rows show."""
        setup = self._setup
        rows, steps = self._column.rows, self._progress.steps
        if slips is None or 1 not in steps or rows[-1] is (row := rows[steps.index(1)]):  # one step fits any length
            return
        if (alpha := Slips(self._true, row, 1).alpha or 0) <= 0:
            return
        for digits in (1, 2, 3):
            if setup.method.line_search:
                fixed = float(f"{alpha:.{digits}g}")
                yield from varied(setup, f"a fixed step length α = {fixed:g}", {"line_search": "fixed", "alpha": fixed})
            elif "learning_rate" in setup.options:
                rate = float(f"{alpha * setup.options['learning_rate']:.{digits}g}")
                yield from varied(setup, f"Learning rate α: {rate:g}", {"learning_rate": rate})

"""Find the first of a student's iterates that departs from a run, and the likely reason."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain
from time import monotonic
from typing import NamedTuple

import numpy as np

from engine import InputError
from engine.core.text import count, point
from engine.kinds.kind import Setup

from ...links.link import Link
from ...links.runs import setup_of
from ...scenes.iterates import iterate_name
from ..practice.own_step import step_of
from .agreement import Agreement, agreement, is_near
from .column import Column, Row, read_column
from .slips import Slips
from .variants import Variant, variants_of, varied

_SECONDS_FOR_VARIANTS = 3
_ROWS_AHEAD = 4  # past the departure, by which variants are told apart


class Comparison(NamedTuple):
    k: int | None  # the step of the first iterate that departs, or None if all agree
    message: str
    reason: str = ""
    variant: Variant | None = None  # a set-up that gives the student's iterates


def compare(setup: Setup, column: Column) -> Comparison:
    """The column may begin at the start or at the first step."""
    rows, n = column.rows, len(setup.start)
    if not rows or any(len(row.x) not in (n, n + setup.method.takes_interval) for row in rows):
        raise InputError(f"Give at least one iterate, and {count(n, 'number')} for each.")
    if setup.options["fractions"]:  # they grow without bound over a long column
        _, setup = next(varied(setup, "", {}))
    with np.errstate(all="ignore"):
        first = _first_step(setup, column)
        found = agreement(setup, rows, first)
        if found.rows == len(rows):
            return Comparison(None, f"All of it agrees with the run: {count(len(rows), 'row')}, to the digits given.")
        return Comparison(found.k, _departure(found, rows[found.rows]), *_reason(setup, rows, first, found))


def compare_text(link: Link, text: str) -> Comparison:
    setup = setup_of(link)
    return compare(setup, read_column(text, len(setup.start), takes_brackets=setup.method.takes_interval))


def _first_step(setup: Setup, column: Column) -> int:
    """Books number the start 0 or 1, or leave it out."""
    if column.first is not None and column.first > 1:
        return column.first
    rows = column.rows[:3]
    from_start, from_first_step = (agreement(setup, rows, first).rows for first in (0, 1))
    if from_start == from_first_step == 0:
        return 0 if column.first == 0 else 1
    return 0 if from_start >= from_first_step else 1


def _departure(found: Agreement, row: Row) -> str:
    snapshots, k = found.run.snapshots, found.k
    agreed = f"The first {found.rows} rows agree. " if found.rows > 1 else "The first row agrees. " * found.rows
    is_bracket = len(row.x) > len(found.run.x)
    name = f"bracket after step {k}" if is_bracket else iterate_name(k, found.run.setup.typed.variables)
    now = snapshots[min(k, len(snapshots) - 1)]
    ours = point(now.bracket if is_bracket and now.bracket else now.x, 6)
    has = f"the method has {ours}" if k < len(snapshots) else f"the run ends at step {now.k}, with {ours}"
    return f"{agreed}Your {name} = {point(row.x, 6)} is the first that departs: {has}."


def _reason(setup: Setup, rows: list[Row], first: int, found: Agreement) -> tuple[str, Variant | None]:
    row, step = rows[found.rows], step_of(found.run, found.k) if found.k else None
    if found.k and step is None:
        return found.run.message, None
    slips = None
    if step and len(row.x) == len(step.now.x) and not step.now.bracket:
        before = rows[found.rows - 1] if found.rows else Row(step.before.x, 0 * row.rounding)
        slips = Slips(step, row, before)
    definite, rounding = (slips.definite(), slips.rounding()) if slips else ("", _rounded_probe(found, row))
    candidates = chain(variants_of(setup), _from_their_numbers(setup, rows, found, slips))
    tried = rows[: found.rows + _ROWS_AHEAD]
    variant, reached = _best(candidates, tried, first, found.rows)
    # One row can agree with a variant by chance, so a slip that explains it comes first.
    if variant and definite and reached == len(tried):
        return f"{definite} A variant gives your iterates ({variant.title}).", variant
    if variant and not definite and (reached > found.rows + 1 or not rounding):
        ending = f" up to row {reached}" * (reached < len(tried))
        return f"Your iterates{ending} are those of another variant ({variant.title}).", variant
    if not found.k:
        return "You begin elsewhere. Check the start or the interval in the set-up.", None
    unknown = "No usual slip or variant gives it. Work through that step, to find the first quantity that differs."
    likely = definite or rounding or _from_own_point(setup, rows, found)
    return likely or (slips and slips.in_general()) or unknown, None


def _best(
    candidates: Iterator[tuple[Variant, Setup]], rows: list[Row], first: int, agreed: int
) -> tuple[Variant | None, int]:
    """The first of the variants that agree longest, and for how many rows."""
    best, most, deadline = None, agreed, monotonic() + _SECONDS_FOR_VARIANTS
    for variant, setup in candidates:
        starts_there = "start" in variant.changes  # so its first row proves nothing
        if (reached := agreement(setup, rows, 0 if starts_there else first).rows) > max(most, starts_there):
            best, most = variant, reached
        if most == len(rows) or monotonic() > deadline:
            break
    return best, most


def _from_their_numbers(
    setup: Setup, rows: list[Row], found: Agreement, slips: Slips | None
) -> Iterator[tuple[Variant, Setup]]:
    """Variants with the start or the fixed step length that the student's own rows show."""
    if not found.rows and not setup.interval and len(rows[0].x) == len(setup.start):
        yield from varied(setup, f"Start: {point(rows[0].x, 6)}", {"start": rows[0].x.tolist()})
    if setup.options.get("line_search") == "fixed":  # a normalized direction: every step is cut to one length
        length = setup.options["alpha"]
        yield from varied(setup, f"every step has the length {length:g}", {"alpha": 1e12, "step_cap": length})
    if slips is None or found.k != 1 or not (alpha := slips.alpha) or alpha < 0:
        return
    for digits in (1, 2):  # with more, any one step would pass for a fixed length
        if setup.method.line_search:
            fixed = float(f"{alpha:.{digits}g}")
            yield from varied(setup, f"a fixed step length α = {fixed:g}", {"line_search": "fixed", "alpha": fixed})
        elif "learning_rate" in setup.options:
            rate = float(f"{alpha * setup.options['learning_rate']:.{digits}g}")
            yield from varied(setup, f"Learning rate α: {rate:g}", {"learning_rate": rate})


def _from_own_point(setup: Setup, rows: list[Row], found: Agreement) -> str:
    """A sensitive step can turn a small rounding error into a large one."""
    if not found.rows or setup.interval or not rows[found.rows - 1].rounding.any():
        return ""
    if agreement(replace(setup, start=rows[found.rows - 1].x), [rows[found.rows]], 1).rows:
        return "Early rounding: your step is right for the rounded point before it. Keep more digits."
    return ""


def _rounded_probe(found: Agreement, row: Row) -> str:
    if found.k >= len(found.run.snapshots) or not (now := found.run.snapshots[found.k]).bracket:
        return ""
    low, high = now.bracket
    wider = Row(row.x, 4 * row.rounding + 0.005 * (high - low) * row.rounding.any())
    if is_near(wider, now.bracket) or is_near(wider, now.x):
        return "It is off only a little, which points to early rounding, of a ratio or of a probe. Keep more digits."
    before = found.run.snapshots[max(found.k - 1, 0)].bracket
    if before and is_near(wider, [sum(before) - high, sum(before) - low]):
        return f"You dropped the wrong end. The part beyond the {found.run.setup.sense.higher} probe goes."
    return ""

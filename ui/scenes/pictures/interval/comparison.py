"""Searches that compare two probes and drop what lies beyond the higher one."""

import math

from engine.core.text import number, subscript
from engine.methods.interval.adapter import FirstBracket
from engine.univariate.brackets import Probe
from engine.univariate.sectioning import Comparison, fibonacci_numbers

from ...board import Board
from ...canvas import Role
from .brackets import Wording, canvases, ends, show_bracket

_F = fibonacci_numbers(40)  # later ones are too long to read
_MOST_UNITS_RULED = 34


def first_golden_probe(board: Board[FirstBracket], first: Probe) -> str:
    bracketing = board.now.detail.bracketing
    if bracketing and bracketing.pattern and first == bracketing.pattern.middle:
        board.main.point(first, Role.CURRENT, "reused", pinned=True)
        return f"The {board.sense.lowest} is already at a golden point, and is reused."
    board.main.point(first, Role.CURRENT, "first probe", pinned=True, brief=True)
    return "The first probe goes 0.382 of the way across it."


def golden_step(board: Board[Comparison], line: str = "") -> None:
    """With a `line`, the whole step belongs to that line of pseudo-code."""
    new = "The second probe" if board.now.k == 1 else "One probe is left from the step before. The new one"
    placing = f"{new} goes to the other golden point"
    if board.now.detail.reused is None:
        placing = "The tie left no probe inside, so both golden points are new"
    _compare(board, placing, line or "probe", drop_line=line)


def first_of_a_pair(board: Board, first: Probe) -> str:
    board.main.point(first, Role.CURRENT, "first probe", pinned=True, brief=True)
    return "The first probe goes δ/2 to the left of the middle."


def dichotomous_step(board: Board[Comparison]) -> None:
    (a, b), _ = ends(board)
    gap = number(board.now.detail.right.x - board.now.detail.left.x, 3)
    _compare(board, f"Two probes δ = {gap} apart straddle the middle", "probe")
    board.main.line(((a + b) / 2, 0), (0, 1), Role.GUIDE, weight=1)
    board.cell("δ", gap)


def first_fibonacci_probe(board: Board[FirstBracket], first: Probe) -> str:
    n = board.now.detail.detail
    assert isinstance(n, int)
    board.main.point(first, Role.CURRENT, "first probe", pinned=True, brief=True)
    _rule_units(board, n)
    board.cell("units", _units(n, named=False))
    return f"For n = {n} probes, cut it into {_units(n)} units. The first goes {_units(n - 2, named=False)} in."


def fibonacci_step(board: Board[Comparison]) -> None:
    comparison = board.now.detail
    m = comparison.index
    if m == 2 and not board.options["offset"]:
        _coinciding(board)
        return
    if m == 2:
        placing = "Two units are left, and the old probe is in the middle. The last one goes just beside it"
    else:
        placing = f"The bracket is {_units(m)} units long. The probes go {_units(m - 2, named=False)} from each end"
    _rule_units(board, m)
    rest = m - 3 if comparison.drops_both else m - 1
    left = "" if rest < 0 else "That leaves one unit." if rest < 2 else f"That leaves {_units(rest)} units."
    _compare(board, placing, "offset" if m == 2 else "probe", ending=left)
    board.cell("units", _units(rest, named=False) if rest >= 0 else "")


def _coinciding(board: Board[Comparison]) -> None:
    middle, (low, high) = board.now.detail.left, ends(board)[1]
    words = Wording(board, middle, ends=(low, high))
    board.beat(
        f"With no offset, the last two probes coincide at {words.probe(middle)}, so neither half can be dropped. "
        f"The {board.sense.minimum} is within one unit, {number((high - low) / 2)}, of that point.",
        "offset",
    )
    _rule_units(board, 2)
    show_bracket(board)
    board.main.point(middle, Role.ACCEPTED, "both probes", pinned=True)
    board.cell("units", "2")


def _units(m: int, *, named: bool = True) -> str:
    if m >= len(_F):
        return f"F{subscript(m)}"
    return f"F{subscript(m)} = {_F[m]:,}" if named else f"{_F[m]:,}"


def _rule_units(board: Board, m: int) -> None:
    (a, b), _ = ends(board)
    if m < len(_F) and _F[m] <= _MOST_UNITS_RULED:
        for i in range(_F[m] + 1):
            board.main.line((a + i / _F[m] * (b - a), 0), (0, 1), Role.GUIDE, weight=1, opacity=0.4)


def _compare(board: Board[Comparison], placing: str, line: str, *, drop_line: str = "", ending: str = "") -> None:
    comparison = board.now.detail
    (a, b), (low, high) = ends(board)
    left, right, reused = comparison.left, comparison.right, comparison.reused
    words = Wording(board, left, right, ends=(a, b))
    new = [right] if reused == left else [left] if reused else [left, right]
    board.beat(f"{placing}: {' and '.join(map(words.probe, new))}.", line)
    board.main.band(a, b, Role.GUIDE, "bracket", brief=True)
    places, old = canvases(board, left, right), "first" if board.now.k == 1 else "reused"
    for canvas in places:
        for probe in (left, right):
            role, origin = (Role.CURRENT, old) if probe == reused else (Role.PROBE, "new")
            canvas.point(probe, role, origin, pinned=True, brief=True)
    if comparison.drops_both:
        tie = f"{words.probe(left)} ties with {words.probe(right)}, so the {board.sense.minimum} lies between them."
        verdict = f"{tie} Drop both {words.interval(a, low)} and {words.interval(high, b)}. {ending}"
        board.beat(verdict.strip(), "drop-left", "drop-right")
        show_bracket(board)
        for canvas in places:
            canvas.line(left, (1, 0), Role.GUIDE, dash=True, weight=1)
            for probe in (left, right):
                canvas.point(probe, Role.ACCEPTED, words.x(probe.x), pinned=True)
        return
    drops_left = left.f > right.f
    worse, better = (left, right) if drops_left else (right, left)
    side, dropped = ("left", (a, low)) if drops_left else ("right", (high, b))
    verdict = f"{_reason(words, worse, better, side)} Drop {words.interval(*dropped)}. {ending}"
    board.beat(verdict.strip(), drop_line or f"drop-{side}")
    show_bracket(board)
    for canvas in places:
        canvas.line(worse, (1, 0), Role.GUIDE, dash=True, weight=1)
        for probe, role in ((worse, Role.REJECTED), (better, Role.ACCEPTED)):
            origin = "" if reused is None else f" ({old})" if probe == reused else " (new)"
            canvas.point(probe, role, words.x(probe.x) + origin, pinned=True)


def _reason(words: Wording, worse: Probe, better: Probe, side: str) -> str:
    if better.f == math.inf:
        return f"f is undefined at both {words.x(better.x)} and {words.x(worse.x)}, so the side to keep is a guess."
    if words.are_tied(worse, better):
        how = " to within rounding error" * (worse.f != better.f)
        return f"{words.probe(worse)} ties with {words.probe(better)}{how}, so either outer part may go."
    above = f"{'counts as' if worse.f == math.inf else 'is'} {words.sense.above}"
    comparison = f"{words.probe(worse)} {above} {words.probe(better)}"
    return f"{comparison}, so the {words.sense.minimum} cannot lie {side} of {words.x(worse.x)}."

"""Searches that compare two probes and drop what lies beyond the higher one."""

from engine.univariate.golden_section import Comparison

from ...board import Board, Picture
from ...canvas import Role
from .brackets import Wording, ends, show_bracket, walk


def opening(board: Board) -> None:
    found, now = walk(board, board.now.detail.bracketing), board.now
    first = (now.x[0], now.f)
    board.beat(f"{found} The first probe goes 0.382 of the way across it.", "bracket", "start")
    show_bracket(board)
    board.main.point(first, Role.CURRENT, "first probe", pinned=True)


def step(board: Board) -> None:
    comparison: Comparison = board.now.detail
    (a, b), (low, high) = ends(board)
    left, right, reused = comparison.left, comparison.right, comparison.reused
    words = Wording(left, right, ends=(a, b))
    new = right if reused == left else left
    board.beat(
        f"One probe is left from the step before. The new one goes to the other golden point: {words.probe(new)}.",
        "probe",
    )
    board.main.band(a, b, Role.GUIDE, "bracket", brief=True)
    for probe in (left, right):
        role, origin = (Role.CURRENT, "reused") if probe == reused else (Role.PROBE, "new")
        board.main.point(probe, role, origin, pinned=True, brief=True)
    drops_left = low > a
    worse, better = (left, right) if drops_left else (right, left)
    side, dropped = ("left", (a, low)) if drops_left else ("right", (high, b))
    board.beat(
        f"{words.probe(worse)} {'ties with' if worse.f == better.f else 'is above'} {words.probe(better)}, so the "
        f"minimum cannot lie {side} of {words.x(worse.x)}. Drop {words.interval(*dropped)}.",
        f"drop-{side}",
    )
    show_bracket(board)
    board.main.line(worse, (1, 0), Role.GUIDE, dash=True, weight=1)
    for probe, role in ((worse, Role.REJECTED), (better, Role.ACCEPTED)):
        board.main.point(probe, role, f"{words.x(probe.x)} ({'reused' if probe == reused else 'new'})", pinned=True)


GOLDEN_SECTION = Picture(opening, step)

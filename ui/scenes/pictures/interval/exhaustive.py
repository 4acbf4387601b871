"""Exhaustive search: all the probes at once, and the best one's neighbours."""

import math

from engine.core.text import number
from engine.univariate.brackets import Probe
from engine.univariate.sectioning import REPEATED_SWEEP, Sweep

from ...board import Board
from ...canvas import Role
from .brackets import Wording, ends, show_bracket

_MOST_PROBES_DRAWN = 200


def first_probe(board: Board, first: Probe) -> str:
    (a, b), _ = ends(board)
    n = board.options["evaluations"] or REPEATED_SWEEP
    board.main.point(first, Role.CURRENT, "first probe", pinned=True)
    return f"It will get {n:,} probes, h = {number((b - a) / (n + 1))} apart. One is made so far."


def step(board: Board[Sweep]) -> None:
    sweep = board.now.detail
    (a, b), (low, high) = ends(board)
    best, n = Probe(board.now.x[0], board.now.f), len(sweep.probes)
    words, spacing = Wording(board, best, ends=(low, high)), number((b - a) / (n + 1))
    board.beat(f"Probe {n:,} points, h = {spacing} apart, all at once.", "probe")
    board.main.band(a, b, Role.GUIDE, "bracket", brief=True)
    for probe in sweep.probes[:: math.ceil(n / _MOST_PROBES_DRAWN)]:
        board.main.point(probe, Role.PROBE, pinned=True, radius=4.5 if n < 40 else 2.5)
    lowest = board.sense.lowest
    found = f"{words.probe(best)} is the {lowest}" if best.f < math.inf else "none has a value, so the first is used"
    board.beat(
        f"Of {n:,} probes {spacing} apart, {found}. Keep the stretch between its neighbours, "
        f"{words.interval(low, high)}, which is 2/{n + 1} of the bracket.",
        "best",
        "keep",
    )
    show_bracket(board)
    board.main.point(best, Role.ACCEPTED, lowest, pinned=True)
    board.cell("h", spacing)

"""Quadratic fit: the parabola through the pattern, its vertex, and which three points stay."""

import math

from engine.univariate.brackets import Pattern, Probe
from engine.univariate.quadratic_fit import Fit, Halving

from ...board import Board, Picture
from ...canvas import Canvas, Role
from .brackets import Wording, ends, show_bracket, walk


def opening(board: Board) -> None:
    found, pattern = walk(board, board.now.detail.bracketing), board.now.detail.detail
    begun = pattern is not None and board.now.detail.bracketing is None
    board.beat(found + " Its ends and its middle are the first three points." * begun, "bracket", "start")
    show_bracket(board)
    for probe, name in zip(pattern or (), "abc", strict=False):
        board.main.point(probe, Role.CURRENT, name, pinned=True)


def step(board: Board) -> None:
    detail = board.now.detail
    if isinstance(detail, Halving):
        _halving(board, detail)
    else:
        _fit(board, detail)


def draw_parabola(canvas: Canvas, a: Probe, b: Probe, c: Probe) -> None:
    if len({a.x, b.x, c.x}) == 3 and math.isfinite(a.f + b.f + c.f):
        slope = (b.f - a.f) / (b.x - a.x)
        bend = ((c.f - b.f) / (c.x - b.x) - slope) / (c.x - a.x)
        canvas.polynomial((b.f, slope + bend * (b.x - a.x), bend), Role.MODEL, "parabola", about=b.x, dash=True)


def _halving(board: Board, halving: Halving) -> None:
    words = Wording(*halving.before, halving.new)
    board.beat(
        f"The middle point, {words.probe(halving.before.middle)}, is not the lowest of the three, so they are no "
        f"pattern yet. Keep the half at the lower end, {words.interval(*ends(board)[1])}, and probe its middle.",
        "start",
    )
    show_bracket(board)
    board.main.dots(halving.before, Role.CURRENT, radius=5)
    board.main.point(halving.new, Role.PROBE, "new", pinned=True)
    board.cell("case", "halved")


def _fit(board: Board, fit: Fit) -> None:
    (a, b, c), u = fit.pattern, fit.new
    words = Wording(b, u, ends=(a.x, c.x))
    chosen = _how_chosen(fit, words)
    board.beat(f"{chosen}.", "probe")
    draw_parabola(board.main, a, b, c)
    board.main.line((u.x, b.f), (0, 1), Role.MODEL, dash=True, weight=1)
    for probe, name in zip(fit.pattern, "abc", strict=True):
        board.main.point(probe, Role.CURRENT, name, pinned=True, brief=True)
    side, height = "right" if u.x > b.x else "left", "lower" if u.f < b.f else "higher"
    low, high = ends(board)[1]
    points = sorted([*zip(fit.pattern, "abc", strict=True), (u, "u")])
    kept = Pattern(*(points[i][0] for i in ((0, 1, 2) if low == a.x and high < c.x else (1, 2, 3))))
    names = ", ".join(name for probe, name in points if probe in kept)
    board.beat(
        f"{chosen}, {side} of b. {words.probe(u)} is {'below' if u.f < b.f else 'not below'} {words.probe(b)}, "
        f"so keep ({names}).",
        "probe",
        f"{side}-{height}",
    )
    show_bracket(board)
    for probe, name in points:
        role = Role.REJECTED if probe not in kept else Role.ACCEPTED if name == "u" else Role.CURRENT
        board.main.point(probe, role, name, pinned=True)
    board.cell("case", f"{side}, {height}")


def _how_chosen(fit: Fit, words: Wording) -> str:
    u = words.x(fit.new.x)
    if fit.new.x == fit.vertex:
        return f"The parabola through a, b and c is lowest at u = {u}"
    if fit.vertex is None or not fit.pattern.left.x < fit.vertex < fit.pattern.right.x:
        return f"No parabola fits a, b and c, so halve the longer side at u = {u}"
    return f"The parabola's vertex ties with b, so probe beside it at u = {u}"


QUADRATIC_FIT = Picture(opening, step)

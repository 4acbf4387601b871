"""Quadratic fit, alone or after golden section: the parabola, its vertex, and which three points stay."""

from typing import cast

from engine.core.text import number
from engine.methods.interval.adapter import FirstBracket
from engine.univariate.brackets import Pattern, Probe
from engine.univariate.parabolas import Halving, HandOver, ParabolaStep
from engine.univariate.sectioning import Comparison

from ...board import Board
from ...canvas import Role
from .brackets import Wording, canvases, draw_parabola, ends, show_bracket
from .comparison import golden_step


def _name_pattern(board: Board, pattern: Pattern, *, brief: bool = False) -> None:
    for probe, name in zip(pattern, "abc", strict=True):
        board.main.point(probe, Role.CURRENT, name, pinned=True, brief=brief)


def _fit_step(board: Board, step: ParabolaStep | Halving, *, has_cases: bool = True) -> None:
    """`has_cases` says whether the pseudo-code has a line for each of the four cases."""
    if isinstance(step, Halving):
        _halving(board, step, "start" if has_cases else "hand-over")
    else:
        _fit(board, step, has_cases)


def first_three(board: Board[FirstBracket], _: Probe) -> str:
    assert isinstance(board.now.detail.detail, Pattern)
    _name_pattern(board, board.now.detail.detail)
    if board.now.detail.bracketing:
        return "They become a, b and c."
    words = Wording(board, *board.now.detail.detail)
    return "Its first three points are a, b and c: {}, {} and {}.".format(*map(words.probe, board.now.detail.detail))


def step(board: Board[ParabolaStep | Halving]) -> None:
    _fit_step(board, board.now.detail)
    if board.options["stop"] == "relative-size" and board.now.size and board.now.x[0]:
        share = number(board.now.size / abs(board.now.x[0]), 3)
        board.beats[-1]["caption"] += f" Now (c − a)/|b| = {share}, against {number(board.options['tolerance'])}."


def _halving(board: Board, halving: Halving, line: str) -> None:
    sense = board.sense
    words = Wording(board, *halving.before, halving.new)
    board.beat(
        f"The middle point, {words.probe(halving.before.middle)}, is not the {sense.lowest} of the three, so they are "
        f"no pattern yet. Keep the part at the {sense.choose('lower end', 'end where f is higher')}, "
        f"{words.interval(*ends(board)[1])}, and probe its middle.",
        line,
    )
    show_bracket(board)
    _name_pattern(board, halving.before)
    board.main.point(halving.new, Role.PROBE, "new", pinned=True)
    board.cell("case", "no pattern")


def _fit(board: Board, fit: ParabolaStep, has_cases: bool) -> None:
    (a, b, c), u = fit.pattern, fit.new
    board.focus += [(probe.x,) for probe in fit.through]
    words = Wording(board, b, u, ends=(a.x, c.x))
    chosen = _how_chosen(fit, words)
    board.beat(f"{chosen}.", "probe")
    places = canvases(board, b, u)
    for canvas in places:
        draw_parabola(canvas, *fit.through)
        for probe in sorted(set(fit.through) - set(fit.pattern)):
            canvas.point(probe, Role.MODEL, pinned=True)
        canvas.line((u.x, 0), (0, 1), Role.MODEL, dash=True, weight=1)
        for probe, name in zip(fit.pattern, "abc", strict=True):
            canvas.point(probe, Role.CURRENT, name, pinned=True, brief=True)
        canvas.point(u, Role.PROBE, "u", pinned=True, brief=True)
    is_right, is_lower = u.x > b.x, u.f < b.f
    side, height = "right" if is_right else "left", "lower" if is_lower else "higher"
    points = {"a": a, "b": b, "u": u, "c": c} if is_right else {"a": a, "u": u, "b": b, "c": c}
    dropped = "a" if is_right == is_lower else "c"
    board.beat(
        f"{chosen}, {side} of b. {words.probe(u)} is {words.height(u, b)} {words.probe(b)}, "
        f"so keep ({', '.join(name for name in points if name != dropped)}).",
        "probe",
        f"{side}-{height}" if has_cases else "keep",
    )
    show_bracket(board)
    for canvas in places:
        for name, probe in points.items():
            role = Role.REJECTED if name == dropped else Role.ACCEPTED if name == "u" else Role.CURRENT
            canvas.point(probe, role, name, pinned=True)
    board.cell("case", f"{side}, {board.sense.lower if is_lower else board.sense.higher}")


def _how_chosen(fit: ParabolaStep, words: Wording) -> str:
    u = words.x(fit.new.x)
    if fit.new.x == fit.vertex:
        points = "a, b and c" if set(fit.through) == set(fit.pattern) else "the latest three probes"
        return f"The parabola through {points} is {words.sense.lowest} at u = {u}"
    if fit.vertex is None:
        return f"With no vertex to go to, probe at u = {u}"
    return f"The parabola's vertex ties with b, so probe beside it at u = {u}"


def golden_quadratic_step(board: Board[Comparison | HandOver | ParabolaStep | Halving]) -> None:
    detail = board.now.detail
    if isinstance(detail, Comparison):
        golden_step(cast(Board[Comparison], board), "golden")
        board.cell("case", "golden")
    elif isinstance(detail, HandOver):
        board.beat(
            f"The bracket is now {number(detail.shrunk, 3)} times shorter, which reaches the factor "
            f"{number(board.options['hand_over'])}. Its ends and its best probe become a, c and b for quadratic fit.",
            "hand-over",
        )
        board.main.band(*ends(board)[0], Role.GUIDE, "bracket", brief=True)
        _name_pattern(board, detail.pattern, brief=True)
        _fit_step(board, detail.step, has_cases=False)
    else:
        _fit_step(board, detail, has_cases=False)
    first, now = board.run.snapshots[0].size, board.now.size
    if first and now:
        board.cell("L₀/L", number(first / now, 3))

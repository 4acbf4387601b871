"""Nelder–Mead: the simplex, the line through its worst vertex, and the comparison that picks the move."""

import math

from engine.core.text import digits_to_tell_apart, number
from engine.methods.direct.nelder_mead import Candidate, Move, Simplex, SimplexStep

from ...board import Board
from ...canvas import OTHER_LOOK, Role

_NAMES = {Move.REFLECT: "r", Move.EXPAND: "e", Move.OUTSIDE: "m", Move.INSIDE: "m"}
_RESPONSES = {
    Move.EXPAND: "try farther",
    Move.REFLECT: "take r",
    Move.OUTSIDE: "try halfway",
    Move.INSIDE: "try inside",
}


def start(board: Board[Simplex]) -> None:
    simplex, sense = board.now.detail, board.sense
    board.beat(
        f"The first simplex is {board.name()} = {board.place(board.now.x)} and {len(board.now.x)} more. "
        f"Its best vertex has f = {sense.number(simplex.values[0])} "
        f"and its worst, w, has {sense.number(simplex.values[-1])}.",
        "start",
    )
    _draw_ranked(board, simplex)
    board.focus += list(simplex.vertices)
    board.cell("width", number(simplex.width, 3))


def step(board: Board[SimplexStep]) -> None:
    change = board.now.detail
    before, reflected, last = change.before, change.tried[0], change.tried[-1]
    worst = before.vertices[-1]
    values = _Values(board, change)
    board.beat(
        f"The worst vertex is w = {board.place(worst)}, with f = {values.worst}. "
        f"The centroid of the others is c = {board.place(change.centroid)}.",
        "loop",
        show=OTHER_LOOK,
    )
    _draw_ranked(board, before)
    board.main.point(change.centroid, Role.GUIDE, "c")
    table = board.sketch("ladder", "Which move?")
    table.matrix(values.table(), "Reflect w, and compare f(r)", brief=True)
    board.beat(f"Reflect w through c to r = {board.place(reflected.x)}. {values.reflection()}.", Move.REFLECT)
    roles = [[Role.PROBE if move is last.move else ""] * 3 for move in _RESPONSES]
    table.matrix(values.table(), f"f(r) = {values.reflected}", roles=roles)
    farthest = last if last.move is Move.EXPAND else reflected
    board.main.path([worst, farthest.x], Role.GUIDE, dash=True, weight=1.2)
    board.main.point(reflected.x, Role.PROBE, "r", brief=True)
    if last is not reflected:
        board.beat(f"{values.second_try(board.place(last.x))}.", last.move, show=OTHER_LOOK)
        board.main.point(reflected.x, Role.PROBE, "r", brief=True)
        board.main.point(last.x, Role.PROBE, _NAMES[last.move], brief=True)
    _conclude(board, change, values)
    board.focus = [*before.vertices, *(candidate.x for candidate in change.tried)]
    board.cell("move", change.kept.move if change.kept else Move.SHRINK)
    board.cell("width", number(change.after.width, 3))


def _conclude(board: Board, change: SimplexStep, values: "_Values") -> None:
    last, kept = change.tried[-1], change.kept
    second = "" if last.move is Move.REFLECT else f" {values.second_try()}."
    result = f"So {_NAMES[kept.move]} replaces w." if kept else "So every vertex moves halfway to the best."
    lines = ["accept" if last.move is Move.REFLECT else last.move, *([] if kept else [Move.SHRINK])]
    board.beat(f"{values.reflection()}.{second} {result}{values.remark()}", *lines, show=OTHER_LOOK)
    _draw_edges(board, change.after, Role.ACCEPTED, weight=2.5)
    for candidate in change.tried:
        board.main.point(candidate.x, Role.ACCEPTED if candidate is kept else Role.REJECTED, _NAMES[candidate.move])


class _Values:
    """A step's comparisons in words, with enough digits to show which value is lower."""

    def __init__(self, board: Board, change: SimplexStep) -> None:
        simplex, sense, self._change = change.before, board.sense, change
        ranked = [(simplex.values[i], simplex.vertices[i]) for i in (0, -2, -1)]
        tried = [(change.tried[i].f, change.tried[i].x) for i in (0, -1)]
        compared = [board.rounding.value(f, at) for f, at in (*ranked, *tried)]
        digits = digits_to_tell_apart(*compared)
        self.best, self.second, self.worst, self.reflected, self.last = (sense.number(f, digits) for f in compared)

    def remark(self) -> str:
        """Values print alike if they are equal, or if rounding alone has made them differ."""
        simplex, tried = self._change.before, self._change.tried
        exact = {simplex.values[0], simplex.values[-2], simplex.values[-1], tried[0].f, tried[-1].f}
        printed = {self.best, self.second, self.worst, self.reflected, self.last}
        return " Values that look equal differ only by rounding error." * (len(printed) < len(exact))

    def table(self) -> list[list[str]]:
        bounds = [("beats the best", self.best), ("beats 2nd worst", self.second), ("beats w", self.worst)]
        return [
            [*bound, response]
            for bound, response in zip([*bounds, ("otherwise", "")], _RESPONSES.values(), strict=True)
        ]

    def reflection(self) -> str:
        verdict = {
            Move.EXPAND: f"beats the best vertex, {self.best}",
            Move.REFLECT: f"beats the second worst vertex, {self.second}, but not the best, {self.best}",
            Move.OUTSIDE: f"beats only w, {self.worst}",
            Move.INSIDE: f"is no better than w, {self.worst}",
        }[self._change.tried[-1].move]
        return f"The reflection, {_value(self._change.tried[0], self.reflected)}, {verdict}"

    def second_try(self, place: str = "") -> str:
        last = self._change.tried[-1]
        where, better, worse = {
            Move.EXPAND: ("Twice as far", "is better still", "does not beat r"),
            Move.OUTSIDE: ("Halfway from c to r", "is no worse than r", "is worse than r"),
            Move.INSIDE: ("Halfway from c to w", "beats w", "does not beat w"),
        }[last.move]
        at = f" at {place}," if place else ""
        return f"{where},{at} {_value(last, self.last)} {better if last is self._change.kept else worse}"


def _value(candidate: Candidate, text: str) -> str:
    name = f"f({_NAMES[candidate.move]})"
    return f"{name} = {text}" if math.isfinite(candidate.f) else f"{name}, which has no value on this branch of f"


def _draw_ranked(board: Board, simplex: Simplex) -> None:
    _draw_edges(board, simplex, Role.INK, weight=1.3)
    board.main.point(simplex.vertices[0], Role.CURRENT, "best", radius=4)
    board.main.point(simplex.vertices[-1], Role.INK, "w", shape="square", radius=4)


def _draw_edges(board: Board, simplex: Simplex, role: Role, weight: float) -> None:
    """Every edge of a triangle or a tetrahedron; beyond that, one loop through the vertices."""
    vertices = simplex.vertices
    if len(vertices) == 4:
        board.main.path(vertices[[0, 1, 2, 3, 0, 2, 1, 3]], role, weight=weight)
    else:
        board.main.path(vertices, role, closed=True, weight=weight, fill=0.1 * (len(vertices) == 3))

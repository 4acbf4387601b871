"""What the interval pictures share: their wording, the kept and dropped parts, and a closer look."""

import math

from engine.core.text import digits_to_tell_apart, number
from engine.univariate.brackets import Probe

from ...board import Board
from ...canvas import Canvas, Role

_CROWDED = 1 / 12  # two probes nearer than this share of the bracket are hard to tell apart


class Wording:
    """Probes and intervals with just enough digits to tell them apart."""

    def __init__(self, board: Board, *probes: Probe, ends: tuple[float, ...] = ()) -> None:
        self.sense, self._rounding = board.sense, board.rounding
        self._x_digits = digits_to_tell_apart(*ends, *(probe.x for probe in probes))
        self._f_digits = board.digits_for_values(*map(self._value, probes))

    def x(self, x: float) -> str:
        return number(self._rounding.point(x), self._x_digits)

    def probe(self, probe: Probe) -> str:
        value = (
            f"= {self.sense.number(self._value(probe), self._f_digits)}" if math.isfinite(probe.f) else "(undefined)"
        )
        return f"f({self.x(probe.x)}) {value}"

    def height(self, one: Probe, other: Probe) -> str:
        """How one probe compares with another: "below" or "not below"."""
        if one.f < other.f:
            return f"by rounding error {self.sense.below}" if self.are_tied(one, other) else self.sense.below
        return f"not {self.sense.below}"

    def are_tied(self, one: Probe, other: Probe) -> bool:
        return one.f == other.f or not self._rounding.change(one.f - other.f, one.x)

    def _value(self, probe: Probe) -> float:
        return self._rounding.value(probe.f, probe.x)

    def interval(self, low: float, high: float) -> str:
        return f"[{self.x(low)}, {self.x(high)}]"


def ends(board: Board) -> tuple[tuple[float, float], tuple[float, float]]:
    """The bracket before this step and after it."""
    assert board.before.bracket is not None and board.now.bracket is not None
    return board.before.bracket, board.now.bracket


def show_bracket(board: Board) -> None:
    """Shade what this step kept and dropped, and fill the table."""
    (a, b), (low, high) = ends(board)
    board.main.band(low, high, Role.ACCEPTED, "kept" if board.now.k else "bracket")
    for left, right in ((a, low), (high, b)):
        if left < right:
            board.main.band(left, right, Role.REJECTED, "dropped")
    board.focus += [(a,), (b,)]
    words = Wording(board, ends=(low, high))
    board.cell("from", words.x(low))
    board.cell("to", words.x(high))
    board.cell("length", number(high - low, 3))


def canvases(board: Board, one: Probe, other: Probe) -> list[Canvas]:
    """Where to draw two probes: on the curve, and also on a sketch of their own if they are crowded there."""
    (a, b), _ = ends(board)
    low, high = sorted([one.x, other.x])
    gap = high - low
    if not (0 < gap < _CROWDED * (b - a) and math.isfinite(one.f + other.f)):
        return [board.main]
    sketch = board.sketch("probes", "Magnified", x=(low - gap, high + gap), axes=(board.objective.variables[0], "f"))
    sketch.graph((0,), (1,), Role.INK)
    return [board.main, sketch]


def draw_parabola(canvas: Canvas, a: Probe, b: Probe, c: Probe, label: str = "parabola") -> None:
    if len({a.x, b.x, c.x}) == 3 and math.isfinite(a.f + b.f + c.f):
        slope = (b.f - a.f) / (b.x - a.x)
        bend = ((c.f - b.f) / (c.x - b.x) - slope) / (c.x - a.x)
        canvas.polynomial((b.f, slope + bend * (b.x - a.x), bend), Role.MODEL, label, about=b.x, dash=True)

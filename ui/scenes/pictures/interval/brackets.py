"""What the interval pictures share: the walk that finds a bracket, and its kept and dropped parts."""

from engine.text import digits_to_tell_apart, number
from engine.univariate.bracketing import Bracketing, Scouted
from engine.univariate.brackets import Probe

from ...board import Board
from ...canvas import Role

_MOST_PROBES_TOLD = 40


class Wording:
    """Probes and intervals with just enough digits to tell them apart."""

    def __init__(self, *probes: Probe, ends: tuple[float, ...] = ()) -> None:
        self._x_digits = digits_to_tell_apart(*ends, *(probe.x for probe in probes))
        self._f_digits = digits_to_tell_apart(*(probe.f for probe in probes))

    def x(self, x: float) -> str:
        return number(x, self._x_digits)

    def probe(self, probe: Probe) -> str:
        return f"f({self.x(probe.x)}) = {number(probe.f, self._f_digits)}"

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
    words = Wording(ends=(low, high))
    board.cell("from", words.x(low))
    board.cell("to", words.x(high))
    board.cell("length", number(high - low, 3))


def walk(board: Board, bracketing: Bracketing | None) -> str:
    """Tell the search for a bracket, if there was one. The result opens the step's last caption."""
    _, (low, high) = ends(board)
    if bracketing is None:
        return f"The search starts with {Wording(ends=(low, high)).interval(low, high)}."
    start = bracketing.start
    board.beat(f"There is no interval yet. Start at {Wording(start).probe(start)} and walk downhill.", "bracket")
    board.main.point(start, Role.CURRENT, radius=4)
    previous = start
    for place, scouted in enumerate(bracketing.probes[:_MOST_PROBES_TOLD], start=1):
        board.beat(_scouting(start, previous, scouted), "bracket")
        board.main.point(scouted.point, Role.PROBE, "" if scouted.purpose == "slope" else str(place), pinned=True)
        board.focus.append((scouted.point.x,))
        previous = scouted.point
    board.focus.append((start.x,))
    if bracketing.pattern is None:
        return f"After {len(bracketing.probes)} probes f has not risen, so there is no bracket."
    left, middle, right = bracketing.pattern
    words = Wording(left, middle, right)
    return (
        f"The walk from {words.x(start.x)} ends in a three-point pattern: {words.probe(middle)} is the lowest, "
        f"so a minimum lies in {words.interval(left.x, right.x)}."
    )


def _scouting(start: Probe, previous: Probe, scouted: Scouted) -> str:
    new, purpose = scouted
    against = previous if purpose == "grow" else start
    words = Wording(new, against)
    move = {
        "first": "Try one step Δ",
        "grow": "Go τ = 1.618 times as far from the start",
        "shrink": "Come τ = 1.618 times nearer to the start",
        "slope": "Look very near the start, to see which way is downhill",
        "turn": "Turn round",
    }[purpose]
    return f"{move}: {words.probe(new)} is {'below' if new.f < against.f else 'not below'} {words.probe(against)}."

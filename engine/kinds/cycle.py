"""Notice when the iterates repeat, or are settling into a cycle."""

import numpy as np

from ..core.arrays import EPSILON, Matrix, Vector
from ..core.check import Check, CheckName
from ..core.outcome import Advice, Halt, Outcome
from ..core.rounding import without_error
from ..core.text import digits_for_points, listing, short

# How near the iterates must be to a cycle, as a share of its width: six digits, or three for a remark at the limit.
NEAR, ROUGHLY = EPSILON ** (3 / 8), EPSILON ** (3 / 16)
_ROUNDING = 8 * EPSILON
_MOST_NAMED = 4
_LOOKS = 32  # each time that the run doubles in length


class Cycle(Halt):
    def __init__(self, points: Matrix, gap: float, bound: float) -> None:
        names = [short(x, digits_for_points(*points[:_MOST_NAMED])) for x in without_error(points, bound)]
        named = listing(names if len(names) <= _MOST_NAMED else [*names[: _MOST_NAMED - 1], "others"])
        how = "repeat in" if gap <= _ROUNDING * np.abs(points).max() else "settle into"
        reason = f"The iterates {how} a cycle of {len(points)} points: {named}."
        remedy = "More iterations will not help. Use a line search or shorter steps, or start elsewhere."
        super().__init__(Outcome.STALLED, reason, remedy, Advice.USE_LINE_SEARCH, Advice.SHORTER_STEPS)
        self.check = Check(CheckName.CYCLE, f"change in {len(points)} steps", (gap,), bound, "the iterates repeat")


class CycleWatch:
    def __init__(self) -> None:
        self._path: list[Vector] = []
        self._next_look = 0

    def add(self, x: Vector, *, has_gained: bool) -> Cycle | None:
        """The cycle, if there is one. A step that `has_gained` a clearly lower f than ever before is in none."""
        self._path.append(x)
        k = len(self._path)
        if not has_gained and k >= self._next_look:
            self._next_look = k + 1 + k // _LOOKS
            return self.look(NEAR)
        return None

    def look(self, share: float) -> Cycle | None:
        if not self._path:
            return None
        back = np.array(self._path[::-1], dtype=float)
        distances = np.abs(back - back[0]).max(axis=1)
        widths = np.maximum.accumulate(distances)
        # A cycle no wider than rounding is the end of a run that has converged.
        is_wide = widths > np.sqrt(EPSILON) * np.abs(back[0]).max()
        for period in np.flatnonzero((distances <= share * widths) & is_wide)[:_MOST_NAMED]:
            bound = share * float(widths[period])
            if (gap := _gap_if_repeating(back, int(period), bound)) is not None:
                points = np.roll(back[period - 1 :: -1], len(back), axis=0)  # in step with x₀
                return Cycle(_shortest(points, np.sqrt(share) * widths[period]), gap, bound)
        return None


def _gap_if_repeating(back: Matrix, period: int, bound: float) -> float | None:
    """How far the last round is from the one before, if all later rounds will stay within `bound` of it.

    One repeated point is not enough, because a method may remember the step before. And an oscillation that dies away
    slowly is no cycle: its gaps are small, but they add up to its whole width.
    """

    def gap(rounds_ago: int, length: int) -> float:
        first = rounds_ago * period
        return float(np.abs(back[first : first + length] - back[first + period : first + period + length]).max())

    if len(back) >= period + 2 and gap(0, 2) <= _ROUNDING * np.abs(back[:period]).max():
        return gap(0, 2)
    if len(back) < 4 * period:
        return None
    last, before, earlier = (gap(rounds_ago, period) for rounds_ago in range(3))
    if not last < before < earlier:
        return None
    rate = max(last / before, before / earlier)
    return last if last / (1 - rate) <= bound else None


def _shortest(points: Matrix, within: float) -> Matrix:
    """A cycle that is approached from alternate sides repeats more closely after two rounds than after one."""
    for period in range(2, len(points)):
        if len(points) % period == 0 and np.abs(points - np.roll(points, period, axis=0)).max() <= within:
            return points[-period:]
    return points

"""Find where a curve crosses or touches zero, by sampling it ever more finely."""

from collections.abc import Callable, Iterator

import numpy as np

from ..core.arrays import EPSILON, Vector

_FINER = np.linspace(0, 1, 65)
_MOST_SAMPLINGS = 200  # a curve may swing for ever, as sin(1/t) does


def zeros(curve: Callable[[Vector], Vector], grid: Vector) -> Iterator[float]:
    """From left to right. A zero is found if the grid shows a change of sign there, or a sharp fall in size."""
    pending = _suspects(grid, curve(grid))[::-1]
    samplings = 0
    while pending and samplings < _MOST_SAMPLINGS:
        low, high = pending.pop()
        samplings += 1
        if high - low <= 8 * EPSILON * high:
            yield float(low + high) / 2
        else:
            finer = low + (high - low) * _FINER
            pending += _suspects(finer, curve(finer))[::-1]


def _suspects(grid: Vector, values: Vector) -> list[tuple[float, float]]:
    """The stretches that may hold a zero, in order."""
    sign, size = np.sign(values), np.abs(values)
    turns = sign[:-1] * sign[1:]
    found = [(grid[i], grid[i + 1]) for i in np.flatnonzero(turns < 0)]
    before, here, after = size[:-2], size[1:-1], size[2:]
    # Beside a zero that is only touched, the next sample but one is at least twice as large.
    is_least = (here < before) & (here <= after) & (2 * here < np.maximum(before, after))
    found += [(grid[i], grid[i + 2]) for i in np.flatnonzero(is_least & (turns[:-1] > 0) & (turns[1:] > 0))]
    if not sign.all():
        edges = np.flatnonzero(np.diff(sign == 0, prepend=False, append=False))
        found += [(middle, middle) for middle in (grid[edges[::2]] + grid[edges[1::2] - 1]) / 2]
    return sorted(found)

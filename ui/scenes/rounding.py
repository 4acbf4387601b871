"""For display: 0 in place of a number, such as 3.9e-31, that is only rounding error."""

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np

from engine import Run
from engine.core.text import SMALL, noise_level


class Scales(NamedTuple):
    """The sizes of the numbers that an iterate's x, f and ∇f came from."""

    x: float = 0.0
    f: float = 0.0
    gradient: float = 0.0


def entries(value: Any) -> list[Any]:
    return value.ravel().tolist() if isinstance(value, np.ndarray) else [value]


def size_of(value: Any) -> float:
    """The largest entry in size. Fractions have no rounding error, and count as 0."""
    sizes = [abs(entry) for entry in entries(value) if isinstance(entry, float) and abs(entry) < np.inf]
    return max(sizes, default=0.0)


def has_small_entry(value: Any) -> bool:
    least = min(filter(None, map(abs, entries(value))), default=SMALL)
    return isinstance(least, float) and least < SMALL


def without_noise(value: Any, scale: float = 0.0) -> Any:
    """An entry is measured against `scale` and against the other entries."""
    if not has_small_entry(value):
        return value
    limit = noise_level(max(scale, size_of(value)))
    return np.where(np.abs(value) <= limit, 0.0, value)[()]


def scales_of(run: Run) -> Iterator[Scales]:
    """For each snapshot: the sizes at the one before, passing over those that were rounding error themselves."""
    x = f = gradient = 0.0
    for now in run.snapshots:
        yield Scales(x, f, gradient)
        x, f, gradient = _next(x, now.x), _next(f, now.f), _next(gradient, now.gradient)


def _next(scale: float, value: Any) -> float:
    size = size_of(value)
    return scale if size <= noise_level(scale) else size

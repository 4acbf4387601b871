"""In one variable, values alone can prove a minimum, or show a pole, a jump or an end."""

import math

import numpy as np

from ..outcome import Outcome
from ..text import number
from .neighbourhood import Finding, Neighbourhood
from .stationary import FLAT

_SAMPLES = 33


def lowest_between(place: Neighbourhood, low: float, high: float) -> Neighbourhood:
    """The lowest point of a short interval, to full precision, by ever finer sampling."""
    best, lowest = float(place.x[0]), place.f
    for _ in range(16):
        points = np.linspace(low, high, _SAMPLES)
        values = np.nan_to_num(place.objective.values(points[:, None]), nan=math.inf, posinf=math.inf, neginf=math.inf)
        if values.min() < lowest:
            best, lowest = float(points[values.argmin()]), float(values.min())
        spacing = (high - low) / (_SAMPLES - 1)
        low, high = max(low, best - spacing), min(high, best + spacing)
    return Neighbourhood(place.objective, np.array([best]))


def pole(bottom: Neighbourhood) -> Finding | None:
    """Near a minimum f levels out. Near a pole it falls by as much, or more, at every scale."""
    x = float(bottom.x[0])
    for side in (1, -1):
        offsets = side * bottom.scale[0] * np.array([1e-7, 1e-10, 1e-13])
        far, near, nearest = bottom.objective.values((x + offsets)[:, None])
        keeps_falling = near - nearest >= 0.9 * (far - near) > 1e-6 * abs(far)
        if keeps_falling and far - near > 4 * bottom.objective.rounding([x + offsets[0]]):
            where = number(round(x, 12))
            return Finding(
                Outcome.DIVERGED, f"f falls without bound towards {where}. Keep that point out of the search."
            )
    return None


def end_point(bottom: Neighbourhood, interval: tuple[float, float], bracket: tuple[float, float]) -> Finding | None:
    for end, other, side in ((*interval, "left"), (*interval[::-1], "right")):
        value = bottom.objective.value([end])
        is_lowest = value <= bottom.f + bottom.noise or abs(bottom.x[0] - end) <= 1e-12 * abs(other - end)
        if end in bracket and is_lowest:
            inside = bottom.objective.value([end + (other - end) / 100])
            if abs(inside - value) <= bottom.noise:
                return Finding(Outcome.INCONCLUSIVE, FLAT)
            evidence = f"f is lowest at the {side} end, {number(end)}, and may go on falling. Move that end outwards."
            return Finding(Outcome.END_POINT, evidence)
    return None


def enclosed(bottom: Neighbourhood, low: float, high: float) -> Finding | None:
    """A continuous function that is higher on both sides has a minimum in between."""
    x, step = float(bottom.x[0]), 1e-13 * float(bottom.scale[0])
    points = np.array([low, high, x - step, x + step])
    rises = bottom.objective.values(points[:, None]) - bottom.f
    if np.isnan(rises[2:]).any():
        evidence = "This is the edge of the region where f is defined, and f is lowest there. Look at f near it."
        return Finding(Outcome.INCONCLUSIVE, evidence)
    if not (rises[:2] > bottom.resolution).all():
        return None
    if (rises[2:] > 0.5 * rises[:2] + bottom.noise).any():
        return Finding(Outcome.INCONCLUSIVE, "f jumps here, so it may never take its lowest value. Look at both sides.")
    return Finding(Outcome.MINIMUM, "f is higher on both sides.", bottom.x)

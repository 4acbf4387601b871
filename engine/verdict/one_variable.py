"""In one variable, values alone can prove a minimum, or show a pole, a jump or an end."""

import math

import numpy as np

from ..core.arrays import EPSILON
from ..core.check import Check, CheckName
from ..core.outcome import Advice, Outcome
from ..core.text import number
from .finding import Finding
from .neighbourhood import Neighbourhood
from .tolerances import MARGIN, NEAR, SETTLED
from .values import jump, level, pole_at, rises_check

_SAMPLES = 33
_ROUNDS = 16  # each makes the interval 16 times shorter, so these pass all 53 bits


def lowest_between(place: Neighbourhood, low: float, high: float) -> Neighbourhood:
    """The lowest point of a short interval, to full precision, by ever finer sampling."""
    best, lowest = float(place.x[0]), place.f
    for _ in range(_ROUNDS):
        points = np.linspace(low, high, _SAMPLES)
        values = np.nan_to_num(place.objective.values(points[:, None]), nan=math.inf, posinf=math.inf, neginf=math.inf)
        if values.min() < lowest:
            best, lowest = float(points[values.argmin()]), float(values.min())
        spacing = (high - low) / (_SAMPLES - 1)
        low, high = max(low, best - spacing), min(high, best + spacing)
    return place.moved_to(np.array([best]))


def pole(bottom: Neighbourhood) -> Finding | None:
    """Near a minimum f levels out. Near a pole it falls by as much, or more, at every scale."""
    x = float(bottom.x[0])
    for side in (1, -1):
        points = x + side * bottom.magnitude * EPSILON ** np.array([[2 / 5], [3 / 5], [4 / 5]])
        far, near, nearest = bottom.objective.values(points)
        doubt = max(NEAR * abs(far) / MARGIN**2, MARGIN * float(bottom.objective.rounding(points[0])))
        if near - nearest >= (1 - 1 / MARGIN) * (far - near) > doubt:
            return pole_at(bottom, number(round(x, 12)), "Keep that point out of the search.")
    return None


def end_point(bottom: Neighbourhood, interval: tuple[float, float], bracket: tuple[float, float]) -> Finding | None:
    sense = bottom.sense
    for end, other, side in ((*interval, "left"), (*interval[::-1], "right")):
        value = bottom.objective.value([end])
        is_lowest = value <= bottom.f + bottom.noise or abs(bottom.x[0] - end) <= SETTLED * abs(other - end)
        if end in bracket and is_lowest:
            inside = bottom.objective.value([end + (other - end) / MARGIN**2])
            if abs(inside - value) <= bottom.noise:
                return level(bottom)
            showed = f"f is {sense.lowest} at the {side} end"
            evidence = f"{showed}, {number(end)}, and may go on {sense.falling}. Move that end outwards."
            check = Check(CheckName.END, "x", (end,), None, showed)
            return Finding(Outcome.END_POINT, evidence, None, (check,), (Advice.WIDEN_INTERVAL,))
    return None


def enclosed(bottom: Neighbourhood, low: float, high: float) -> Finding | None:
    """A continuous function that is higher on both sides has a minimum in between."""
    sense, x, step = bottom.sense, float(bottom.x[0]), MARGIN * SETTLED * float(bottom.magnitude[0])
    at_ends, beside = bottom.objective.values(np.array([[low, high], [x - step, x + step]])[..., None]) - bottom.f
    if np.isnan(beside).any():
        showed = f"this is the edge of the region where f is defined, and f is {sense.lowest} there"
        outcome, evidence = Outcome.INCONCLUSIVE, f"T{showed[1:]}. Look at f near it."
    elif not (at_ends > bottom.resolution).all():
        return None
    elif (beside > at_ends / 2 + bottom.noise).any() or bottom.has_jump_within(NEAR * bottom.scale):
        return jump(bottom)
    else:
        showed = f"f is {sense.higher} on both sides"
        outcome, evidence = Outcome.MINIMUM, f"{showed}."
    point = bottom.x if outcome is Outcome.MINIMUM else None
    return Finding(outcome, evidence, point, (rises_check(bottom, at_ends, showed),))

"""Examine the last point of a run: is it a minimum, another stationary point, or neither?"""

import math

import numpy as np

from ..arrays import Vector, largest
from ..outcome import Outcome
from ..setup import Setup
from ..snapshot import Snapshot
from ..text import number
from . import one_variable
from .centre import centre_near
from .neighbourhood import Finding, Neighbourhood
from .stationary import FLAT, KINK_RADII, by_values, classify

# How near, relative to x, a stationary point must be for the run to have reached it,
_NEAR = 1e-4
# or how near, if rounding in f hides the rest of the way.
_NEAR_IF_HIDDEN = 1e-2
_FAR_OUT = 1e9


def examine(setup: Setup, first: Snapshot, last: Snapshot) -> Finding | None:
    """None means that f still slopes here."""
    place = Neighbourhood(setup.objective, last.x)
    if not (math.isfinite(place.f) and math.isfinite(last.f)):
        return None
    height = abs(float(first.f) - place.f) if math.isfinite(first.f) else 0.0
    asked = float(setup.options["tolerance"])
    if last.bracket is not None:
        asked = max(asked, last.bracket[1] - last.bracket[0])
    reach = np.maximum(_NEAR * place.scale, asked * (1 if last.bracket else 10))
    if len(place.x) == 1:
        return _on_a_line(place, setup, last, reach, asked, height)
    at_kink = place.curvature is None or place.has_kink_within(np.minimum(reach, _NEAR * place.scale))
    found = _at_a_kink(place, height) if at_kink else _by_derivatives(place, reach, asked, height)
    return found or _spike(place) or _plateau(place)


def _spike(place: Neighbourhood) -> Finding | None:
    """The tip of a cone, or a pole as of log(x² + y²), has no kink in the formula and no zero gradient."""
    near, far = place.rises(1e-5), place.rises(1e-3)
    if not ((near > 0).all() and (far < 200 * near).all()):
        return None
    bound = place.objective.lower_bound
    if place.f - bound <= 0.01 * far.min():
        return Finding(
            Outcome.MINIMUM, f"f has a sharp tip here, and the formula cannot go below {number(bound)}.", place.x
        )
    if bound == -math.inf and (far < 5 * near).all():
        return Finding(Outcome.DIVERGED, "f falls without bound towards this point. Start further from it.")
    return Finding(
        Outcome.INCONCLUSIVE, "f has a sharp tip here, where derivatives prove nothing. Try starts around it."
    )


def _by_derivatives(place: Neighbourhood, reach: Vector, asked: float, height: float) -> Finding | None:
    centre = centre_near(place, np.maximum(reach, _NEAR_IF_HIDDEN * place.scale))
    if centre is None or centre.has_kink_within(1e-9 * place.scale):
        return None
    offset, gap = np.abs(centre.x - place.x), abs(place.f - centre.f)
    # Where x is tiny, a short distance can still be most of the way, so f must have arrived too.
    has_arrived = (offset <= reach).all() and (gap <= max(_NEAR, asked) * height or largest(offset) <= asked)
    if not (has_arrived or gap <= 4 * place.noise):
        return None
    return None if largest(centre.x) > _FAR_OUT and centre.is_steep() else classify(centre, height)


def _at_a_kink(place: Neighbourhood, height: float) -> Finding | None:
    if (place.rises(KINK_RADII[0]) < 0).any() and not place.is_at_lower_bound(height):
        if not place.gradient.any():
            evidence = (
                "f has a kink here: its gradient reads as zero, yet it is lower close by. Start a little to one side."
            )
            return Finding(
                Outcome.MAXIMUM if (place.rises(KINK_RADII[0]) < 0).all() else Outcome.INCONCLUSIVE, evidence
            )
        found = by_values(place, height, "f has a kink here", at_kink=True) if place.curvature is None else None
        return found if found and found.outcome is Outcome.MAXIMUM else None
    return by_values(place, height * 1e16, "f has a kink here, where derivatives prove nothing", at_kink=True)


def _plateau(place: Neighbourhood) -> Finding | None:
    return None if place.rises(1e-2).any() else Finding(Outcome.INCONCLUSIVE, FLAT)


def _on_a_line(
    place: Neighbourhood, setup: Setup, last: Snapshot, reach: Vector, asked: float, height: float
) -> Finding | None:
    x = float(place.x[0])
    low, high = x - reach[0], x + reach[0]
    searched = setup.interval if last.bracket is not None else None
    if searched is None:
        found = _by_derivatives(place, reach, asked, height)
        if found and found.outcome is not Outcome.INCONCLUSIVE:
            return found
    else:
        low, high = max(low, searched[0]), min(high, searched[1])
    bottom = one_variable.lowest_between(place, low, high)
    if found := one_variable.pole(bottom):
        return found
    if searched and last.bracket and (found := one_variable.end_point(bottom, searched, last.bracket)):
        return found
    smooth = _by_derivatives(place, reach, asked, height) if searched else None
    if smooth and smooth.outcome is Outcome.MINIMUM:
        return smooth
    has_arrived = place.f - bottom.f <= max(_NEAR, asked) * height or abs(bottom.x[0] - x) <= 10 * asked
    if has_arrived and (found := one_variable.enclosed(bottom, low, high)):
        return found
    if place.curvature is None or place.has_kink_within(np.minimum(reach, _NEAR * place.scale)):
        return _at_a_kink(place, height)
    return smooth or _by_derivatives(place, reach, asked, height) or _plateau(place)

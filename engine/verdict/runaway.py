"""A gradient that underflows far away is no stationary point."""

from decimal import localcontext

import numpy as np

from ..calculus.precise import decimals
from ..core.arrays import EPSILON, Vector
from ..core.check import Check, CheckName
from ..core.outcome import Outcome
from .finding import Finding
from .neighbourhood import Neighbourhood
from .tolerances import MARGIN

_AHEAD, _BEHIND = (0.25, 0.5, 1, 2, 4, 8), (-0.25, -0.5, -1)  # as multiples of the way that was travelled


def runaway(place: Neighbourhood, start: Vector, halfway: Vector) -> Finding | None:
    """The iterates have gone out along a slope that levels off, like that of e⁻ˣ, until rounding hides it.

    f has changed on the way, and stays the same for many times as far again.
    """
    if place.objective.branch(place.x) and not _has_hidden_slope(place):
        return None
    travelled = place.x - start
    ways = [travelled, place.x - halfway, *np.diag(travelled)]
    if place.curvature is not None:
        ways += [v * (v @ travelled) / (v @ v) for v in place.curvature.directions.T]
    fall = min(abs(place.objective.value(start) - place.f), place.objective.natural_size)
    least = max(place.resolution, EPSILON * fall)
    changes = np.abs(place.rises_to(place.x + np.array(ways)[:, None] * np.array([*_AHEAD, *_BEHIND])[:, None]))
    for ahead, behind in zip(changes[:, : len(_AHEAD)], changes[:, len(_AHEAD) :], strict=True):
        if (ahead <= least).all() and (behind > MARGIN * least).any():
            limit = place.sense.number(0.0 if abs(place.f) <= least else place.f)
            showed = f"f only levels off, towards {limit}"
            check = Check(CheckName.RUNAWAY, "|Δf| further out", (float(ahead.max()),), least, showed)
            evidence = (
                f"There {showed}: its slope is too small to follow, but it is not 0. "
                f"Start nearer to a {place.sense.minimum}, or check that f has one."
            )
            return Finding(Outcome.DIVERGED, evidence, None, (check,))
    return None


def _has_hidden_slope(place: Neighbourhood) -> bool:
    """A piecewise formula can be truly flat. More digits tell."""
    if (f := place.objective.precise) is None:
        return bool(place.gradient.any())
    with localcontext(f.context):
        return any(f.gradient(decimals(place.x)))

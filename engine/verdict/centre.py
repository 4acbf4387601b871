"""Find the stationary point beside the place where a run stopped, by Newton's method."""

import math

import numpy as np

from ..arrays import EPSILON, Vector, dot, largest
from .neighbourhood import Neighbourhood

_NEWTON_STEPS = 60


def centre_near(place: Neighbourhood, reach: Vector) -> Neighbourhood | None:
    """The stationary point within reach, as exactly as rounding lets it be found."""
    path: list[Neighbourhood] = []
    if found := _follow_newton(place, reach, path):
        return found
    # Where terms cancel, as in (x − 1)⁴ multiplied out, Newton's last steps are only rounding error.
    flattest = min(path, key=lambda here: largest(here.gradient) if here.curvature else math.inf)
    stays_near = len(path) == _NEWTON_STEPS and flattest is not path[-1]
    return flattest if _slope_is_rounding(flattest, stays_near=stays_near) else None


def _follow_newton(place: Neighbourhood, reach: Vector, path: list[Neighbourhood]) -> Neighbourhood | None:
    """To full precision, unless it leads out of reach. `path` collects its points."""
    here, previous, is_confirmed = place, math.inf, False
    for _ in range(_NEWTON_STEPS):
        path.append(here)
        if here.curvature is None or not (np.abs(here.x + here.newton_step - place.x) <= reach).all():
            return None
        length = largest(here.newton_step / place.scale)
        if length <= EPSILON * is_confirmed or previous <= length < 1e-7 or previous < 1e-14:
            break
        here, previous, before = Neighbourhood(place.objective, here.x + here.newton_step), length, here
        if is_confirmed := length < 1e-5 and _confirms(here, before):
            here.hessian, here.curvature = before.hessian, before.curvature
    else:
        # Steps that do not shrink mean a slope, such as that of exp(−1/x²).
        if previous > 1e-7:
            return None
    return here if math.isfinite(here.f) and _is_level(here) else None


def _confirms(here: Neighbourhood, before: Neighbourhood) -> bool:
    """Whether Newton's step from `before` did what its model predicted, so that its Hessian still serves."""
    assert before.curvature is not None
    if before.curvature.is_zero.any():
        return False
    was, left = (np.abs(place.gradient @ before.curvature.directions) for place in (before, here))
    rounding = 8 * EPSILON * np.abs(here.x) @ np.abs(before.hessian @ before.curvature.directions)
    return bool((left <= 1e-4 * was + rounding).all())


def _is_level(place: Neighbourhood) -> bool:
    """Beside a pole Newton's step is tiny too, but f changes along it by as much as it does all around."""
    if place.curvature is None or (place.curvature.is_zero.any() and _falls_straight(place)):
        return False
    change = abs(dot(place.gradient, place.newton_step))
    return bool(
        change <= EPSILON * abs(place.f)
        or change <= 1e-6 * abs(place.rise_aside(1e-2)) < math.inf
        or change <= 1e-6 * np.nanmax(np.abs([0, *place.rises(1e-2)]))
    )


def _slope_is_rounding(place: Neighbourhood, *, stays_near: bool) -> bool:
    """Whether ∇f is lost in rounding or, if Newton's steps stay near here, what they could still gain in f."""
    if place.curvature is None or not math.isfinite(place.f) or place.is_steep():
        return False
    is_lost = (np.abs(place.gradient) <= place.objective.gradient_rounding(place.x)).all()
    gain = abs(dot(place.gradient, place.newton_step))
    return bool(is_lost or (stays_near and gain <= place.objective.rounding(place.x))) and not _falls_straight(place)


def _falls_straight(place: Neighbourhood) -> bool:
    """Far out, rounding in ∇f can hide a slope that values of f still show."""
    near = place.rises(1e-5)
    return bool((near < 0).any() and ((near < 0) & (np.abs(place.rises(1e-3) - 100 * near) < np.abs(near))).any())

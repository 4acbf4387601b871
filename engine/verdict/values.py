"""What values of f around a point can show, where derivatives do not decide."""

import math

import numpy as np

from ..core.arrays import EPSILON, Vector, largest
from ..core.check import Check, CheckName
from ..core.outcome import Outcome
from .finding import Finding
from .neighbourhood import Neighbourhood
from .tolerances import FARTHEST, MARGIN, NEAR, RADII, SETTLED, SHARP

_NEWTON_STEPS = 80  # enough for t⁶ to go from NEAR to below SHARP


def settled_near(place: Neighbourhood, reach: Vector) -> Neighbourhood | None:
    """Where Newton's method comes to rest in floating point, unless it leads out of reach."""
    here = place
    for _ in range(_NEWTON_STEPS):
        if not (np.abs(here.x + here.newton_step - place.x) <= reach).all():
            return None
        if here.length(here.newton_step) <= SETTLED:
            break
        here = here.moved_to(here.x + here.newton_step)
    return here if here.length(here.newton_step) <= SHARP and math.isfinite(here.f) and _is_level(here) else None


def looks_stationary(place: Neighbourhood) -> bool:
    if place.curvature is None:
        return False
    is_lost = (np.abs(place.gradient) <= place.objective.gradient_rounding(place.x)).all()
    return bool(is_lost or place.length(place.newton_step) <= RADII[0]) and _is_level(place)


def _is_level(place: Neighbourhood) -> bool:
    """Whether ∇f is far smaller here than around. Newton's step is also tiny beside a pole, and far out on sin x."""
    around = place.objective.gradients(place.x + FARTHEST / MARGIN * place.steps)
    return bool(largest(place.gradient) <= MARGIN * NEAR * largest(np.nan_to_num(around).ravel()))


def at_lower_bound(place: Neighbourhood) -> Finding | None:
    """f is at a value that its formula cannot go below, such as 0 for a sum of squares, and higher all around."""
    bound = place.objective.lower_bound
    if bound == -math.inf or not (rises := place.rises(NEAR)).min() > 0:
        return None
    if not place.f - bound <= max(place.noise, NEAR * rises.min()):
        return None
    check = bound_check(place, bound)
    evidence = f"The second derivatives do not decide here, but {check.showed}."
    return Finding(Outcome.MINIMUM, evidence, place.x, (check,))


def bound_check(place: Neighbourhood, bound: float, sign: int = 1) -> Check:
    sense = place.sense
    showed = f"the formula cannot go {sense.below if sign > 0 else sense.above} {sense.number(bound)}"
    return Check(CheckName.BOUND, "f(x*)", (sense.typed(place.f),), sense.typed(bound), showed)


def by_values(place: Neighbourhood, obstacle: str) -> Finding:
    """For a point that is taken to be stationary. Only in one variable can samples cover every direction."""
    sense, rises, on_a_line = place.sense, place.nearest_rises, len(place.x) == 1
    lower, higher = (rises < 0).any(), (rises > 0).any()

    def found(outcome: Outcome, showed: str, remedy: str = "") -> Finding:
        evidence = f"{obstacle}, and {showed}. {remedy}".strip()
        return Finding(outcome, evidence, place.x, (rises_check(place, rises, showed),))

    if lower and higher:
        return found(Outcome.SADDLE, f"f is {sense.lower} on one side and {sense.higher} on another").start_aside()
    if lower:
        outcome = Outcome.MAXIMUM if on_a_line and (rises < 0).all() else Outcome.INCONCLUSIVE
        return found(outcome, f"f is {sense.lower} close by, so this is no {sense.minimum}").start_aside()
    if np.isnan(rises).any():
        showed = "this is the edge of the region where f is defined"
        return found(Outcome.INCONCLUSIVE, showed, "Look at f along the edge.")._replace(point=None)
    if not higher:
        return level(place)
    if on_a_line and rises.all():
        return found(Outcome.MINIMUM, f"f is {sense.higher} on both sides")
    showed = f"no {sense.lower} point was found close by"
    return found(Outcome.INCONCLUSIVE, showed, "That is no proof. Try starts around it.")


def rises_check(place: Neighbourhood, rises: Vector, showed: str) -> Check:
    known = place.sense.typed(rises[np.isfinite(rises)])
    extremes = (float(known.min()), float(known.max())) if len(known) else ()
    return Check(CheckName.VALUES, "Δf close by", extremes, place.resolution, showed)


def level(place: Neighbourhood) -> Finding:
    """A smooth formula that is not constant is flat nowhere, however little it changes."""
    objective = place.objective
    is_constant = objective.is_quadratic and not place.hessian.any()
    is_flat = not place.gradient.any() and (is_constant or bool(objective.branch(place.x)))
    showed = "f is flat here" if is_flat else "f changes here by less than its rounding error"
    evidence = f"{showed}, so nothing tells a {place.sense.minimum} from a plateau. Start where f has a clear slope."
    return Finding(Outcome.INCONCLUSIVE, evidence, None, (rises_check(place, np.zeros(1), showed),))


def jump(place: Neighbourhood) -> Finding:
    showed = f"f jumps here, so it may never take its {place.sense.lowest} value"
    check = rises_check(place, place.rises(NEAR), showed)
    return Finding(Outcome.INCONCLUSIVE, f"{showed}. Look at both sides.", None, (check,))


def plateau(place: Neighbourhood) -> Finding | None:
    return None if place.rises(FARTHEST / MARGIN).any() else level(place)


def pole(place: Neighbourhood) -> Finding | None:
    """Near a minimum f levels out. Near a pole, as of log(x² + y²), it falls by as much, or more, at every scale."""
    radii = (NEAR * MARGIN**power for power in (0, 1, 2))
    nearest, near, far = (place.rises(radius) for radius in radii)
    if place.objective.lower_bound > -math.inf or not ((nearest > 0) & (near > nearest)).all():
        return None
    if not (far - near <= (1 + 1 / MARGIN**2) * (near - nearest) + EPSILON * far).all():
        return None
    return pole_at(place, "this point", "Start further from it.")


def pole_at(place: Neighbourhood, where: str, remedy: str) -> Finding:
    showed = f"f {place.sense.falls} without bound towards {where}"
    check = Check(CheckName.POLE, "x", tuple(place.x.tolist()), None, showed)
    return Finding(Outcome.DIVERGED, f"{showed}. {remedy}", None, (check,))

"""Examine the last point of a run: is it a minimum, another stationary point, or neither?

The checks, in their order. Each returns a Finding, or None to leave the point to the next.

regular_point    The Hessian is not singular: the signs of its eigenvalues decide.
kink_point       f has no derivative: its slopes away from the kink, and its curvature along it, decide.
jump             f is not continuous, so nothing is claimed.
at_lower_bound   f is at a value that its formula cannot go below.
singular_point   The Hessian is singular: higher derivatives decide.
indefinite_point They cannot, but two curvatures have opposite signs.
runaway          There is no stationary point, but a slope that levels off.
by_values        The formula cannot be used: values close by decide what they can.
pole, plateau    f falls without bound, or does not change at all.

A point that is found counts only if the run has arrived at it.
"""

import math
from collections.abc import Sequence

import numpy as np

from ..core.arrays import EPSILON, Vector, largest
from ..core.check import Check, CheckName
from ..core.outcome import Outcome
from ..core.sense import Sense
from ..core.snapshot import Snapshot
from ..objectives.objective import Objective
from . import one_variable
from .finding import Finding
from .kink import KINK, kink_point
from .neighbourhood import Neighbourhood
from .regular import indefinite_point, regular_point
from .runaway import runaway
from .singular import singular_point
from .tolerances import FARTHEST, NEAR, STEPS_TO_GO
from .values import at_lower_bound, by_values, jump, looks_stationary, plateau, pole, settled_near


def stationary_point(place: Neighbourhood, reach: Vector, far: Vector) -> Finding | None:
    """A kink within `reach`, or a stationary point that may be as `far` away as rounding can hide one."""
    near = np.minimum(reach, NEAR * place.scale)
    if not place.has_switch_within(near) and (found := regular_point(place, far)):
        return found
    if found := kink_point(place, reach):
        return found
    if place.has_jump_within(near):
        return jump(place) if looks_stationary(place) else None
    if place.has_kink_within(near):
        return _at_a_blunt_kink(place, far)
    has_bound = place.objective.lower_bound > -math.inf
    settled = settled_near(place, far) if has_bound or place.objective.precise is None else None
    if settled and (found := at_lower_bound(settled)):
        return found
    if found := singular_point(place, far):
        return found
    if settled and place.objective.precise is None:
        return by_values(settled, "The second derivatives do not decide here")
    if looks_stationary(place):
        found = by_values(place, "The gradient is 0 or nearly so, but derivatives settle nothing here")
        return indefinite_point(place) or found._replace(outcome=Outcome.INCONCLUSIVE, point=None)
    return None


def _at_a_blunt_kink(place: Neighbourhood, far: Vector) -> Finding | None:
    """Where f has no corner, or one on some sides only: max(x, 0), |x|³, or two pieces that join smoothly."""
    centre = settled_near(place, far) or place
    rises, regular = centre.nearest_rises, regular_point(place, far)
    if regular and regular.outcome is Outcome.MINIMUM and (rises > 0).all():
        return regular
    if found := at_lower_bound(centre):
        return found._replace(evidence=f"The formula has a kink here. {found.evidence}")
    if (rises < 0).any() and centre is place and place.gradient.any() and not (rises < 0).all():
        return None
    found = by_values(centre, "The formula has a kink here")
    # At a kink, a gradient that reads as 0 does not make the point stationary.
    return found._replace(outcome=Outcome.INCONCLUSIVE) if found.outcome is Outcome.SADDLE and not regular else found


class Examination:
    def __init__(
        self, objective: Objective, sense: Sense, start: Vector, snapshots: Sequence[Snapshot],
        *, tolerance: float, reach: float, at_limit: bool, is_relative: bool = False,
    ) -> None:  # fmt: skip
        """The run has arrived at a point within `tolerance`, and may have arrived at one within `reach`."""
        first, last = snapshots[0], snapshots[-1]
        self.place = place = Neighbourhood(objective, last.x, sense, is_relative=is_relative)
        self._start, self._snapshots = start, snapshots
        self._was_cut_off = at_limit and not self._has_only_wandered()
        fall = abs(float(first.f) - place.f) if math.isfinite(first.f) else 0.0
        self._height = min(fall, objective.natural_size)
        self._asked, self._reach = tolerance, np.maximum(NEAR * place.scale, reach)

    def finding(self) -> Finding | None:
        """None means that f still slopes here."""
        if not (math.isfinite(self.place.f) and math.isfinite(self._snapshots[-1].f)):
            return None
        return self._at_the_point() or (None if self._was_cut_off else plateau(self.place))

    def _at_the_point(self) -> Finding | None:
        place, found = self.place, self._arrived_at_stationary_point()
        if len(place.x) > 1:
            found = found or pole(place)
        elif found is None or found.outcome is Outcome.INCONCLUSIVE:
            low, high = self._ends_of_reach()
            bottom = one_variable.lowest_between(place, low, high)
            found = one_variable.pole(bottom) or self._enclosed(bottom, low, high) or found
        if found is None or found.outcome is Outcome.INCONCLUSIVE:
            halfway = self._snapshots[len(self._snapshots) // 2].x
            found = runaway(place, self._start.astype(float), halfway.astype(float)) or found
        return found

    def _has_only_wandered(self) -> bool:
        """Whether f has changed by no more than rounding in most of the last half of the run, and that is long."""
        changes = [abs(float(snapshot.f) - self.place.f) for snapshot in self._snapshots[len(self._snapshots) // 2 :]]
        return len(changes) > STEPS_TO_GO and bool(np.median(changes) <= self.place.noise)

    def _arrived_at_stationary_point(self) -> Finding | None:
        place = self.place
        if self._was_cut_off and not place.objective.kinks and self._asked < largest(place.newton_step) < math.inf:
            return None
        far = self._reach if self._was_cut_off else np.maximum(self._reach, FARTHEST * place.scale)
        found = stationary_point(place, self._reach, far)
        return found and self._if_arrived(found)

    def _if_arrived(self, found: Finding) -> Finding | None:
        """A run has arrived if it is near the point, or if rounding in f hides the rest of the way."""
        place = self.place
        if found.point is None:
            return None if self._was_cut_off else found
        offset = np.abs(found.point - place.x)
        distance = Check(CheckName.DISTANCE, "‖x − x*‖∞", (largest(offset),), self._asked, "within the tolerance")
        if largest(offset) <= self._asked:
            return found.after(distance)
        if self._was_cut_off:
            return None
        gap = abs(place.f - place.objective.value(found.point))
        # Where x is tiny, a short distance can still be most of the way, so f must have arrived too.
        if (offset <= self._reach).all() and gap <= max(NEAR, self._asked) * self._height:
            return found.after(distance._replace(bound=largest(self._reach), showed="near enough to count"))
        # At a singular point f reaches its last digit long before x does, whatever constant is added to it.
        is_singular = found.has(CheckName.HIGHER_DERIVATIVES) or found.has(CheckName.BOUND)
        if gap <= (noise := max(STEPS_TO_GO * place.noise, EPSILON * self._height * is_singular)):
            return found.after(Check(CheckName.ROUNDING, "|f − f*|", (gap,), noise, "rounding hides the rest"))
        return None

    def _ends_of_reach(self) -> tuple[float, float]:
        return float(self.place.x[0] - self._reach[0]), float(self.place.x[0] + self._reach[0])

    def _enclosed(self, bottom: Neighbourhood, low: float, high: float) -> Finding | None:
        found = one_variable.enclosed(bottom, low, high)
        if found and found.outcome is Outcome.MINIMUM and bottom.has_kink_within(NEAR * bottom.scale):
            found = found._replace(evidence=f"{KINK}, and {found.evidence}")
        return found and self._if_arrived(found)

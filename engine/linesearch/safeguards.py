"""Two ways to keep a method's directions from becoming perpendicular to the gradient.

By Zoutendijk's theorem, either one makes the gradient go to 0, if the line search rules out short steps.
"""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields
from typing import Any

from ..core.arrays import Vector, dot, norm
from ..core.sense import worded
from ..core.snapshot import Event, Iterate
from ..parameters import Integer, Number
from ..problem import Problem
from .line import Step
from .search import LineSearch

ANGLE_TEST = Event("angle test", "The angle test turned the direction.")
STEEPEST_STEP = Event("steepest step", "A steepest step was due.")
_PARALLEL = 1e-12


@dataclass(frozen=True, slots=True, kw_only=True)
class TurnedStep(Step):
    """A search along another direction than the method proposed."""

    proposed: Vector
    cause: Event


class SafeguardedSearch(LineSearch):
    def __init__(self, f: Problem, options: Mapping[str, Any]) -> None:
        super().__init__(f, options)
        self._least_cosine, self._period = options.get(LEAST_COSINE.name), options.get(STEEPEST_EVERY.name)
        self._iteration = 0
        self._cause: Event | None = None

    def __call__(self, x: Vector, value: float, gradient: Vector, p: Vector) -> Step:
        self._iteration += 1
        if self._period and self._iteration % self._period == 0:
            direction, self._cause = -gradient, STEEPEST_STEP
        elif self._least_cosine and cosine(p, -gradient) < self._least_cosine:
            direction, self._cause = turned(p, -gradient, self._least_cosine), ANGLE_TEST
        else:
            self._cause = None
            return super().__call__(x, value, gradient, p)
        step = super().__call__(x, value, gradient, direction)
        return TurnedStep(**{own.name: getattr(step, own.name) for own in fields(step)}, proposed=p, cause=self._cause)

    def announced(self, iterates: Iterator[Iterate]) -> Iterator[Iterate]:
        """The method's iterates, with an event wherever its direction was replaced."""
        for iterate in iterates:
            yield iterate._replace(events=(*iterate.events, self._cause)) if self._cause else iterate


def proposed_direction(step: Step) -> Vector:
    """The method's own direction, even if a safeguard then replaced it."""
    return step.proposed if isinstance(step, TurnedStep) else step.p


def cosine(u: Vector, v: Vector) -> float:
    """Of the angle between two vectors. NaN if one is zero."""
    return dot(u.astype(float) / norm(u), v.astype(float) / norm(v)) if u.any() and v.any() else math.nan


def turned(p: Vector, towards: Vector, least_cosine: float) -> Vector:
    """p, with its length kept, turned in the plane of the two vectors until their angle has this cosine."""
    along = towards / norm(towards)
    across = p / norm(p) - cosine(p, towards) * along
    if norm(across) <= _PARALLEL:  # they are opposite, and span no plane
        return norm(p) * along
    return norm(p) * (least_cosine * along + math.sqrt(1 - least_cosine**2) * across / norm(across))


LEAST_COSINE = Number(
    "least_cosine", "Angle test: least cos θ", None,
    "θ is the angle between p and the steepest direction. If cos θ is below this δ, p is turned until cos θ = δ. "
    "By default there is no test.",
    high=1, closed=(1,), advanced=True, excludes=("fractions",),
)  # fmt: skip
STEEPEST_EVERY = Integer(
    "steepest_every", "Steepest step every", None,
    "With m here, iterations m, 2m, … take the steepest direction in place of the method's own. "
    "By default none does.",
    low=1, advanced=True,
)  # fmt: skip
SAFEGUARDS = (LEAST_COSINE, STEEPEST_EVERY)
_LINES = (
    (STEEPEST_EVERY, STEEPEST_STEP.kind, worded("  at every m-th step: p ← {minus}g")),
    (LEAST_COSINE, ANGLE_TEST.kind, worded("  if cos θ < δ: turn p towards {minus}g")),
)


def safeguard_lines(options: Mapping[str, Any]) -> list[tuple[str, str]]:
    """The pseudo-code of those in use, each under the kind of its event."""
    return [(key, text) for option, key, text in _LINES if options.get(option.name)]

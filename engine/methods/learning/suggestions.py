"""A learning rate and a momentum for the problem at hand. No one value suits every scale of f and x."""

import math
from collections.abc import Callable, Iterator

from ...core.arrays import norm
from ...entries import Suggestion, Survey
from ..suggestions import ITERATION_LIMIT, first_that_works, halving

_LEAST_MOMENTUM, _MOST_MOMENTUM = 0.5, 0.95  # with less it does not show, and with more it swings for very long


def from_the_curvature(critical_momentum: Callable[[float], float]) -> tuple[Suggestion, ...]:
    """`critical_momentum` gives, from 1/√κ, the β at which a quadratic is crossed fastest with α = 1/λmax."""

    def momentum(survey: Survey) -> float:
        ratio = min(survey.least_curvature / survey.greatest_curvature, 1) if survey.greatest_curvature else 0
        critical = round(min(max(critical_momentum(math.sqrt(ratio)), _LEAST_MOMENTUM), _MOST_MOMENTUM), 2)
        rate = survey.settings.get("learning_rate") or next(_rates(survey), None)
        gained = survey.progress(survey.attempt(momentum=critical, learning_rate=rate))
        if not 0 <= gained < survey.ENOUGH:
            return critical
        is_faster = survey.progress(survey.attempt(momentum=_MOST_MOMENTUM, learning_rate=rate)) > gained
        return _MOST_MOMENTUM if is_faster else critical

    def rate(survey: Survey) -> float | None:
        return first_that_works(survey, "learning_rate", _rates(survey))

    return (
        Suggestion("momentum", "from how much the curvature varies", momentum),
        Suggestion("learning_rate", "from the greatest curvature on the way: at most 1/λmax", rate),
        ITERATION_LIMIT,
    )


def _rates(survey: Survey) -> Iterator[float]:
    slope = norm(survey.objective.gradient(survey.start))
    # Where f has no curvature but at a kink, the first step goes a small part of the way.
    curvature = survey.greatest_curvature or 100 * slope / survey.distance
    return halving(1 / curvature if curvature else 0, 8)


def from_the_distance(steps: int) -> tuple[Suggestion, ...]:
    """For a method whose learning rate is a length. The first guess covers the distance in so many steps."""

    def rate(survey: Survey) -> float | None:
        return first_that_works(survey, "learning_rate", halving(survey.distance / steps, 5))

    return Suggestion("learning_rate", "from the distance to go, since here it is a length", rate), ITERATION_LIMIT

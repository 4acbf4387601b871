"""The kinds of exercise, in course order, by their names in links.

A seed in a lecturer's link must give the same exercise for good, so a published kind must go on drawing the
same random numbers in the same order.
"""

from ....links.link import Link
from ..exercise import Exercise, SeededRandom, Topic
from . import (
    conjugate,
    descent_direction,
    evaluations,
    gauss_newton,
    hessian_shift,
    interval,
    momentum,
    nelder_mead,
    newton,
    powell,
    powell_safeguard,
    quasi_newton,
    rate,
    stationary_points,
    steepest_descent,
    step_rules,
    trust_region,
)

_FAMILIES = (
    interval, evaluations, stationary_points, descent_direction, step_rules, steepest_descent, rate, newton,
    hessian_shift, trust_region, conjugate, quasi_newton, powell, powell_safeguard, nelder_mead, gauss_newton,
    momentum,
)  # fmt: skip

TOPICS: dict[str, Topic] = {name: topic for family in _FAMILIES for name, topic in family.TOPICS.items()}
FIRST_TOPIC = "golden-section"  # for a link that names none


def exercise_of(topic: str, seed: int) -> Exercise:
    return TOPICS[topic].make(SeededRandom(seed))


def exercise_in(link: Link) -> Exercise:
    return exercise_of(link["topic"], int(link["seed"]))

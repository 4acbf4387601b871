"""The kinds of exercise, in course order, by their names in links.

A seed in a lecturer's link must give the same exercise for good, so a published kind keeps its use of the dice.
"""

from functools import lru_cache

from ..exercise import Dice, Exercise, Topic
from . import conjugate, interval, newton, powell, quasi_newton, steepest_descent, step_rules

_FAMILIES = (interval, step_rules, steepest_descent, newton, conjugate, quasi_newton, powell)

TOPICS: dict[str, Topic] = {name: topic for family in _FAMILIES for name, topic in family.TOPICS.items()}


@lru_cache(maxsize=256)
def exercise_of(topic: str, seed: int) -> Exercise:
    return TOPICS[topic].make(Dice(seed))

"""The step to take when a rule fails because φ has a kink, where its slope jumps and is never small."""

import math

from ..core.arrays import EPSILON, largest
from .line import Line, Trial, Verdict


def step_at_kink(phi: Line, trials: list[Trial]) -> Trial | None:
    """Onto the kink if it is a tip, and past it if it is a crease. None if the trials did not close in on one.

    A method that stops on a crease cannot go on. From the other side its next direction leads along the crease.
    """
    best = min(trials, key=lambda trial: trial.value)
    x = phi.point(best.alpha)
    reach = math.sqrt(EPSILON) * (abs(x) + largest(phi.x))
    if not best.value < phi.value0 or (abs(x - phi.x) <= reach).all():
        return None
    if not (rank := phi.f.objective.kinks.rank_near(x, reach)):
        return None
    if rank < len(x):
        halfway = (phi.value0 + best.value) / 2
        best = max((trial for trial in trials if trial.value <= halfway), key=lambda trial: trial.alpha)
    return Trial(best.alpha, best.value, Verdict.ACCEPTED, best.line, is_kink=True)

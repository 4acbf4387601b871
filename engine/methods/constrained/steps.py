"""The two step rules of the methods whose trial points do not lie on one line of f."""

from typing import NamedTuple

from ...core.arrays import Vector
from ...core.outcome import Halt, Outcome
from ...linesearch.conditions import C1, SHRINK
from ...parameters import Choice, Number

MOST_TRIALS = 200
_ALPHA = Number("alpha", "Step length α", 1, "The first trial. With a fixed step, every step.")


class TrialPoint(NamedTuple):
    alpha: float
    x: Vector
    value: float  # of the function that judges it
    bound: float  # the most that this value may be
    is_corrected: bool = False  # whether it has SQP's second-order correction


def step_choice(backtracking: str) -> tuple[Choice, Number]:
    titles = {"backtracking": backtracking, "fixed": "Fixed"}
    brings = {"backtracking": (C1, SHRINK)}
    return Choice("line_search", "Step length", "backtracking", "How far to go.", titles=titles, brings=brings), _ALPHA


def no_step() -> Halt:
    return Halt(Outcome.BREAKDOWN, "Backtracking found no acceptable step.", "Try another start or method.")

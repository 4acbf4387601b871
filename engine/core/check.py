"""One of the checks that decided a run's outcome."""

from enum import StrEnum
from typing import NamedTuple


class CheckName(StrEnum):
    GRADIENT = "gradient"  # ∇f at the last iterate
    DISTANCE = "distance"  # from there to the stationary point or the tip of a kink
    ROUNDING = "rounding"  # what is left to gain in f, against f's rounding error
    EIGENVALUES = "eigenvalues"  # of the Hessian, in rising order
    LEADING_MINORS = "leading minors"
    HIGHER_DERIVATIVES = "higher derivatives"  # the degree of the first Taylor term that is not 0
    BOUND = "bound"  # f, against a value that its formula cannot pass
    KINK = "kink"  # the least and the greatest slope away from it
    VALUES = "values"  # the least and the greatest change in f close by
    END = "end"  # of the interval
    POLE = "pole"
    CYCLE = "cycle"  # how nearly the iterates repeat
    VIOLATION = "violation"  # the largest of any constraint
    STATIONARITY = "stationarity"  # ∇L at the KKT point
    MULTIPLIERS = "multipliers"
    CONVEXITY = "convexity"  # of the whole problem, by its formulas
    RUNAWAY = "runaway"  # how much f still changes further out


class Check(NamedTuple):
    """Its numbers and words are about the function as it was typed."""

    name: CheckName
    quantity: str  # what the numbers are, in a few symbols
    numbers: tuple[float, ...]
    bound: float | None  # what they were compared with
    showed: str  # a few words, with no full stop

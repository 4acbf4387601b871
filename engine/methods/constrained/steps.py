"""The two step rules of the methods whose trial points do not lie on one line of f."""

from collections.abc import Iterator
from dataclasses import replace

from ...core.outcome import Halt, Outcome
from ...linesearch.conditions import C1, SHRINK
from ...parameters import Choice, Number

_MOST_TRIALS = 200
_ALPHA = Number("alpha", "Step length α", 1, "The first trial. With a fixed step, every step.")


def step_choice(backtracking: str, *, usually_full: bool = False) -> Choice:
    """The constants of backtracking get no slider. Nor does its first trial, if that is `usually_full`."""
    titles = {"backtracking": backtracking, "fixed": "Fixed"}
    constants = (replace(C1, advanced=True), replace(SHRINK, advanced=True))
    brings = {"backtracking": (*constants, replace(_ALPHA, advanced=usually_full)), "fixed": (_ALPHA,)}
    return Choice("line_search", "Step length", "backtracking", "How far to go.", titles=titles, brings=brings)


def step_lengths(alpha: float, shrink: float) -> Iterator[float]:
    """α, ρα, ρ²α, …"""
    return (alpha * shrink**j for j in range(_MOST_TRIALS))


def no_step() -> Halt:
    return Halt(Outcome.BREAKDOWN, "Backtracking found no acceptable step.", "Try another start or method.")

"""The feasible region, as the player is told of it."""

import numpy as np

from engine import Objective
from engine.core.arrays import Vector, largest
from engine.core.rounding import without_error
from engine.verdict.tolerances import MARGIN

_LONGEST_LABEL = 26  # characters
_MOST_REACH = 1e-4  # relative to x. A loose tolerance must not light a boundary that x is visibly off


def label_of(f: Objective, i: int) -> str:
    """Its name, and its text if that is short."""
    name, text = f.constraints.name(i), f.constraints[i].text
    name = f"({name})" if name.isdecimal() else f"{name}:"
    return f"{name} {text}" if len(text) <= _LONGEST_LABEL else name.removesuffix(":")


def active_at(f: Objective, x: Vector, tolerance: float = 0) -> list[int]:
    """The constraints on whose boundary x lies. Unlike in the verdict, a violated one is not among them."""
    size = max(1.0, largest(x))
    reach = min(max(MARGIN * tolerance, 1e-9 * size), _MOST_REACH * size)
    return list(np.flatnonzero(np.abs(f.constraints.distances(x)) <= reach).tolist())


def values_at(f: Objective, x: Vector) -> Vector:
    """c(x), without rounding error."""
    return np.asarray(
        without_error(f.constraints.values(x), MARGIN * np.nan_to_num(f.constraints.rounding(x), posinf=0))
    )


def violation_at(f: Objective, x: Vector) -> float:
    return float(np.abs(f.constraints.violations(values_at(f, x))).max(initial=0))

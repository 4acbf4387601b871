"""What the two methods for linear constraints share: the feasible region, and a start inside it."""

from typing import NamedTuple

import numpy as np

from ...core.arrays import Vector, largest
from ...core.outcome import Halt, Outcome
from ...core.rounding import ROUNDING, without_error
from ...core.snapshot import Event
from ...core.text import short
from ...objectives.objective import Objective
from .quadratic_program import QuadraticProgram, first_phase, nearest


class ProjectedStart(NamedTuple):
    """The detail of iteration 0, if the start was infeasible."""

    given: Vector


def why_not_linear(f: Objective) -> str:
    curved = [
        constraint.text for constraint, linear in zip(f.constraints, f.constraints.is_linear, strict=True) if not linear
    ]
    return f"needs bounds or linear constraints, and {curved[0]} is not linear." if curved else ""


def region_of(f: Objective) -> QuadraticProgram:
    """The constraints, as a program with no function yet."""
    constraints, origin = f.constraints, np.zeros(len(f.variables))
    normals, offsets = constraints.jacobian(origin), constraints.values(origin)
    return QuadraticProgram(np.diag(origin), origin, normals, offsets, constraints.is_equality)


def feasible_start(region: QuadraticProgram, x: Vector) -> tuple[Vector, ProjectedStart | None, tuple[Event, ...]]:
    if not region.violations(x).any():
        return x, None, ()
    feasible, share = first_phase(region, x)
    if share:
        raise Halt(Outcome.BREAKDOWN, "No point was found that satisfies all constraints.", "Check their signs.")
    projected = nearest(region, x, feasible).x
    projected = without_error(projected, ROUNDING * largest(x - projected))
    text = f"The start, {short(x)}, is infeasible. The run begins at the nearest feasible point, {short(projected)}."
    return projected, ProjectedStart(x), (Event("projected start", text),)

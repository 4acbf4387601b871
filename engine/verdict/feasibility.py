"""Look for a feasible point. Not finding one is evidence that there is none, and for convex constraints a proof."""

from typing import NamedTuple

import numpy as np

from ..core.arrays import Vector, is_finite, largest
from ..core.check import Check, CheckName
from ..core.outcome import Outcome
from ..core.text import listing, number, point
from ..objectives.constraints import Constraints
from ..objectives.objective import Objective
from ..objectives.penalized import Penalized, Terms
from .finding import Finding
from .tolerances import NEAR, SHARP

_NEWTON_STEPS = 100
_HALVINGS = 50
_OTHER_STARTS = 12
_CLEARLY = 1e3  # times the rounding error


class LeastViolation(NamedTuple):
    x: Vector
    is_feasible: bool
    is_a_minimum: bool  # of the violation


def is_feasible(constraints: Constraints, x: Vector) -> bool:
    """To full precision."""
    violations = np.abs(constraints.violations(constraints.values(x)))
    return bool((violations <= _CLEARLY * np.nan_to_num(constraints.rounding(x), posinf=0)).all()) or (
        constraints.distance_outside(x) <= SHARP**2 * _CLEARLY * max(1, largest(x))
    )


def least_violation(f: Objective, x: Vector) -> LeastViolation:
    """Newton's method on the sum of the squared violations. Each is divided by its slope at x, to undo any scaling."""
    constraints = f.constraints
    lengths = constraints.scales(x)

    def squares(c: Vector) -> Terms:
        v = constraints.violations(c) / lengths
        return Terms(v**2 / 2, v / lengths, ((v != 0) | constraints.is_equality) / lengths**2)

    total = Penalized(f, squares, weight=0)
    for _ in range(_NEWTON_STEPS):
        if is_feasible(constraints, x):
            return LeastViolation(x, True, True)
        value, g, hessian = total.value(x), total.gradient(x), total.hessian(x)
        if not (np.isfinite(value) and is_finite(g) and is_finite(hessian)):
            break
        curvatures, axes = np.linalg.eigh(hessian)
        least = SHARP**2 * _CLEARLY * largest(curvatures) or 1.0
        step = -axes @ (g @ axes / np.maximum(np.abs(curvatures), least))
        if -g @ step <= SHARP**2 * _CLEARLY * value:
            return LeastViolation(x, False, bool(curvatures[0] >= -least))
        shorter = (x + step / 2**k for k in range(_HALVINGS))
        if (lower := next((trial for trial in shorter if total.value(trial) < value), None)) is None:
            return LeastViolation(x, False, bool(-g @ step <= SHARP * value and curvatures[0] >= -least))
        x = lower
    return LeastViolation(x, False, False)


def feasible_point(f: Objective, near: Vector) -> Vector | None:
    """One that is found from `near`, or from fixed scattered starts around it."""
    scattered = np.random.default_rng(0).normal(size=(_OTHER_STARTS, len(near)))
    sizes = max(1, largest(near)) * 3.0 ** (np.arange(_OTHER_STARTS) % 4 - 1)
    found = (least_violation(f, start) for start in (near, *(near + sizes[:, None] * scattered)))
    return next((result.x for result in found if result.is_feasible), None)


def infeasibility(f: Objective, x: Vector) -> Finding | None:
    """If the violation has a positive local minimum near x, and no feasible point is found elsewhere."""
    constraints, found = f.constraints, least_violation(f, x)
    if found.is_feasible or not found.is_a_minimum:
        return None
    values = constraints.violations(constraints.values(found.x))
    shares = np.abs(values) / constraints.scales(x)
    conflict = np.flatnonzero(shares > NEAR**2 * largest(shares)).tolist()
    is_proof = bool(constraints.is_convex[conflict].all())
    if not is_proof and feasible_point(f, found.x) is not None:
        return None
    names = listing(f"{constraints.name(i)} ({constraints[i].text})" for i in conflict)
    evidence = f"Constraint {names} cannot hold" if len(conflict) == 1 else f"Constraints {names} conflict"
    evidence += f": the violation is least at {point(found.x)}, where it is still {number(largest(values))}. "
    evidence += (
        f"{'It is' if len(conflict) == 1 else 'They are'} convex, so that is a proof."
        if is_proof
        else "That is no proof, since a constraint is not convex, but other starts found no feasible point either."
    )
    check = Check(CheckName.VIOLATION, "violation", (largest(values),), 0.0, "a positive local minimum")
    return Finding(Outcome.INFEASIBLE, evidence, None, (check,))

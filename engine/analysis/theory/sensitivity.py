"""How a solution follows a constraint that is moved. At the solution, f* changes at the rate of its multiplier."""

from collections.abc import Iterable, Iterator

import numpy as np

from ...core.arrays import Vector, is_finite, largest
from ...core.outcome import Halt
from ...methods.constrained.newton_step import newton_step
from ...methods.constrained.quadratic_program import QuadraticProgram
from ...objectives.objective import Objective

_NEWTON_STEPS = 8


def least_values(
    f: Objective, x: Vector, multipliers: Vector, index: int, shifts: Iterable[float], accuracy: float
) -> Iterator[float]:
    """f* with each of the `shifts` added to one c. It follows the solution x from each to the next, while there is one.

    Newton's method stops at a step that is shorter than `accuracy`.
    """
    constraints, axis = f.constraints, np.eye(len(f.constraints))[index]
    last_shift, rate = 0.0, 0 * x
    for shift in shifts:
        last_x, x = x, x + rate * (shift - last_shift)  # x goes on as it did, so one step is mostly enough
        for _ in range(_NEWTON_STEPS):
            hessian, values = f.hessian(x) + constraints.hessian(x, multipliers), constraints.values(x) + shift * axis
            qp = QuadraticProgram(hessian, f.gradient(x), constraints.jacobian(x), values, constraints.is_equality)
            if not all(map(is_finite, (qp.hessian, qp.g, qp.normals, qp.offsets))):
                return
            try:
                step = newton_step(qp, x, multipliers)
            except Halt:
                return
            if step.kept:
                return
            x, multipliers = x + step.d, step.multipliers
            if largest(step.d) <= accuracy:
                break
        else:
            return
        last_shift, rate = shift, (x - last_x) / (shift - last_shift)
        yield f.value(x)

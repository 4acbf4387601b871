"""The active-set method: guess which constraints hold with equality, and correct the guess one at a time."""

from collections.abc import Iterator
from dataclasses import replace

from ...core.arrays import Vector, largest
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...core.text import point
from ...entries import Method
from ...objectives.objective import Objective
from ...problem import Problem
from ...problem.unbounded import KeepsFalling
from .linear import ProjectedStart, feasible_start, region_of, why_not_linear
from .quadratic_program import Pivot, Unbounded, first_working_set, multipliers_on, pivots, ratio_test, step_on

_FAR = 1e6  # times the size of x


def active_set(f: Problem, x: Vector) -> Iterator[Iterate[Pivot | ProjectedStart]]:
    origin = 0 * x
    qp = replace(region_of(f.objective), hessian=f.hessian(origin), g=f.gradient(origin))
    x, projected, events = feasible_start(qp, x)
    working, g = first_working_set(qp, x), qp.gradient(x)
    yield Iterate(x, f(x), g, projected, events, multipliers=multipliers_on(g, qp.normals, working))
    try:
        for pivot in pivots(qp, x, working):
            x, g = pivot.x, qp.gradient(pivot.x)
            # A step that drops a constraint reports the multipliers which were the reason.
            working = pivot.working if pivot.dropped is not None else pivot.next_working
            yield Iterate(x, f(x), g, pivot, multipliers=multipliers_on(g, qp.normals, working))
    except Unbounded as ray:
        direction = ray.p / largest(ray.p)
        reason = f"f {f.sense.falls} for ever along {point(direction)}, and no constraint blocks the way."
        raise KeepsFalling(reason, ray.x + _FAR * max(1, largest(ray.x)) * direction, f.sense) from None


def _why_not(f: Objective) -> str:
    if f.is_quadratic and f.is_convex:
        return why_not_linear(f)
    return worded("needs a linear or {convex} quadratic function, and this one is not.")


ACTIVE_SET = Method(
    name="active-set",
    title="Active set",
    other_names=("quadratic programming", "QP", "working set", "linear programming"),
    family="Constrained",
    steps=active_set,
    source=(active_set, pivots, step_on, ratio_test),
    derivatives=2,
    needs_constraints=True,
    why_not=_why_not,
    pseudocode={
        "start": "W ← the constraints active at x₀",
        "loop": "repeat:",
        "solve": worded("  p ← the step to the {minimum} on W"),
        "multipliers": "  if p = 0: find the multipliers λ",
        "stop": "    if no inequality has λ < 0: stop",
        "drop": "    else drop the most negative λ",
        "ratio": "  else: longest feasible α, ≤ 1 if f curves",
        "move": "    x ← x + αp",
        "add": "    add a blocking constraint to W",
    },
    idea=(
        "If we knew which constraints are active at the solution, it would be one linear system. So keep a working set "
        "as a guess. A constraint joins it when it blocks a step, and leaves when its multiplier is negative."
    ),
    update=r"\alpha_k = \min\left(1, \min_{i \notin W,\ a_i^T p > 0} \frac{-c_i(x_k)}{a_i^T p}\right)",
    cost="One linear system a step.",
    order="It ends at the exact solution after finitely many steps.",
    fails="It changes one constraint a step, so with very many it is slow. It needs linear constraints.",
)

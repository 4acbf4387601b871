"""BFGS, DFP and SR1: one loop, which keeps a whole matrix M ≈ H⁻¹, and three ways to update it.

Each update is made from a step s and the change y in the gradient along it, and satisfies the secant equation My = s.
It is None if it must be skipped.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...core.arrays import Matrix, Vector, dot, identity_like, norm, outer
from ...core.rounding import ACCUMULATED
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...linesearch.safeguards import SAFEGUARDS
from ...parameters import Flag, Number
from ...problem import Problem
from ..suggestions import ACCURATE_SEARCH, STEP_CAP

Rule = Callable[[Matrix, Vector, Vector], Matrix | None]


@dataclass(frozen=True, slots=True)
class Update:
    step: Step
    s: Vector
    y: Vector
    before: Matrix  # the M that chose the step
    after: Matrix


def quasi_newton(f: Problem, x: Vector, search: LineSearch, update: Rule, rescale: bool) -> Iterator[Iterate[Update]]:
    m, value, g = identity_like(x), f(x), f.gradient(x)
    yield Iterate(x, value, g)
    while True:
        p, events = downhill(-m @ g, g, search)
        step = search(x, value, g, p)
        s, y, before = step.x - x, step.gradient - g, m
        if rescale and dot(s, y) > 0:
            m, rescale = scale(s, y) * m, False
            events.append(RESCALED)
        updated = update(m, s, y)
        if updated is None:
            events.append(SKIPPED)
        else:
            m = updated
        x, value, g = step.x, step.f, step.gradient
        yield Iterate(x, value, g, Update(step, s, y, before, m), tuple(events))


def bfgs_update(m: Matrix, s: Vector, y: Vector) -> Matrix | None:
    sy = dot(s, y)
    if not sy > 0:
        return None
    v = identity_like(s) - outer(s, y) / sy
    return symmetric(v @ m @ v.T + outer(s, s) / sy)


def dfp_update(m: Matrix, s: Vector, y: Vector) -> Matrix | None:
    my = m @ y
    sy, ymy = dot(s, y), dot(y, my)
    if not (sy > 0 and ymy > 0):
        return None
    return np.asarray(m - outer(my, my) / ymy + outer(s, s) / sy)


def sr1_update(m: Matrix, s: Vector, y: Vector, skip: float) -> Matrix | None:
    v = s - m @ y
    holds_already = v.dtype == float and norm(v) <= ACCUMULATED * norm(s)  # then v is only rounding error
    if holds_already or not abs(dot(v, y)) > skip * norm(v) * norm(y):
        return None
    return np.asarray(m + outer(v, v) / dot(v, y))


def symmetric(m: Matrix) -> Matrix:
    """Rounding leaves a product of matrices slightly unsymmetric."""
    return np.asarray((m + m.T) / 2)


def scale(s: Vector, y: Vector) -> float:
    """γ = sᵀy/yᵀy: the multiple of the identity that comes nearest to My = s."""
    return dot(s, y) / dot(y, y)


def downhill(p: Vector, g: Vector, search: LineSearch) -> tuple[Vector, list[Event]]:
    """A line search needs a way down, which −Mg may not be unless M is positive definite."""
    slope = dot(g, p)
    if slope < 0 or not search.rule.needs_descent:
        return p, []
    return (-p, [REVERSED]) if slope > 0 else (-g, [STEEPEST])


def sr1(f: Problem, x: Vector, search: LineSearch, skip: float) -> Iterator[Iterate[Update]]:
    return quasi_newton(f, x, search, partial(sr1_update, skip=skip), rescale=False)


SKIPPED = Event("skipped update", "The update is skipped, so M stays as it was.")
RESCALED = Event(
    "rescaled",
    worded("Before its first update, M is multiplied by sᵀy/yᵀy.", "Before its first update, M becomes (sᵀy/yᵀy)·I."),
)
REVERSED = Event("reversed", worded("−Mg points {uphill}, so the search goes the opposite way."))
STEEPEST = Event("steepest descent", worded("−Mg has no slope, so the search goes along {minus}g."))

quasi_newton_method = partial(
    Method, family="Quasi-Newton", derivatives=1, estimates_hessian=True, line_search="strong-wolfe",
    safeguards=SAFEGUARDS,
    suggestions=(STEP_CAP,),
    # The first direction is −g, whose length says nothing of the step. After it, α = 1 is the model's own step.
    defaults={"strong-wolfe": {"initial_step": "unit"}},
)  # fmt: skip
_RESCALE = Flag(
    "rescale", "Rescale the first M", False,
    "After the first step, multiply the identity by sᵀy/yᵀy, so that M has about the right size in every direction.",
    advanced=True,
)  # fmt: skip
_LINES = {
    "start": worded("x ← x₀;  M ← I", "x ← x₀;  M ← −I"),
    "loop": "repeat until converged:",
    "direction": "  p ← −Mg",
    "search": "  choose α along p",
    "move": "  s ← αp;  x ← x + s;  y ← change in g",
}
_COST = "One line search a step, often of one trial, and an n × n matrix. No Hessian."
_full_matrix_method = partial(quasi_newton_method, fractions=True, cost=_COST)

BFGS = _full_matrix_method(
    name="bfgs",
    title="BFGS",
    other_names=("Broyden–Fletcher–Goldfarb–Shanno", "variable metric"),
    steps=partial(quasi_newton, update=bfgs_update),
    parameters=(_RESCALE,),
    pseudocode={**_LINES, "test": worded("  if sᵀy {gt} 0, with V = I − syᵀ/sᵀy:"), "update": "    M ← VMVᵀ + ssᵀ/sᵀy"},
    idea=(
        "Take Newton's step with an estimate M in place of H⁻¹. Each step s changes the gradient by y, which "
        "measures the curvature along s. BFGS makes the least change to M that agrees with it, My = s, and keeps M "
        "positive definite."
    ),
    update=(
        r"p = -Mg, \qquad M \leftarrow \Big(I - \frac{s y^T}{s^T y}\Big) M \Big(I - \frac{y s^T}{s^T y}\Big) "
        r"+ \frac{s s^T}{s^T y}"
    ),
    order="Superlinear. With exact steps it ends in n steps on a quadratic, and then M = H⁻¹.",
    fails=(
        "It learns nothing from a step with sᵀy ≤ 0, which only a Wolfe or exact search rules out. Its first step "
        "knows nothing of the scale of f."
    ),
)

DFP = _full_matrix_method(
    name="dfp",
    title="DFP",
    other_names=("Davidon–Fletcher–Powell", "variable metric"),
    steps=partial(quasi_newton, update=dfp_update),
    suggestions=(STEP_CAP, ACCURATE_SEARCH),
    parameters=(_RESCALE,),
    pseudocode={**_LINES, "test": worded("  if sᵀy {gt} 0:"), "update": "    M ← M − MyyᵀM/yᵀMy + ssᵀ/sᵀy"},
    idea=(
        "The first quasi-Newton method, by Davidon, Fletcher and Powell. It removes from M its old estimate along "
        "y, and puts in what the step s has shown. With exact steps it visits the same points as BFGS."
    ),
    update=r"p = -Mg, \qquad M \leftarrow M - \frac{M y y^T M}{y^T M y} + \frac{s s^T}{s^T y}",
    order="Superlinear with exact steps, with which it ends in n steps on a quadratic.",
    fails="It is very slow to correct an M that is too small, so it needs a more accurate line search than BFGS.",
)

SR1 = _full_matrix_method(
    name="sr1",
    title="SR1",
    other_names=("symmetric rank one", "rank-one correction"),
    steps=sr1,
    parameters=(
        Number(
            "skip", "Skip threshold r", 1e-8,
            "With v = s − My, the update is skipped unless |vᵀy| > r‖v‖‖y‖, since it divides by vᵀy.",
            high=1, closed=(0,), advanced=True,
        ),
    ),
    pseudocode={
        **_LINES,
        "direction": worded("  p ← −Mg;  if gᵀp {gt} 0: p ← −p"),
        "test": "  if |vᵀy| > r‖v‖‖y‖, with v = s − My:",
        "update": "    M ← M + vvᵀ/vᵀy",
    },
    idea=(
        "The only symmetric change of rank one that makes My = s. On a quadratic it keeps all that earlier steps "
        "have shown, whatever their lengths. M need not stay positive definite, so it can describe a saddle."
    ),
    update=r"p = -Mg, \qquad M \leftarrow M + \frac{v v^T}{v^T y}, \quad v = s - My",
    order="On a quadratic, M = H⁻¹ after n independent steps of any length, if no update is skipped.",
    fails="Its denominator can vanish, and −Mg can point uphill.",
)  # fmt: skip

"""Sequential quadratic programming: Newton's method for the KKT conditions."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...core.arrays import Matrix, Vector, is_finite, largest, norm
from ...core.outcome import Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...core.text import number, point
from ...entries import Method
from ...parameters import Choice
from ...problem import Problem
from .newton_step import NewtonStep, newton_step
from .quadratic_program import ROUNDING, QuadraticProgram, unit_rows
from .steps import no_step, step_choice, step_lengths

_ABOVE = 1.1  # a weight in the merit function must be above its multiplier
_REPAIRED = Event("repaired Hessian", worded("The model is not strictly {convex}, so W is changed until it is."))


class MeritTrial(NamedTuple):
    alpha: float
    x: Vector
    is_corrected: bool  # whether x has the second-order correction
    f: float
    merit: float
    bound: float  # the most that the merit may be


class MeritSearch(NamedTuple):
    weights: Vector  # μ in the merit function, f + Σ μᵢ|vᵢ|
    merit: float  # where the step begins
    slope: float  # of the merit function along d
    trials: tuple[MeritTrial, ...]  # the last is the accepted one


class SqpStep(NamedTuple):
    w: Matrix  # before any repair
    model: NewtonStep
    search: MeritSearch
    next_w: Matrix  # after the update, with BFGS


def sqp(
    f: Problem, x: Vector, hessian: str, line_search: str, alpha: float, c1: float = 0, shrink: float = 0
) -> Iterator[Iterate[SqpStep]]:
    constraints = f.objective.constraints
    multipliers = weights = np.zeros(len(constraints))
    value, g, a, w = f(x), f.gradient(x), constraints.jacobian(x), np.eye(len(x))
    yield Iterate(x, value, g, multipliers=multipliers)
    while True:
        if hessian == "exact":
            w = f.hessian(x) + constraints.hessian(x, multipliers)
        qp = checked(QuadraticProgram(w, g, a, constraints.values(x), constraints.is_equality), x)
        model = newton_step(qp, x, multipliers)
        if model.kept and largest(model.d) <= ROUNDING * largest(x):
            reason = f"At {point(x)} the linearized constraints contradict each other, and no step brings them nearer."
            raise Halt(Outcome.STALLED, reason, "Try another start.")

        weights = merit_weights(qp, model, weights)
        points = trial_points(f, x, model, alpha, shrink)
        search, new_g = backtrack(f, x, value, model, weights, points, c1, is_fixed=line_search == "fixed")
        taken = search.trials[-1]
        multipliers = multipliers + min(taken.alpha, 1) * (model.multipliers - multipliers)

        new_a = constraints.jacobian(taken.x)
        if hessian == "bfgs":
            w = damped_bfgs(w, s=taken.x - x, y=new_g - g + multipliers @ (new_a - a))
        x, value, g, a = taken.x, taken.f, new_g, new_a
        yield Iterate(x, value, g, SqpStep(qp.hessian, model, search, w), events_of(model), multipliers=multipliers)


def merit_weights(qp: QuadraticProgram, model: NewtonStep, before: Vector) -> Vector:
    """Powell's rule: each weight is above its multiplier, and falls only slowly. All grow if d would not lead down."""
    needed = _ABOVE * np.abs(model.multipliers)
    weights, d = np.maximum(needed, (before + needed) / 2), model.d
    removed = (1 - model.kept) * np.abs(qp.violations(0 * d))
    lack = qp.g @ d + abs(d @ model.qp.hessian @ d) / 2 - weights @ removed
    if lack > 0 and removed.any():
        per_distance = 1 / unit_rows(qp.normals)[1]
        weights = weights + (removed > 0) * per_distance * _ABOVE * lack / (per_distance @ removed)
    return np.asarray(weights)


def trial_points(
    f: Problem, x: Vector, model: NewtonStep, alpha: float, shrink: float
) -> Iterator[tuple[float, Vector, bool]]:
    """The full step; then that step moved back onto the curved constraints; then ever shorter steps."""
    constraints, d, active = f.objective.constraints, model.d, list(model.working)
    yield alpha, x + alpha * d, False
    missed = constraints.values(x + d)[active]
    if alpha == 1 and not model.kept and not constraints.is_linear[active].all() and is_finite(missed):
        units, lengths = unit_rows(model.qp.normals[active])
        correction = -np.linalg.pinv(units) @ (missed / lengths)
        if 0 < norm(correction) < norm(d):
            yield alpha, x + d + correction, True
    for length in step_lengths(shrink * alpha, shrink):
        if np.array_equal(x + length * d, x):
            return
        yield length, x + length * d, False


def backtrack(
    f: Problem, x: Vector, value: float, model: NewtonStep, weights: Vector,
    points: Iterator[tuple[float, Vector, bool]], c1: float, *, is_fixed: bool,
) -> tuple[MeritSearch, Vector]:  # fmt: skip
    """Take the first of the points at which the merit function has fallen enough. It also returns ∇f there."""
    constraints = f.objective.constraints

    def penalty(x: Vector) -> float:
        violations = np.abs(constraints.violations(constraints.values(x)))
        return float(weights @ violations) if is_finite(violations) else np.inf

    merit = value + penalty(x)
    slope = float(model.qp.g @ model.d - (1 - model.kept) * penalty(x))
    rounding = 2 * float(f.objective.rounding(x) + weights @ constraints.rounding(x))
    trials = []
    for alpha, z, is_corrected in points:
        new_value = f(z)
        new_merit, bound = new_value + penalty(z), merit + c1 * alpha * slope
        trials.append(MeritTrial(alpha, z, is_corrected, new_value, new_merit, bound))
        if is_fixed or new_merit <= bound + rounding:
            new_g = f.gradient(z)
            if is_fixed or (is_finite(new_g) and is_finite(constraints.jacobian(z))):
                return MeritSearch(weights, merit, slope, tuple(trials)), new_g
    raise no_step()


def damped_bfgs(w: Matrix, s: Vector, y: Vector) -> Matrix:
    """BFGS with Powell's damping: y is mixed with Ws if need be, so that W stays positive definite."""
    ws = w @ s
    if not s @ ws > 0:
        return w
    theta = 1 if s @ y >= 0.2 * (s @ ws) else 0.8 * (s @ ws) / (s @ ws - s @ y)
    r = theta * y + (1 - theta) * ws
    return np.asarray(w - np.outer(ws, ws) / (s @ ws) + np.outer(r, r) / (s @ r))


def checked(qp: QuadraticProgram, x: Vector) -> QuadraticProgram:
    if not all(map(is_finite, (qp.hessian, qp.normals, qp.offsets))):
        reason = f"A constraint, or a derivative of one, has no finite real value at {point(x)}."
        raise Halt(Outcome.UNDEFINED, reason, "Start where all constraints are defined.")
    return qp


def events_of(model: NewtonStep) -> tuple[Event, ...]:
    kept = number(100 * model.kept, 3)
    text = f"The linearized constraints contradict each other, so the step may keep {kept}% of each violation."
    return (Event("relaxed", text),) * bool(model.kept) + (_REPAIRED,) * model.is_repaired


SQP = Method(
    name="sqp",
    title="SQP",
    other_names=("sequential quadratic programming", "Lagrange–Newton", "SLSQP", "Newton–KKT"),
    family="Constrained",
    steps=sqp,
    parameters=(
        Choice(
            "hessian", "Hessian of L", "exact", "The matrix W of the quadratic model.",
            titles={"exact": "Exact, repaired where it must be", "bfgs": "Damped BFGS"},
        ),
        step_choice("Backtracking on the merit function", usually_full=True),
    ),
    derivatives=2,
    needs_constraints=True,
    pseudocode={
        "start": "x ← x₀;  λ ← 0",
        "loop": "repeat until the KKT conditions hold:",
        "linearize": "  constrain d by each c + ∇cᵀd",
        "model": "  W ← ∇²L(x, λ), or its estimate",
        "solve": worded("  d, λ⁺ ← {minimize} ∇fᵀd {plus} ½dᵀWd"),
        "test": worded("  while the merit at x + αd {falls} too little:"),
        "correct": "    once, try x + d with a correction",
        "shrink": "    α ← ρα",
        "move": "  x ← x + αd;  λ ← λ + α(λ⁺ − λ)",
    },
    idea=(
        "Replace each constraint by its tangent, and f by a quadratic model that has the curvature of the Lagrangian. "
        "Solve that, and repeat. A merit function, f plus the weighted violations, decides how far to go."
    ),
    update=(
        r"\min_d\ \nabla f_k^T d + \tfrac12 d^T W_k d \quad\text{subject to}\quad "
        r"c_i(x_k) + \nabla c_i(x_k)^T d = 0 \text{ or } \le 0"
    ),
    cost="One gradient, one Hessian and one quadratic program a step.",
    order="Quadratic with the exact Hessian, and superlinear with BFGS.",
    fails="Far from the solution the tangents may contradict each other. It stops at any KKT point, even a maximum.",
)  # fmt: skip

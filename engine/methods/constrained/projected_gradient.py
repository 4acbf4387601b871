"""Projected gradient: step downhill, and come back to the feasible region by the shortest way."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from ...core.arrays import Vector, is_finite
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...entries import Method
from ...problem import Problem
from .linear import ProjectedStart, feasible_start, region_of, why_not_linear
from .quadratic_program import QuadraticProgram, nearest, signed_multipliers
from .steps import MOST_TRIALS, TrialPoint, no_step, step_choice


@dataclass(frozen=True, slots=True)
class Projection:
    """Each trial is P(x − αg). The last is the accepted one."""

    trials: tuple[TrialPoint, ...]
    outside: Vector  # x − αg, before it was projected
    met: tuple[int, ...]  # the constraints that the projection was onto


def projected_gradient(
    f: Problem, x: Vector, line_search: str, alpha: float, c1: float = 0, shrink: float = 0
) -> Iterator[Iterate[Projection | ProjectedStart]]:
    region = region_of(f.objective)
    x, projected, events = feasible_start(region, x)
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g, projected, events, multipliers=estimate(region, x, g))
    while True:
        trials, noise = [], 2 * float(f.objective.rounding(x))
        for length in alpha * shrink ** np.arange(MOST_TRIALS):
            new_x, pushes, _ = nearest(region, x - length * g, x)
            trials.append(trial := TrialPoint(length, new_x, f(new_x), value + c1 * g @ (new_x - x)))
            if line_search == "fixed" or trial.value <= trial.bound + noise:
                new_g = f.gradient(new_x)
                if line_search == "fixed" or is_finite(new_g):
                    break
        else:
            raise no_step()
        step = Projection(tuple(trials), x - length * g, tuple(np.flatnonzero(pushes).tolist()))
        x, value, g = new_x, trial.value, new_g
        yield Iterate(x, value, g, step, multipliers=estimate(region, x, g))


def estimate(region: QuadraticProgram, x: Vector, g: Vector) -> Vector:
    """λ ≥ 0, by least squares on the constraints that are active at x."""
    active = np.flatnonzero((region.values(x) >= 0) | region.is_equality).tolist() if is_finite(g) else []
    return signed_multipliers(np.nan_to_num(g, posinf=0, neginf=0), region.normals, region.is_equality, active)


PROJECTED_GRADIENT = Method(
    name="projected-gradient",
    title="Projected gradient",
    other_names=("gradient projection", "projected steepest descent", "bound constraints", "box constraints"),
    family="Constrained",
    steps=projected_gradient,
    parameters=step_choice("Backtracking along the projected arc"),
    derivatives=1,
    needs_constraints=True,
    why_not=why_not_linear,
    pseudocode={
        "start": "x ← P(x₀), the nearest feasible point",
        "loop": "repeat until the KKT conditions hold:",
        "step": worded("  y ← x {minus} α∇f(x)"),
        "project": "  z ← P(y)",
        "shrink": worded("  while f(z) {gt} f(x) + c₁∇f(x)ᵀ(z − x): α ← ρα"),
        "move": "  x ← z",
    },
    idea=(
        "Take a step of steepest descent as if there were no constraints. If it leaves the feasible region, go to the "
        "nearest feasible point. At a solution the step leaves at a right angle, and comes back to where it began."
    ),
    update=r"x_{k+1} = P\left(x_k - \alpha_k \nabla f(x_k)\right)",
    cost="One gradient a step, and a projection for each trial. For bounds alone, that only cuts each coordinate.",
    order="Linear, like steepest descent along the active constraints.",
    fails="It zigzags as steepest descent does, and a projection onto a curved region is as hard as the problem.",
)

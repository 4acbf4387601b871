"""Projected gradient: step downhill, and come back to the feasible region by the shortest way."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...core.arrays import Vector, is_finite
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...entries import Method
from ...problem import Problem
from .linear import ProjectedStart, feasible_start, region_of, why_not_linear
from .quadratic_program import QuadraticProgram, nearest, signed_multipliers
from .steps import no_step, step_choice, step_lengths


class Projection(NamedTuple):
    """One trial. The detail of a step is all its trials, and the last is the accepted one."""

    alpha: float
    u: Vector  # x − αg
    x: Vector  # x⁺ = P(u), which is u − Σ tᵢ∇cᵢ
    t: Vector
    value: float  # f(x⁺)
    bound: float  # the most that f(x⁺) may be


Projections = tuple[Projection, ...]


def projected_gradient(
    f: Problem, x: Vector, line_search: str, alpha: float, c1: float = 0, shrink: float = 0
) -> Iterator[Iterate[Projections | ProjectedStart]]:
    region = region_of(f.objective)
    x, projected, events = feasible_start(region, x)
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g, projected, events, multipliers=estimate(region, x, g))
    while True:
        trials, rounding = [], 2 * float(f.objective.rounding(x))
        for length in step_lengths(alpha, shrink):
            u = x - length * g
            new_x, t, _ = nearest(region, u, feasible=x)
            new_value, bound = f(new_x), value + c1 * g @ (new_x - x)
            trials.append(Projection(length, u, new_x, t, new_value, bound))
            if line_search == "fixed" or new_value <= bound + rounding:
                new_g = f.gradient(new_x)
                if line_search == "fixed" or is_finite(new_g):
                    break
        else:
            raise no_step()
        x, value, g = new_x, new_value, new_g
        yield Iterate(x, value, g, tuple(trials), multipliers=estimate(region, x, g))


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
    parameters=(step_choice("Backtracking along the projected arc"),),
    derivatives=1,
    needs_constraints=True,
    why_not=why_not_linear,
    pseudocode={
        "start": "x ← P(x₀), the nearest feasible point",
        "loop": "repeat until the KKT conditions hold:",
        "step": worded("  u ← x {minus} α∇f(x)"),
        "project": "  x⁺ ← P(u)",
        "test": worded("  if f(x⁺) {gt} f(x) + c₁∇f(x)ᵀ(x⁺ − x):"),
        "shrink": "    α ← ρα, and try again",
        "move": "  x ← x⁺",
    },
    idea=(
        "Take a step of steepest descent as if there were no constraints. If it leaves the feasible region, go to the "
        "nearest feasible point. At a solution the step leaves at a right angle, and comes back to where it began."
    ),
    update=r"x_{k+1} = P\left(x_k - \alpha_k \nabla f(x_k)\right)",
    cost="One gradient a step, and a projection for each trial. For bounds alone, that only cuts each coordinate.",
    order=worded("Linear, like steepest {descent} along the active constraints."),
    fails="It zigzags as steepest descent does, and it needs linear constraints, which are easy to project onto.",
)

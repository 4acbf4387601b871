"""Projected gradient: each trial with its projection, and the estimate of the multipliers."""

import math

from engine.methods.constrained.projected_gradient import Projection, Projections

from ..constraint_names import named, nonzero
from .constrained_steps import begin_constrained, judge, multiplier_symbol, normals, trial_length, trials_to_write
from .lines import RunWorking, Writers, light, light_move, numbered
from .moves import arrive


def projected_gradient(w: RunWorking[Projections]) -> None:
    begin_constrained(w)
    trials = w.now.detail
    for j in trials_to_write(w, len(trials)):
        trial = trials[j - 1]
        w.words |= {f"u{j}": "The point {} before the projection", f"trial{j}": "Its projection {}"}
        trial_length(w, j, trial.alpha)
        w.line(f"u{j}", "u", f"x {w.minus} alpha{j} * g", trial.u, ask=True, lights=light_move(w.before.x, trial.u))
        _project(w, j, trial)
        if "c1" in w.options:
            w.trial_value(f"fz{j}", "f(x^+)", f"f(trial{j})", trial.value, ask=True, lights=light("points", trial.x))
            if trial.value < math.inf:
                judge(w, j, f"fz{j} <= fx + c1 * dot(g, trial{j} - x)", is_accepted=j == len(trials), at=trial.x)
    arrive(w, f"trial{len(trials)}")
    _estimate(w)


def _project(w: RunWorking[Projections], j: int, trial: Projection) -> None:
    """P(u) = u − Aᵀt is on the constraints with the normals A if AAᵀt = c(u)."""
    met, lights = nonzero(trial.t), light("points", trial.x) + light("path", trial.u, trial.x)
    if not met:
        w.line(f"trial{j}", "x^+", f"u{j}", trial.x, "u is feasible, so P(u) = u.", lights=lights)
        return
    constraints = w.function.constraints
    w.note(f"u is infeasible. The nearest feasible point, x⁺ = P(u), is on {named(constraints, met)}.")
    if len(met) == 1:
        (i,), a = met, f"a{met[0]}"
        w.given(a, rf"\nabla c_{{{i + 1}}}", constraints.jacobian(trial.u)[i], is_told=False)
        w.line(f"excess{j}", f"c_{{{i + 1}}}(u)", f"c(u{j})[{i}]", constraints.values(trial.u)[i])
        formula = f"u{j} - excess{j} / dot({a}, {a}) * {a}"
    else:
        normals(w, f"A{j}", met)
        w.line(f"excess{j}", "c", f"c(u{j})[{met}]", constraints.values(trial.u)[met])
        w.line(f"t{j}", "t", f"solve(A{j} * transpose(A{j}), excess{j})", trial.t[met])
        formula = f"u{j} - transpose(A{j}) * t{j}"
    w.line(f"trial{j}", "x^+", formula, trial.x, ask=True, lights=lights)


def _estimate(w: RunWorking[Projections]) -> None:
    now = w.now
    if not (active := nonzero(now.multipliers)):
        return
    assert now.gradient is not None and now.multipliers is not None
    w.heading("Estimate of the multipliers")
    w.line("g_new", numbered("g", 0), "grad(x_new)", w.typed(now.gradient))
    normals(w, "A", active)
    formula, remark = f"solve(A * transpose(A), {w.minus}A * g_new)", "By least squares on ∇L = 0. All others are 0."
    w.line("multipliers", multiplier_symbol(active), formula, now.multipliers[active], remark)


STEPS: Writers = {"projected-gradient": projected_gradient}

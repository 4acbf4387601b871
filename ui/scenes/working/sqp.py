"""SQP: the matrix W, the subproblem as a linear system, the merit function, and the new multipliers."""

import math

import numpy as np

from engine.core.arrays import Vector
from engine.core.text import number
from engine.methods.constrained.newton_step import NewtonStep
from engine.methods.constrained.sqp import MeritSearch, MeritTrial, SqpStep

from ..constraint_names import named, nonzero
from ..region import only_multipliers_change, violation_at
from .constrained_steps import (
    begin_constrained,
    judge,
    multiplier_symbol,
    normals,
    solution_or_stated,
    trial_length,
    trials_to_write,
)
from .lines import RunWorking, Writers, light, light_move, numbered
from .moves import along, arrive, hessian
from .numbers import MOST_ENTRIES

_WORDS = {
    "W": "The Hessian of L, {}", "values": "The value {} of each active constraint", "d": "The step {}",
    "A": "The matrix {}, with each active constraint's gradient as a row", "found": "The subproblem's {}",
    "phi0": "The merit {}", "slope": "Its slope {} along d",
}  # fmt: skip


def sqp(w: RunWorking[SqpStep]) -> None:
    begin_constrained(w)
    w.words |= _WORDS
    step, trials = w.now.detail, w.now.detail.search.trials
    if only_multipliers_change(w.run, w.k):
        w.at_its_ends = [w.before.x], [w.typed(w.before.f)]  # no digits are needed to tell them apart
        w.note("This point solves the subproblem already, so d = 0. Only the multipliers change.")
        w.point("x_new", w.iterate(), "x", w.before.x)
        w.line("new", r"\lambda^{(<k+0>)}", "", w.now.multipliers)
        return
    _subproblem(w, step.model, matrix=_hessian_of_lagrangian(w, step))
    if "c1" in w.options:
        _backtrack(w, step.model, step.search)
        arrive(w, f"trial{len(trials)}")
    else:
        w.line("alpha1", r"\alpha", "", trials[0].alpha, "The fixed length.")
        arrive(w, "x + alpha1 * d")
    _new_multipliers(w, step.model, trials[-1].alpha, f"alpha{len(trials)}")
    if w.options["hessian"] == "bfgs":
        _update(w, step)


def _hessian_of_lagrangian(w: RunWorking[SqpStep], step: SqpStep) -> str:
    """It returns the name of the matrix that the subproblem uses."""
    constraints, multipliers, x = w.function.constraints, w.before.multipliers, w.before.x
    assert multipliers is not None
    w.given("old", r"\lambda^{(<k-1>)}", multipliers)
    if w.options["hessian"] == "bfgs":
        w.line("W", numbered("W"), "", step.w, "The estimate of ∇²L so far. It begins as I.")
    else:
        hessian(w, w.run.setup.objective.hessian(x))
        bending = nonzero(multipliers * ~constraints.is_linear)
        formula, remark = f"{w.plus}H", "This is ∇²L. A constraint adds nothing if it is linear or has λ = 0."
        if len(bending) > MOST_ENTRIES:
            formula, remark, bending = "", "This is ∇²L.", []
        for i in bending:
            w.given(f"old{i}", rf"\lambda_{{{i + 1}}}", multipliers[i])
            w.line(f"bend{i}", rf"\nabla^2 c_{{{i + 1}}}", f"hessians(x)[{i}]", constraints[i].c.hessian(x))
            formula, remark = f"{formula} + old{i} * bend{i}", "This is ∇²L."
        w.line("W", numbered("W"), formula, step.w, remark, ask=bool(formula))
    w.matrix = "W"
    if not step.model.is_repaired:
        return "W"
    remark = f"With W the model is not strictly {w.sense.convex}, so this is used in its place."
    w.line("repaired", r"\tilde W", "", step.model.qp.hessian, remark)
    return "repaired"


def _subproblem(w: RunWorking[SqpStep], model: NewtonStep, matrix: str) -> None:
    constraints, active, symbol = w.function.constraints, sorted(model.working), numbered("d")
    w.heading(f"The subproblem, in which {named(constraints, active)} {'are' if active[1:] else 'is'} active")
    w.display(
        rf"\{w.sense.min}_d\ g^T d {w.plus} \tfrac12 d^T {w.symbols[matrix]}\, d"
        r"\quad\text{subject to}\quad c_i + \nabla c_i^T d = 0 \text{ or } \le 0",
        remark="At its solution the active ones hold with equality, which gives a linear system." * bool(active),
    )
    if not active:
        solution_or_stated(w, "d", symbol, f"solve({matrix}, {w.minus}g)", model.d, lights=along(w, model.d))
        return
    w.line("values", "c", f"c(x)[{active}]", constraints.values(w.before.x)[active], ask=True)
    normals(w, "A", active, f"jacobian(x)[{active}]")
    values = "values"
    if model.kept:
        remark = f"The linearizations contradict each other, so {number(100 * model.kept, 3)}% of a violation may stay."
        w.line(values := "relaxed", r"\tilde c", "", model.qp.offsets[active], remark)
    formula = f"solve_kkt({matrix}, {w.minus}g, A, -{values})"
    solution_or_stated(w, "d", symbol, formula, model.d, lights=along(w, model.d))
    found, symbol = model.multipliers[active], multiplier_symbol(active, "^+")
    if model.is_repaired:
        w.line("found", symbol, "", found, "The subproblem's multipliers, without what the repair adds across A.")
    else:
        solution_or_stated(w, "found", symbol, f"solve(transpose(A), {w.minus}g - W * d)", found)


def _backtrack(w: RunWorking[SqpStep], model: NewtonStep, search: MeritSearch) -> None:
    w.heading("The merit function")
    w.display(rf"\varphi = f {w.plus} \mu^T v", remark="v holds the size of each constraint's violation.")
    w.line("mu", r"\mu", "", search.weights, "Each weight is kept above the size of its multiplier.")
    _violations(w, "v", "x", w.before.x)
    w.line("phi0", rf"\varphi({w.iterate(-1)})", f"fx {w.plus} dot(mu, v)", w.typed(search.merit), ask=True)
    if model.kept:
        w.given("kept", r"\theta", model.kept)
    removed = "(1 - kept) * dot(mu, v)" if model.kept else "dot(mu, v)"
    remark = "The slope of φ along d." + " θ is the share of the violations that is kept." * bool(model.kept)
    w.line("slope", "D", f"dot(g, d) {w.minus} {removed}", w.typed(search.slope), remark, ask=True)
    for j in trials_to_write(w, len(search.trials)):
        trial = search.trials[j - 1]
        _trial_point(w, j, trial, sorted(model.working))
        place = w.symbols[f"trial{j}"]
        if not trial.merit < math.inf:
            w.note("f or a constraint has no value there, or the point is beyond a pole, so it is rejected.")
            continue
        w.line(f"fz{j}", f"f({place})", f"f(trial{j})", w.typed(trial.f), lights=light("points", trial.x))
        _violations(w, f"v{j}", f"trial{j}", trial.x)
        w.line(f"phi{j}", rf"\varphi({place})", f"fz{j} {w.plus} dot(mu, v{j})", w.typed(trial.merit), ask=True)
        judge(w, j, f"phi{j} <= phi0 + c1 * alpha{j} * slope", is_accepted=j == len(search.trials), at=trial.x)


def _violations(w: RunWorking[SqpStep], name: str, place: str, x: Vector) -> None:
    constraints = w.function.constraints
    sizes = np.abs(constraints.violations(constraints.values(x)))
    sizes = sizes if violation_at(w.function, x, w.rounding) else np.zeros_like(sizes)
    w.line(name, "v", f"abs(c({place}))" if constraints.is_equality.all() else f"abs(clipped(c({place})))", sizes)


def _trial_point(w: RunWorking[SqpStep], j: int, trial: MeritTrial, active: list[int]) -> None:
    if trial.is_corrected:
        w.note("The second-order correction is the shortest move from x⁺ that removes what the linearization missed.")
        w.given(f"alpha{j}", r"\alpha", trial.alpha, is_told=False)
        missed = w.function.constraints.values(w.values["trial1"])[active]
        w.line("missed", "c", f"c(trial1)[{active}]", missed)
        w.derive("t", "t", "solve(A * transpose(A), missed)")
        formula = "trial1 - transpose(A) * t"
    else:
        trial_length(w, j, trial.alpha)
        formula = f"x + alpha{j} * d"
    w.words[f"trial{j}"] = "The corrected point {}" if trial.is_corrected else "The trial point {}"
    symbol = r"\hat x" if trial.is_corrected else "x^+"
    w.line(f"trial{j}", symbol, formula, trial.x, ask=True, lights=light_move(w.before.x, trial.x))


def _new_multipliers(w: RunWorking[SqpStep], model: NewtonStep, alpha: float, length: str) -> None:
    symbol = r"\lambda^{(<k+0>)}"
    if alpha >= 1:
        w.line("new", symbol, "", w.now.multipliers, "This is λ⁺, with 0 for a constraint that is not active.")
    else:
        w.given("all_found", r"\lambda^+", model.multipliers, is_told=False)
        w.line(
            "new", symbol, f"old + {length} * (all_found - old)", w.now.multipliers, "λ moves by the same share as x."
        )


def _update(w: RunWorking[SqpStep], step: SqpStep) -> None:
    w.heading("Damped BFGS update")
    if step.next_w is step.w or np.array_equal(w.now.x, w.before.x):
        w.note("The step is too short to tell anything about the curvature.")
        return
    assert w.now.gradient is not None
    w.line("g_new", numbered("g", 0), "grad(x_new)", w.typed(w.now.gradient))
    w.derive("s", "s", "x_new - x")
    change = w.sense.choose("g_new - g", "g - g_new")
    w.derive("y", "y", f"{change} + transpose(jacobian(x_new) - jacobian(x)) * new", "The change in ∇L.")
    w.derive("Ws", "u", "W * s")
    if w.test("is_curved", "dot(s, y) >= dot(s, Ws) / 5", None, "so y needs no damping", "so y is damped", turns=False):
        r = "y"
    else:
        w.derive("theta", r"\theta", "4 * dot(s, Ws) / (5 * (dot(s, Ws) - dot(s, y)))")
        w.derive(r := "r", "r", "theta * y + (1 - theta) * Ws")
    w.line("W_new", numbered("W", 0), f"W - outer(Ws, Ws) / dot(s, Ws) + outer({r}, {r}) / dot(s, {r})", step.next_w)


STEPS: Writers = {"sqp": sqp}

"""The active-set method: the step on the working set and the ratio test, or else the multipliers."""

import numpy as np

from engine.methods.constrained.quadratic_program import Pivot

from ..constraint_names import as_set, named
from ..region import values_at
from .constrained_steps import begin_constrained, multiplier_symbol, normals, solution_or_stated
from .lines import RunWorking, Writers, light, numbered
from .moves import along, arrive, hessian
from .numbers import MOST_ENTRIES


def active_set(w: RunWorking[Pivot]) -> None:
    begin_constrained(w)
    pivot, constraints = w.now.detail, w.function.constraints
    working = sorted(pivot.working)
    w.heading(f"The working set is W = {as_set(constraints, working)}")
    if working:
        normals(w, "A", working)
    if pivot.dropped is None:
        _direction(w, pivot)
        _ratio_test(w, pivot)
        arrive(w, "x + alpha * p")
    else:
        _drop(w, pivot, pivot.dropped)
    if pivot.next_working != pivot.working:
        w.note(f"Now W = {as_set(constraints, pivot.next_working)}.")
    if w.k == len(w.run.snapshots) - 1 and w.run.stopped_by and pivot.dropped is None and pivot.next_working:
        _last_multipliers(w, sorted(pivot.next_working))


def _drop(w: RunWorking[Pivot], pivot: Pivot, dropped: int) -> None:
    assert pivot.multipliers is not None
    working, multipliers, is_equality = sorted(pivot.working), pivot.multipliers, w.function.constraints.is_equality
    w.note(f"On W, f is {w.sense.lowest} at this point, so p = 0. The multipliers follow from ∇L = 0.")
    formula = f"solve(transpose(A), {w.minus}g)"
    w.words |= {"multipliers": "The multipliers {}" if working[1:] else "The multiplier {}", "dropped": "The {}"}
    w.line("multipliers", multiplier_symbol(working), formula, multipliers[working], ask=True)
    rule = "Of the inequalities, it has the most negative multiplier."
    if multipliers[dropped] > multipliers[~is_equality].min():
        rule = "This working set has come before. To avoid a cycle, the first negative multiplier decides."
    w.line("dropped", r"\text{number of the constraint to drop}", "", dropped + 1, rule, ask=True)
    w.point("x_new", w.iterate(), "x", w.now.x)


def _direction(w: RunWorking[Pivot], pivot: Pivot) -> None:
    curvature, symbol, lights = w.run.setup.objective.hessian(w.before.x), numbered("p"), along(w, pivot.p)
    if not curvature.any():
        formula = f"solve_kkt(I, {w.minus}g, A, 0)" if pivot.working else f"{w.minus}g"
        remark = f"f is linear, so p is the steepest way {w.sense.down}{' that stays on W' * bool(pivot.working)}."
        w.line("p", symbol, formula, pivot.p, remark, ask=True, lights=lights)
        return
    hessian(w, curvature)
    if pivot.is_ray:
        remark = f"Of the directions on W along which f does not curve, this is the steepest way {w.sense.down}."
        w.line("p", symbol, "", pivot.p, remark, lights=lights)
    else:
        formula = f"solve_kkt({w.plus}H, {w.minus}g, A, 0)" if pivot.working else "solve(H, -g)"
        solution_or_stated(w, "p", symbol, formula, pivot.p, lights=lights)


def _ratio_test(w: RunWorking[Pivot], pivot: Pivot) -> None:
    constraints, x = w.function.constraints, w.before.x
    w.heading("Ratio test" + ": α⁽ⁱ⁾ leads to constraint i" * bool(pivot.ratios))
    if not pivot.ratios:
        w.line("alpha", numbered(r"\alpha"), "", 1, "No constraint outside W has ∇cᵀp > 0, so none can block the step.")
        return
    w.note("Only a constraint outside W with ∇cᵀp > 0 can block the step.")
    ratios = sorted(sorted(pivot.ratios, key=lambda ratio: ratio[1])[:MOST_ENTRIES])
    values, rows = values_at(w.function, x), constraints.jacobian(x)
    for i, alpha in ratios:
        w.given(f"a{i}", rf"\nabla c_{{{i + 1}}}", rows[i], is_told=False)
        w.line(f"value{i}", f"c_{{{i + 1}}}({w.iterate(-1)})", f"c(x)[{i}]", np.minimum(values[i], 0))
        symbol, lights = rf"\alpha^{{({i + 1})}}", light("points", x + alpha * pivot.p)
        w.line(f"ratio{i}", symbol, f"-value{i} / dot(a{i}, p)", alpha, ask=True, lights=lights)
    if len(pivot.ratios) > len(ratios):
        w.note("The other ratios are larger, and are left out here.")
    lengths = ["1"] * (not pivot.is_ray) + [f"ratio{i}" for i, _ in ratios]
    formula = f"min({', '.join(lengths)})" if lengths[1:] else lengths[0]
    blocks = named(constraints, [] if pivot.blocking is None else [pivot.blocking])
    w.line("alpha", numbered(r"\alpha"), formula, pivot.alpha, f"So {blocks} blocks the step.", ask=True)


def _last_multipliers(w: RunWorking[Pivot], working: list[int]) -> None:
    assert w.now.gradient is not None and w.now.multipliers is not None
    w.heading("The multipliers at the new point")
    w.line("g_new", numbered("g", 0), "grad(x_new)", w.typed(w.now.gradient))
    normals(w, "A_new", working)
    formula = f"solve(transpose(A_new), {w.minus}g_new)"
    w.line("multipliers", multiplier_symbol(working), formula, w.now.multipliers[working])


STEPS: Writers = {"active-set": active_set}

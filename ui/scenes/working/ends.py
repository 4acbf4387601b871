"""The two ends of any run: f with its derivatives at step 0, and after the last step the tests."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.core.arrays import is_finite, largest
from engine.core.check import CheckName
from engine.core.text import count
from engine.kinds.stopping_rules import STOPPING_RULES, Position, curvature_at
from engine.objectives.typeset import typeset_derivatives

from ..tex import as_formula
from .expression import parse
from .lagrangian import the_constraints
from .lines import RunWorking, Working, light, numbered
from .numbers import MOST_ENTRIES

_LONGEST_LATEX = 1500
_MOST_CASES = 6
_AT_THE_EXACT_POINT = {CheckName.DISTANCE, CheckName.ROUNDING}
_MEASURES = {  # the symbol and the formula of each stopping rule's measure
    "distance": (r"\|p_N\|_\infty", "largest(newton)"),
    "gradient": (r"\|g_{<k+0>}\|", "norm(g)"),
    "newton-decrement": (r"\text{decrement}", "abs(dot(g, newton))"),
    "relative-gradient": (r"\text{relative gradient}", "largest(sizes * g) / max(abs(f_new), typical_f)"),
    "relative-step": (r"\text{relative step}", "largest(x_new - x) / max(norm(x_new), typical_x)"),
    "relative-change": (r"\text{relative change}", "abs(f_new - fx) / max(abs(f_new), typical_f)"),
    "relative-size": (r"\text{relative length}", "size / largest(x_new)"),
}


def the_function(w: Working) -> None:
    w.heading(f"The function to {w.sense.minimize}")
    n = len(w.function.variables)
    derivatives = typeset_derivatives(w.function) if n <= MOST_ENTRIES else (None, None)
    write_out(w, ("f", "∇f", "∇²f") if n > 1 else ("f", "f′", "f″"), (w.function.latex, *derivatives))


def write_out(w: Working, names: Sequence[str], formulas: Sequence[str | None]) -> None:
    for name, latex in zip(names, formulas, strict=True):
        if latex and len(latex) <= _LONGEST_LATEX and latex.count(r"\begin{cases}") <= _MOST_CASES:
            w.display(latex.replace("{pmatrix}", "{bmatrix}"))
        else:
            w.note(f"{name} is too long to write out.")


def start(w: RunWorking[Any]) -> None:
    the_function(w)
    if w.function.constraints:
        the_constraints(w)
    now = w.now
    if now.bracket:
        return
    w.heading("Start")
    lights = light("points", now.x)
    w.line("x_new", w.iterate(), "", now.x, lights=lights)
    w.line("f_new", f"f({w.iterate()})", "f(x_new)", w.typed(now.f), lights=lights)
    if now.gradient is not None:
        g = w.typed(now.gradient)
        symbol = numbered("g", 0) if len(g) > 1 else f"f'({w.iterate()})"
        w.line("g_new", symbol, "grad(x_new)", g, lights=light("direction", now.x, g))


def stopping_test(w: RunWorking[Any]) -> None:
    options, now, stop = w.options, w.now, w.options["stop"]
    w.heading("Stopping test")
    w.given("x_new", w.iterate(), now.x)
    if now.gradient is not None and not now.gradient.any():
        w.line("g", numbered("g", 0), "grad(x_new)", w.typed(now.gradient), "The gradient is zero.")
        return
    if options.get("evaluations"):
        w.note(f"The search was given {count(options['evaluations'], 'evaluation')}, in place of a tolerance.")
        return
    typical = (options.get("typical_x", 1.0), options.get("typical_f", 1.0))
    at = Position(w.run.setup.objective, now, w.before if w.k else None, *typical)
    measure = STOPPING_RULES[stop].measure(at) if is_finite(now.x) and abs(now.f) < np.inf else np.inf
    if not measure < np.inf:
        w.note("The stopping rule cannot be applied at this point.")
        return
    if stop in ("size", "relative-size"):
        _size(w)
    if stop != "size":
        _measure(w, at, measure)
    w.given("tolerance", r"\text{tolerance}", float(options["tolerance"]))
    stops = w.test("stops", f"{'size' if stop == 'size' else 'measure'} <= tolerance", turns=False)
    if not stops and w.run.stopped_by:
        w.note("But the run can get no nearer, so it stops." if measure else "But floating point allows no less.")


def _size(w: RunWorking[Any]) -> None:
    if w.now.bracket:
        w.given("a", "a", w.now.bracket[0])
        w.given("b", "b", w.now.bracket[1])
        w.line("size", "L", "b - a", w.now.size, "The length of the bracket.")
    else:
        remark = f"This is {w.run.setup.method.size_name}, in the coordinate where it is largest."
        w.line("size", "L", "", w.now.size, remark)


def _measure(w: RunWorking[Any], at: Position, measure: float) -> None:
    """Its line, after those of what its formula needs."""
    symbol, formula = _MEASURES[w.options["stop"]]
    needs = parse(formula).names
    w.given("x", w.iterate(-1), w.before.x)
    w.given("fx", f"f({w.iterate(-1)})", w.typed(w.before.f))
    w.given("f_new", f"f({w.iterate()})", w.typed(w.now.f))
    w.given("typical_x", r"x_{\text{typ}}", at.typical_x)
    w.given("typical_f", r"f_{\text{typ}}", at.typical_f)
    if {"g", "newton"} & {*needs}:
        w.line("g", numbered("g", 0), "grad(x_new)", w.typed(at.gradient))
    if "newton" in needs:
        w.derive("H", numbered("H", 0), "hess(x_new)")
        curvature, remark = curvature_at(at.objective, at.x), "Newton's step estimates the way still to go."
        if curvature and not curvature.is_zero.any():
            w.line("newton", "p_N", "solve(H, -g)", at.newton_step(), remark)
        else:
            w.line(
                "newton", "p_N", "", at.newton_step(), f"{remark} H is singular, and its flat directions are left out."
            )
    if "sizes" in needs:
        w.derive("sizes", "S", "diag(max(abs(x_new), typical_x))")
    # The rule for the distance first takes off the rounding error of x, which would only puzzle here.
    w.line("measure", symbol, formula, largest(at.newton_step()) if w.options["stop"] == "distance" else measure)


def check_of_the_point(w: RunWorking[Any]) -> None:
    """The checks by which the run's outcome was decided. Those of curvature are made at the stationary point."""
    run = w.run
    w.heading("Check of the point")
    lights, is_curve = light("points", w.now.x), len(run.x) == 1
    w.line("point", "x", "", w.now.x, "The last iterate.", lights=lights)
    place = "point"
    if run.stationary_point is not None and {check.name for check in run.checks} & _AT_THE_EXACT_POINT:
        place, remark = "exact", "The point that the run is closing in on, as nearly as it can be found."
        w.line(
            place,
            "x^*",
            "",
            w.rounding.point(run.stationary_point),
            remark,
            lights=light("points", run.stationary_point),
        )
    for check in run.checks:
        numbers, remark = np.array(check.numbers), f"{check.showed[:1].upper()}{check.showed[1:]}."
        if check.name is CheckName.GRADIENT:
            w.line("slope", "f'(x)" if is_curve else r"\nabla f(x)", "grad(point)", numbers, remark, lights=lights)
        elif check.name is CheckName.DISTANCE and place == "exact":
            w.line("distance", r"\|x - x^*\|_\infty", "largest(point - exact)", numbers[0])
            w.given("near", r"\text{allowed}", check.bound)
            w.test("is_near", "distance <= near", True, f"it is {check.showed}", turns=False)
        elif check.name is CheckName.EIGENVALUES and is_curve:
            w.line("curvature", f"f''({w.symbols[place]})", f"hess({place})", numbers, remark, lights=lights)
        elif check.name is CheckName.EIGENVALUES:
            w.derive("hessian", "H", f"hess({place})", lights=lights)
            w.line("eigenvalues", r"\lambda", "eigenvalues(hessian)", numbers, remark, lights=lights)
        elif check.numbers:
            remark = f"The leading minors: {check.showed}." if check.name is CheckName.LEADING_MINORS else remark
            against = r" \quad \text{against } <1>" * (bool(check.bound) and check.name is not CheckName.BOUND)
            latex = f"{as_formula(check.quantity)} = <0:list>{against}"
            w.display(latex, numbers, check.bound or 0, remark=remark, lights=lights)
        else:
            w.note(f"{check.name.capitalize()}: {check.showed}.")
    w.note(run.message)

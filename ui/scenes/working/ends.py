"""The two ends of any run: f with its derivatives at step 0, and after the last step the tests."""

from typing import Any

import numpy as np

from engine import FitObjective
from engine.core.arrays import is_finite
from engine.core.check import CheckName
from engine.kinds.stopping_rules import STOPPING_RULES, Position
from engine.objectives.typeset import typeset_derivatives

from ..tex import as_formula
from .lines import RunWorking, Working, light, numbered
from .numbers import MOST_ENTRIES

_LONGEST_LATEX = 1500
_MEASURES = {
    "distance": r"\|H^{-1} g\|_\infty",
    "size": r"\text{size}",
    "gradient": r"\|g\|",
    "newton-decrement": r"|g^T H^{-1} g|",
    "relative-gradient": r"\text{relative gradient}",
    "relative-step": r"\text{relative step}",
    "relative-size": r"(c - a)/|b|",
    "relative-change": r"\text{relative change in } f",
}


def the_function(w: Working) -> None:
    w.heading(f"The function to {w.sense.minimize}")
    is_small = len(w.function.variables) <= MOST_ENTRIES and not isinstance(w.function, FitObjective)
    formulas = (w.function.latex, *(typeset_derivatives(w.function) if is_small else (None, None)))
    names = ("f", "∇f", "∇²f") if len(w.function.variables) > 1 else ("f", "f′", "f″")
    for name, latex in zip(names, formulas, strict=True):
        if latex and len(latex) <= _LONGEST_LATEX:
            w.display(latex.replace("{pmatrix}", "{bmatrix}"))
        else:
            w.note(f"{name} is too long to write out.")


def start(w: RunWorking[Any]) -> None:
    the_function(w)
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
    options, now = w.options, w.now
    w.heading("Stopping test")
    if now.gradient is not None and not now.gradient.any():
        w.given("x_new", w.iterate(), now.x)
        w.line("g_new", numbered("g", 0), "grad(x_new)", w.typed(now.gradient), "The gradient is zero.")
        return
    typical = (options.get("typical_x", 1.0), options.get("typical_f", 1.0))
    at = Position(w.run.setup.objective, now, w.before if w.k else None, *typical)
    rule = STOPPING_RULES[options["stop"]]
    measure = rule.measure(at) if is_finite(now.x) and abs(now.f) < np.inf else np.inf
    if options.get("evaluations") or not measure < np.inf:
        w.note(w.run.stopped_by or "The stopping rule cannot be applied at this point.")
        return
    symbol, formula = _MEASURES.get(options["stop"], r"\text{measure}"), ""
    w.given("g", numbered("g", 0), w.typed(at.gradient))
    if options["stop"] == "gradient":
        symbol, formula = rf"\|{w.symbols['g']}\|", "norm(g)"
    elif options["stop"] == "size" and now.bracket and measure:
        w.given("a", "a", now.bracket[0])
        w.given("b", "b", now.bracket[1])
        symbol, formula = "L", "b - a"
    w.line("measure", symbol, formula, measure, f"{w.sense.say(rule.title)}.")
    w.given("tolerance", r"\text{tolerance}", float(options["tolerance"]))
    if not w.test("stops", "measure <= tolerance", turns=False) and w.run.stopped_by:
        w.note(w.run.stopped_by)


def check_of_the_point(w: RunWorking[Any]) -> None:
    """The checks by which the run's outcome was decided."""
    run = w.run
    w.heading("Check of the point")
    lights, is_curve = light("points", run.x), len(run.x) == 1
    w.line("point", "x", "", run.x, lights=lights)
    for check in run.checks:
        numbers, remark = np.array(check.numbers), f"{check.showed[:1].upper()}{check.showed[1:]}."
        if check.name is CheckName.GRADIENT:
            symbol = "f'(x)" if is_curve else r"\nabla f(x)"
            w.line("slope", symbol, "", numbers, remark, lights=lights)
            continue
        if check.name is CheckName.EIGENVALUES and not is_curve:
            w.derive("H", "H", "hess(point)", lights=lights)
        if not check.numbers:
            w.note(f"{check.name.capitalize()}: {check.showed}.")
            continue
        if check.name is CheckName.LEADING_MINORS:
            remark = f"The leading minors: {check.showed}."
        against = r" \quad \text{against } <1>" * bool(check.bound)
        latex = f"{as_formula(check.quantity)} = <0:list>{against}"
        w.display(latex, numbers, check.bound or 0, remark=remark, lights=lights)
    w.note(run.message)

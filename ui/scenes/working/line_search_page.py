"""The Line search page: step 0 holds one α against every condition, and each later step is a trial of the rule."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from engine.linesearch import LINE_SEARCHES, Trial, Verdict

from ...links.line_search import LineSetup
from .ends import the_function
from .exact_step import exact_step
from .lines import Working, light
from .step_rules import CONSTANTS, along_the_line, lights_at, slope_at, value_at, write_trials

_MOST_TRIALS = 6


def chosen_alpha(setup: LineSetup, tested: Trial) -> Working:
    w = Working(setup.typed, setup.sense, setup.options, 0)
    the_function(w)
    w.heading("The line")
    _line(w, setup)
    if setup.phi.slope0 >= 0:
        w.test("descends", "slope0 < 0", False, no="so no step rule has anything to find")
        return w
    w.heading("The chosen α")
    lights = lights_at(w, tested.alpha)
    w.line("alpha1", r"\alpha", "", tested.alpha, lights=lights)
    value_at(w, tested, 1)
    if tested.value == math.inf:
        w.note("That is too long for every rule.")
        return w
    conditions = [
        ("Armijo, which all four need", "phi1 <= phi0 + c1 * alpha1 * slope0", True),
        ("Goldstein", "phi1 >= phi0 + (1 - c1) * alpha1 * slope0", True),
    ]
    if tested.slope is not None and math.isfinite(tested.slope):
        slope_at(w, tested, 1)
        conditions += [
            ("Wolfe", "slope1 >= c2 * slope0", True),
            ("Strong Wolfe", "abs(slope1) <= c2 * abs(slope0)", False),
        ]
    for i, (title, formula, turns) in enumerate(conditions):
        w.heading(title)
        w.test(f"condition{i}", formula, turns=turns, ask=True, lights=lights)
    return w


def episode(setup: LineSetup, options: Mapping[str, Any], trials: Sequence[Trial], shown: range, k: int) -> Working:
    """The trials that share step k."""
    w, rule = Working(setup.typed, setup.sense, options, k), LINE_SEARCHES[options["line_search"]]
    _line(w, setup)
    last = trials[shown[-1]]
    if rule.is_exact and last.verdict is Verdict.ACCEPTED:
        gradient = setup.objective.gradient(setup.phi.point(last.alpha))
        exact_step(w, trials, r"\alpha", lights_at(w, last.alpha), gradient)
        return w
    write_trials(w, trials, shown, rule.name, _MOST_TRIALS)
    return w


def _line(w: Working, setup: LineSetup) -> None:
    phi = setup.phi
    if setup.is_typed:
        w.given("x", "x", phi.x)
        w.given("p", "p", phi.p)
        w.line("phi0", r"\varphi(0)", "f(0)", w.typed(phi.value0), lights=lights_at(w, 0))
        w.line("slope0", r"\varphi'(0)", "grad(0)", w.typed(phi.slope0), ask=True, lights=lights_at(w, 0))
        w.constants(CONSTANTS)
        return
    g, direction = w.typed(phi.gradient(0)), setup.options["direction"]
    w.point("x", "x", "", phi.x)
    w.given("fx", "f(x)", w.typed(phi.value0))
    w.line("g", "g", "grad(x)", g, ask=True, lights=light("direction", phi.x, g))
    if direction == "newton":
        w.derive("H", "H", "hess(x)", ask=True)
    formula = {"steepest": f"{w.minus}g", "newton": "solve(H, -g)"}.get(direction, "")
    w.line("p", "p", formula, phi.p, ask=bool(formula), lights=light("direction", phi.x, phi.p))
    along_the_line(w, phi.value0, phi.slope0)

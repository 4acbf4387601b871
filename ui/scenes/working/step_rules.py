"""The choice of α: each trial, with both sides of each inequality. It needs x, fx, g and p, and names alpha."""

import math
from collections.abc import Sequence
from typing import Any

from engine.core.arrays import Vector
from engine.core.text import count
from engine.linesearch import Step, Trial, Verdict

from .exact_step import exact_step
from .lines import Light, RunWorking, Working, light, numbered
from .trial_choice import earlier, first_trial, next_trial, trial_symbol

_MOST_TRIALS = 8
_AT_EACH_END = 3
CONSTANTS = {"c1": "c_1", "c2": "c_2", "c": "c", "shrink": r"\rho", "grow": r"\sigma"}
_LARGEST = "This is the largest α allowed."


def step_length(w: RunWorking[Any], step: Step, last: Step | None) -> None:
    rule, trials, symbol = w.run.setup.step_rule, step.trials, numbered(r"\alpha")
    lights = lights_at(w, step.alpha)
    if rule.name == "fixed":
        remark = _LARGEST if trials[-1].is_largest else f"The {trials[-1].line} length."
        w.line("alpha", symbol, "", step.alpha, remark, lights=lights)
        return
    w.heading(f"Step length: {w.sense.say(rule.title)}")
    along_the_line(w, step.value0, step.slope0)
    if rule.is_exact:
        exact_step(w, trials, symbol, lights, step.gradient)
        return
    write_trials(w, trials, range(len(trials)), rule.name, _MOST_TRIALS, first_trial(w, step, last))
    w.heading("The trial that is accepted")
    w.line("alpha", symbol, f"alpha{len(trials)}", step.alpha, ask=True, lights=lights)


def along_the_line(w: Working, value0: float, slope0: float) -> None:
    """φ(0) and φ′(0), and the rule's constants."""
    x, p = w.values["x"], w.values["p"]
    w.line("phi0", r"\varphi(0)", "fx", w.typed(value0), lights=lights_at(w, 0))
    w.line("slope0", r"\varphi'(0)", "dot(g, p)", w.typed(slope0), ask=True, lights=light("direction", x, p))
    w.constants(CONSTANTS)


def lights_at(w: Working, alpha: float) -> tuple[Light, ...]:
    at: Vector = w.values["x"] + alpha * w.values["p"]
    return light("alpha", alpha) + light("points", at)


def write_trials(
    w: Working, trials: Sequence[Trial], shown: range, rule: str, most: int, first: tuple[str, str] = ("", "")
) -> None:
    """Of more than `most`, only those at each end. `first` is the formula and the remark for the first α."""
    hidden = shown[_AT_EACH_END:-_AT_EACH_END] if len(shown) > most else range(0)
    for index in shown:
        if index not in hidden:
            _trial(w, trials, index, rule, first)
        elif index == hidden.start:
            _left_out(w, trials, hidden)


def _left_out(w: Working, trials: Sequence[Trial], hidden: range) -> None:
    verdicts = [trials[index].verdict for index in hidden]
    tally = [
        count(n, "probe") if verdict is Verdict.PROBE else f"{n} {verdict}"
        for verdict in Verdict
        if (n := verdicts.count(verdict))
    ]
    w.note(f"Trials {hidden.start + 1} to {hidden.stop} are left out here: {', '.join(tally)}.")


def _trial(w: Working, trials: Sequence[Trial], index: int, rule: str, first: tuple[str, str]) -> None:
    this, j = trials[index], index + 1
    lights = lights_at(w, this.alpha)
    if this.is_kink:
        remark = "The trials have closed in on a kink, where no test can be passed. An earlier trial is taken."
        w.line(f"alpha{j}", trial_symbol(j), "", this.alpha, remark, lights=lights)
        return
    w.heading(f"Trial {j}", is_branch=index > 0)
    formula, remark = ("", _LARGEST) if this.is_largest else next_trial(w, trials, index, rule) if index else first
    w.line(f"alpha{j}", trial_symbol(j), formula, this.alpha, remark, ask=bool(formula), lights=lights)
    if this.line == "back":
        return
    value_at(w, this, j)
    if this.verdict is not Verdict.PROBE:
        _judge(w, trials, index, rule)
    elif rule == "armijo-quadratic":
        last, at_last, _ = earlier(w, trials[:index], trials[index - 1].alpha)
        if w.test(f"improves{j}", f"phi{j} < {at_last}", this.value < trials[index - 1].value, no="so it is not used"):
            w.test(f"long_enough{j}", f"alpha{j} >= {last} / 10", False, no="so it is too short to use", turns=False)


def value_at(w: Working, this: Trial, j: int) -> None:
    formula = f"f(x + alpha{j} * p)" if "g" in w.values else f"f(alpha{j})"  # φ itself may have been typed
    symbol, lights = rf"\varphi({w.symbols[f'alpha{j}']})", lights_at(w, this.alpha)
    w.trial_value(f"phi{j}", symbol, formula, this.value, ask=True, lights=lights)


def slope_at(w: Working, this: Trial, j: int, remark: str = "") -> None:
    formula = f"dot(grad(x + alpha{j} * p), p)" if "g" in w.values else f"grad(alpha{j})"
    symbol, lights = rf"\varphi'({w.symbols[f'alpha{j}']})", lights_at(w, this.alpha)
    w.line(f"slope{j}", symbol, formula, w.typed(this.slope), remark, ask=not remark, lights=lights)


def _judge(w: Working, trials: Sequence[Trial], index: int, rule: str) -> None:
    this, j = trials[index], index + 1
    lights = lights_at(w, this.alpha)
    is_long, is_short = this.verdict is Verdict.TOO_LONG, this.verdict is Verdict.TOO_SHORT
    accepted, enough = "so it is accepted", f"f {w.sense.falls} enough"

    def test(name: str, formula: str, holds: bool | None, yes: str, no: str, *, turns: bool = True) -> bool:
        return w.test(f"{name}{j}", formula, holds, yes, f"so it is {no}", turns=turns, ask=True, lights=lights)

    armijo = f"phi{j} <= phi0 + {'c' if rule == 'goldstein' else 'c1'} * alpha{j} * slope0"
    # At the largest α, a trial that is too short is accepted all the same.
    is_long_enough = None if this.is_largest else not is_short
    if this.beyond:
        w.note("It is on another branch of f, so the trial is too long.")
    elif this.value == math.inf:
        w.note("f is undefined there, so the trial is too long.")
    elif rule == "decrease":
        test("decreases", f"phi{j} < phi0", not is_long, accepted, "too long")
    elif rule == "goldstein":
        if test("decreases", armijo, not is_long, enough, "too long"):
            lower = f"phi{j} >= phi0 + (1 - c) * alpha{j} * slope0"
            if test("long_enough", lower, None, "" if is_short else accepted, "too short") and is_short:
                w.note("Rounding makes the two bounds equal, so it counts as too short.")
    elif rule in ("wolfe", "strong-wolfe"):
        is_low = test("decreases", armijo, None if is_long else True, enough, "too long")
        low = this.between[0] if this.between else trials[index - 1].alpha if index else 0
        if is_low and rule == "strong-wolfe" and low:
            _, at_low, _ = earlier(w, trials[:index], low)
            is_low = test("improves", f"phi{j} <= {at_low}", None, f"it is the {w.sense.lowest} so far", "too long")
        if this.slope is None or math.isnan(this.slope):
            if is_low:
                w.note("But φ′ is undefined there, so it is too long.")
        elif not is_low:
            slope_at(w, this, j, "The next cubic needs it.")
        elif rule == "wolfe":
            slope_at(w, this, j)
            test("curvature", f"slope{j} >= c2 * slope0", is_long_enough, accepted, "too short")
        else:
            slope_at(w, this, j)
            formula, holds = f"abs(slope{j}) <= c2 * abs(slope0)", None if this.is_largest else not is_short | is_long
            if not test("curvature", formula, holds, accepted, "not level enough", turns=False):
                test("falls", f"slope{j} < 0", not is_long, f"φ still {w.sense.falls}, so it is too short", "too long")
    elif "c1" in w.values:
        test("decreases", armijo, not is_long, "so a longer step is tried" if is_short else accepted, "too long")
    else:
        w.note(f"The rule finds it {this.verdict}.")

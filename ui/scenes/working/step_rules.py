"""The choice of α: each trial, with both sides of each inequality. It needs x, fx, g and p, and names alpha."""

import math
from collections.abc import Sequence
from typing import Any

from engine.core.arrays import Vector
from engine.core.text import count
from engine.linesearch import Step, Trial, Verdict

from .exact_step import exact_step
from .lines import Light, RunWorking, Working, light, numbered

_MOST_TRIALS = 8
_AT_EACH_END = 3
_CONSTANTS = {"c1": "c_1", "c2": "c_2", "c": "c", "shrink": r"\rho", "grow": r"\sigma"}
_LARGEST = "This is the largest α allowed."


def step_length(w: RunWorking[Any], step: Step, last: Step | None) -> None:
    rule, trials, symbol = w.run.setup.step_rule, step.trials, numbered(r"\alpha")
    lights = lights_at(w, step.alpha)
    if rule.name == "fixed":
        w.line(
            "alpha", symbol, "", step.alpha, _LARGEST if trials[-1].is_largest else "The fixed length.", lights=lights
        )
        return
    w.heading(f"Step length: {w.sense.say(rule.title)}")
    along_the_line(w, step.value0, step.slope0)
    if rule.is_exact:
        exact_step(w, trials, symbol, lights, step.gradient)
        return
    hidden = range(_AT_EACH_END, len(trials) - _AT_EACH_END) if len(trials) > _MOST_TRIALS else range(0)
    for index in range(len(trials)):
        if index not in hidden:
            first = ("", "") if index else _first_trial(w, step, last)
            trial(w, trials, index, rule.name, first)
        elif index == hidden.start:
            left_out(w, trials, hidden)
    w.heading("The trial that is accepted")
    w.line("alpha", symbol, f"alpha{len(trials)}", step.alpha, ask=True, lights=lights)


def along_the_line(w: Working, value0: float, slope0: float) -> None:
    """φ(0) and φ′(0), and the rule's constants."""
    x, p = w.values["x"], w.values["p"]
    w.line("phi0", r"\varphi(0)", "fx", w.typed(value0), lights=lights_at(w, 0), scale=w.scales["fx"])
    w.line("slope0", r"\varphi'(0)", "dot(g, p)", w.typed(slope0), ask=True, lights=light("direction", x, p))
    constants(w)


def constants(w: Working) -> None:
    for name, symbol in _CONSTANTS.items():
        if name in w.options:
            w.given(name, symbol, w.options[name])


def lights_at(w: Working, alpha: float) -> tuple[Light, ...]:
    at: Vector = w.values["x"] + alpha * w.values["p"]
    return light("alpha", alpha) + light("points", at)


def left_out(w: Working, trials: Sequence[Trial], hidden: range) -> None:
    verdicts = [trials[index].verdict for index in hidden]
    tally = [
        count(n, "probe") if verdict is Verdict.PROBE else f"{n} {verdict}"
        for verdict in Verdict
        if (n := verdicts.count(verdict))
    ]
    w.note(f"Trials {hidden.start + 1} to {hidden.stop} are left out here: {', '.join(tally)}.")


def trial(w: Working, trials: Sequence[Trial], index: int, rule: str, first: tuple[str, str] = ("", "")) -> None:
    """`first` is the formula and the remark for the first α."""
    this, j = trials[index], index + 1
    lights = lights_at(w, this.alpha)
    if this.is_kink:
        remark = "The trials have closed in on a kink, where no test can be passed. An earlier trial is taken."
        w.line(f"alpha{j}", _alpha(j), "", this.alpha, remark, lights=lights)
        return
    w.heading(f"Trial {j}", is_branch=index > 0)
    formula, remark = ("", _LARGEST) if this.is_largest else _choice(w, trials, index, rule) if index else first
    w.line(f"alpha{j}", _alpha(j), formula, this.alpha, remark, ask=bool(formula), lights=lights)
    if this.line == "back":
        return
    value_at(w, this, j)
    if this.verdict is Verdict.PROBE:
        if rule == "armijo-quadratic":
            w.note("It only helps to choose the next trial.")
    else:
        _judge(w, this, j, rule, lights)


def value_at(w: Working, this: Trial, j: int) -> None:
    formula = f"f(x + alpha{j} * p)" if "g" in w.values else f"f(alpha{j})"  # φ itself may have been typed
    symbol, lights = rf"\varphi({w.symbols[f'alpha{j}']})", lights_at(w, this.alpha)
    w.trial_value(f"phi{j}", symbol, formula, this.value, ask=True, lights=lights, scale=abs(w.values["phi0"]))


def slope_at(w: Working, this: Trial, j: int) -> None:
    formula = f"dot(grad(x + alpha{j} * p), p)" if "g" in w.values else f"grad(alpha{j})"
    symbol, lights = rf"\varphi'({w.symbols[f'alpha{j}']})", lights_at(w, this.alpha)
    w.line(f"slope{j}", symbol, formula, w.typed(this.slope), ask=True, lights=lights, scale=abs(w.values["slope0"]))


def _alpha(j: int) -> str:
    return rf"\alpha^{{({j})}}"


def _judge(w: Working, this: Trial, j: int, rule: str, lights: tuple[Light, ...]) -> None:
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
        if not test("decreases", armijo, None if is_long else True, enough, "too long"):
            return
        if this.slope is None or math.isnan(this.slope):
            cause = f"φ is {w.sense.higher} than at an earlier trial" if this.slope is None else "φ′ is undefined there"
            w.note(f"But {cause}, so it is too long.")
            return
        slope_at(w, this, j)
        if rule == "wolfe":
            test("curvature", f"slope{j} >= c2 * slope0", is_long_enough, accepted, "too short")
        else:
            is_taken, fault = this.verdict is Verdict.ACCEPTED, "too long" if is_long else "too short"
            formula, holds = f"abs(slope{j}) <= c2 * abs(slope0)", True if is_taken and not this.is_largest else None
            if test("curvature", formula, holds, accepted * is_taken, fault, turns=False) and not is_taken:
                w.note(f"But φ is {w.sense.higher} than at an earlier trial, so it is too long.")
    elif "c1" in w.values:
        test("decreases", armijo, not is_long, "so a longer step is tried" if is_short else accepted, "too long")
    else:
        w.note(f"The rule finds it {this.verdict}.")


def _choice(w: Working, trials: Sequence[Trial], index: int, rule: str) -> tuple[str, str]:
    """The formula for a later trial's α, and a remark."""
    this = trials[index]
    if rule == "exact":
        return "", ""
    j = max(i for i in range(index) if trials[i].verdict is not Verdict.PROBE) + 1
    for name, symbol, value in (
        (f"alpha{j}", _alpha(j), trials[j - 1].alpha),
        (f"phi{j}", rf"\varphi({_alpha(j)})", w.typed(trials[j - 1].value)),
    ):
        if name not in w.values:
            w.given(name, symbol, value)
    last = f"alpha{j}"
    match this.line:
        case "shrink":
            return f"shrink * {last}", ""
        case "grow":
            return f"{last} / shrink" if rule == "armijo" else f"grow * {last}", ""
        case "halve":
            return f"{last} / 2", "The fit gives no α in the allowed range."
        case "back":
            return "", "Go back to the last trial that passed."
        case "bisect" if this.between:
            ends = [_end(w, trials[:index], end, f"end{index}_{i}") for i, end in enumerate(this.between)]
            return f"({ends[0]} + {ends[1]}) / 2", ""
        case "fit" if this.fit is None:
            return f"{last} / 10", "The parabola's vertex is shorter still."
        case "parabola" | "vertex" | "fit" if rule != "strong-wolfe":
            return f"-slope0 * {last} ** 2 / (2 * (phi{j} - phi0 - slope0 * {last}))", "The parabola's vertex."
    return _from_fit(w, this, index) if this.fit else ("", "")


def _end(w: Working, earlier: Sequence[Trial], alpha: float, name: str) -> str:
    """The name of the earlier trial that is at an end of the bracket."""
    j = next((j for j, other in enumerate(earlier, 1) if other.alpha == alpha), 0)
    if not j and not alpha:
        return "0"
    name = f"alpha{j}" if j else name
    if name not in w.values:
        w.given(name, _alpha(j) if j else r"\alpha_{\max}", alpha)
    return name


def _from_fit(w: Working, this: Trial, index: int) -> tuple[str, str]:
    assert this.fit
    origin, value, slope, square, cube = this.fit
    at, b, c, d = (f"{letter}_fit{index + 1}" for letter in "abcd")
    w.given(at, "a", origin, is_told=False)
    for name, symbol, seen in ((b, "b", slope), (c, "c", square), (d, "d", cube)):
        w.given(name, symbol, w.typed(seen), is_told=False)
    known = "φ and φ′ at two trials" if cube and this.line != "cubic" else "what is known of φ"
    w.note(f"The {'cubic' if cube else 'parabola'} that matches {known}, with t = α − a:")
    numbers = (origin, *map(w.typed, (value, slope, square, cube)))
    general, own = (r" + d\,t^3", r" <4:signed>\,t^3") if cube else ("", "")
    w.display(rf"\varphi(a) + b\,t + c\,t^2{general} = <1> <2:signed>\,t <3:signed>\,t^2{own},\quad a = <0>", *numbers)
    root = f"sqrt({c} ** 2 - 3 * {b} * {d})"
    formula = f"{at} - {b} / ({c} {w.plus} {root})" if square > 0 else f"{at} - ({c} {w.minus} {root}) / (3 * {d})"
    formula = formula if cube else f"{at} - {b} / (2 * {c})"
    if math.isclose(this.alpha, this.fit.lowest, rel_tol=1e-12):
        return formula, f"Its {w.sense.minimum}."
    w.line(f"fitted{index + 1}", r"\hat\alpha", formula, this.fit.lowest, f"Its {w.sense.minimum}.")
    return "", "That is moved into the range that the rule allows."


def _first_trial(w: RunWorking[Any], step: Step, last: Step | None) -> tuple[str, str]:
    length = "largest" if step.p.dtype == object else "norm"
    if step.has_stand_in:
        return ("" if w.options["alpha"] else f"min(1, 1 / {length}(p))"), "The first-trial rule has no answer here."
    rule = w.options.get("initial_step")
    if rule == "curvature":
        w.given("H_here", r"\nabla^2 f", w.function.hessian(step.origin), is_told=False)
        return "-slope0 / dot(p, H_here * p)", ""
    if rule == "linear-model":
        w.given("share", r"\text{share}", w.options["share"])
        return "share * abs(phi0) / abs(slope0)", ""
    if rule in ("diagonal", "trace"):
        return "", f"From the {rule} of H."
    if last is None or rule not in ("same-change", "last-decrease", "same-length"):
        return "", ""
    w.given("last_alpha", numbered(r"\alpha", -2), last.alpha)
    w.given("last_p", numbered("p", -2), last.p)
    w.given("last_slope", numbered(r"\varphi'", -2) + "(0)", w.typed(last.slope0))
    w.given("last_f", f"f({w.iterate(-2)})", w.typed(last.value0))
    w.given("twice", "2.02", type(step.slope0)("2.02"), is_told=False)
    return {
        "same-change": "last_alpha * last_slope / slope0",
        "last-decrease": "min(1, twice * (phi0 - last_f) / slope0)",
        "same-length": f"last_alpha * {length}(last_p) / {length}(p)",
    }[rule], ""

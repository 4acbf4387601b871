"""Where a line search's next α comes from. Each function returns the formula for it, and a remark."""

import math
from collections.abc import Sequence
from typing import Any

from engine.linesearch import Step, Trial, Verdict
from engine.linesearch.first_trial import FIRST_TRIAL_RULES
from engine.linesearch.strong_wolfe import LEAST_GROWTH, MARGINS, MOST_GROWTH

from .cubic import Point, cubic_from_slopes, lowest_point
from .lines import RunWorking, Working, light, numbered

_START: Point = ("0", "phi0", "slope0")


def trial_symbol(j: int) -> str:
    return rf"\alpha^{{({j})}}"


def earlier(w: Working, trials: Sequence[Trial], alpha: float) -> Point:
    """The names of α, φ and φ′ at the last of these trials that has this α. They are given, if it has no lines."""
    j = max((j for j, trial in enumerate(trials, 1) if trial.alpha == alpha), default=0)
    if not j:
        return _START
    trial, symbol = trials[j - 1], trial_symbol(j)
    if f"alpha{j}" not in w.values:
        w.given(f"alpha{j}", symbol, alpha)
        w.given(f"phi{j}", rf"\varphi({symbol})", w.typed(trial.value))
    if f"slope{j}" not in w.values and trial.slope is not None:
        w.given(f"slope{j}", rf"\varphi'({symbol})", w.typed(trial.slope))
    return f"alpha{j}", f"phi{j}", f"slope{j}"


def first_trial(w: RunWorking[Any], step: Step, last: Step | None) -> tuple[str, str]:
    length, rule = "largest" if step.p.dtype == object else "norm", w.options.get("initial_step", "constant")
    if step.has_stand_in:
        is_first = last is None and FIRST_TRIAL_RULES[rule].uses_last_step
        remark = "There is no last step to go by." if is_first else "The first-trial rule has no answer here."
        return ("" if w.options["alpha"] else f"min(1, 1 / {length}(p))"), remark
    if rule == "linear-model":
        w.given("share", r"\text{share}", w.options["share"])
        return "share * abs(phi0) / abs(slope0)", ""
    if rule in ("curvature", "diagonal", "trace"):
        hessian = w.function.hessian(step.origin)
        w.line("H_here", r"\nabla^2 f", "hess(x)", hessian)
        if rule == "curvature":
            return "-slope0 / dot(p, H_here * p)", ""
        diagonal = hessian.diagonal()
        w.given("trace", r"\mathrm{trace}\,H", diagonal.sum(), is_told=False)
        w.given("most", r"\max H_{ii}", diagonal.max(), is_told=False)
        w.given("fewest", r"\min H_{ii}", diagonal.min(), is_told=False)
        return w.plus + (f"{len(diagonal)} / trace" if rule == "trace" else "2 / (most + fewest)"), ""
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


def next_trial(w: Working, trials: Sequence[Trial], index: int, rule: str) -> tuple[str, str]:
    if rule == "exact":
        return "", ""
    this, tag = trials[index], str(index + 1)
    judged = [trial.alpha for trial in trials[:index] if trial.verdict is not Verdict.PROBE]
    before, last = (earlier(w, trials[:index], alpha) for alpha in [0, *judged][-2:])
    if this.between:
        low, high = (earlier(w, trials[:index], alpha) for alpha in this.between)
        if rule == "strong-wolfe":
            return _zoom(w, this, low, high, tag)
        return f"({low[0]} + {high[0]}) / 2", "Halfway from the longest that was too short to the shortest too long."
    match this.line:
        case "shrink":
            return f"shrink * {last[0]}", ""
        case "grow" if w.options.get("zoom") == "cubic":
            return f"grow * {last[0]}", f"The cubic through the last two points has no {w.sense.minimum} further on."
        case "grow":
            return f"{last[0]} / shrink" if rule == "armijo" else f"grow * {last[0]}", ""
        case "back":
            return "", "Go back to the last trial that passed."
        case "reach":
            limits = (f"{_constant(w, growth)} * {last[0]}" for growth in (LEAST_GROWTH, MOST_GROWTH))
            return _kept_within(w, this, _cubic(w, this, last, before, tag), tag, *limits)
        case "fit" if this.fit is None:
            return f"{last[0]} / 10", ""
    if this.fit is None:
        return "", ""
    if rule == "interpolation":
        return _backtrack_by_fit(w, this, before, last, tag)
    return _vertex(last), "The vertex of the parabola that matches φ(0), φ′(0) and the last trial."


def _zoom(w: Working, this: Trial, low: Point, high: Point, tag: str) -> tuple[str, str]:
    assert this.between
    lo, hi, lights = f"low{tag}", f"high{tag}", light("alpha", *this.between)
    remark = f"Of the points where f {w.sense.falls} enough, the {w.sense.lowest}."
    w.line(lo, r"\alpha_{\text{lo}}", low[0] * (low is not _START), this.between[0], remark, lights=lights)
    remark = f"φ {w.sense.falls} towards this end, so an acceptable α lies between the two."
    w.line(hi, r"\alpha_{\text{hi}}", high[0] * (high is not _START), this.between[1], remark, lights=lights)
    if this.fit is None:
        cause = f"The fit has no {w.sense.minimum} between them, or two trials have not cut the bracket by a third."
        return f"({lo} + {hi}) / 2", cause * (w.options["zoom"] != "bisection")
    base, other = (lo, *low[1:]), (hi, *high[1:])
    if w.options["zoom"] == "cubic":
        fitted = _cubic(w, this, base, other, tag)
    else:
        _general_form(w, base, "The parabola that matches φ and φ′ at the first end, and φ at the other.")
        w.derive(f"h{tag}", "h", f"{hi} - {lo}")
        formula = f"({high[1]} - {low[1]} - {low[2]} * h{tag}) / h{tag} ** 2"
        w.line(f"square{tag}", "q_2", formula, w.typed(this.fit.square))
        fitted = lowest_point(w, this.fit, base, tag)
    margin = f"{_constant(w, MARGINS[w.options['zoom']])} * h{tag}"
    return _kept_within(w, this, fitted, tag, f"{lo} + {margin}", f"{hi} - {margin}")


def _backtrack_by_fit(w: Working, this: Trial, before: Point, last: Point, tag: str) -> tuple[str, str]:
    assert this.fit
    halved = f"{last[0]} / 2"
    if not math.isfinite(this.fit.square):
        return halved, "No curve can be fitted to a value that is not finite."
    if this.fit.cube:
        _general_form(w, _START, "The cubic that matches φ(0), φ′(0) and the last two trials.", has_cube=True)
        old, new, square, cube = (f"{name}{tag}" for name in ("old_bend", "new_bend", "square", "cube"))
        for name, symbol, (alpha, value, _) in ((old, "u", before), (new, "v", last)):
            w.derive(name, symbol, f"({value} - phi0 - slope0 * {alpha}) / {alpha} ** 2")
        w.line(cube, "q_3", f"({new} - {old}) / ({last[0]} - {before[0]})", w.typed(this.fit.cube))
        w.line(square, "q_2", f"{new} - {cube} * {last[0]}", w.typed(this.fit.square))
        formula, remark = lowest_point(w, this.fit, _START, tag), f"The cubic's {w.sense.minimum}."
    else:
        formula, remark = _vertex(last), "The vertex of the parabola that matches φ(0), φ′(0) and the last trial."
    if math.isnan(this.fit.lowest):
        return halved, f"The fit has no {w.sense.minimum}."
    fitted, no = f"fitted{tag}", "so the last trial is halved"
    w.line(fitted, r"\hat\alpha", formula, this.fit.lowest, remark, ask=True, lights=light("alpha", this.fit.lowest))
    least, most = (f"{_constant(w, w.options[name])} * {last[0]}" for name in ("least_share", "most_share"))
    if w.test(f"not_tiny{tag}", f"{fitted} >= {least}", no=no, turns=False):
        w.test(f"not_near{tag}", f"{fitted} <= {most}", this.line != "halve", no=no, turns=False)
    return halved if this.line == "halve" else fitted, ""


def _vertex(last: Point) -> str:
    alpha, value, _ = last
    return f"-slope0 * {alpha} ** 2 / (2 * ({value} - phi0 - slope0 * {alpha}))"


def _cubic(w: Working, this: Trial, base: Point, other: Point, tag: str) -> str:
    """The formula for its minimum, from the lines that it writes."""
    assert this.fit
    ends = "both ends" if this.between else "the last two points"
    _general_form(w, base, f"The cubic that matches φ and φ′ at {ends}.", has_cube=True)
    cubic_from_slopes(w, this.fit, base, other, tag)
    return lowest_point(w, this.fit, base, tag)


def _general_form(w: Working, base: Point, remark: str, *, has_cube: bool = False) -> None:
    at, t = ("0", r"\alpha") if base is _START else (w.symbols[base[0]], "t")
    cube, where = f" + q_3 {t}^3" * has_cube, rf", \quad t = \alpha - {at}" * (base is not _START)
    w.display(rf"\varphi({at}) + \varphi'({at})\,{t} + q_2 {t}^2{cube}{where}", remark=remark)


def _kept_within(w: Working, this: Trial, fitted: str, tag: str, *limits: str) -> tuple[str, str]:
    """The fit's minimum, or the limit that was taken in its place."""
    assert this.fit
    remark = f"The fit's {w.sense.minimum}."
    if math.isclose(this.alpha, this.fit.lowest, rel_tol=1e-12):
        return fitted, remark
    w.line(f"fitted{tag}", r"\hat\alpha", fitted, this.fit.lowest, remark)
    nearest = min(limits, key=lambda limit: abs(w.evaluate(limit) - this.alpha))
    return nearest, "The nearest to it that the rule allows."


def _constant(w: Working, value: float) -> str:
    """The name of a number that is written as itself."""
    name = f"constant{len(w.values)}"
    w.given(name, f"{value:g}", value, is_told=False)
    return name

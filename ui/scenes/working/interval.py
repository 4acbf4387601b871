"""The interval searches: the bracket, its probes and their values, the comparison, and the new bracket."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.core.text import digits_to_tell_apart
from engine.methods.interval.adapter import FirstBracket
from engine.univariate.brackets import TAU, Pattern, Probe
from engine.univariate.brent import BrentStep
from engine.univariate.comparison import Comparison
from engine.univariate.exhaustive import Sweep
from engine.univariate.golden_quadratic import HandOver
from engine.univariate.lengths import fibonacci_numbers
from engine.univariate.quadratic_fit import Halving, ParabolaStep

from .lines import RunWorking, Writers, light

_MOST_PROBES = 10
_AT_EACH_END = 3
_OBJECTIONS = {
    "no parabola": "The three best points give no parabola with a {minimum}",
    "outside": "The vertex is outside the bracket",
    "too slow": "The move to the vertex is not under half of the move before last",
}


def start(w: RunWorking[FirstBracket]) -> None:
    if bracketing := w.now.detail.bracketing:
        w.heading(f"Walk {w.sense.downhill} to a bracket")
        walked = [bracketing.start, *(tried.point for tried in bracketing.probes)]
        for i in _kept(w, len(walked)):
            _probe(w, f"walk{i}", f"z_{{{i}}}", "", walked[i])
        if bracketing.pattern is None:
            w.note("No bracket was found.")
            return
    w.heading("First bracket")
    _begin(w)


def golden_section(w: RunWorking[Comparison]) -> None:
    _begin(w)
    w.line("tau", r"\tau", "(1 + sqrt(5)) / 2", TAU)
    _compare(w, "b - (b - a) / tau", "a + (b - a) / tau")


def fibonacci(w: RunWorking[Comparison]) -> None:
    _begin(w)
    step = w.now.detail
    numbers = fibonacci_numbers(step.index)
    w.given("F_small", f"F_{{{step.index - 2}}}", numbers[step.index - 2])
    w.given("F_large", f"F_{{{step.index}}}", numbers[step.index])
    left, right = "a + F_small / F_large * (b - a)", "b - F_small / F_large * (b - a)"
    if step.index == 2 and not w.options["offset"]:
        _probe(w, "x1", w.probe(1), left, step.left)
        w.note("With no offset the last two probes coincide, so neither half can be dropped.")
        _bracket(w, "[a, b]")
        return
    if step.index == 2:
        w.note("Both probes would be in the middle, so the last one goes just beside it.")
        w.given("offset", r"\varepsilon", w.options["offset"])
        right = "x1 + offset * (b - a) / 2"
    _compare(w, left, right)


def dichotomous(w: RunWorking[Comparison]) -> None:
    _begin(w)
    step = w.now.detail
    w.line("delta", r"\delta", "", w.options["delta"] or step.right.x - step.left.x)
    _compare(w, "(a + b - delta) / 2", "(a + b + delta) / 2")


def exhaustive(w: RunWorking[Sweep]) -> None:
    _begin(w)
    probes, n = w.now.detail.probes, len(w.now.detail.probes)
    w.least_digits = digits_to_tell_apart(probes[0].x, probes[1].x, w.values["a"])
    w.given("n", "n", n)
    w.derive("h", "h", "(b - a) / (n + 1)", ask=True)
    best = next(i for i, probe in enumerate(probes) if probe.x == w.now.x[0])
    for i in _kept(w, n, best):
        _probe(w, f"x{i + 1}", w.probe(i + 1), f"a + {i + 1} * h" if i else "a + h", probes[i])
    w.heading("New bracket")
    w.display(rf"\{w.sense.min}_i f(x_i) = f({w.probe(best + 1)})", lights=light("points", probes[best].x))
    _bracket(w, f"[x{best + 1} - h, x{best + 1} + h]")


def quadratic_fit(w: RunWorking[ParabolaStep | Halving]) -> None:
    _fit(w, w.now.detail)


def golden_quadratic(w: RunWorking[Any]) -> None:
    step = w.now.detail
    if isinstance(step, Comparison):
        golden_section(w)
    elif isinstance(step, HandOver):
        w.note("The bracket is short enough now, so quadratic fit takes over.")
        _fit(w, step.step)
    else:
        _fit(w, step)


def brent(w: RunWorking[BrentStep]) -> None:
    _begin(w)
    step = w.now.detail
    best = step.through[0]
    w.least_digits = digits_to_tell_apart(best.x, step.new.x, w.values["a"], w.values["b"])
    _known(w, "xwv", step.through)
    if step.vertex is not None:
        w.line("vertex", r"\hat u", _vertex("w", "x", "v"), step.vertex, ask=True, lights=light("points", step.vertex))
    formula = "vertex"
    if step.objection:
        w.note(f"{_OBJECTIONS[step.objection].format(minimum=w.sense.minimum)}, so the step is golden.")
        w.given("tau", r"\tau", TAU, is_told=False)
        formula = f"x + ({'a' if best.x > (w.values['a'] + w.values['b']) / 2 else 'b'} - x) / tau ** 2"
    remark = "It is moved, to keep clear of the known points." * step.nudged
    _probe(w, "u", "u", "" if step.nudged else formula, step.new, remark)
    is_better = w.test("better", "f_u < f_x", step.new.f < best.f, ask=True, lights=light("points", best.x, step.new.x))
    if step.new.x > best.x:
        _bracket(w, "[x, b]" if is_better else "[a, u]")
    else:
        _bracket(w, "[a, x]" if is_better else "[u, b]")


def _fit(w: RunWorking[Any], step: ParabolaStep | Halving) -> None:
    pattern: Pattern = step.before if isinstance(step, Halving) else step.pattern
    w.least_digits = digits_to_tell_apart(*(probe.x for probe in (*pattern, step.new)))
    w.heading("Three points")
    _known(w, "abc", pattern)
    if isinstance(step, Halving):
        w.note(f"The middle one is not the {w.sense.lowest}, so the half at the {w.sense.lower} end is kept.")
        ends = "ab" if w.test("left", "f_a <= f_c", ask=True) else "bc"
        _probe(w, "u", "u", f"({ends[0]} + {ends[1]}) / 2", step.new)
        _bracket(w, f"[{ends[0]}, {ends[1]}]")
        return
    names = "abc" if tuple(step.through) == tuple(pattern) else "rst"
    if names == "rst":
        w.heading("The latest three probes")
        _known(w, names, step.through)
    w.heading("New probe")
    if step.vertex is None:
        w.note(f"The parabola has no {w.sense.minimum} in the bracket, so the longer side is halved.")
        _probe(w, "u", "u", "(b + c) / 2" if step.new.x > pattern.middle.x else "(a + b) / 2", step.new)
    elif step.vertex == step.new.x:
        _probe(w, "u", "u", _vertex(*names), step.new, "The parabola's vertex.")
    else:
        w.line("vertex", r"\hat u", _vertex(*names), step.vertex, ask=True, lights=light("points", step.vertex))
        _probe(w, "u", "u", "", step.new, "The vertex is almost at b, so the probe goes just beside it.")
    lights = light("points", pattern.middle.x, step.new.x)
    is_better = w.test("better", "f_u < f_b", step.new.f < pattern.middle.f, ask=True, lights=lights)
    if step.new.x > pattern.middle.x:
        _bracket(w, "[b, c]" if is_better else "[a, u]")
    else:
        _bracket(w, "[a, b]" if is_better else "[u, c]")


def _vertex(a: str, b: str, c: str) -> str:
    """Of the parabola through three points."""
    above = f"({b} - {a}) ** 2 * (f_{b} - f_{c}) - ({b} - {c}) ** 2 * (f_{b} - f_{a})"
    return f"{b} - ({above}) / (2 * (({b} - {a}) * (f_{b} - f_{c}) - ({b} - {c}) * (f_{b} - f_{a})))"


def _begin(w: RunWorking[Any]) -> None:
    assert w.before.bracket
    a, b = w.before.bracket
    w.given("a", "a", a)
    w.given("b", "b", b)
    w.display(r"[a,\ b] = \left[<0>,\ <1>\right]", a, b, lights=light("span", a, b))


def _compare(w: RunWorking[Comparison], left: str, right: str) -> None:
    step = w.now.detail
    w.least_digits = digits_to_tell_apart(w.values["a"], step.left.x, step.right.x, w.values["b"])
    for name, formula, probe in (("x1", left, step.left), ("x2", right, step.right)):
        is_old = probe == step.reused and w.k > 1
        _probe(w, name, w.probe(int(name[1])), formula, probe, "It is left from the step before." * is_old)
    if step.drops_both:
        w.note("The two values tie, so both outer parts go.")
        _bracket(w, "[x1, x2]")
        return
    yes, no = (f"so the {side} part goes" for side in ("left", "right"))
    lights = light("points", step.left.x, step.right.x)
    drops_left = w.test("drops_left", "f_x1 > f_x2", step.left.f > step.right.f, yes, no, ask=True, lights=lights)
    _bracket(w, "[x1, b]" if drops_left else "[a, x2]")


def _probe(w: RunWorking[Any], name: str, symbol: str, formula: str, probe: Probe, remark: str = "") -> None:
    lights = light("points", probe.x)
    w.line(name, symbol, formula, probe.x, remark, ask=bool(formula), lights=lights)
    w.trial_value(f"f_{name}", f"f({symbol})", f"f({name})", probe.f, ask=w.k > 0, lights=lights)


def _known(w: RunWorking[Any], names: str, probes: Sequence[Probe]) -> None:
    for name, probe in zip(names, probes, strict=True):
        value = w.typed(probe.f)
        w.given(name, name, probe.x)
        w.given(f"f_{name}", f"f_{name}", value)
        numbers = (w.rounding.point(probe.x), w.rounding.value(value, probe.x))
        w.display(rf"{name} = <0>, \quad f_{name} = <1>", *numbers, lights=light("points", probe.x))


def _bracket(w: RunWorking[Any], formula: str) -> None:
    ends = w.now.bracket
    assert ends
    w.line("bracket", r"\text{new bracket}", formula, np.array(ends), ask=True, lights=light("span", *ends))


def _kept(w: RunWorking[Any], n: int, *wanted: int) -> list[int]:
    """Which of n probes are written."""
    if n <= _MOST_PROBES:
        return list(range(n))
    kept = sorted({*range(_AT_EACH_END), *wanted, *range(n - _AT_EACH_END, n)})
    w.note(f"Of {n:,} probes, {n - len(kept):,} are left out here.")
    return kept


STEPS: Writers = {
    "exhaustive": exhaustive,
    "dichotomous": dichotomous,
    "fibonacci": fibonacci,
    "golden-section": golden_section,
    "quadratic-fit": quadratic_fit,
    "golden-quadratic": golden_quadratic,
    "brent": brent,
}
STARTS: Writers = dict.fromkeys(STEPS, start)

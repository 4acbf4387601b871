"""The interval searches: the bracket, its probes and their values, the comparison, and the new bracket."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine.core.text import digits_to_tell_apart
from engine.methods.interval.adapter import FirstBracket
from engine.methods.slopes.bisection import Midpoint
from engine.univariate.bracketing import Bracketing
from engine.univariate.brackets import TAU, Pattern, Probe
from engine.univariate.parabolas import BrentStep, Halving, HandOver, ParabolaStep
from engine.univariate.sectioning import Comparison, Sweep, fibonacci_numbers

from .lines import RunWorking, Writers, light, numbered

_MOST_PROBES = 10
_AT_EACH_END = 3
_WALK = {  # the formula for a probe, and a remark
    "first": ("z0 + first_step", ""),
    "turn": ("z0 - first_step", "Try the other way."),
    "slope": ("z0 + ({last} - z0) / 1000", "A very short step shows which way f slopes."),
    "grow": ("z0 + ratio * ({last} - z0)", ""),
    "shrink": ("z0 + ({last} - z0) / ratio", ""),
    "back": ("", "The walk has passed over a dip in f, and goes back to it."),
}


def start(w: RunWorking[FirstBracket | None]) -> None:
    if w.now.detail is None:  # f is undefined at the start
        return
    bracketing, first = w.now.detail.bracketing, w.now.detail.detail
    if bracketing:
        _walk(w, bracketing)
        if bracketing.pattern is None:
            w.note("No bracket was found.")
            return
        w.note(f"The {w.sense.lowest} point now has a {w.sense.higher} one on each side. Those two are the bracket.")
    w.heading("First bracket")
    _begin(w)
    w.line("length", "L_0", "b - a", w.now.size)
    if isinstance(first, int):
        _number_of_evaluations(w, first)
    elif first and not bracketing:
        w.heading("First three points")
        w.note("The ends are now called a and c, with b between them.")
        _probe(w, "left", "a", "", first.left)
        _probe(w, "right", "c", "", first.right)
        is_halfway = first.middle.x == (first.left.x + first.right.x) / 2
        _probe(w, "middle", "b", "(left + right) / 2" * is_halfway, first.middle)


def _walk(w: RunWorking[Any], bracketing: Bracketing) -> None:
    w.heading(f"Walk {w.sense.downhill} to a bracket")
    w.given("first_step", r"\Delta", w.options["first_step"])
    w.given("ratio", r"\tau" if w.options["growth"] is None else "r", w.options["growth"] or TAU)
    walked = [bracketing.start, *(tried.point for tried in bracketing.probes)]
    w.least_digits = digits_to_tell_apart(*(probe.x for probe in walked))
    for i, probe in enumerate(walked):
        w.given(f"z{i}", f"z_{{{i}}}", probe.x)
        w.given(f"f_z{i}", f"f(z_{{{i}}})", w.typed(probe.f))
    kept, last = _kept(w, len(walked)), 0
    _probe(w, "z0", "z_{0}", "", bracketing.start)
    for i, (probe, purpose) in enumerate(bracketing.probes, 1):
        formula, remark = _WALK[purpose]
        other = last if purpose == "grow" else 0
        if i in kept:
            _probe(w, f"z{i}", f"z_{{{i}}}", formula.format(last=f"z{last}"), probe, remark)
        if i in kept and formula:
            w.test(f"improves{i}", f"f_z{i} < f_z{other}", probe.f < walked[other].f)
        last = last if purpose == "slope" else i


def _number_of_evaluations(w: RunWorking[Any], n: int) -> None:
    """Fibonacci search fixes it in advance."""
    w.heading("Number of evaluations")
    numbers = fibonacci_numbers(n)
    w.display(r"F_0 = F_1 = 1, \quad F_m = F_{m-1} + F_{m-2}")
    if not w.options["evaluations"]:
        w.given("tolerance", r"\text{tolerance}", w.options["tolerance"])
        w.given("offset", r"\varepsilon", w.options["offset"])
        formula = f"{'(1 + offset)' if w.options['offset'] else '2'} * length / tolerance"
        w.derive("needed", "N", formula, "With Fₙ at least this, the last bracket is within the tolerance.")
        for m in range(max(2, n - 1), n + 1):
            w.given(f"F{m}", f"F_{{{m}}}", numbers[m])
            w.test(f"is_enough{m}", f"F{m} >= needed", m == n, turns=False)
    w.line("n", "n", "", n, "As you chose." if w.options["evaluations"] else "The least that is enough.")


def golden_section(w: RunWorking[Comparison]) -> None:
    _begin(w)
    w.line("tau", r"\tau", "(1 + sqrt(5)) / 2", TAU)
    _compare(w, "b - (b - a) / tau", "a + (b - a) / tau")
    if not _has_tied(w):
        _promised_length(w, w.k + 1, "first_length / tau ** (n - 1)")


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
    if not _has_tied(w):
        n = w.run.snapshots[0].detail.detail
        w.given("F_first", f"F_{{{n}}}", fibonacci_numbers(n)[n], is_told=False)
        w.given("F_kept", f"F_{{{step.index - 1}}}", numbers[step.index - 1], is_told=False)
        has_offset = step.index == 2 and not w.values["drops_left"]
        _promised_length(w, w.k + 1, f"{'(1 + offset)' if has_offset else 'F_kept'} * first_length / F_first")


def dichotomous(w: RunWorking[Comparison]) -> None:
    _begin(w)
    step = w.now.detail
    if delta := w.options["delta"]:
        w.line("delta", r"\delta", "", delta)
    else:
        w.line(
            "delta", r"\delta", "(b - a) / 100", step.right.x - step.left.x, "By default it shrinks with the bracket."
        )
    _compare(w, "(a + b - delta) / 2", "(a + b + delta) / 2")
    if not _has_tied(w):
        constant = "first_length / 2 ** (n / 2) + delta * (1 - 1 / 2 ** (n / 2))"
        _promised_length(w, 2 * w.k, constant if delta else "(b - a + delta) / 2")


def bisection(w: RunWorking[Midpoint]) -> None:
    _begin(w)
    m, slope, kept = w.now.detail
    w.least_digits = digits_to_tell_apart(w.values["a"], m.x, w.values["b"])
    lights = light("points", m.x)
    w.line("m", "m", "(a + b) / 2", m.x, ask=True, lights=lights)
    if m.f == np.inf:
        w.note("f has no value on this branch at m, so the half with the best point so far stays.")
    else:
        w.line("slope", "f'(m)", "grad(m)", w.typed(slope), ask=True, lights=lights)
        if kept == "middle":
            w.note("That favours neither half, so the search stops at m.")
            return
        yes, no = (f"so the {side} half goes" for side in ("left", "right"))
        w.test("drops_left", "slope < 0", kept == "right", yes, no, ask=True, lights=lights)
    _bracket(w, "[m, b]" if kept == "right" else "[a, m]")


def exhaustive(w: RunWorking[Sweep]) -> None:
    _begin(w)
    probes, n = w.now.detail.probes, len(w.now.detail.probes)
    w.least_digits = digits_to_tell_apart(probes[0].x, probes[1].x, w.values["a"])
    w.given("n", "n", n)
    w.derive("h", "h", "(b - a) / (n + 1)", ask=True)
    best = next(i for i, probe in enumerate(probes) if probe.x == w.run.snapshots[w.k].x[0])
    for i in _kept(w, n, best):
        _probe(w, f"x{i + 1}", w.probe(i + 1), f"a + {i + 1} * h" if i else "a + h", probes[i])
    w.heading("New bracket")
    w.display(rf"\{w.sense.min}_i f(x_i) = f({w.probe(best + 1)})", lights=light("points", probes[best].x))
    _bracket(w, f"[x{best + 1} - h, x{best + 1} + h]", "2 * h")


def quadratic_fit(w: RunWorking[ParabolaStep | Halving]) -> None:
    _fit(w, w.now.detail)


def golden_quadratic(w: RunWorking[Any]) -> None:
    step = w.now.detail
    if isinstance(step, Comparison):
        golden_section(w)
        w.given("factor", f"{w.options['hand_over']:g}", w.options["hand_over"], is_told=False)
        w.test("hands_over", "length <= first_length / factor", None, "so quadratic fit takes over", turns=False)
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
    w.note("x is the best point so far, w the second best, and v the w before that.")
    _known(w, "xwv", step.through)
    if w.k == 1 and len(set(step.through)) == 1:
        w.given("tau", r"\tau", TAU, is_told=False)
        w.line("first", "x", "b - (b - a) / tau", best.x, "The search begins at a golden point.")
    if step.vertex is not None:
        w.point("vertex", r"\hat u", _vertex("w", "x", "v"), step.vertex, ask=True)
        _tests_of_the_vertex(w, step)
    else:
        cause = "do not all differ" if len(set(step.through)) < 3 else f"give no parabola with a {w.sense.minimum}"
        w.note(f"The three points {cause}, so the step is golden.")
    formula, remark = "vertex", ""
    if step.objection or step.nudged:
        yes, no = (f"so the {side} part is the larger" for side in ("left", "right"))
        goes_left = w.test("goes_left", "x > (a + b) / 2", None, yes, no, turns=False)
        w.given("tau", r"\tau", TAU, is_told=False)
        formula = f"x + ({'a' if goes_left else 'b'} - x) / tau ** 2"
    if step.nudged:
        w.line("least", r"\varepsilon", "", abs(step.new.x - best.x), "The least move, from the tolerance.")
        formula = f"x {'-' if goes_left else '+'} least"
        remark = "The step would end within ε of x or of an end, so it goes ε into the larger part."
    _probe(w, "u", "u", formula, step.new, remark)
    is_better = w.test("better", "f_u < f_x", step.new.f < best.f, ask=True, lights=light("points", best.x, step.new.x))
    if step.new.x > best.x:
        _bracket(w, "[x, b]" if is_better else "[a, u]")
    else:
        _bracket(w, "[a, x]" if is_better else "[u, b]")


def _tests_of_the_vertex(w: RunWorking[BrentStep], step: BrentStep) -> None:
    golden = "so the step is golden"
    if w.test("above_a", "vertex > a", no=golden, turns=False) and w.test(
        "below_b", "vertex < b", step.objection != "outside", no=golden, turns=False
    ):
        remark = "The length of the move before last or, after a golden step, of the part that it cut."
        w.line("before_last", "e", "", 2 * step.limit, remark)
        formula = "abs(vertex - x) < before_last / 2"
        w.test("speeds_up", formula, not step.objection, "so the step is parabolic", golden, turns=False)


def _fit(w: RunWorking[Any], step: ParabolaStep | Halving) -> None:
    pattern: Pattern = step.before if isinstance(step, Halving) else step.pattern
    w.least_digits = digits_to_tell_apart(*(probe.x for probe in (*pattern, step.new)))
    w.heading("Three points")
    _known(w, "abc", pattern)
    no = f"so the half at the {w.sense.lower} end is kept"
    w.test("is_pattern", f"f_b <= {w.sense.min}(f_a, f_c)", not isinstance(step, Halving), no=no)
    if isinstance(step, Halving):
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
        w.point("vertex", r"\hat u", _vertex(*names), step.vertex, ask=True)
        w.line("least", r"\varepsilon", "", abs(step.new.x - pattern.middle.x), "The least move, from the tolerance.")
        formula = "b + least" if step.new.x > pattern.middle.x else "b - least"
        _probe(w, "u", "u", formula, step.new, "The vertex is within ε of b, so the probe goes ε into the longer side.")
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
    w.line(
        name,
        symbol,
        formula,
        probe.x if formula else w.rounding.point(probe.x),
        remark,
        ask=bool(formula),
        lights=lights,
    )
    w.trial_value(f"f_{name}", f"f({symbol})", f"f({name})", probe.f, ask=w.k > 0, lights=lights)


def _known(w: RunWorking[Any], names: str, probes: Sequence[Probe]) -> None:
    for name, probe in zip(names, probes, strict=True):
        x, value = w.rounding.point(probe.x), w.rounding.value(w.typed(probe.f), probe.x)
        w.given(name, name, x)
        w.given(f"f_{name}", f"f_{name}", value)
        w.display(rf"{name} = <0>, \quad f_{name} = <1>", x, value, lights=light("points", probe.x))


def _bracket(w: RunWorking[Any], formula: str, length: str = "") -> None:
    ends = w.now.bracket
    assert ends
    w.line("bracket", r"\text{new bracket}", formula, np.array(ends), ask=True, lights=light("span", *ends))
    low, high = formula[1:-1].split(", ")
    w.line("length", "L", length or f"{high} - {low}", w.now.size)


def _has_tied(w: RunWorking[Comparison]) -> bool:
    """Whether a step so far has dropped both outer parts, after which no formula gives the length."""
    snapshots = w.run.snapshots[1 : w.k + 1]
    return w.options.get("tie") == "drop-both" and any(snapshot.detail.drops_both for snapshot in snapshots)


def _promised_length(w: RunWorking[Comparison], n: int, formula: str) -> None:
    w.given("n", "n", n, is_told=False)
    w.given("first_length", "L_0", w.run.snapshots[0].size, is_told=False)
    symbol = numbered("L", 1) if n == w.k + 1 else "L_n"
    w.derive("promised", symbol, formula, "The length that the formula promises after this many evaluations.")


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
    "bisection": bisection,
}
STARTS: Writers = dict.fromkeys(STEPS, start)

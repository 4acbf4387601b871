"""Why a quasi-Newton method ends fast: its estimate becomes right along p, and then α = 1 is accepted."""

import math
from itertools import pairwise, takewhile

from engine import Run
from engine.analysis.theory.dennis_more import is_positive_definite, mismatch
from engine.analysis.theory.limit import Limit
from engine.core.arrays import EPSILON
from engine.core.rounding import without_error
from engine.core.text import count, number
from engine.linesearch import line_search_of
from engine.linesearch.safeguards import proposed_direction

from ..canvas import Role, series
from ..chart import Chart, Series, positive
from .theory_chart import NO_LIMIT, TheoryChart


def dennis_more(run: Run, limit: Limit | None) -> Chart | str:
    if limit is None:
        return NO_LIMIT
    if not is_positive_definite(run.setup.objective, limit):
        need = f"a {run.setup.sense.positive} definite Hessian at x*"
        return f"Dennis and Moré's theorem needs {need}, and this is not. {limit.origin}"
    gaps, alphas = [], []
    for before, now in pairwise(run.snapshots):
        step = line_search_of(now)
        assert before.gradient is not None and step is not None
        gaps.append(mismatch(before.gradient, proposed_direction(step), limit.hessian))
        alphas.append(float(step.alpha))
    if not gaps:
        return "The run took no step, so there is no direction to test."
    lines = [
        Series("‖(B − H*)p‖/‖p‖", Role.MODEL, positive([math.nan, *gaps])),
        Series("α", series(1), positive([math.nan, *alphas])),
        Series("the unit step", Role.GUIDE, [1.0] * len(run.snapshots), dash=True),
    ]
    last = without_error(gaps[-1], math.sqrt(EPSILON) * abs(limit.hessian).max())  # a short p has lost digits
    note = (
        "Unit steps converge superlinearly exactly when B = M⁻¹ becomes right along p, so that ‖(B − H*)p‖/‖p‖ goes "
        f"to 0. Here it goes from {number(gaps[0], 3)} to {number(last, 3)}. {_unit_steps(run, alphas)} {limit.origin}"
    )
    return Chart(series=lines, log=True, note=note)


def _unit_steps(run: Run, alphas: list[float]) -> str:
    options, rule = run.setup.options, run.setup.step_rule
    if not rule.needs_descent:
        return f"Every step has the fixed α = {number(options['alpha'])}, with no test."
    if rule.is_exact:
        return f"An exact step then tends to 1; the last is {number(alphas[-1])}."
    if options.get("c1", 0) > 0.5:
        return f"With c₁ above ½, sufficient {run.setup.sense.decrease} refuses the unit step even for a perfect B."
    ending = len(list(takewhile(lambda alpha: alpha == 1, reversed(alphas))))
    if ending:
        return f"The unit step is then accepted: here in the last {count(ending, 'step')} of {len(alphas):,}."
    return f"The unit step would then be accepted if tried, but this run ended with α = {number(alphas[-1])}."


CHARTS = (TheoryChart("dennis-more", "Dennis–Moré", lambda run: run.setup.method.estimates_hessian, dennis_more),)

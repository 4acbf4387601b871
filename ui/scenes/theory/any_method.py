"""What can be asked of any method: its order, its directions' angles, and its coordinates."""

import math

import numpy as np

from engine import Run
from engine.analysis.theory.limit import Limit
from engine.analysis.theory.order import errors_of, observed
from engine.core.arrays import norm
from engine.core.text import number
from engine.linesearch import line_search_of

from ..canvas import Role, series
from ..chart import Chart, Series
from .theory_chart import NO_LIMIT, TheoryChart


def order(run: Run, limit: Limit | None) -> Chart | str:
    if limit is None:
        return NO_LIMIT
    errors, theory = errors_of(run, limit), f"In theory: {run.setup.sense.say(run.setup.method.order)}"
    seen = observed(errors)
    if seen is None:
        found = "The run is too short, or too erratic, to show an order."
    elif seen.is_linear:
        found = f"Observed: order {seen.order:.2f}, linear, with the error times {number(seen.rate, 3)} a step."
    else:
        found = f"Observed: order {seen.order:.2f}, since the ratio of errors keeps falling."
    ratios = np.concatenate([[math.nan], errors[1:] / errors[:-1]])
    note = f"{found} {theory} {limit.origin}"
    if not np.isfinite(ratios).any():
        return note
    lines = [Series("error ÷ error before", Role.CURRENT, ratios)]
    if seen and seen.is_linear:
        lines.append(Series("observed rate", Role.MODEL, [seen.rate] * len(ratios), dash=True))
    lines.append(Series("no progress", Role.GUIDE, [1.0] * len(ratios), dash=True))
    return Chart(series=lines, axes=("k", "eₖ / eₖ₋₁"), log=True, note=note)


def zoutendijk(run: Run, limit: Limit | None) -> Chart | str:
    cosines, terms = [math.nan], [0.0]
    for now in run.snapshots[1:]:
        step = line_search_of(now)
        along = -float(step.slope0) / norm(step.p) if step and step.p.any() else math.nan  # ‖g‖ cos θ
        slope = norm(run.setup.objective.gradient(step.origin)) if step else math.nan
        cosines.append(along / slope if slope else math.nan)
        terms.append(0.0 if math.isnan(along) else along * along)
    sums, rule, sense = np.cumsum(terms), run.setup.step_rule, run.setup.sense
    if not 0 < sums[-1] < math.inf:
        return "The run took no step with a finite slope, so there is no angle to show."
    least = float(np.nanmin(cosines))
    if least <= 0:
        verdict = f"A direction here does not lead {sense.downhill}, so Zoutendijk's theorem does not apply."
    elif not rule.rules_out_short_steps:
        verdict = f"Zoutendijk's theorem needs steps that are not too short, which “{rule.name}” does not check."
    elif limit is None:
        verdict = f"Zoutendijk's theorem needs f to be bounded {sense.below}, and no {sense.minimum} was found."
    else:
        verdict = "By Zoutendijk's theorem the sum stays finite, so while cos θ keeps away from 0, ‖g‖ must go to 0."
    lines = [
        Series("cos θ", Role.CURRENT, cosines),
        Series(f"Σ cos²θ‖g‖² ÷ {number(sums[-1])}", series(1), sums / sums[-1]),
    ]
    note = f"θ is the angle between the direction and {sense.minus}g; the least cos θ is {number(least, 3)}. {verdict}"
    return Chart(series=lines, y=(min(least, 0) - 0.05, 1.05), note=note)


def coordinates(run: Run, limit: Limit | None) -> Chart:
    path = np.array([snapshot.x for snapshot in run.snapshots], dtype=float).clip(-1e300, 1e300)
    lines = [Series(name, series(i), path[:, i]) for i, name in enumerate(run.setup.objective.variables)]
    note = f"Each coordinate of the iterate. A level part is a stall, or a narrow {run.setup.sense.valley}."
    return Chart(series=lines, note=note)


def _has_directions(run: Run) -> bool:
    return "line_search" in run.setup.options and len(run.x) > 1 and not run.setup.typed.constraints


CHARTS = (
    TheoryChart("order", "Order", lambda run: True, order),
    TheoryChart("angles", "Angles", _has_directions, zoutendijk),
    TheoryChart("coordinates", "Coordinates", lambda run: len(run.x) > 1, coordinates),
)

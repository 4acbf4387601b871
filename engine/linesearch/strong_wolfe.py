"""The strong Wolfe conditions, by Nocedal and Wright's algorithms 3.5 (bracket) and 3.6 (zoom)."""

import math
from dataclasses import replace

from ..core.sense import worded
from ..entries import StepRule
from ..parameters import Choice
from .conditions import C1, C2, GROW, decreases_enough
from .first_trial import INITIAL_STEP
from .fits import Known, cubic_from_slopes, parabola
from .line import Line, Trial
from .recorder import Recorder

# The share of the bracket, at each end, that a fitted trial keeps out of. Where φ rises steeply a parabola's vertex is
# much too near the low end. A cubic also uses the slope at the high end, so it needs less margin.
MARGINS = {"cubic": 0.001, "quadratic": 0.1}
LEAST_GROWTH, MOST_GROWTH = 1.1, 100


def strong_wolfe(phi: Line, record: Recorder, alpha: float, c1: float, c2: float, grow: float, zoom: str) -> Trial:
    """The bracketing phase (algorithm 3.5): lengthen α until two trials have an acceptable step between them."""
    previous = phi.start
    while True:
        new, is_too_high = evaluate(phi, alpha, previous, c1, zoom)
        if is_too_high:
            record.too_long()
            return zoom_phase(phi, record, previous, new, c1, c2, zoom)
        if abs(new.slope) <= c2 * abs(phi.slope0):
            return record.accept()
        if new.slope > 0:
            record.too_long()
            return zoom_phase(phi, record, new, previous, c1, c2, zoom)
        record.too_short()
        previous, alpha = new, extrapolate(record, previous, new, zoom, grow)


def zoom_phase(phi: Line, record: Recorder, low: Known, high: Known, c1: float, c2: float, zoom: str) -> Trial:
    """Algorithm 3.6. `low` is the lowest point with sufficient decrease, and φ falls from there towards `high`."""
    widths = [math.inf, math.inf]
    while True:
        widths.append(abs(high.alpha - low.alpha))
        is_slow = widths[-1] > 2 / 3 * widths[-3]
        alpha = interpolate(record, low, high, "bisection" if is_slow else zoom)
        new, is_too_high = evaluate(phi, alpha, low, c1, zoom)
        if is_too_high:
            record.too_long()
            high = new
        elif abs(new.slope) <= c2 * abs(phi.slope0):
            return record.accept()
        else:
            if new.slope < 0:
                record.too_short()
            else:
                record.too_long()
            if (new.slope > 0) == (alpha > low.alpha):  # φ rises towards high
                high = low
            low = new


def evaluate(phi: Line, alpha: float, low: Known, c1: float, zoom: str) -> tuple[Known, bool]:
    """φ and φ′ at α, and whether φ is too high there. If it is, only a cubic needs φ′."""
    value = phi(alpha)
    is_too_high = not decreases_enough(phi, alpha, value, c1) or value > low.value
    slope = phi.slope(alpha) if not is_too_high or (zoom == "cubic" and value < math.inf) else math.nan
    return Known(alpha, value, slope), is_too_high or math.isnan(slope)


def extrapolate(record: Recorder, previous: Known, last: Known, zoom: str, grow: float) -> float:
    fit = cubic_from_slopes(last, previous)
    if zoom == "cubic" and fit.lowest > last.alpha:
        return record.choose("reach", min(max(fit.lowest, LEAST_GROWTH * last.alpha), MOST_GROWTH * last.alpha), fit)
    return record.choose("grow", grow * last.alpha)


def interpolate(record: Recorder, low: Known, high: Known, zoom: str) -> float:
    width, ends = high.alpha - low.alpha, (low.alpha, high.alpha)
    if zoom != "bisection" and width:
        fit = cubic_from_slopes(low, high) if zoom == "cubic" else parabola(low, high)
        share = (fit.lowest - low.alpha) / width
        if 0 <= share <= 1:
            share = min(max(share, MARGINS[zoom]), 1 - MARGINS[zoom])
            return record.choose("fit", low.alpha + share * width, fit, ends)
    return record.choose("bisect", low.alpha + width / 2, between=ends)


STRONG_WOLFE = StepRule(
    name="strong-wolfe",
    title="Strong Wolfe",
    other_names=("zoom",),
    steps=strong_wolfe,
    parameters=(
        C1,
        C2,
        Choice(
            "zoom", "Zoom by", "cubic",
            "How the next trial is placed between the low and high ends. A fitted trial keeps clear of the ends. "
            "The bracket is bisected if there is no fit, or if two trials have not cut it by a third.",
            titles={"cubic": "Cubic", "quadratic": "Quadratic", "bisection": "Bisection"},
        ),
        replace(GROW, default=4, help="A trial that is too short is multiplied by this, if no cubic points further."),
        INITIAL_STEP,
    ),
    pseudocode={
        "first": "α ← the first trial; last ← 0; repeat:",
        "long": worded("  if Armijo fails or φ(α) {gt} φ(last): zoom(last, α)"),
        "accept": "  if |φ′(α)| ≤ c₂|φ′(0)|: accept",
        "rises": worded("  if φ′(α) {gt} 0: zoom(α, last)"),
        "short": "  last ← α",
        "reach": worded("  α ← a cubic's {minimum} further on"),
        "grow": "    or else α ← σα",
        "zoom": worded("zoom({low}, {high}), repeat:"),
        "fit": worded("  α ← the fit's {minimum}"),
        "bisect": "    or else α ← (low + high)/2",
        "zoom-long": worded("  if Armijo fails or φ(α) {gt} φ({low}): {high} ← α"),
        "zoom-accept": "  else if |φ′(α)| ≤ c₂|φ′(0)|: accept",
        "zoom-rises": worded("  else: if φ′(α)({high} − {low}) {ge} 0: {high} ← {low}"),
        "zoom-short": worded("    {low} ← α"),
    },
    idea=(
        "Ask for sufficient decrease and a nearly level φ, which puts the step near a minimum of φ. Lengthen the "
        "trial until two ends must hold such a step between them, then zoom in. Neither condition changes when f is "
        "multiplied by a positive number."
    ),
    update=(
        r"\varphi(\alpha) \le \varphi(0) + c_1 \alpha \varphi'(0), \qquad |\varphi'(\alpha)| \le c_2 |\varphi'(0)|"
    ),
    fails="It needs a gradient at most trials, and at a kink the slope may never be small enough.",
    rules_out_short_steps=True,
)  # fmt: skip

"""The strong Wolfe conditions, by Nocedal and Wright's algorithms 3.5 (bracket) and 3.6 (zoom)."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..entries import StepRule
from ..parameters import Choice
from .conditions import C1, C2, GROW, decreases_enough
from .first_trial import INITIAL_STEP
from .fits import Interpolant, Known, cubic_from_slopes, parabola
from .line import Line, Trial, Verdict

# The share of the bracket, at each end, that a fitted trial keeps out of. Under a steep wall a parabola's vertex is
# much too near the low end, but a cubic has the wall's slope to go by.
MARGINS = {"cubic": 0.001, "quadratic": 0.1}
LEAST_GROWTH, MOST_GROWTH = 1.1, 100

Proposal = tuple[float, str, Interpolant | None]  # the next α, the line of pseudo-code that chose it, and the fit


def strong_wolfe(phi: Line, alpha: float, c1: float, c2: float, grow: float, zoom: str) -> Iterator[Trial]:
    """`low` is the lowest point with sufficient decrease, and φ falls from there towards `high`."""
    high: Known | None = None
    low, widths = phi.start, [math.inf, math.inf]
    line, fit = "first", None
    while True:
        before, between = low, (low.alpha, high.alpha) if high else None
        value = phi(alpha)
        is_low = decreases_enough(phi, alpha, value, c1) and value <= low.value
        slope = phi.slope(alpha) if is_low or (zoom == "cubic" and value < math.inf) else None
        new = Known(alpha, value, math.nan if slope is None else slope)
        if not is_low or math.isnan(new.slope):
            verdict, high = Verdict.TOO_LONG, new
        elif abs(new.slope) <= c2 * abs(phi.slope0):
            yield Trial(alpha, value, Verdict.ACCEPTED, line, slope, between, fit)
            return
        else:
            verdict = Verdict.TOO_SHORT if new.slope < 0 else Verdict.TOO_LONG
            has_turned = (new.slope > 0) == (alpha > low.alpha)
            low, high = new, low if has_turned else high
        yield Trial(alpha, value, verdict, line, slope, between, fit)
        if high is None:
            alpha, line, fit = reach_out(before, low, zoom, grow)
        else:
            widths.append(abs(high.alpha - low.alpha))
            is_slow = widths[-1] > 2 / 3 * widths[-3]
            alpha, line, fit = zoom_in(low, high, "bisection" if is_slow else zoom)


def reach_out(before: Known, low: Known, zoom: str, grow: float) -> Proposal:
    """A longer trial, while φ still falls steeply."""
    fit = cubic_from_slopes(low, before)
    if zoom == "cubic" and fit.lowest > low.alpha:
        return min(max(fit.lowest, LEAST_GROWTH * low.alpha), MOST_GROWTH * low.alpha), "reach", fit
    return grow * low.alpha, "grow", None


def zoom_in(low: Known, high: Known, zoom: str) -> Proposal:
    """A trial between the two ends."""
    width = high.alpha - low.alpha
    if zoom != "bisection" and width:
        fit = cubic_from_slopes(low, high) if zoom == "cubic" else parabola(low, high)
        share = (fit.lowest - low.alpha) / width
        if 0 <= share <= 1:
            return low.alpha + min(max(share, MARGINS[zoom]), 1 - MARGINS[zoom]) * width, "fit", fit
    return low.alpha + width / 2, "bisect", None


STRONG_WOLFE = StepRule(
    name="strong-wolfe",
    title="Strong Wolfe",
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
        "first": "α ← the first trial; low ← 0",
        "long": "if φ(α) is too high: high ← α",
        "accept": "else if |φ′(α)| ≤ c₂|φ′(0)|: accept",
        "short": "else low ← α (high ← old low if past)",
        "reach": "no high yet: α ← a cubic's minimum",
        "grow": "  or else α ← σα",
        "fit": "zoom: α ← the fit's minimum",
        "bisect": "  or else α ← (low + high)/2",
    },
    idea=(
        "Ask for sufficient decrease and a nearly level φ, which puts the step near a minimum of φ. Lengthen the "
        "trial until two ends must hold such a step between them, then zoom in."
    ),
    update=(
        r"\varphi(\alpha) \le \varphi(0) + c_1 \alpha \varphi'(0), \qquad |\varphi'(\alpha)| \le c_2 |\varphi'(0)|"
    ),
    fails="It needs a gradient at most trials, and at a kink the slope may never be small enough.",
    source=(strong_wolfe, reach_out, zoom_in, cubic_from_slopes, decreases_enough),
)  # fmt: skip

"""The strong Wolfe conditions, by Nocedal and Wright's algorithms 3.5 (bracket) and 3.6 (zoom)."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..entries import StepRule
from ..parameters import Choice
from .conditions import C1, C2, GROW, decreases_enough
from .first_trial import INITIAL_STEP
from .fits import Fit, Known, cubic_from_slopes, parabola
from .line import Line, Trial, Verdict

MARGIN = 0.1  # the share of the bracket, at each end, that a fitted trial keeps out of


def strong_wolfe(phi: Line, alpha: float, c1: float, c2: float, grow: float, zoom: str) -> Iterator[Trial]:
    """`low` is the lowest point with sufficient decrease, and φ falls from there towards `high`."""
    low, high = Known(0.0, phi.value0, phi.slope0), None
    line, fit = "first", None
    while True:
        between = (low.alpha, high.alpha) if high else None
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
            has_turned = new.slope * (alpha - low.alpha) > 0
            low, high = new, low if has_turned else high
        yield Trial(alpha, value, verdict, line, slope, between, fit)
        alpha, line, fit = zoom_in(low, high, zoom) if high else (grow * alpha, "grow", None)


def zoom_in(low: Known, high: Known, zoom: str) -> tuple[float, str, Fit | None]:
    """The next trial between the ends, the line of pseudo-code that chose it, and the fit."""
    width = high.alpha - low.alpha
    fit = cubic_from_slopes(low, high) if zoom == "cubic" else parabola(low, high)
    share = (fit.lowest - low.alpha) / width
    if zoom == "bisection" or not 0 <= share <= 1:
        return low.alpha + width / 2, "bisect", None
    return low.alpha + min(max(share, MARGIN), 1 - MARGIN) * width, "fit", fit


STRONG_WOLFE = StepRule(
    name="strong-wolfe",
    title="Strong Wolfe",
    steps=strong_wolfe,
    parameters=(
        C1,
        C2,
        Choice(
            "zoom", "Zoom by", "cubic",
            "How the next trial is placed between the low and high ends. A fitted trial keeps a tenth of the "
            "bracket away from each end, and where there is no fit the bracket is bisected.",
            titles={"cubic": "Cubic", "quadratic": "Quadratic", "bisection": "Bisection"},
        ),
        replace(GROW, default=4),
        INITIAL_STEP,
    ),
    pseudocode={
        "first": "α ← the first trial; low ← 0",
        "long": "if φ(α) is too high: high ← α",
        "accept": "else if |φ′(α)| ≤ c₂|φ′(0)|: accept",
        "short": "else: (high ← low if φ turned) low ← α",
        "grow": "no high yet: α ← σα",
        "fit": "zoom: α ← lowest point of the fit",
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
    source=(strong_wolfe, zoom_in, decreases_enough),
)  # fmt: skip

"""The Wolfe conditions: f falls enough, and the slope has risen enough."""

import math
from collections.abc import Iterator

from ..entries import StepRule
from .conditions import C1, C2, GROW, decreases_enough
from .first_trial import INITIAL_STEP
from .line import Line, Trial, Verdict


def wolfe(phi: Line, alpha: float, c1: float, c2: float, grow: float) -> Iterator[Trial]:
    short, long = 0 * alpha, math.inf
    line, between = "first", None
    while True:
        value = phi(alpha)
        slope = phi.slope(alpha) if decreases_enough(phi, alpha, value, c1) else None
        if slope is None or math.isnan(slope):
            verdict, long = Verdict.TOO_LONG, alpha
        elif slope < c2 * phi.slope0:
            verdict, short = Verdict.TOO_SHORT, alpha
        else:
            yield Trial(alpha, value, Verdict.ACCEPTED, line, slope, between)
            return
        yield Trial(alpha, value, verdict, line, slope, between)
        if long == math.inf:
            alpha, line = grow * alpha, "grow"
        else:
            alpha, line, between = (short + long) / 2, "bisect", (short, long)


WOLFE = StepRule(
    name="wolfe",
    title="Wolfe",
    steps=wolfe,
    parameters=(C1, C2, GROW, INITIAL_STEP),
    pseudocode={
        "first": "α ← the first trial",
        "long": "too long if φ(α) > φ(0) + c₁αφ′(0)",
        "short": "too short if φ′(α) < c₂φ′(0)",
        "grow": "none too long yet: α ← σα",
        "bisect": "otherwise: α ← (short + long)/2",
    },
    idea=(
        "Sufficient decrease rules out steps that are too long. The curvature condition rules out those that are "
        "too short: while φ still falls steeply, there is more to gain by going on."
    ),
    update=r"\varphi(\alpha) \le \varphi(0) + c_1 \alpha \varphi'(0), \qquad \varphi'(\alpha) \ge c_2 \varphi'(0)",
    fails="It accepts a step far past the minimum of φ, however steeply φ is rising there.",
    source=(wolfe, decreases_enough),
    fractions=True,
)

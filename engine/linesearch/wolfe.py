"""The Wolfe conditions: f falls enough, and the slope has risen enough."""

import math

from ..core.sense import worded
from ..entries import StepRule
from .conditions import C1, C2, GROW, decreases_enough
from .first_trial import INITIAL_STEP
from .line import Line, Trial
from .recorder import Recorder


def wolfe(phi: Line, record: Recorder, alpha: float, c1: float, c2: float, grow: float) -> Trial:
    short, long = 0 * alpha, math.inf
    while True:
        if not decreases_enough(phi, alpha, phi(alpha), c1) or math.isnan(slope := phi.slope(alpha)):
            long = record.too_long().alpha
        elif slope < c2 * phi.slope0:
            short = record.too_short().alpha
        else:
            return record.accept()
        alpha = grow_or_bisect(record, short, long, grow)


def grow_or_bisect(record: Recorder, short: float, long: float, grow: float) -> float:
    if long == math.inf:
        return record.choose("grow", grow * short)
    return record.choose("bisect", (short + long) / 2, between=(short, long))


WOLFE = StepRule(
    name="wolfe",
    title="Wolfe",
    other_names=("curvature condition", "Wolfe–Powell"),
    steps=wolfe,
    parameters=(C1, C2, GROW, INITIAL_STEP),
    pseudocode={
        "first": "α ← the first trial",
        "long": worded("too long if φ(α) {gt} φ(0) + c₁αφ′(0)"),
        "short": worded("too short if φ′(α) {lt} c₂φ′(0)"),
        "grow": "none too long yet: α ← σα",
        "bisect": "otherwise: α ← (short + long)/2",
    },
    idea=(
        "Sufficient decrease rules out steps that are too long. The curvature condition rules out those that are "
        "too short: while φ still falls steeply, there is more to gain by going on."
    ),
    update=r"\varphi(\alpha) \le \varphi(0) + c_1 \alpha \varphi'(0), \qquad \varphi'(\alpha) \ge c_2 \varphi'(0)",
    fails="It accepts a step far past the minimum of φ, however steeply φ is rising there.",
    rules_out_short_steps=True,
    source=(wolfe, grow_or_bisect, decreases_enough),
    fractions=True,
)

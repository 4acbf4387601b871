"""The Wolfe and the Goldstein conditions. Each rules out steps that are too short, and is met by bisection."""

import math

from ..core.sense import worded
from ..entries import StepRule
from ..parameters import Number
from .conditions import C1, C2, GROW, decreases_enough
from .first_trial import INITIAL_STEP
from .line import Line, Trial
from .recorder import Recorder


def wolfe(phi: Line, record: Recorder, alpha: float, c1: float, c2: float, grow: float) -> Trial:
    short, long = 0 * alpha, math.inf
    while True:
        slope = phi.slope(alpha) if decreases_enough(phi, alpha, phi(alpha), c1) else math.nan
        if math.isnan(slope):  # f did not fall enough, or has no slope there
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
        "first": "α ← the first trial;  a ← 0;  b ← ∞;  repeat:",
        "long": worded("  if φ(α) {gt} φ(0) + c₁αφ′(0): b ← α"),
        "short": worded("  else if φ′(α) {lt} c₂φ′(0): a ← α"),
        "accept": "  else: accept α",
        "grow": "  if b = ∞: α ← σα",
        "bisect": "  otherwise: α ← (a + b)/2",
    },
    idea=(
        "Sufficient decrease rules out steps that are too long. The curvature condition rules out those that are "
        "too short: while φ still falls steeply, there is more to gain by going on. Neither condition changes "
        "when f is multiplied by a positive number, so the same c₁ and c₂ suit any units."
    ),
    update=r"\varphi(\alpha) \le \varphi(0) + c_1 \alpha \varphi'(0), \qquad \varphi'(\alpha) \ge c_2 \varphi'(0)",
    fails="It accepts a step far past the minimum of φ, however steeply φ is rising there.",
    rules_out_short_steps=True,
    fractions=True,
)


def goldstein(phi: Line, record: Recorder, alpha: float, c: float, grow: float) -> Trial:
    short, long = 0 * alpha, math.inf
    while True:
        value = phi(alpha)
        upper = phi.value0 + c * alpha * phi.slope0
        lower = phi.value0 + (1 - c) * alpha * phi.slope0
        if value > upper:
            long = record.too_long().alpha
        elif value < lower or lower == upper:  # rounding makes the two lines equal at a very short step
            short = record.too_short().alpha
        else:
            return record.accept()
        alpha = grow_or_bisect(record, short, long, grow)


GOLDSTEIN = StepRule(
    name="goldstein",
    title="Goldstein",
    other_names=("Armijo–Goldstein",),
    steps=goldstein,
    parameters=(
        Number(
            "c", "Goldstein's c", 0.25,
            worded("A step must deliver between c and 1 − c of the {decrease} that the tangent promises."), high=0.5,
        ),
        GROW,
        INITIAL_STEP,
    ),
    pseudocode={
        "first": "α ← the first trial;  a ← 0;  b ← ∞;  repeat:",
        "long": worded("  if φ(α) {gt} φ(0) + cαφ′(0): b ← α"),
        "short": worded("  else if φ(α) {lt} φ(0) + (1−c)αφ′(0): a ← α"),
        "accept": "  else: accept α",
        "grow": "  if b = ∞: α ← σα",
        "bisect": "  otherwise: α ← (a + b)/2",
    },
    idea=(
        "A step that delivers too little of what the tangent promises is too long. One that delivers nearly all of "
        "it is still close to the tangent, and is too short. Neither test needs a new gradient."
    ),
    update=r"\varphi(0) + (1 - c)\alpha\varphi'(0) \le \varphi(\alpha) \le \varphi(0) + c\alpha\varphi'(0)",
    fails="The lower line can exclude every minimizer of φ, and the step need not suit a quasi-Newton update.",
    rules_out_short_steps=True,
    fractions=True,
)  # fmt: skip

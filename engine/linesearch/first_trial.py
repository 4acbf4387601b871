"""Rules for the first α that a line search tries."""

import math
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import replace
from typing import Any, NamedTuple

from ..core.arrays import Vector, norm
from ..core.sense import worded
from ..entries import call_with
from ..parameters import Choice, Number
from .line import Line, Step


def constant(alpha: float) -> float:
    return alpha


def unit() -> float:
    """The natural step of a quasi-Newton method, once it has learnt something of the scale of f."""
    return 1


def curvature(phi: Line) -> float:
    """The lowest point of φ's Taylor parabola."""
    return -phi.slope0 / phi.curvature()


def linear_model(phi: Line, share: float) -> float:
    """Where the tangent has fallen by a share of |f|."""
    return share * abs(phi.value0) / -phi.slope0


def diagonal(phi: Line) -> float:
    """The best fixed step along −g is 2/(λmax + λmin). H's diagonal is used in place of its eigenvalues."""
    entries: list[float] = phi.f.hessian(phi.x).diagonal().tolist()
    return 2 / (max(entries) + min(entries))


def trace(phi: Line) -> float:
    """One over the mean eigenvalue of H."""
    entries: list[float] = phi.f.hessian(phi.x).diagonal().tolist()
    return len(entries) / sum(entries)


def same_change(phi: Line, last: Step) -> float:
    """The tangent promises as much as it did for the last step."""
    return last.alpha * last.slope0 / phi.slope0


def last_decrease(phi: Line, last: Step) -> float:
    """The lowest point of a parabola that falls as far as f last did. 2.02, not 2, lets α = 1 be tried in the end."""
    return min(1, type(phi.slope0)("2.02") * (phi.value0 - last.value0) / phi.slope0)


def same_length(phi: Line, last: Step) -> float:
    """x moves as far as it last did."""
    return last.alpha * _length(last.p) / _length(phi.p)


class FirstTrialRule(NamedTuple):
    title: str
    formula: str  # empty if α is simply a number
    guess: Callable[..., float]
    uses_last_step: bool = False


FIRST_TRIAL_RULES = {
    "constant": FirstTrialRule("A constant", "", constant),
    "unit": FirstTrialRule("1, after a short first step", "", unit, uses_last_step=True),
    "curvature": FirstTrialRule("From the curvature φ″(0)", "−φ′(0)/φ″(0)", curvature),
    "linear-model": FirstTrialRule(
        worded("Lower f by a share", "Raise f by a share"), "share·|f|/|φ′(0)|", linear_model
    ),
    "diagonal": FirstTrialRule(
        "From H’s diagonal", worded("2/(max Hᵢᵢ + min Hᵢᵢ)", "−2/(max Hᵢᵢ + min Hᵢᵢ)"), diagonal
    ),
    "trace": FirstTrialRule("From H’s trace", worded("n/trace H", "−n/trace H"), trace),
    "same-change": FirstTrialRule("Same first-order change", "(last αφ′(0))/φ′(0)", same_change, uses_last_step=True),
    "last-decrease": FirstTrialRule(
        worded("From the last {decrease}"), "min(1, 2.02Δf/φ′(0))", last_decrease, uses_last_step=True
    ),
    "same-length": FirstTrialRule("As long as the last step", "‖last step‖/‖p‖", same_length, uses_last_step=True),
}


def first_trial(phi: Line, last: Step | None, options: Mapping[str, Any]) -> tuple[float, bool]:
    """The first α, and whether it is a stand-in because the chosen rule had no positive answer."""
    rule = FIRST_TRIAL_RULES[options.get("initial_step", "constant")]
    if last is not None or not rule.uses_last_step:
        with suppress(ZeroDivisionError):
            alpha = call_with(rule.guess, {**options, "phi": phi, "last": last})
            if 0 < alpha < math.inf:
                return type(phi.slope0)(alpha), False
    return options["alpha"] or type(phi.slope0)(min(1, 1 / _length(phi.p))), True


def _length(p: Vector) -> float:
    """‖p‖, or in exact fractions, which have no square root, ‖p‖∞."""
    return abs(p).max() if p.dtype == object else norm(p)


ALPHA = Number("alpha", "First trial α", 1, "The step length that the search tries first.")
_STAND_IN = replace(
    ALPHA, label="Stand-in first trial α", default=None, advanced=True,
    help="Tried first when the rule has no positive answer, or no last step to go by. "
    "By default it is min(1, 1/‖p‖), which moves x by at most 1.",
)  # fmt: skip
_SHARE = Number(
    "share", "Share of |f|", 0.2,
    worded("The first trial is where the tangent has {fallen} by this share of |f|. From 0.1 to 0.3 is usual."),
    high=1, closed=(1,),
)  # fmt: skip
INITIAL_STEP = Choice(
    "initial_step", "First trial", "constant", "How each search guesses the α that it tries first.",
    titles={name: rule.title for name, rule in FIRST_TRIAL_RULES.items()},
    brings=dict.fromkeys(FIRST_TRIAL_RULES, (_STAND_IN,)) | {"constant": (ALPHA,), "linear-model": (_SHARE, _STAND_IN)},
    advanced=True,
)  # fmt: skip

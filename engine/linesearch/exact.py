"""The exact step: go to the lowest point along the line."""

import math
from collections.abc import Iterator
from dataclasses import replace

from ..entries import StepRule
from ..parameters import Choice
from ..univariate.bracketing import find_bracket
from ..univariate.brackets import Probe
from ..univariate.searches import INTERVAL_SEARCHES, narrow
from .first_trial import INITIAL_STEP
from .line import Line, Trial, Verdict, unbounded

# Values of φ cannot place its minimum much better than √ε, relative to the step.
_PRECISION = 1e-7


def exact(phi: Line, alpha: float, interval_method: str) -> Iterator[Trial]:
    if phi.f.is_quadratic:
        curvature = phi.curvature()
        if curvature <= 0:
            raise unbounded()
        alpha = -phi.slope0 / curvature
        yield Trial(alpha, phi(alpha), Verdict.ACCEPTED, "formula")
        return
    found = find_bracket(phi, Probe(0.0, phi.value0), alpha, is_downhill=True)
    for (alpha, value), _ in found.probes:
        yield Trial(alpha, value, Verdict.PROBE, "bracket")
    if found.pattern is None:
        if found.lowest.f < phi.value0:
            raise unbounded()
        return
    ends = (found.pattern.left.x, found.pattern.right.x)
    probes: list[Trial] = []

    def recorded(alpha: float) -> float:
        probes.append(Trial(alpha, phi(alpha), Verdict.PROBE, "narrow", between=ends))
        return probes[-1].value

    best = narrow(recorded, found.pattern, _PRECISION * found.pattern.middle.x, interval_method)
    yield from probes
    if math.isfinite(best.f):
        yield Trial(best.x, best.f, Verdict.ACCEPTED, "narrow")


EXACT = StepRule(
    name="exact",
    title="Exact",
    steps=exact,
    parameters=(
        Choice(
            "interval_method", "Interval search", "brent",
            "How the bracket is narrowed when f is not a quadratic.",
            titles={name: name.replace("-", " ").capitalize() for name in INTERVAL_SEARCHES},
            advanced=True,
        ),
        replace(INITIAL_STEP, default="same-length", help="How each search guesses Δ, its bracketing's first probe."),
    ),
    pseudocode={
        "formula": "on a quadratic: α ← −gᵀp / pᵀHp",
        "bracket": "otherwise: bracket a minimum of φ",
        "narrow": "  and narrow the bracket down to α",
    },
    idea=(
        "Go to the lowest point along the line. There the slope φ′(α) is zero, so the line just "
        "touches a contour, and the new gradient is at a right angle to it."
    ),
    update=(
        r"\alpha = \arg\min_{\alpha > 0} \varphi(\alpha), \quad\text{on a quadratic } \alpha = -\frac{g^T p}{p^T H "
        r"p}"
    ),
    fails=(
        "It spends many evaluations on a precision that the next step throws away, and finds a local minimum of φ, "
        "not the lowest."
    ),
    source=(exact, find_bracket),
    fractions=True,
)  # fmt: skip

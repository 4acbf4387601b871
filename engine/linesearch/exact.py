"""The exact step: go to the first local minimum along the line."""

import math
from dataclasses import replace

from ..core.sense import worded
from ..entries import StepRule
from ..parameters import Choice
from ..univariate.bracketing import GROWTH
from ..univariate.brackets import Pattern, Probe
from ..univariate.searches import INTERVAL_SEARCHES, narrow
from .first_trial import INITIAL_STEP
from .line import Line, Trial
from .recorder import NoStep, Recorder

# Values of φ cannot place its minimum much better than √ε, relative to the step.
_PRECISION = 1e-7
_WELL_BEFORE = 0.999


def exact(phi: Line, record: Recorder, alpha: float, interval_method: str, growth: float | None = None) -> Trial:
    if phi.f.is_quadratic:
        curvature = phi.curvature()
        if curvature <= 0 and record.largest == math.inf:
            raise phi.keeps_falling(alpha)
        phi(record.choose("formula", -phi.slope0 / curvature if curvature > 0 else math.inf))
        return record.accept()

    start, walk, back = Probe(0.0, phi.value0), record.probes("bracket"), record.probes("dip")
    found = phi.bracket(walk, start, alpha, back, is_downhill=True, growth=growth, reach=record.largest)
    if found.pattern is None:
        if found.lowest.x == record.largest:
            return record.accept_earlier("bracket", *found.lowest)
        raise phi.keeps_falling(found.lowest.x) if found.lowest.f < phi.value0 else NoStep
    best = lowest_in(found.pattern, record, interval_method)
    if may_have_passed_a_dip(phi, best, found.pattern):
        earlier = phi.back_to_dip(back, start, 0, _WELL_BEFORE * best.x)
        best = lowest_in(earlier, record, interval_method) if earlier else best
    return record.accept_earlier("narrow", best.x, best.f)


def lowest_in(pattern: Pattern, record: Recorder, interval_method: str) -> Probe:
    left, middle, right = pattern
    return narrow(record.probes("narrow", (left.x, right.x)), pattern, _PRECISION * middle.x, interval_method)


def may_have_passed_a_dip(phi: Line, best: Probe, pattern: Pattern) -> bool:
    """A parabola has one dip only, and comparing φ with one costs far less than looking for a dip."""
    depth = -phi.slope0 * best.x / 2

    def fits(alpha: float, value: float, leeway: float, least: float = 0) -> bool:
        rise = depth * (alpha / best.x - 1) * (alpha / best.x - 1)
        return abs(value - best.f - rise) <= leeway * max(rise, least)

    if all(fits(alpha, value, 0.004, depth / 4) for alpha, value in ((0, phi.value0), *pattern)):
        return False
    between = (share * best.x for share in (0.2, 0.45, 0.7, 0.9))
    return not all(fits(alpha, phi.f.objective.value(phi.point(alpha)), 0.15) for alpha in between)


EXACT = StepRule(
    name="exact",
    title="Exact",
    other_names=("line minimization", "optimal step", "minimization rule"),
    steps=exact,
    parameters=(
        Choice(
            "interval_method", "Interval search", "brent",
            "How the bracket is narrowed when f is not a quadratic.",
            titles={name: name.replace("-", " ").capitalize() for name in INTERVAL_SEARCHES},
            advanced=True,
        ),
        GROWTH,
        replace(INITIAL_STEP, default="same-length", help="How each search guesses Δ, its bracketing's first probe."),
    ),
    pseudocode={
        "formula": "on a quadratic: α ← −gᵀp / pᵀHp",
        "bracket": worded("otherwise: bracket the first {minimum} of φ"),
        "narrow": worded("  α ← the {minimum} in that bracket"),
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
        "It spends many evaluations on a precision that the next step does not need, and finds the first local "
        "minimum of φ, not the lowest."
    ),
    is_exact=True,
    rules_out_short_steps=True,
    fractions=True,
)  # fmt: skip

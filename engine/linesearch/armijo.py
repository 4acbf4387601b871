"""Rules that ask only for sufficient decrease, and differ in how they choose the next trial."""

import math
from dataclasses import replace

from ..core.sense import worded
from ..entries import StepRule
from ..parameters import Number
from .conditions import C1, SHRINK, decreases_enough
from .first_trial import INITIAL_STEP
from .fits import Known, cubic_from_values, parabola
from .line import Line, Trial
from .recorder import Recorder


def backtracking(phi: Line, record: Recorder, alpha: float, c1: float, shrink: float) -> Trial:
    while not decreases_enough(phi, alpha, phi(alpha), c1):
        record.too_long()
        alpha = record.choose("shrink", shrink * alpha)
    return record.accept()


def armijo(phi: Line, record: Recorder, alpha: float, c1: float, shrink: float) -> Trial:
    passed = None
    while decreases_enough(phi, alpha, phi(alpha), c1):
        passed = record.too_short()
        alpha = record.choose("grow", alpha / shrink)
    record.too_long()
    if passed:
        return record.accept_earlier("back", passed.alpha, passed.value)
    return backtracking(phi, record, record.choose("shrink", shrink * alpha), c1, shrink)


def armijo_quadratic(phi: Line, record: Recorder, alpha: float, c1: float, shrink: float) -> Trial:
    value = phi(alpha)
    while not decreases_enough(phi, alpha, value, c1):
        record.too_long()
        fit = parabola(phi.start, Known(alpha, value))
        gamma = record.choose("vertex", -fit.slope / (2 * fit.square), fit)
        at_gamma = phi(gamma) if gamma else phi.value0  # γ is 0 if φ(α) is infinite
        if at_gamma < value and gamma >= alpha / 10:
            alpha, value = record.choose("fit", gamma, fit), at_gamma
            continue
        if gamma:
            record.probe()
        alpha = record.choose("fit", alpha / 10) if at_gamma < value else record.choose("shrink", shrink * alpha)
        value = phi(alpha)
    return record.accept()


def interpolation(phi: Line, record: Recorder, alpha: float, c1: float, least_share: float, most_share: float) -> Trial:
    before, last = None, Known(alpha, phi(alpha))
    while not decreases_enough(phi, alpha, last.value, c1):
        record.too_long()
        fit = cubic_from_values(phi.start, before, last) if before else parabola(phi.start, last)
        if least_share * alpha <= fit.lowest <= most_share * alpha:
            alpha = record.choose("cubic" if before else "parabola", fit.lowest, fit)
        else:
            alpha = record.choose("halve", alpha / 2, fit)
        before = last if last.value < math.inf else None
        last = Known(alpha, phi(alpha))
    return record.accept()


_TEST = worded("while φ(α) {gt} φ(0) + c₁αφ′(0):")

BACKTRACKING = StepRule(
    name="backtracking",
    title="Backtracking",
    other_names=("Armijo's rule", "sufficient decrease"),
    steps=backtracking,
    parameters=(C1, SHRINK, INITIAL_STEP),
    pseudocode={"first": "α ← the first trial", "test": _TEST, "shrink": "  α ← ρα"},
    idea=(
        "Start with a long step and shorten it until f falls by at least a share c₁ of what the "
        "tangent promises. Since it starts long, it never accepts a needlessly short step."
    ),
    update=(
        r"\alpha \leftarrow \rho\alpha \quad\text{until}\quad "
        r"\varphi(\alpha) \le \varphi(0) + c_1 \alpha \varphi'(0)"
    ),
    fails="It cannot lengthen a first trial that is too short.",
    fractions=True,
)

ARMIJO = StepRule(
    name="armijo",
    title="Armijo, two-sided",
    steps=armijo,
    parameters=(
        C1,
        replace(SHRINK, help="A trial that fails is multiplied by this, and one that passes is divided by it."),
        INITIAL_STEP,
    ),
    pseudocode={
        "first": "α ← the first trial",
        "test": worded("if φ(α) {le} φ(0) + c₁αφ′(0):"),
        "grow": "  α ← α/ρ until that fails",
        "back": "  α ← ρα, the last that passed",
        "shrink": "else α ← ρα until it holds",
    },
    idea=(
        "Take a step that gives sufficient decrease while the next larger trial does not. The first half keeps it "
        "from being too long, and the second from being too short, with no need for a slope."
    ),
    update=(
        r"\varphi(\alpha) \le \varphi(0) + c_1 \alpha \varphi'(0), \qquad "
        r"\varphi(\alpha/\rho) > \varphi(0) + c_1 (\alpha/\rho) \varphi'(0)"
    ),
    fails="With a small c₁ it takes the longest trial that passes, which can lie far up the other side of the valley.",
    fractions=True,
)

ARMIJO_QUADRATIC = StepRule(
    name="armijo-quadratic",
    title="Armijo with a parabola",
    steps=armijo_quadratic,
    parameters=(
        C1,
        replace(
            SHRINK, help=worded("A failed trial is multiplied by this when φ is no {lower} at the parabola's vertex.")
        ),
        INITIAL_STEP,
    ),
    pseudocode={
        "first": "α ← the first trial",
        "test": _TEST,
        "vertex": "  γ ← the vertex of the parabola",
        "shrink": worded("  if φ(γ) {ge} φ(α): α ← ρα"),
        "fit": "  else α ← max(γ, α/10)",
    },
    idea=(
        "A failed trial still tells us φ(α). With φ(0) and φ′(0) that fixes a parabola, whose vertex γ is a better "
        "next trial than a fixed fraction of α. On a quadratic it is the exact step."
    ),
    update=r"\gamma = \frac{-\alpha^2 \varphi'(0)}{2[\varphi(\alpha) - \varphi(0) - \alpha \varphi'(0)]}",
    fails="Where φ rises much faster than a parabola, γ is far too small, and its evaluation is wasted.",
    fractions=True,
)

INTERPOLATION = StepRule(
    name="interpolation",
    title="Backtracking by fits",
    steps=interpolation,
    parameters=(
        C1,
        Number(
            "least_share", "Least share of the last trial", 0.1,
            "A fitted trial below this share of the last one is far smaller, so α is halved instead.",
            high=1, advanced=True,
        ),
        Number(
            "most_share", "Most share of the last trial", 0.9,
            "A fitted trial above this share of the last one is too near it, so α is halved instead.",
            high=1, above="least_share", advanced=True,
        ),
        INITIAL_STEP,
    ),
    pseudocode={
        "first": "α ← the first trial",
        "test": _TEST,
        "parabola": "  first time: α ← a parabola's vertex",
        "cubic": worded("  later: α ← a cubic's {minimum}"),
        "halve": "  if it shrinks too little or too much: halve α",
    },
    idea=(
        "Backtrack to the lowest point of a curve through all that is known: φ(0), φ′(0) and the last trial give a "
        "parabola, and with the trial before it a cubic."
    ),
    update=(
        r"\alpha \leftarrow \frac{-b + \sqrt{b^2 - 3a\varphi'(0)}}{3a} \quad\text{for the cubic}\quad "
        r"a\alpha^3 + b\alpha^2 + \varphi'(0)\alpha + \varphi(0)"
    ),
    fails="It cannot lengthen a first trial, and after one that is far too long it only halves.",
)  # fmt: skip

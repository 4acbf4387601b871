"""Step rules that only ever shorten a trial, or do not test it at all."""

from collections.abc import Iterator
from dataclasses import replace

from ..entries import StepRule
from .conditions import C1, SHRINK
from .first_trial import ALPHA, INITIAL_STEP
from .line import Line, Trial, Verdict


def fixed(phi: Line, alpha: float) -> Iterator[Trial]:
    yield Trial(alpha, phi(alpha), Verdict.ACCEPTED, "fixed")


def backtracking(phi: Line, alpha: float, c1: float, shrink: float) -> Iterator[Trial]:
    line = "first"
    while (value := phi(alpha)) > phi.value0 + c1 * alpha * phi.slope0:
        yield Trial(alpha, value, Verdict.TOO_LONG, line)
        alpha, line = shrink * alpha, "shrink"
    yield Trial(alpha, value, Verdict.ACCEPTED, line)


FIXED = StepRule(
    name="fixed",
    title="Fixed",
    steps=fixed,
    parameters=(replace(ALPHA, label="Step length α", help="Every step is this multiple of the direction."),),
    pseudocode={"fixed": "α ← the fixed length, whatever f does"},
    idea="Take the same multiple of the direction every time, without looking at f.",
    update=r"\alpha_k = \alpha",
    fails="Too short and it crawls; too long and it diverges. Along −g on a quadratic the border is α = 2/λmax.",
    fractions=True,
)

BACKTRACKING = StepRule(
    name="backtracking",
    title="Backtracking",
    steps=backtracking,
    parameters=(C1, SHRINK, INITIAL_STEP),
    pseudocode={
        "first": "α ← the first trial",
        "test": "while φ(α) > φ(0) + c₁αφ′(0):",
        "shrink": "  α ← ρα",
    },
    idea=(
        "Start with a long step and shorten it until f falls by at least a share c₁ of what the "
        "tangent promises. Coming from above, it never settles for a needlessly short step."
    ),
    update=(
        r"\alpha \leftarrow \rho\alpha \quad\text{until}\quad \varphi(\alpha) \le \varphi(0) + c_1 \alpha "
        r"\varphi'(0)"
    ),
    fails="It cannot lengthen a first trial that is too short.",
    fractions=True,
)

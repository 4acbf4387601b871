"""Step rules that ask too little of a step, and so show why the others exist."""

from dataclasses import replace

from ..core.sense import worded
from ..entries import StepRule
from .conditions import SHRINK
from .first_trial import ALPHA, INITIAL_STEP
from .line import Line, Trial
from .recorder import Recorder


def fixed(phi: Line, record: Recorder, alpha: float) -> Trial:
    phi.across_poles(record.choose("fixed", alpha))
    return record.accept()


def decrease(phi: Line, record: Recorder, alpha: float, shrink: float) -> Trial:
    while phi(alpha) >= phi.value0:
        record.too_long()
        alpha = record.choose("shrink", shrink * alpha)
    return record.accept()


FIXED = StepRule(
    name="fixed",
    title="Fixed",
    other_names=("constant step", "Lipschitz step"),
    steps=fixed,
    needs_descent=False,
    parameters=(replace(ALPHA, label="Step length α", help="Every step is this multiple of the direction."),),
    pseudocode={"fixed": "α ← the fixed step length"},
    idea="Take the same multiple of the direction every time, without looking at f.",
    update=r"\alpha_k = \alpha",
    fails="A small α is slow, and a large α diverges. Along −g on a quadratic the limit is α = 2/λmax.",
    fractions=True,
)

DECREASE = StepRule(
    name="decrease",
    title=worded("Any {decrease}"),
    steps=decrease,
    parameters=(SHRINK, INITIAL_STEP),
    pseudocode={"first": "α ← the first trial", "test": worded("while φ(α) {ge} φ(0):"), "shrink": "  α ← ρα"},
    idea="Accept any step that lowers f, however little. It is the obvious rule, and it is not enough.",
    update=r"\alpha \leftarrow \rho\alpha \quad\text{until}\quad \varphi(\alpha) < \varphi(0)",
    fails="The decreases can shrink so fast that f falls for ever and yet stops short of the minimum.",
    fractions=True,
)

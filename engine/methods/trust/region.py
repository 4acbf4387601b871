"""The trust-region method: choose how far to go first, and then which way."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from ...core.arrays import Matrix, Vector, norm
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...entries import Method
from ...parameters import Choice, Number
from ...problem import Problem
from .agreement import GOOD, POOR, Agreement, try_step
from .subproblems import Kind, Proposal, cauchy, dogleg, exact

SUBPROBLEMS: dict[str, Callable[[Vector, Matrix, float], Proposal]] = {
    "cauchy": cauchy,
    "dogleg": dogleg,
    "exact": exact,
}
_SHIFTED = Event("shifted Hessian", "H was shifted.")
_SHRUNK = Event("repeated shrinking", "Δ was quartered until that step no longer fitted.")


@dataclass(frozen=True, slots=True)
class RegionStep:
    hessian: Matrix  # where the step began
    radius: float
    proposal: Proposal
    agreement: Agreement
    next_radius: float


def trust_region(
    f: Problem, x: Vector, subproblem: str, radius: float | None, max_radius: float | None, eta: float
) -> Iterator[Iterate[RegionStep]]:
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    hessian = f.hessian(x)
    radius = min(radius or first_radius(g, hessian), max_radius or math.inf)
    while True:
        proposal = SUBPROBLEMS[subproblem](g, hessian, radius)
        tried = try_step(f, x, value, g, hessian, proposal.p, eta)
        next_radius = resize(radius, proposal, tried, max_radius)
        if tried.is_accepted:
            x, value, g = tried.x, tried.f, f.gradient(tried.x)
        step = RegionStep(hessian, radius, proposal, tried, next_radius)
        yield Iterate(x, value, g, step, events_of(step))
        radius, hessian = next_radius, f.hessian(x) if tried.is_accepted else hessian


def first_radius(g: Vector, hessian: Matrix) -> float:
    """How far the model falls along −g, which is a length in the units of x. If it falls for ever, 1."""
    length = norm(cauchy(g, hessian, math.inf).p)
    return length if 0 < length < math.inf else 1.0


def resize(radius: float, proposal: Proposal, tried: Agreement, max_radius: float | None) -> float:
    if tried.ratio < POOR:
        radius /= 4
        # While a rejected step still fits, it would only be proposed and rejected again.
        while not tried.is_accepted and radius >= norm(proposal.p):
            radius /= 4
    elif tried.ratio > GOOD and proposal.is_on_edge:
        radius = min(2 * radius, max_radius or 1e300)
    return radius


def events_of(step: RegionStep) -> tuple[Event, ...]:
    is_shifted, shrank_again = step.proposal.kind is Kind.SHIFTED, step.next_radius < step.radius / 4
    return (_SHIFTED,) * is_shifted + step.agreement.events + (_SHRUNK,) * shrank_again


SUBPROBLEM = Choice(
    "subproblem", "Step in the region", "dogleg",
    worded(
        "The Cauchy point looks along {minus}g only. The dogleg bends from there towards Newton's step, with H "
        "shifted if it is not {positive} definite. The exact step is the model's {lowest} point in the region."
    ),
    titles={"cauchy": "Cauchy point", "dogleg": "Dogleg", "exact": "Exact"},
)  # fmt: skip

TRUST_REGION = Method(
    name="trust-region",
    title="Trust region",
    other_names=("dogleg", "Cauchy point", "restricted step"),
    family="Trust",
    steps=trust_region,
    parameters=(
        SUBPROBLEM,
        Number(
            "radius", "First radius Δ", None,
            worded("How far the model is trusted at the start. By default, as far as it {falls} along {minus}g."),
        ),
        Number(
            "max_radius", "Largest radius", None, "The radius is never above this. By default there is no limit.",
            advanced=True,
        ),
        Number(
            "eta", "Acceptance threshold η", 0.15,
            worded("A step is taken if f {falls} by more than this share of what the model predicts."),
            high=POOR, closed=(0,), advanced=True,
        ),
    ),
    derivatives=2,
    pseudocode={
        "start": "x ← x₀;  Δ ← the first radius",
        "loop": "repeat until converged:",
        "propose": worded("  p ← lower the model within ‖p‖ ≤ Δ", "  p ← raise the model within ‖p‖ ≤ Δ"),
        "ratio": worded("  R ← actual / predicted {decrease}"),
        "poor": "  if R < ¼: Δ ← Δ/4",
        "good": "  if R > ¾ and ‖p‖ = Δ: Δ ← 2Δ",
        "move": "  if R > η: x ← x + p",
    },
    idea=(
        "The quadratic model is good only near x, so minimize it within a ball, and let f judge the result. If f "
        "falls about as predicted, the ball grows; if not, it shrinks. The model need not be a bowl, since even a "
        "saddle has a lowest point within a ball."
    ),
    update=(
        r"p_k \approx \arg\min_{\|p\| \le \Delta_k} g_k^T p + \tfrac12 p^T H_k p, \quad "
        r"R_k = \frac{f(x_k) - f(x_k + p_k)}{m_k(0) - m_k(p_k)}"
    ),
    cost="One value of f and one subproblem a step; one gradient and one Hessian if the step is accepted.",
    order=worded("Quadratic once Newton's step fits in the region. "
        "With the Cauchy point only linear, as steepest {descent}."),
    fails=(
        "A ball suits badly scaled variables poorly. The Cauchy point is as slow as steepest descent, and only "
        "the exact step leaves a ridge that leads to a saddle."
    ),
)  # fmt: skip

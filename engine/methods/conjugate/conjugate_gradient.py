"""Conjugate gradients: go downhill, plus a share β of the last direction."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from ...core.arrays import Vector, dot
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...core.text import count
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...linesearch.safeguards import LEAST_COSINE
from ...parameters import Choice, Integer
from ...problem import Problem
from ..suggestions import EXACT_STEPS, STEP_CAP


@dataclass(frozen=True, slots=True)
class ConjugateStep:
    """A step along p = −g + β·(the last p)."""

    step: Step
    beta: float | None  # None if p is −g alone: at the start, and after a restart
    age: int  # this step's place since the last restart, from 1
    quotient: tuple[float, float] | None  # β's numerator and denominator, also if a restart then dropped it


def conjugate_gradient(
    f: Problem, x: Vector, search: LineSearch, beta: str, restart: int | None
) -> Iterator[Iterate[ConjugateStep]]:
    period = len(x) if restart is None else restart
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    p, share, age, quotient, events = -g, None, 1, None, NO_EVENTS
    while True:
        step, old_g = search(x, value, g, p), g
        x, value, g = step.x, step.f, step.gradient
        yield Iterate(x, value, g, ConjugateStep(step, share, age, quotient), events)
        y = f.hessian(x) @ step.p if beta == "hessian" and age != period else g - old_g
        quotient = above, below = BETAS[beta](g, old_g, step.p, y)
        share = above / below if below else math.nan
        p = -g + share * step.p
        events = reason_to_restart(age, period, share, slope=dot(g, p))
        if events:
            p, share, age = -g, None, 0
        age += 1


def fletcher_reeves(g: Vector, old_g: Vector, p: Vector, y: Vector) -> tuple[float, float]:
    return dot(g, g), dot(old_g, old_g)


def polak_ribiere(g: Vector, old_g: Vector, p: Vector, y: Vector) -> tuple[float, float]:
    return dot(g, y), dot(old_g, old_g)


def hestenes_stiefel(g: Vector, old_g: Vector, p: Vector, y: Vector) -> tuple[float, float]:
    return dot(g, y), dot(p, y)


def reason_to_restart(age: int, period: int, beta: float, slope: float) -> tuple[Event, ...]:
    if age == period:
        return (Event("restart", f"Restart: after {count(period, 'step')} the old direction is dropped."),)
    if not abs(beta) < math.inf:
        return (Event("restart", "Restart: the formula for β has no finite value."),)
    if not slope < 0:
        return (Event("restart", worded("Restart: {minus}g + βp would not lead {downhill}.")),)
    return NO_EVENTS


NO_EVENTS: tuple[Event, ...] = ()
# Each gives the numerator and the denominator of β. With y = Hp, Hestenes and Stiefel's is gᵀHp/pᵀHp.
BETAS = {
    "fletcher-reeves": fletcher_reeves,
    "polak-ribiere": polak_ribiere,
    "hestenes-stiefel": hestenes_stiefel,
    "hessian": hestenes_stiefel,
}

CONJUGATE_GRADIENT = Method(
    name="conjugate-gradient",
    title="Conjugate gradient",
    other_names=("CG", "Fletcher–Reeves", "Polak–Ribière", "Hestenes–Stiefel", "Daniel's method"),
    family="Conjugate",
    steps=conjugate_gradient,
    suggestions=(EXACT_STEPS, STEP_CAP),
    derivatives=1,
    line_search="strong-wolfe",
    safeguards=(LEAST_COSINE,),  # its restarts are steepest steps already
    defaults={"c2": 0.1, "strong-wolfe": {"initial_step": "last-decrease"}},
    fractions=True,
    parameters=(
        Choice(
            "beta", "Formula for β", "fletcher-reeves",
            "How much of the last direction is kept. All agree on a quadratic with exact steps. After a "
            "poor step, Polak–Ribière and Hestenes–Stiefel give β near 0, and so recover by themselves. "
            "The formula from the Hessian is where the others come from, and costs a Hessian a step.",
            titles={
                "fletcher-reeves": "Fletcher–Reeves",
                "polak-ribiere": "Polak–Ribière",
                "hestenes-stiefel": "Hestenes–Stiefel",
                "hessian": "From the Hessian, gᵀHp/pᵀHp",
            },
        ),
        Integer(
            "restart", "Restart every", None,
            worded(
                "After this many steps the next direction is {minus}g again. By default it is the number of "
                "variables; 0 means never. A direction that does not lead {downhill} always causes a restart."
            ),
        ),
    ),
    pseudocode={
        "start": worded("x ← x₀;  p ← {minus}g"),
        "loop": "repeat until converged:",
        "search": "  choose α along p",
        "move": "  x ← x + αp;  g ← ∇f(x)",
        "direction": worded("  p ← {minus}g + βp"),
        "restart": worded("  if a restart is due or p is {uphill}: p ← {minus}g"),
    },
    idea=(
        "Steepest descent zigzags because each step spoils the one before. Adding the right share β of the last "
        "direction to −g makes the new direction conjugate to it and, on a quadratic with exact steps, to all "
        "earlier ones. No matrix is needed."
    ),
    update=(
        r"p_k = -g_k + \beta_k p_{k-1}, \quad \beta^{FR} = \frac{g_k^T g_k}{g_{k-1}^T g_{k-1}}, \quad "
        r"\beta^{PR} = \frac{g_k^T y}{g_{k-1}^T g_{k-1}}, \quad \beta^{HS} = \frac{g_k^T y}{p_{k-1}^T y}, \quad "
        r"y = g_k - g_{k-1}, \quad \beta^{H} = \frac{g_k^T H_k p_{k-1}}{p_{k-1}^T H_k p_{k-1}}"
    ),
    cost="One fairly accurate line search a step, and a few vectors of storage.",
    order="With exact steps it ends in n steps on a quadratic, and with restarts it is quadratic every n steps.",
    fails=(
        "Loose line searches and a changing Hessian spoil the conjugacy. Without restarts, Fletcher–Reeves can "
        "follow one tiny step with many more."
    ),
)  # fmt: skip

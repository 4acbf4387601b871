"""Momentum: each step repeats most of the last one, and adds a push downhill."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...core.arrays import Vector, is_finite
from ...core.outcome import Advice, Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...core.text import point
from ...problem import Problem
from .parameters import learning_method, learning_rate, memory
from .suggestions import from_the_curvature


@dataclass(frozen=True, slots=True)
class Velocity:
    """The step is βv − αg."""

    coast: Vector  # βv
    push: Vector  # −αg
    looks_ahead: bool = False  # whether g was taken at x + βv


def heavy_ball(f: Problem, x: Vector, learning_rate: float, momentum: float) -> Iterator[Iterate[Velocity]]:
    g, v = f.gradient(x), 0 * x
    yield Iterate(x, f(x), g)
    while True:
        g = f.batch_gradient(x, g)
        coast, push = momentum * v, -learning_rate * g
        v = coast + push
        x = x + v
        g = f.gradient(x)
        yield Iterate(x, f(x), g, Velocity(coast, push))


def nesterov(f: Problem, x: Vector, learning_rate: float, momentum: float) -> Iterator[Iterate[Velocity]]:
    v = 0 * x
    yield Iterate(x, f(x), f.gradient(x))
    while True:
        coast = momentum * v
        push = -learning_rate * _gradient_ahead(f, x + coast)
        v = coast + push
        x = x + v
        yield Iterate(x, f(x), f.gradient(x), Velocity(coast, push, looks_ahead=True))


def _gradient_ahead(f: Problem, ahead: Vector) -> Vector:
    g = f.batch_gradient(ahead)
    if not is_finite(g):
        reason = f"The look-ahead point is {point(ahead)}, where the gradient of f has no finite real value."
        raise Halt(Outcome.UNDEFINED, reason, "Lower the learning rate or the momentum.", Advice.SHORTER_STEPS)
    return g


_PARAMETERS = (
    learning_rate(0.02, "The push is this multiple of {minus}∇f."),
    memory(
        "momentum",
        "Momentum β",
        0.9,
        worded("The share of the last step that is repeated. 0 gives gradient {descent}."),
    ),
)
_FIRST_LINES = {"start": "x ← x₀;  v ← 0", "loop": "repeat until converged:"}

MOMENTUM = learning_method(
    name="momentum",
    title="Momentum",
    other_names=("heavy ball", "Polyak's method"),
    steps=heavy_ball,
    suggestions=from_the_curvature(lambda r: (1 - r) ** 2),
    parameters=_PARAMETERS,
    pseudocode={**_FIRST_LINES, "coast": "  v ← βv", "push": worded("  v ← v {minus} α∇f(x)"), "move": "  x ← x + v"},
    idea=(
        "Roll like a heavy ball. Across a valley the pushes alternate and cancel. Along it they agree and add up, "
        "to as much as 1/(1 − β) times a plain gradient step."
    ),
    update=r"v_{k+1} = \beta v_k - \alpha \nabla f(x_k), \quad x_{k+1} = x_k + v_{k+1}",
    order="Linear. On a quadratic, the best α and β shrink the error by (√κ − 1)/(√κ + 1) a step in the long run.",
    fails="It overshoots and swings when β is near 1, and on a quadratic it diverges once α > 2(1 + β)/λmax.",
)

NESTEROV = learning_method(
    name="nesterov",
    title="Nesterov momentum",
    other_names=("accelerated gradient", "NAG"),
    steps=nesterov,
    suggestions=from_the_curvature(lambda r: (1 - r) / (1 + r)),
    parameters=_PARAMETERS,
    pseudocode={
        **_FIRST_LINES,
        "coast": "  y ← x + βv, the look-ahead point",
        "push": worded("  v ← βv {minus} α∇f(y)"),
        "move": "  x ← x + v",
    },
    idea=(
        "Coast first, and measure the slope where that lands. If the coasting overshoots, the gradient there "
        "already points back, so the ball brakes a step sooner than with plain momentum."
    ),
    update=r"v_{k+1} = \beta v_k - \alpha \nabla f(x_k + \beta v_k), \quad x_{k+1} = x_k + v_{k+1}",
    cost="One gradient a step, at the look-ahead point. A second, at x, serves only the stopping rule.",
    order="Linear. On a quadratic, α = 1/λmax and β = (√κ − 1)/(√κ + 1) shrink the error by 1 − 1/√κ in the long run.",
    fails="It needs a smaller learning rate than momentum: it diverges once α > 2(1 + β)/((1 + 2β)λmax).",
)

"""AdaGrad, RMSProp and Adam: each variable's step is divided by the size of its own past slopes."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np

from ...core.arrays import Vector
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...problem import Problem
from .parameters import EPSILON, learning_method, learning_rate, memory
from .suggestions import from_the_distance


@dataclass(frozen=True, slots=True)
class Rescaled:
    root: Vector  # √s: the size of each variable's slopes so far
    move: Vector


def adagrad(f: Problem, x: Vector, learning_rate: float, epsilon: float) -> Iterator[Iterate[Rescaled]]:
    g, s = f.gradient(x), 0 * x
    yield Iterate(x, f(x), g)
    while True:
        g = f.batch_gradient(x, g)
        s = s + g**2
        root = np.sqrt(s)
        move = -learning_rate * g / (root + epsilon)
        x = x + move
        g = f.gradient(x)
        yield Iterate(x, f(x), g, Rescaled(root, move))


def rmsprop(f: Problem, x: Vector, learning_rate: float, decay: float, epsilon: float) -> Iterator[Iterate[Rescaled]]:
    g, s = f.gradient(x), 0 * x
    yield Iterate(x, f(x), g)
    while True:
        g = f.batch_gradient(x, g)
        s = decay * s + (1 - decay) * g**2
        root = np.sqrt(s)
        move = -learning_rate * g / (root + epsilon)
        x = x + move
        g = f.gradient(x)
        yield Iterate(x, f(x), g, Rescaled(root, move))


def _pseudocode(update: str) -> dict[str, str]:
    return {
        "start": "x ← x₀;  s ← 0",
        "loop": "repeat, for each variable i at once:",
        "gradient": "  gᵢ ← ∂f/∂xᵢ",
        "squares": f"  sᵢ ← {update}",
        "move": worded("  xᵢ ← xᵢ {minus} αgᵢ/(√sᵢ + ε)"),
    }


_MOVE = r"x_i \leftarrow x_i - \frac{\alpha\, g_i}{\sqrt{s_i} + \varepsilon}"

ADAGRAD = learning_method(
    name="adagrad",
    title="AdaGrad",
    other_names=("adaptive gradient",),
    steps=adagrad,
    suggestions=from_the_distance(steps=3),
    parameters=(learning_rate(1, "No variable moves farther than this in one step."), EPSILON),
    pseudocode=_pseudocode("sᵢ + gᵢ²"),
    idea=(
        "Give each variable its own learning rate, α divided by the root of the sum of its squared slopes. A steep "
        "variable is slowed and a gentle one is not, whatever their units."
    ),
    update=rf"s_i \leftarrow s_i + g_i^2, \quad {_MOVE}",
    order=worded("Linear near a {minimum}, where the sums settle and it becomes scaled {descent} with a fixed step."),
    fails="The sums never shrink, so one steep stretch at the start keeps the steps short for ever.",
)

RMSPROP = learning_method(
    name="rmsprop",
    title="RMSProp",
    other_names=("root mean square propagation",),
    steps=rmsprop,
    suggestions=from_the_distance(steps=50),
    parameters=(
        learning_rate(0.05, "While a slope stays steady, its variable moves about this far each step."),
        memory("decay", "Memory ρ", 0.9, "The share of the mean squared slope that is kept each step."),
        EPSILON,
    ),
    pseudocode=_pseudocode("ρsᵢ + (1 − ρ)gᵢ²"),
    idea=(
        "As AdaGrad, but with a running mean of the squared slopes in place of their sum. Old slopes fade, so each "
        "variable keeps moving about α a step, whether f is steep or flat."
    ),
    update=rf"s_i \leftarrow \rho s_i + (1 - \rho) g_i^2, \quad {_MOVE}",
    order=worded(
        "With a constant learning rate it need not converge: it often oscillates about α/2 from the {minimum}."
    ),
    fails="Near a minimum the divisor shrinks with the slope, so the steps do not shrink and it cannot settle.",
)


@dataclass(frozen=True, slots=True)
class Moments:
    mean: Vector  # m̂
    root: Vector  # √ŝ
    move: Vector


def adam(
    f: Problem, x: Vector, learning_rate: float, beta1: float, beta2: float, epsilon: float
) -> Iterator[Iterate[Moments]]:
    g, m, s = f.gradient(x), 0 * x, 0 * x
    yield Iterate(x, f(x), g)
    for k in count(1):
        g = f.batch_gradient(x, g)
        m = beta1 * m + (1 - beta1) * g
        s = beta2 * s + (1 - beta2) * g**2
        # Both means began at 0, so their weights add up to only 1 − βᵏ.
        mean, root = m / (1 - beta1**k), np.sqrt(s / (1 - beta2**k))
        move = -learning_rate * mean / (root + epsilon)
        x = x + move
        g = f.gradient(x)
        yield Iterate(x, f(x), g, Moments(mean, root, move))


ADAM = learning_method(
    name="adam",
    title="Adam",
    other_names=("adaptive moments",),
    steps=adam,
    suggestions=from_the_distance(steps=15),
    parameters=(
        learning_rate(0.2, "While a slope stays steady, its variable moves about this far each step."),
        memory("beta1", "Memory of slopes β₁", 0.9, "The share of the mean slope that is kept each step."),
        memory("beta2", "Memory of squares β₂", 0.999, "The share of the mean squared slope that is kept each step."),
        EPSILON,
    ),
    pseudocode={
        "start": "x ← x₀;  m ← 0;  s ← 0",
        "loop": "for k = 1, 2, …, with g = ∇f(x):",
        "mean": "  m ← β₁m + (1 − β₁)g",
        "squares": "  sᵢ ← β₂sᵢ + (1 − β₂)gᵢ²",
        "correct": "  m̂ ← m/(1 − β₁ᵏ);  ŝ ← s/(1 − β₂ᵏ)",
        "move": worded("  xᵢ ← xᵢ {minus} αm̂ᵢ/(√ŝᵢ + ε)"),
    },
    idea=(
        "Divide each variable's mean slope by its root mean square. The ratio is near ±1 while the slope keeps its "
        "sign and near 0 while it alternates, so the steps are long along a valley and short across it."
    ),
    update=(
        r"m \leftarrow \beta_1 m + (1 - \beta_1) g, \quad s_i \leftarrow \beta_2 s_i + (1 - \beta_2) g_i^2, \quad "
        r"x_i \leftarrow x_i - \frac{\alpha\, m_i / (1 - \beta_1^k)}{\sqrt{s_i / (1 - \beta_2^k)} + \varepsilon}"
    ),
    order="About linear while ŝ still remembers the early slopes. With a constant learning rate it need not converge.",
    fails="It overshoots as momentum does, and once ŝ is small near a minimum the steps can suddenly grow.",
)

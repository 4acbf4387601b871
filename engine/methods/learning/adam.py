"""Adam: momentum on the gradient, and RMSProp's divisor."""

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

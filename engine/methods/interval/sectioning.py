"""Registry entries for the searches that only compare values."""

from ...univariate.golden_section import golden_section
from .adapter import interval_method

GOLDEN_SECTION = interval_method(
    golden_section,
    name="golden-section",
    title="Golden section",
    family="Interval",
    pseudocode={
        "bracket": "take [a, b], or walk downhill to find one",
        "start": "probe at b − (b − a)/τ",
        "loop": "repeat until b − a ≤ tolerance:",
        "probe": "  probe the other golden point: x₁ < x₂",
        "drop-left": "  if f(x₁) > f(x₂): a ← x₁",
        "drop-right": "  otherwise: b ← x₂",
    },
    idea=(
        "Of two probes inside a bracket, the part beyond the higher one cannot hold the minimum. "
        "Placed at the golden ratio τ = 1.618…, the surviving probe is already where the next "
        "step needs it, so each step costs one evaluation."
    ),
    update=r"x_1 = b - \frac{b - a}{\tau}, \quad x_2 = a + \frac{b - a}{\tau}, \quad L_n = \frac{L_0}{\tau^{n-1}}",
    cost="One value of f a step.",
    order="Linear: the bracket shrinks by 1/τ = 0.618 a step, whatever f is.",
    fails="With several minima in the interval it may drop the lowest. It gains nothing from f being smooth.",
)

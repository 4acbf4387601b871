"""Registry entries for the searches that fit parabolas."""

from ...univariate.brackets import parabola_vertex
from ...univariate.quadratic_fit import next_probe, quadratic_fit
from .adapter import interval_method

QUADRATIC_FIT = interval_method(
    quadratic_fit,
    source=(quadratic_fit, next_probe, parabola_vertex),
    name="quadratic-fit",
    title="Quadratic fit",
    family="Curve fit",
    pseudocode={
        "bracket": "take an interval, or walk downhill to find one",
        "start": "find a < b < c with f(b) lowest",
        "loop": "repeat until c − a ≤ tolerance:",
        "probe": "  u ← vertex of the parabola through a, b, c",
        "right-lower": "  u right of b, lower:  keep (b, u, c)",
        "right-higher": "  u right of b, higher: keep (a, b, u)",
        "left-lower": "  u left of b, lower:   keep (a, u, b)",
        "left-higher": "  u left of b, higher:  keep (u, b, c)",
    },
    idea=(
        "Near a minimum a smooth function looks like a parabola. Fit one through three points "
        "whose middle is lowest, probe at its vertex, and keep three of the four points that "
        "again have the lowest in the middle."
    ),
    update=(
        r"u = b - \frac{1}{2}\,\frac{(b-a)^2 (f_b - f_c) - (b-c)^2 (f_b - f_a)}{(b-a)(f_b - f_c) - (b-c)(f_b - f_a)}"
    ),
    cost="One value of f a step.",
    order="1.325, the real root of z³ = z + 1, while all three points close in. Linear while one end is stuck.",
    fails="One end of the pattern can stay far away for many steps, and a kink is nothing like a parabola.",
)

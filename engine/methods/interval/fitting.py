"""Registry entries for the searches that fit parabolas."""

from functools import partial

from ...core.sense import worded
from ...parameters import Choice, Number
from ...univariate.parabolas import HAND_OVER, brent, golden_quadratic, quadratic_fit
from .adapter import interval_method

_fitting = partial(interval_method, family="Curve fit", error_measure="vertex")

QUADRATIC_FIT = _fitting(
    quadratic_fit,
    (
        Choice(
            "fit_to", "Fit the parabola to", "pattern",
            "The pattern's parabola has its vertex in the bracket, but one end soon stops moving. The latest three "
            "probes all close in, which is faster (successive parabolic interpolation); the pattern then only "
            "guards the bracket.",
            titles={"pattern": "The pattern a, b, c", "latest": "The latest three probes"},
        ),
    ),
    name="quadratic-fit",
    takes_three_points=True,
    title="Quadratic fit",
    other_names=("three-point pattern", "parabolic interpolation", "quadratic interpolation"),
    pseudocode={
        "start": worded("find a < b < c with f(b) {lowest}"),
        "loop": "repeat until c − a ≤ tolerance:",
        "probe": "  u ← vertex of the fitted parabola",
        "right-lower": worded("  u right of b, lower:  keep (b, u, c)", "  u right of b, higher: keep (b, u, c)"),
        "right-higher": worded("  u right of b, higher: keep (a, b, u)", "  u right of b, lower:  keep (a, b, u)"),
        "left-lower": worded("  u left of b, lower:   keep (a, u, b)", "  u left of b, higher:  keep (a, u, b)"),
        "left-higher": worded("  u left of b, higher:  keep (u, b, c)", "  u left of b, lower:   keep (u, b, c)"),
    },
    idea=(
        "Near a minimum a smooth function looks like a parabola. Fit one through three points "
        "whose middle is lowest, probe at its vertex, and keep three of the four points that "
        "again have the lowest in the middle."
    ),
    update=(
        r"u = b - \frac{1}{2}\,\frac{(b-a)^2 (f_b - f_c) - (b-c)^2 (f_b - f_a)}{(b-a)(f_b - f_c) - (b-c)(f_b - f_a)}"
    ),
    order=(
        "1.325, the real root of z³ = z + 1, while all three points close in, as the latest three do. "
        "Linear once an end of the pattern stops moving."
    ),
    fails="One end of the pattern can stay far away for many steps, and a kink is nothing like a parabola.",
)  # fmt: skip

GOLDEN_QUADRATIC = _fitting(
    golden_quadratic,
    (
        Number(
            "hand_over", "Hand-over factor", HAND_OVER,
            "Quadratic fit takes over once golden section has made the bracket this many times shorter.", low=1,
        ),
        Number(
            "further", "Further factor", None,
            "Stop once quadratic fit has made the bracket this many times shorter again: 100 to 1,000 is usual "
            "in a line search. Left empty, it goes on to the tolerance.",
            low=1,
        ),
    ),
    name="golden-quadratic",
    title="Golden + quadratic",
    other_names=("hybrid search",),
    pseudocode={
        "start": "until it is shorter by the hand-over factor:",
        "golden": "  take a golden-section step",
        "hand-over": "a, b, c ← its ends and its best probe",
        "loop": "repeat until c − a is short enough:",
        "probe": "  u ← vertex of the parabola through a, b, c",
        "keep": worded("  keep the {lowest} and its two neighbours"),
    },
    idea=(
        "Golden section is sure but slow. Quadratic fit is fast, but only where f looks like a "
        "parabola, as a smooth function does in a short enough bracket. So let the first make "
        "the bracket short, and hand its last three points to the second."
    ),
    update=(
        r"L > \frac{L_0}{40}: \; L \leftarrow \frac{L}{\tau}, \qquad "
        r"\text{then } u = \text{vertex of the parabola through } a, b, c"
    ),
    order=(
        "Linear, by 0.618 a step, until the hand-over. Then that of quadratic fit, in a bracket so short that "
        "even an end that stops moving costs little."
    ),
    fails="The hand-over comes at a fixed factor, whether or not f looks like a parabola by then, and is never undone.",
)  # fmt: skip

BRENT = _fitting(
    brent,
    name="brent",
    title="Brent",
    other_names=("fminbnd", "safeguarded parabolic interpolation"),
    pseudocode={
        "start": "x, w, v: the best points so far",
        "loop": "repeat until b − a ≤ tolerance:",
        "fit": "  u ← vertex of the parabola through x, w, v",
        "test": "  if u is not in [a, b], or |u − x| is too large:",
        "golden": "    u ← golden step into the longer side",
        "nudge": "  keep u a small distance from x, a and b",
        "keep": worded("  a or b ← the {higher} of u and x"),
    },
    idea=(
        "Try the vertex of the parabola through the three best points. Trust it only if it lies "
        "in the bracket and the move is less than half of the move before last; otherwise take a "
        "golden-section step. This is the search that libraries use."
    ),
    update=(
        r"u = \begin{cases} \text{vertex through } x, w, v & \text{if } a < u < b \text{ and } "
        r"|u - x| < \tfrac12 |\text{move before last}| \\ x + (\text{longer side})/\tau^2 & \text{otherwise} "
        r"\end{cases}"
    ),
    order=worded("1.325 near a smooth {minimum} with f″ {gt} 0. Elsewhere golden steps keep it converging."),
    fails="At a kink or a very flat minimum the parabolas gain little. With several minima it may drop the lowest.",
)

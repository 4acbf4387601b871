"""Registry entries for the searches that only compare values."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from ...core.sense import worded
from ...parameters import Choice, Integer, Number
from ...univariate.brackets import Bracket
from ...univariate.sectioning import OFFSET, REPEATED_SWEEP, dichotomous, exhaustive, fibonacci, golden_section
from .adapter import interval_method

_sectioning = partial(interval_method, family="Interval", error_measure="bracket")


class EvenInteger(Integer):
    def read(self, given: Any, variables: tuple[str, ...]) -> int:
        value = super().read(given, variables)
        if value % 2:
            raise self._refuse(given)
        return value

    def allowed(self) -> str:
        return f"an even number from {self.low:,} to {self.high:,}"


def _evaluations(if_empty: str, kind: type[Integer] = Integer, high: int = 1000) -> Integer:
    meaning = "How many probes to make in the bracket, whatever the tolerance."
    return kind("evaluations", "Evaluations n", None, f"{meaning} Left empty, {if_empty}.", low=2, high=high)


def _within_evaluations(brackets: Iterator[Bracket], evaluations: int) -> Iterator[Bracket]:
    """A step of golden section takes one probe, or two if the step before left none inside the bracket."""
    needed = 1
    for bracket in brackets:
        yield bracket
        needed += 2 if bracket.detail and bracket.detail.drops_both else 1
        if needed > evaluations:
            return


TIE = Choice(
    "tie", "On a tie, drop", "drop-one",
    "If the two probes have the same value, both outer parts may go. That leaves no probe inside the bracket, so "
    "the next step needs two.",
    titles={"drop-one": "The right part", "drop-both": "Both outer parts"}, advanced=True,
)  # fmt: skip

EXHAUSTIVE = _sectioning(
    exhaustive,
    (_evaluations(f"sweeps of {REPEATED_SWEEP} points are repeated down to the tolerance", high=10_000),),
    name="exhaustive",
    title="Exhaustive",
    other_names=("uniform search", "grid search", "equal-interval search", "unimodal", "interval of uncertainty"),
    pseudocode={
        "start": "h ← (b − a)/(n + 1)",
        "probe": "probe at a + h, a + 2h, …, a + nh",
        "best": worded("x ← the {lowest} of them"),
        "keep": "[a, b] ← [x − h, x + h]",
        "loop": "if n is not given: repeat until b − a ≤ tolerance",
    },
    idea=(
        "Probe n equally spaced points, and keep the stretch between the best one's neighbours. "
        "No probe waits for another's result, so they can all be made at once, but none learns "
        "from the others either."
    ),
    update=r"x_i = a + i\,\frac{b - a}{n + 1}, \quad L_n = \frac{2 L_0}{n + 1}",
    cost="n values of f a sweep.",
    order="In one sweep the bracket shrinks only as 1/n: each further digit costs ten times the probes.",
    fails="It is very costly, and a dip narrower than the spacing can fall between two probes.",
)

DICHOTOMOUS = _sectioning(
    dichotomous,
    (
        _evaluations("it goes on to the tolerance. Probes come in pairs, so n is even", EvenInteger),
        Number(
            "delta", "Gap δ", None,
            "The distance between the two probes. The bracket never becomes shorter than this. "
            "Left empty, it is a hundredth of the bracket at each step.",
        ),
        TIE,
    ),
    name="dichotomous",
    title="Dichotomous",
    other_names=("dichotomy", "region elimination", "unimodal", "interval of uncertainty"),
    pseudocode={
        "loop": "repeat until b − a ≤ tolerance:",
        "probe": "  x₁, x₂ ← (a + b)/2 ∓ δ/2",
        "drop-left": worded("  if f(x₁) {gt} f(x₂): a ← x₁"),
        "drop-right": "  otherwise: b ← x₂",
    },
    idea=(
        "Two probes close together at the middle show which way f slopes there, so nearly half "
        "of the bracket can go. Both end up at its edge, where they are of no further use, so "
        "each halving costs two evaluations."
    ),
    update=(
        r"x_{1,2} = \frac{a + b}{2} \mp \frac{\delta}{2}, \quad "
        r"L_n = \frac{L_0}{2^{n/2}} + \delta \left(1 - \frac{1}{2^{n/2}}\right)"
    ),
    cost="Two values of f a step.",
    order="Linear: the bracket nearly halves each step, which is 0.707 for each evaluation.",
    fails="The bracket cannot shrink below δ. If δ is tiny, rounding decides the comparison and the wrong half may go.",
)  # fmt: skip

FIBONACCI = _sectioning(
    fibonacci,
    (
        _evaluations("it is the least n that reaches the tolerance"),
        Number(
            "offset", "Last probe's offset", OFFSET,
            "The last probe would fall on the one before, so it moves right by this share of L₀/Fₙ. "
            "The final bracket may be longer by as much. With 0 the two coincide, and the last two units both stay.",
            high=1, closed=(0,), advanced=True,
        ),
        TIE,
    ),
    name="fibonacci",
    title="Fibonacci",
    other_names=("Kiefer's search", "region elimination", "unimodal", "interval of uncertainty"),
    pseudocode={
        "start": "fix n; probe at a + (b − a)·Fₙ₋₂/Fₙ",
        "loop": "for m = n, n − 1, …, 2:",
        "probe": "  probe the mirror image: x₁ < x₂",
        "offset": "  if m = 2: offset it from the midpoint",
        "drop-left": worded("  if f(x₁) {gt} f(x₂): a ← x₁"),
        "drop-right": "  otherwise: b ← x₂",
    },
    idea=(
        "If the number of evaluations n is fixed beforehand, cut the interval into Fₙ units, where "
        "F is 1, 1, 2, 3, 5, 8, …. Each comparison takes the bracket from Fₘ units to Fₘ₋₁, and "
        "leaves a probe where the next step needs it. No search that only compares values can promise more."
    ),
    update=(
        r"x_1 = a + \frac{F_{m-2}}{F_m}(b - a), \quad x_2 = b - \frac{F_{m-2}}{F_m}(b - a), \quad "
        r"L_n = \frac{L_0}{F_n}"
    ),
    order="Linear, by about 0.618 a step. Golden section's final bracket is about 17% longer.",
    fails="n must be chosen first, and the run cannot be extended. With several minima it may drop the lowest.",
)  # fmt: skip

GOLDEN_SECTION = _sectioning(
    golden_section,
    (_evaluations("it goes on to the tolerance"), TIE),
    limit=_within_evaluations,
    name="golden-section",
    title="Golden section",
    other_names=("golden ratio", "golden mean", "region elimination", "unimodal", "interval of uncertainty"),
    pseudocode={
        "start": "probe at b − (b − a)/τ",
        "loop": "repeat until b − a ≤ tolerance:",
        "probe": "  probe the other golden point: x₁ < x₂",
        "drop-left": worded("  if f(x₁) {gt} f(x₂): a ← x₁"),
        "drop-right": "  otherwise: b ← x₂",
    },
    idea=(
        "Of two probes inside a bracket, the part beyond the higher one cannot hold the minimum. "
        "Placed at the golden ratio τ = 1.618…, the surviving probe is already where the next "
        "step needs it, so each step costs one evaluation."
    ),
    update=r"x_1 = b - \frac{b - a}{\tau}, \quad x_2 = a + \frac{b - a}{\tau}, \quad L_n = \frac{L_0}{\tau^{n-1}}",
    order="Linear: the bracket shrinks by 1/τ = 0.618 a step, whatever f is.",
    fails="With several minima in the interval it may drop the lowest. It gains nothing from f being smooth.",
)

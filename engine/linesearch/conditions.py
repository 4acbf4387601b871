"""The tests that a step may have to pass, and the constants that the rules share."""

from ..core.sense import worded
from ..parameters import Number
from .line import Line


def decreases_enough(phi: Line, alpha: float, value: float, c1: float) -> bool:
    """Sufficient decrease: f falls by at least a share c₁ of what the tangent promises."""
    return value <= phi.value0 + c1 * alpha * phi.slope0


C1 = Number(
    "c1", worded("Sufficient {decrease} c₁"), 1e-4,
    worded("The share of the {decrease} promised by the tangent that a step must deliver."), high=1,
)  # fmt: skip
C2 = Number(
    "c2", "Curvature c₂", 0.9,
    "The share of the first slope that may be left at the new point. Smaller is nearer to an exact search.",
    high=1, above="c1",
)  # fmt: skip
SHRINK = Number("shrink", "Shrink factor ρ", 0.5, "A trial that is too long is multiplied by this.", high=1)
GROW = Number(
    "grow", "Growth factor σ", 2, "A trial that is too short is multiplied by this, until one is too long.",
    low=1, advanced=True,
)  # fmt: skip

"""What the checks compare with, beside the run's `tolerance` and f's own rounding error.

Lengths are shares of a unit that is 1, so that a shift of x changes no verdict.
Rounding hides a term tᵏ of f for t up to ε^(1/k), so each is a power of ε.
"""

from ..core.arrays import EPSILON

# Beyond |x| = 700,000 the unit is this share of |x|, or floating point could not hold the shortest lengths.
LEAST_UNIT = EPSILON ** (3 / 8)  # 1.3e-6
# As near as values of f can tell the minimum of t² and of t⁴, and about as far as they can hide any minimum.
SHARP = EPSILON ** (1 / 2)  # 1.5e-8
NEAR = EPSILON ** (1 / 4)  # 1.2e-4
FARTHEST = EPSILON ** (1 / 16)  # 0.1
# Newton's steps are this short only where rounding is nearly all that moves them.
SETTLED = EPSILON ** (7 / 8)  # 2e-14
# Lengths over which the Hessian is held against the gradient: the best for a difference, then for unusual scales.
PROBES = tuple(EPSILON**power for power in (1 / 3, 1 / 2, 1 / 4, 2 / 3, 3 / 4, 5 / 6))
# Lengths at which f is compared with its value at a point, nearest first.
RADII = tuple(EPSILON ** (1 / k) for k in (3, 4, 5, 8, 16))
# One quantity is clearly less than another if this many times it is still less.
MARGIN = 8
# A linear rate of 0.9 leaves ten times the last step still to go.
STEPS_TO_GO = 10

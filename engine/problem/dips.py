"""Find a local minimum of f along a segment, which a long step may have passed over.

Like the search for poles, this looks at the formula and is no part of a method's counts.
"""

import math
from typing import NamedTuple

import numpy as np

from ..calculus.zeros import zeros
from ..core.arrays import EPSILON, Vector, is_finite, largest
from ..objectives.objective import Objective

_EVEN = np.linspace(1 / 8, 1, 43)
_NEWTON_STEPS = 15
_WIDTHS = 2.0 ** np.arange(-40, 1)


class Dip(NamedTuple):
    x: Vector
    f: float
    pattern: tuple[float, float, float]  # shares of the segment: three points around x, with the middle one lowest


def first_dip(objective: Objective, a: Vector, b: Vector) -> Dip | None:
    """The one nearest to a, on a's side of any pole."""
    pole = objective.poles.between(a, b)
    end = (1 - 1e-9) * pole.share if pole else 1.0
    if not 0 < (length := end * largest(b - a)) < math.inf:
        return None
    # A segment may be 10³⁰ times as long as the way to the dip, so the samples begin close together.
    doublings = 7 + max(0.0, math.log2(length / max(largest(a), 1e-3)))
    grid = end * np.concatenate([[0], 2 ** np.arange(-doublings, -0.1, 0.25) / 8, _EVEN])
    level = zeros(lambda shares: objective.gradients(a + shares[:, None] * (b - a)) @ (b - a) / length, grid)
    return next(filter(None, (_dip_at(objective, a, b - a, share, end) for share in level)), None)


def bottom_of(objective: Objective, dip: Dip) -> Vector | None:
    """The local minimum of f that a dip along a line belongs to, if Newton's method goes straight there."""
    x = dip.x
    if len(x) == 1:
        return x
    for _ in range(_NEWTON_STEPS):
        hessian = objective.hessian(x)
        if not is_finite(hessian) or (curvatures := np.linalg.eigvalsh(hessian))[0] <= 1e-10 * abs(curvatures[-1]):
            return None
        step = np.linalg.solve(hessian, -objective.gradient(x))
        if largest(step) <= 1e-12 * largest(dip.x):
            return np.where(np.abs(x) <= 1e-10 * largest(dip.x), 0.0, x)
        x = x + step
    return None


def _dip_at(objective: Objective, a: Vector, p: Vector, share: float, end: float) -> Dip | None:
    """f is level at this share of p. It is a dip if f rises on both sides, by more than rounding."""
    x, widths = a + share * p, min(share, end - share) * _WIDTHS
    value = objective.value(x)
    rises = objective.values(x + np.array([-widths, widths])[..., None] * p) - value
    noise = 8 * (objective.rounding(x) + EPSILON * abs(value))
    clear = np.flatnonzero((np.abs(rises) > noise).all(axis=0))
    if not (len(clear) and (rises[:, clear[0]] > 0).all()):
        return None
    widest = clear[0]
    while widest + 1 < len(widths) and (rises[:, widest + 1] > rises[:, widest]).all():
        widest += 1
    lower = widths[:widest][rises[0, :widest] < rises[:, widest].min()]
    width, aside = float(widths[widest]), float(lower.max(initial=0))
    return Dip(x, value, (float(share) - width, float(share) - aside, float(share) + width))

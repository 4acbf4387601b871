"""The curve that a subproblem's minimizer follows as its weight changes. A run finds only a few points of it."""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from engine import Run
from engine.core.arrays import Vector, is_finite, largest
from engine.objectives.penalized import Penalized, Terms

from ....canvas import Canvas, Role

_RATIO = 10 ** (1 / 5)  # of neighbouring weights
_POINTS = 15  # on each side of the first subproblem
_NEWTON_STEPS = 12
_NEAR_ENOUGH = 0.02  # the share of the way from the last point that Newton's last step may have


def draw_minimizers(run: Run, canvas: Canvas, terms: Callable[[Vector, float, Vector], Terms], label: str) -> None:
    f = run.setup.objective
    if len(run.snapshots) < 2 or len(run.x) not in (2, 3) or f.cost > 3:
        return
    first = run.snapshots[1].detail

    def followed(ratio: float) -> Iterator[Vector]:
        x = first.x
        for weight in first.weight * ratio ** np.arange(1, _POINTS + 1):
            found = _minimizer_near(Penalized(f, partial(terms, f.constraints.is_equality, weight)), x)
            if found is None:
                return
            yield (x := found)

    with np.errstate(all="ignore"):
        through = [*reversed([*followed(1 / _RATIO)]), first.x, *followed(_RATIO)]
    if len(through) > 2:
        canvas.path(through, Role.ACCEPTED, label, dash=True, weight=1.6)


def _minimizer_near(function: Penalized, start: Vector) -> Vector | None:
    """By Newton's method, with a step halved while it leaves the domain. None where the function is not convex."""
    x = start
    for _ in range(_NEWTON_STEPS):
        hessian, g = function.hessian(x), function.gradient(x)
        if not (is_finite(hessian) and is_finite(g)):
            return None
        curvatures, axes = np.linalg.eigh(hessian)
        if curvatures[0] <= 0:
            return None
        step = -axes @ (g @ axes / curvatures)
        x = next((x + step / 2**i for i in range(20) if np.isfinite(function.value(x + step / 2**i))), x)
        if largest(step) <= _NEAR_ENOUGH * largest(x - start) + 1e-12 * largest(x):
            return x
    return None

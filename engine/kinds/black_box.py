"""A function with no formula. Its derivatives are estimates, so a verdict stands only if values of f confirm it."""

from dataclasses import replace

import numpy as np

from ..core.arrays import Vector, is_finite
from ..core.outcome import Outcome
from ..core.snapshot import Snapshot
from ..core.text import listing
from ..objectives.objective import Objective
from ..objectives.tracing.black_box import BlackBox
from ..problem import Problem
from ..verdict.finding import Finding
from ..verdict.neighbourhood import Neighbourhood, directions
from ..verdict.tolerances import MARGIN, NEAR
from .constrained import ConstrainedKind
from .kind import Ending, Run, Setup
from .plain import PlainKind

_RADII = (NEAR, MARGIN * NEAR, NEAR / MARGIN, MARGIN**2 * NEAR)  # as shares of the variables' sizes
_MOST_MISFIT = 1 / 4  # of the change in f that the quadratic predicts


class BlackBoxKind(PlainKind):
    def __init__(self, typed: BlackBox) -> None:
        self._typed = typed

    def examine(
        self, setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending
    ) -> tuple[Neighbourhood, Finding | None]:
        place, found = super().examine(setup, snapshots, ending)
        if found is None or found.outcome not in (Outcome.MINIMUM, Outcome.MAXIMUM, Outcome.SADDLE):
            return place, found
        f = self._typed.negated if setup.sense.maximizes else self._typed
        x = place.x if found.point is None else found.point
        if any(_by_values(f, x, radius) is found.outcome for radius in _RADII):
            return place, found
        evidence = (
            "Values of f close by do not confirm what kind of point this is. "
            "f may be noisy here, or have a kink, a slope or a direction with no curvature."
        )
        return place, Finding(Outcome.INCONCLUSIVE, evidence)

    def remarks(self, setup: Setup) -> list[str]:
        f = self._typed
        estimated = "Its second derivatives" if f.has_given_gradient else "Its derivatives"
        return [
            *super().remarks(setup),
            f"f ran as a black box, because {f.why_untraced}. {estimated} are finite differences, and it could not be "
            "checked for kinks, jumps or poles between the points that were tried.",
            f.fault_in_gradient(setup.start),
        ]


class ConstrainedBlackBoxKind(ConstrainedKind):
    """f or one of its constraints has no formula."""

    def conclude(self, setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending, problem: Problem) -> Run:
        run, boxes = super().conclude(setup, snapshots, ending, problem), black_boxes_in(setup.typed)
        names = listing(boxes)
        remark = (
            f"{names if names[0] == 'f' else 'C' + names[1:]} ran as a black box, because "
            f"{next(iter(boxes.values())).why_untraced}. So the verdict rests on finite differences."
        )
        faults = (box.fault_in_gradient(setup.start) for box in boxes.values())
        return replace(run, message=" ".join([run.message, remark, *filter(None, faults)]))


def black_boxes_in(typed: Objective) -> dict[str, BlackBox]:
    constraints = typed.constraints
    functions = {"f": typed} | {f"constraint {constraints.name(i)}": own.c for i, own in enumerate(constraints)}
    return {name: function for name, function in functions.items() if isinstance(function, BlackBox)}


def _by_values(f: BlackBox, x: Vector, radius: float) -> Outcome | None:
    """The kind of stationary point at x, if f follows a quadratic all around it, at two distances."""
    if len(x) == 1:
        return _on_both_sides(f, x, radius)
    steps, signs = np.diag(radius * f.sizes(x)), np.zeros(len(x))
    for _ in range(2):  # the second round measures along the principal axes, which a narrow valley needs
        products = f.second_differences(x, steps)
        if not is_finite(products) or not (curvatures := np.linalg.eigh(products)).eigenvalues.all():
            return None
        sizes, signs = np.abs(curvatures.eigenvalues), np.sign(curvatures.eigenvalues)
        steps = (curvatures.eigenvectors * np.sqrt(sizes.min() / sizes)).T @ steps
    height = sizes.min() / 2  # by which each of the steps changes the quadratic
    if not height > MARGIN**2 * f.rounding(x):
        return None
    for around in (directions(len(x)), directions(len(x))[:: len(x) + 1] / 2):
        for u in around:
            if not abs((f.value(x + u @ steps) - f.value(x)) / height - u**2 @ signs) <= _MOST_MISFIT * (u @ u):
                return None
    return Outcome.MINIMUM if signs.min() > 0 else Outcome.MAXIMUM if signs.max() < 0 else Outcome.SADDLE


def _on_both_sides(f: BlackBox, x: Vector, radius: float) -> Outcome | None:
    """In one variable it is enough that f moves steadily away from its value at x, by more than its noise."""
    offsets = radius * f.sizes(x) * np.arange(5)[:, None] / 4
    changes = np.diff(f.values([x - offsets, x + offsets]))
    left, right = (np.sign(side[0]) * (side * np.sign(side[0]) > MARGIN * f.rounding(x)).all() for side in changes)
    return {(1, 1): Outcome.MINIMUM, (-1, -1): Outcome.MAXIMUM, (1, -1): Outcome.SADDLE, (-1, 1): Outcome.SADDLE}.get(
        (left, right)
    )

"""The four KKT conditions at any point, each by itself, as a student checks them."""

from contextlib import suppress
from functools import cached_property

import numpy as np

from ..core.arrays import EPSILON, Vector, is_finite, largest, norm
from ..core.outcome import Halt
from ..core.rounding import without_error
from ..core.sense import MINIMIZE, Sense
from ..methods.constrained.quadratic_program import multipliers_on
from ..objectives.objective import Objective
from .finding import Finding
from .kkt import Candidate, candidate_near, classify, onto, way_down
from .tolerances import MARGIN, SHARP

_TYPED = 1e-10  # how near a point of twelve digits is to the one that is meant, relative to x
_OF_A_RUN = 1e-6  # the same for the point at which a run ends


class Conditions:
    """`f` is the function that is minimized. A point that is on a boundary to within `doubt` is moved onto it."""

    def __init__(self, f: Objective, x: Vector, sense: Sense = MINIMIZE, doubt: float = 0) -> None:
        self.x, self._sense = _as_meant(f, x, max(doubt, _TYPED, _OF_A_RUN * largest(x))), sense
        self._at, constraints = Candidate(f, self.x), f.constraints
        self.g, self.normals = self._at.g, self._at.normals
        is_on = np.abs(constraints.distances(self.x)) <= _TYPED * max(1, largest(self.x))
        self.values = np.where(
            is_on, 0.0, without_error(constraints.values(self.x), MARGIN * constraints.rounding(self.x))
        )
        self.violated: list[int] = np.flatnonzero(constraints.violations(self.values)).tolist()
        # Only these may have a multiplier, so that every λᵢcᵢ of an inequality is 0.
        self.active: list[int] = np.flatnonzero((self.values == 0) | constraints.is_equality).tolist()
        self._at.active = self.active
        self.is_smooth = bool(np.isfinite(f.value(self.x))) and self._at.is_smooth
        self._is_equality = constraints.is_equality
        # `is_qualified` says whether the active gradients tell which directions are feasible. At a cusp they do not.
        self._is_stationary = self.is_qualified = False
        with suppress(Halt, np.linalg.LinAlgError):  # gradients that are all but opposite
            self._is_stationary = self.is_smooth and self._at.is_stationary
            self.is_qualified = self.is_smooth and self._at.is_qualified

    @cached_property
    def multipliers(self) -> Vector:
        """Those that make ∇L least, of any sign. If some of the right signs make it 0, then those."""
        if self._is_stationary:
            return self._at.multipliers
        found = multipliers_on(self.g, np.nan_to_num(self.normals), self._at.usable)
        return without_error(found, SHARP * norm(self.g) / np.linalg.norm(self.normals, axis=1))

    @cached_property
    def lagrangian_gradient(self) -> Vector:
        if self._is_stationary:
            return np.zeros(len(self.x))
        total: Vector = self.g + self.multipliers[self.active] @ self.normals[self.active]
        return without_error(total, SHARP * norm(self.g))

    @property
    def negative(self) -> list[int]:
        """The inequalities whose multiplier has the wrong sign."""
        return list(np.flatnonzero((self.multipliers < 0) & ~self._is_equality).tolist())

    @property
    def hold(self) -> bool:
        return self._is_stationary and not self.violated

    @cached_property
    def finding(self) -> Finding | None:
        """The kind of a KKT point."""
        return classify(self._at, self._sense) if self.hold else None

    @cached_property
    def way_down(self) -> Vector | None:
        """Where a feasible path leads down: −g projected onto the feasible directions, if that is not 0."""
        if self.hold:
            return way_down(self._at)
        if self.violated or not self.is_qualified:
            return None
        return 0 - without_error(self._at.lagrangian_gradient, SHARP * norm(self.g))


def _as_meant(f: Objective, x: Vector, doubt: float) -> Vector:
    """The KKT point, or else the point of the boundaries, whose coordinates are within the doubt of x's."""
    if not (is_finite(f.gradient(x)) and is_finite(f.constraints.values(x))):
        return x
    found = None
    with suppress(Halt, np.linalg.LinAlgError):
        found = candidate_near(f, x, np.full(len(x), doubt))
    moved = found.x if found else onto(f, x, np.flatnonzero(np.abs(f.constraints.distances(x)) <= doubt).tolist())
    return x + without_error(moved - x, EPSILON * largest(x)) if largest(moved - x) <= doubt else x

"""All the KKT points of a problem, each with its kind."""

from collections.abc import Iterator
from contextlib import suppress
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import Vector, norm
from ...core.errors import InputError
from ...core.outcome import Halt, Outcome
from ...core.rounding import without_error
from ...core.text import count, listing, point
from ...kinds.plain import sense_of
from ...methods.constrained.quadratic_program import signed_multipliers
from ...objectives.objective import Objective
from ...running.setup import constrained
from ...verdict.kkt import Candidate, classify
from .cases import OPERATIONS, Cases, Solved


class KktPoint(NamedTuple):
    """`f` and `kind` speak of the function as it was typed."""

    x: Vector
    multipliers: Vector
    kind: Outcome
    f: float
    is_isolated: bool  # if not, it stands for a curve or a surface of KKT points


class KktPoints(list[KktPoint]):
    """The best comes first. `message` says whether the list is complete."""

    def __init__(self, typed: Objective, operations: float = OPERATIONS) -> None:
        self.sense = sense_of(typed, maximizes=False)
        with np.errstate(all="ignore"):
            self.cases = Cases(typed, self.sense.minimized(typed), operations)
            feasible = sorted(self._feasible(), key=lambda one: float(f"{self.cases.f.value(one.x):.12g}"))
            super().__init__(self._point(one) for one in feasible if one.kkt_multipliers is not None)
        is_linear = typed.constraints.is_linear
        # Feasible points with no multipliers, such as cusps. The KKT conditions miss a minimum that lies there.
        self.without_multipliers = [
            one.x
            for one in feasible
            if one.kkt_multipliers is None and one.is_dependent and not is_linear[one.active].all()
        ]

    @property
    def is_complete(self) -> bool:
        """Whether it is certain to hold every isolated KKT point."""
        return self.cases.is_complete

    @cached_property
    def why_an_optimum_exists(self) -> str:
        """By Weierstrass's theorem, if there is a feasible point. Empty if that cannot be shown."""
        f = self.cases.f
        limits = [(c, is_equality) for c, is_equality, *_ in f.constraints]
        if _is_bounded(limits, len(f.variables)):
            return "The feasible region is closed and bounded"
        if _is_bounded([*limits, (f, False)], len(f.variables)):
            return f"Far out in the feasible region f {self.sense.rises} without end"
        return ""

    @cached_property
    def message(self) -> str:
        if self.is_complete:
            sentences = ["The equations were solved exactly, so no isolated KKT point is missing."]
        else:
            cause = "is too large to solve exactly" if self.cases.is_polynomial else "is not polynomial"
            sentences = [f"The problem {cause}. It was searched numerically, so the list may be incomplete."]
        if on_curves := sum(not one.is_isolated for one in self):
            sentences.append(f"A curve or a surface of KKT points is represented by {count(on_curves, 'point')}.")
        if self.without_multipliers:
            sentences.append(
                f"No multipliers exist at {listing(map(point, self.without_multipliers))}, where the gradients of the "
                f"active constraints vanish or depend on each other. A {self.sense.minimum} may lie there too."
            )
        return " ".join(sentences)

    def __repr__(self) -> str:
        lines = (f"{one.kind} at {point(one.x, 6)}, with multipliers {point(one.multipliers, 6)}" for one in self)
        return "\n".join([*lines, self.message if self else f"No KKT point was found. {self.message}"])

    def value(self, x: Vector) -> float:
        """Of the function as it was typed."""
        f = self.cases.f
        error = 8 * (f.rounding(x) + np.abs(np.nan_to_num(f.gradient(x))) @ np.spacing(np.abs(x)))
        return self.sense.typed(without_error(f.value(x), float(error)))

    def _feasible(self) -> Iterator[Solved]:
        """Each point once, though several cases may have it."""
        seen: list[Vector] = []
        found = (one for case in self.cases.all for one in case.solutions if not one.violated)
        for one in sorted(found, key=lambda one: one.kkt_multipliers is None):
            if not any(self.cases.is_same(one.x, x) for x in seen):
                seen.append(one.x)
                yield one

    def _point(self, one: Solved) -> KktPoint:
        assert one.kkt_multipliers is not None
        f = self.cases.f
        is_convex = f.is_convex and f.constraints.is_convex[one.kkt_multipliers != 0].all()
        kind = self.sense.success if is_convex else Outcome.INCONCLUSIVE
        with suppress(Halt, np.linalg.LinAlgError):
            at = Candidate(f, one.x)
            if not is_convex and at.is_stationary and (finding := classify(at, self.sense)):
                kind = self.sense.outcome(finding.outcome)
        return KktPoint(one.x, one.kkt_multipliers, kind, self.value(one.x), self.cases.is_isolated(one))


def _is_bounded(limits: list[tuple[Objective, bool]], n: int) -> bool:
    """Whether the linear and the convex quadratic ones leave no direction in which one can go for ever."""
    rows: list[tuple[Vector, bool]] = []
    for c, is_equality in limits:
        for side in (c, c.negated)[: 1 + is_equality]:
            if side.is_quadratic and side.is_convex:
                rows += [(side.gradient(np.zeros(n)), False), *((row, True) for row in side.hessian(np.zeros(n)))]
    if not (rows := [row for row in rows if row[0].any()]):
        return False
    normals, is_fixed = map(np.array, zip(*rows, strict=True))
    axes, everything = np.vstack([np.eye(n), -np.eye(n)]), range(len(rows))
    return all(norm(e + signed_multipliers(e, normals, is_fixed, everything) @ normals) < 1e-12 for e in axes)


def kkt_points(function: Objective | str, *, subject_to: Any = None) -> KktPoints:
    """Every isolated KKT point of a small polynomial problem. For any other problem, those that a search finds."""
    typed = constrained(function, subject_to)
    if not typed.constraints:
        raise InputError("KKT points need constraints. Add some, such as x + y = 1.", field="subject_to")
    return KktPoints(typed)

"""Is a point a KKT point, and if so, of what kind? (Nocedal and Wright, sections 12.3 and 12.5.)

Every test is made on distances and directions, so that scaling a constraint changes no verdict.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain, combinations, islice

import numpy as np

from ..core.arrays import EPSILON, Matrix, Vector, is_finite, largest, norm
from ..core.check import Check, CheckName
from ..core.outcome import Outcome
from ..core.sense import Sense
from ..core.text import listing, number
from ..methods.constrained.quadratic_program import (
    independent,
    multipliers_on,
    null_space,
    signed_multipliers,
    unit_rows,
)
from ..objectives.objective import Objective
from .examination import stationary_point
from .feasibility import is_feasible
from .finding import Finding
from .neighbourhood import Neighbourhood
from .tolerances import MARGIN, NEAR, PROBES, RADII, SHARP

_NEWTON_STEPS = 100
_MOST_FACES = 1024
_ACTIVE = 1e-10  # relative to x
_CANCELLING = 1e6  # multipliers that are this much larger than ∇f needs only cancel each other


class Candidate:
    """A point, with its active constraints and the multipliers that fit it best."""

    def __init__(self, f: Objective, x: Vector) -> None:
        self.f, self.constraints, self.x = f, f.constraints, x
        self.scale = np.maximum(np.abs(x), 1.0)
        self.g, self.normals = f.gradient(x), f.constraints.jacobian(x)
        self.active = active_within(f, x, _ACTIVE * largest(self.scale))

    @cached_property
    def is_smooth(self) -> bool:
        places = (Neighbourhood(f, self.x) for f in (self.f, *(self.constraints[i].c for i in self.active)))
        return all(
            is_finite(place.gradient) and is_finite(place.hessian) and not place.has_kink_within(SHARP * self.scale)
            for place in places
        )

    @cached_property
    def usable(self) -> list[int]:
        """The active constraints whose gradient is not about to vanish, as that of x² ≤ 0 does."""
        step = PROBES[0] * largest(self.scale)
        return [
            i for i in self.active if norm(self.normals[i]) > step * np.abs(self.constraints[i].c.hessian(self.x)).max()
        ]

    @cached_property
    def multipliers(self) -> Vector:
        """If they are not unique, those of convex constraints alone are preferred, since they can prove a minimum."""
        normals, is_equality = np.nan_to_num(self.normals), self.constraints.is_equality
        convex = [i for i in self.usable if self.constraints.is_convex[i]]
        found = signed_multipliers(self.g, normals, is_equality, convex)
        allowed = np.abs(self.f.hessian(self.x)) @ (100 * SHARP * self.scale) + _ACTIVE * np.abs(self.g)
        if convex != self.usable and (np.abs(self.g + found @ normals) > allowed).any():
            found = signed_multipliers(self.g, normals, is_equality, self.usable)
        # What a change of x in its last digits would cause is no multiplier.
        doubt = norm(np.abs(self.f.hessian(self.x)) @ (_ACTIVE * self.scale)) + _ACTIVE * norm(self.g)
        return np.where(np.abs(found) * np.linalg.norm(normals, axis=1) <= doubt, 0.0, found)

    @cached_property
    def lagrangian_gradient(self) -> Vector:
        return np.asarray(self.g + self.multipliers[self.active] @ self.normals[self.active])

    @cached_property
    def is_stationary(self) -> bool:
        """Whether each entry of ∇L is 0, beside the terms that it is the sum of."""
        terms = np.abs(self.multipliers[self.active]) @ np.abs(self.normals[self.active])
        curved = np.abs(self.lagrangian_hessian(self.x)) @ (100 * SHARP * self.scale)
        allowed = SHARP * (np.abs(self.g) + terms) + curved + MARGIN * self.f.gradient_rounding(self.x)
        return bool((np.abs(self.lagrangian_gradient) <= allowed).all()) and (
            norm(terms) <= _CANCELLING * norm(self.g) or bool(self.constraints.is_linear[self.active].all())
        )

    @cached_property
    def is_qualified(self) -> bool:
        """Whether a minimum here would have to be a KKT point: the constraints are linear, or clearly independent."""
        if self.constraints.is_linear[self.active].all():
            return True
        sizes = np.linalg.svd(unit_rows(self.normals[self.active])[0], compute_uv=False)
        return len(self.usable) == len(sizes) == len(self.active) and bool(sizes[-1] > NEAR)

    @cached_property
    def held(self) -> list[int]:
        """The constraints that a critical direction stays on: the equalities, and those with a positive multiplier."""
        return [i for i in self.active if self.constraints.is_equality[i] or self.multipliers[i]]

    def lagrangian_hessian(self, x: Vector) -> Matrix:
        return np.asarray(self.f.hessian(x) + self.constraints.hessian(x, self.multipliers))

    def critical_directions(self) -> Iterator[tuple[float, Vector]]:
        """Unit directions of the critical cone, with L's curvature along each. They include both extremes.

        An extreme of dᵀWd on a cone is an eigenvector of W on one of the cone's faces.
        """
        held, hessian = [i for i in self.held if i in self.usable], self.lagrangian_hessian(self.x)
        weak = [i for i in self.usable if i not in held]
        walls = unit_rows(self.normals[weak])[0]
        faces = chain.from_iterable(combinations(weak, size) for size in range(len(weak) + 1))
        for face in islice(faces, _MOST_FACES):
            z = null_space(self.normals[[*held, *face]])
            curvatures, axes = np.linalg.eigh(z.T @ hessian @ z)
            for curvature, axis in zip(curvatures.tolist(), (z @ axes).T, strict=True):
                yield from ((curvature, d) for d in (axis, -axis) if (walls @ d <= _ACTIVE).all())

    def is_clear(self, curvature: float, d: Vector) -> bool:
        """Whether a curvature is more than rounding, and stays nearly the same close by. That of x³ does not."""
        size = np.abs(d) @ (np.abs(self.f.hessian(self.x)) + np.abs(self.lagrangian_hessian(self.x))) @ np.abs(d)
        step = PROBES[0] * d / largest(d / self.scale)
        nearby = [d @ self.lagrangian_hessian(self.x + side * step) @ d for side in (1, -1)]
        return abs(curvature) > _ACTIVE * size and all(abs(other - curvature) < abs(curvature) / 2 for other in nearby)

    def rise_along(self, d: Vector) -> float:
        """The first change in f that is more than rounding, on a feasible path that begins along d. Or else 0."""
        value, along = self.f.value(self.x), unit_rows(self.normals[self.usable])[0] @ d
        staying = [i for i, rate in zip(self.usable, along, strict=True) if abs(rate) <= SHARP]
        noise = MARGIN * (
            self.f.rounding(self.x) + np.abs(self.multipliers) @ np.nan_to_num(self.constraints.rounding(self.x))
        )
        for radius in RADII[:-1]:
            y = onto(self.f, self.x + radius * d / largest(d / self.scale), staying)
            if is_feasible(self.constraints, y) and abs(rise := self.f.value(y) - value) > 1e3 * noise + EPSILON * abs(
                value
            ):
                return rise
        return 0.0


def active_within(f: Objective, x: Vector, reach: float) -> list[int]:
    constraints = f.constraints
    is_rounding = np.abs(constraints.values(x)) <= MARGIN * constraints.rounding(x)
    return list(np.flatnonzero(constraints.is_equality | (constraints.distances(x) >= -reach) | is_rounding).tolist())


def onto(f: Objective, x: Vector, active: Sequence[int]) -> Vector:
    """A point close by where these constraints hold with equality, by Newton's method."""
    for _ in range(MARGIN if active else 0):
        normals, values = f.constraints.jacobian(x)[list(active)], f.constraints.values(x)[list(active)]
        if not (is_finite(normals) and is_finite(values)):
            break
        units, lengths = unit_rows(normals)
        x = x - np.linalg.pinv(units, rcond=_ACTIVE) @ (values / lengths)
    return x


def refined(f: Objective, x: Vector, active: Sequence[int], reach: Vector) -> Vector | None:
    """Newton's method on the KKT equations, with these constraints as equalities. None if it leaves the reach."""
    constraints, rows, start, last = f.constraints, list(active), x, np.inf
    for _ in range(_NEWTON_STEPS):
        g, normals, values = f.gradient(x), constraints.jacobian(x), constraints.values(x)[rows]
        if not (is_finite(g) and is_finite(normals[rows]) and is_finite(values)):
            return x
        hessian = f.hessian(x) + constraints.hessian(x, multipliers_on(g, normals, rows))
        if not is_finite(hessian):
            return x
        (units, lengths), z = unit_rows(normals[rows]), null_space(normals[rows])
        across = -np.linalg.pinv(units, rcond=_ACTIVE**1.4) @ (values / lengths)
        step = across - z @ np.linalg.pinv(z.T @ hessian @ z, rcond=4 * EPSILON) @ z.T @ (g + hessian @ across)
        if not largest(step) < last or not step.any():
            break
        x, last = x + step, largest(step)
        if (np.abs(x - start) > reach).any():
            return None
    return x


def candidate_near(f: Objective, x: Vector, reach: Vector) -> Candidate | None:
    """The KKT point within reach, to full precision. Or else a feasible point where the test does not apply."""
    near, unclear = active_within(f, x, largest(reach)), None
    touching = active_within(f, x, _ACTIVE * max(1, largest(x)))
    optional = [i for i in near if not f.constraints.is_equality[i]]
    guesses = [near, touching, *([other for other in near if other != i] for i in optional)]
    for active in dict.fromkeys(map(tuple, guesses)):
        y = refined(f, x, active, reach)
        if y is None or not is_feasible(f.constraints, y):
            continue
        candidate = Candidate(f, y)
        if candidate.is_smooth and candidate.is_stationary:
            return candidate
        if not (candidate.is_smooth and candidate.is_qualified):
            unclear = unclear or candidate
    return unclear


def classify(at: Candidate, sense: Sense) -> Finding | None:
    """The outcome is for the function that is minimized. None if x only seems stationary, far out on a slope."""
    if not at.is_smooth:
        evidence = "f or an active constraint has no derivative here, so the KKT conditions cannot be checked."
        return Finding(Outcome.INCONCLUSIVE, evidence)
    if not at.is_stationary:
        cause = f"the gradient of the active {_named(at, at.active)} vanishes"
        if len(at.active) > 1:
            cause = f"the gradients of the active {_named(at, at.active)} depend on each other, as at a cusp"
        evidence = f"No multipliers exist here: {cause}. So this is no KKT point, yet it may be the {sense.minimum}."
        return Finding(Outcome.INCONCLUSIVE, evidence)
    found = _by_second_order(at, sense)
    if found is None:
        return None
    checks = (
        Check(CheckName.VIOLATION, "violation", (0.0,), None, "feasible"),
        Check(CheckName.STATIONARITY, "‖∇L‖", (0.0,), None, "∇f and the active constraints' gradients balance"),
        Check(CheckName.MULTIPLIERS, "λ", tuple(at.multipliers.tolist()), 0.0, "none of an inequality is negative"),
    )
    return found._replace(evidence=f"{_multipliers_in_words(at)} {found.evidence}", point=at.x).after(*checks)


def _by_second_order(at: Candidate, sense: Sense) -> Finding | None:
    f, constraints = at.f, at.constraints
    is_convex = f.is_convex and bool(constraints.is_convex[at.multipliers != 0].all())
    region = "the feasible region is" if constraints.is_convex.all() else "each constraint with a multiplier is"
    proof = Finding(
        Outcome.MINIMUM, f"f is {sense.convex} and {region} convex, so this {sense.minimum} is global.",
        checks=(Check(CheckName.CONVEXITY, "", (), None, f"a convex problem: the {sense.minimum} is global"),),
        headline=f"A global {sense.minimum} at",
    )  # fmt: skip
    if not at.multipliers.any():
        free = stationary_point(Neighbourhood(f, at.x, sense), NEAR * at.scale, NEAR * at.scale)
        if free and free.outcome is Outcome.MINIMUM:
            return proof if is_convex else free
        if not at.active:
            return free
    if is_convex:
        return proof
    directions = sorted(at.critical_directions(), key=lambda direction: direction[0])
    if not directions:
        check = Check(CheckName.EIGENVALUES, "λ(W)", (), None, "no critical direction is left")
        return Finding(Outcome.MINIMUM, f"f {sense.rises} along every feasible direction.", checks=(check,))
    least, greatest = directions[0][0], directions[-1][0]
    numbers = (least,) if least == greatest else (least, greatest)
    is_whole = 2 ** (len(at.usable) - len(at.held)) <= _MOST_FACES
    if least > 0 and is_whole and all(at.is_clear(*direction) for direction in directions[: 2 * len(at.x)]):
        check = Check(CheckName.EIGENVALUES, "dᵀWd", numbers, 0.0, "positive on the critical cone")
        evidence = f"Along the active constraints the Lagrangian's curvature is positive: at least {number(least, 3)}."
        return Finding(Outcome.MINIMUM, evidence, checks=(check,))
    rises = [at.rise_along(d) for _, d in (*directions[: 4 * len(at.x)], *directions[-4 * len(at.x) :])]
    if min(rises) < 0:
        least, greatest = (value if at.is_clear(value, d) else 0.0 for value, d in (directions[0], directions[-1]))
        numbers = (least,) if least == greatest else (least, greatest)
        has_way_up = max(rises) > 0 or (at.multipliers * ~constraints.is_equality > 0).any()
        check = Check(CheckName.EIGENVALUES, "dᵀWd", numbers, 0.0, "not positive on the critical cone")
        evidence = f"f {sense.falls} along a feasible path, on which the Lagrangian's curvature is {number(least, 3)}."
        return Finding(Outcome.SADDLE if has_way_up else Outcome.MAXIMUM, evidence, checks=(check,)).start_aside()
    check = Check(CheckName.EIGENVALUES, "dᵀWd", (0.0,), 0.0, "0 along a critical direction: the test decides nothing")
    evidence = "The second-order test decides nothing: along a critical direction the Lagrangian has no curvature."
    return Finding(Outcome.INCONCLUSIVE, evidence, checks=(check,))


def way_down(at: Candidate) -> Vector | None:
    """A critical direction along which f falls from a KKT point."""
    directions = sorted(at.critical_directions(), key=lambda direction: direction[0])[: 4 * len(at.x)]
    return next((d for _, d in directions if at.rise_along(d) < 0), None)


def _multipliers_in_words(at: Candidate) -> str:
    if not at.active:
        return "No constraint is active."
    values = listing(number(at.multipliers[i]) for i in at.active)
    is_one = len(at.active) == 1
    words = f"The KKT conditions hold, with the multiplier{'s' * (not is_one)} {values} for {_named(at, at.active)}."
    if len(independent(at.normals, at.active)) < len(at.active):
        words += " The active constraints depend on each other, so the multipliers are not unique."
    return words


def _named(at: Candidate, indices: Sequence[int]) -> str:
    return f"constraint{'s' * (len(indices) > 1)} {listing(map(at.constraints.name, indices))}"

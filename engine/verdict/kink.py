"""A point where f has no derivative. It is a minimum if f rises away from the kink, and also along it."""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ..core.arrays import EPSILON, Matrix, Vector, is_finite, largest
from ..core.check import Check, CheckName
from ..core.outcome import Outcome
from ..objectives.objective import Objective
from .finding import Finding
from .neighbourhood import Neighbourhood, directions
from .tolerances import MARGIN, NEAR, RADII, SHARP
from .values import bound_check, rises_check

KINK = "f has a kink here, where it is not differentiable"
_PROJECTIONS = 6  # Newton steps onto a kink: each doubles the digits
_MOST_EDGES = 2000


class _Kink(NamedTuple):
    tip: Neighbourhood
    equations: Vector  # which of the formula's hold here
    across: Matrix  # orthonormal rows, in units of the scale of x
    along: Matrix
    folds: Matrix  # the distinct normals of the switches, in the coordinates of `across`
    cones: Matrix  # the same for the Hessians of what stands under roots


def kink_point(place: Neighbourhood, reach: Vector) -> Finding | None:
    """None if no kink is within reach, or if f slopes on through it or along it."""
    kinks = place.objective.kinks
    if not kinks:
        return None
    for within in (SHARP * place.scale, reach / MARGIN**2, reach):
        kink = _locate(place, kinks.near(place.x, within))
        if kink and (np.abs(kink.tip.x - place.x) <= reach).all() and (finding := _judge(kink)):
            return finding if math.isfinite(kink.tip.f) else finding._replace(point=place.x)
    return None


def is_at_tip(objective: Objective, x: Vector, tolerance: float) -> bool:
    """Whether a minimum at a kink is within the tolerance."""
    tip = kink_point(Neighbourhood(objective, x), np.full(len(x), tolerance))
    if tip is None or tip.point is None:
        return False
    return tip.outcome is Outcome.MINIMUM and largest(tip.point - x) <= tolerance


def _locate(place: Neighbourhood, equations: Vector) -> _Kink | None:
    if not equations.any():
        return None
    tip, kinks = place.moved_to(_onto(place, equations, place.x)), place.objective.kinks
    # A switch inside another, as in |y − |x||, gives that one a different normal on each side.
    around = tip.x + SHARP * tip.scale * directions(len(tip.x))[:: MARGIN + 1]
    normals = np.array([kinks.equations(x)[1][equations] * tip.scale for x in around])
    if not is_finite(normals) or not normals.any():
        return None
    is_switch = kinks.is_switch(equations)
    folds = _distinct(normals[:, is_switch].reshape(-1, len(tip.x)))
    cones = normals[0, ~is_switch] / (np.abs(normals[0, ~is_switch]).max(initial=0) or 1)
    _, sizes, axes = np.linalg.svd(np.vstack([folds, cones]))
    rank = int((sizes > NEAR * sizes[0]).sum())
    across = axes[:rank]
    return _Kink(tip, equations, across, axes[rank:], folds @ across.T, cones @ across.T) if rank else None


def _onto(place: Neighbourhood, equations: Vector, x: Vector) -> Vector:
    """The nearest point of the kink."""
    for _ in range(_PROJECTIONS):
        values, normals = (part[equations] for part in place.objective.kinks.equations(x))
        if not (is_finite(values) and is_finite(normals)):
            break
        step = np.linalg.lstsq(normals * place.scale, -values, rcond=SHARP)[0]
        x = x + step * place.scale
        if np.abs(step).max() <= EPSILON:
            break
    return x


def _distinct(rows: Matrix) -> Matrix:
    kept = np.empty((0, rows.shape[1]))
    for row in rows[rows.any(axis=1)]:
        unit = row / np.linalg.norm(row)
        if (1 - np.abs(kept @ unit) > SHARP).all():
            kept = np.vstack([kept, unit])
    return kept


def _judge(kink: _Kink) -> Finding | None:
    tip, sense = kink.tip, kink.tip.sense
    ways, are_enough = _ways_across(kink)
    steps = ways @ kink.across * tip.scale
    edges = steps.reshape(2, -1, len(tip.x))[:, -len(kink.across) :].reshape(-1, len(tip.x))
    if (slopes := _slopes(tip, edges)) is not None and slopes.min() < 0 < slopes.max():
        return None  # the cheap tests come first, which saves seconds on a long table
    found = None
    if len(kink.along) and (found := _along(kink)) is None:
        return None
    slopes = _slopes(tip, steps)
    if slopes is None or not ((slopes > 0).all() or (slopes < 0).all()):
        return None
    sign = 1 if slopes[0] > 0 else -1
    moves = sense.rises if sign > 0 else sense.falls
    extremes = tuple(sorted(float(sense.typed(slope)) for slope in (slopes.min(), slopes.max())))
    checks = [Check(CheckName.KINK, "slopes away", extremes, 0.0, f"no derivative here, and f {moves} on all sides")]
    if found:
        along, x, check = found
        tip, checks = tip.moved_to(x), [checks[0]._replace(showed=f"f {moves} on both sides of the kink"), check]
    else:
        along = {sign}
    if along - {sign, 0}:
        evidence = f"{KINK}. f {moves} away from the kink, but not along it."
        return Finding(Outcome.SADDLE, evidence, tip.x, tuple(checks)).start_aside()
    if along == {sign} and are_enough:
        outcome = Outcome.MINIMUM if sign > 0 else Outcome.MAXIMUM
        finding = Finding(outcome, f"{KINK}, and f {moves} in every direction.", tip.x, tuple(checks))
        return finding if sign > 0 else finding.start_aside()
    bound = tip.objective.lower_bound
    if sign > 0 and tip.f - bound <= tip.noise + MARGIN * EPSILON * slopes.max() * tip.magnitude.max():
        check = bound_check(tip, bound)
        return Finding(Outcome.MINIMUM, f"{KINK}, but {check.showed}.", tip.x, (*checks, check))
    evidence = f"{KINK}. f {moves} away from it, but that does not settle every direction. Try starts around it."
    return Finding(Outcome.INCONCLUSIVE, evidence, tip.x, tuple(checks))


def _ways_across(kink: _Kink) -> tuple[Matrix, bool]:
    """Directions away from the kink, and whether the one in which f rises least is sure to be among them.

    Between switches f is linear to first order, so it rises least along an edge where they meet.
    """
    k, folds = len(kink.across), kink.folds
    roots = len(kink.cones) // len(kink.tip.x)
    ways, are_enough = [directions(k)], k <= 2 or not roots or (roots == 1 and not len(folds))
    if math.comb(len(folds), k - 1) > _MOST_EDGES:
        are_enough = False
    elif k > 1:
        ways += [np.linalg.svd(folds[list(chosen)])[2][-1:] for chosen in combinations(range(len(folds)), k - 1)]
    if kink.cones.any():
        # On √(dᵀAd) + bᵀd the worst direction is −A⁻¹b.
        tip, steps = kink.tip, RADII[0] * kink.across * kink.tip.scale
        tilt = tip.objective.values(tip.x + steps) - tip.objective.values(tip.x - steps)
        _, sizes, axes = np.linalg.svd(kink.cones)
        inverse = (axes[: len(sizes)].T / np.maximum(sizes, EPSILON)) @ axes[: len(sizes)]
        ways += [axes, np.nan_to_num(inverse @ tilt)[None]]
    found = np.vstack(ways)
    found = found[found.any(axis=1)]
    found /= np.linalg.norm(found, axis=1, keepdims=True)
    return np.vstack([found, -found]), are_enough


def _slopes(tip: Neighbourhood, steps: Matrix) -> Vector | None:
    """f's slope along each step. None unless f changes in proportion to the distance, or faster, and has no jump."""
    for radius in (SHARP, *RADII[:2]):
        points = tip.x + radius * np.array([1 / MARGIN, 1, MARGIN])[:, None, None] * steps
        values = tip.objective.values(points)
        inner, outer = np.diff(values, axis=0)
        doubt = MARGIN * np.maximum(tip.objective.rounding(points).max(axis=0), EPSILON * np.abs(values[0]))
        if (np.abs(inner) > doubt).all():
            growth = outer / inner  # MARGIN at a corner, MARGIN² where f is smooth, 1 at a logarithm's pole
            jumps = np.abs(values[0] - tip.f) > MARGIN * np.abs(inner)
            is_sharp = ((growth > 1 + 1 / MARGIN) & (growth < 2 * MARGIN) & ~jumps).all()
            lengths = np.linalg.norm(points[1] - points[0], axis=1)
            return inner / lengths if is_sharp else None
    return None


def _along(kink: _Kink) -> tuple[set[int], Vector, Check] | None:
    """Along a kink f is smooth. The signs of its curvatures there, 0 for any in doubt, and its stationary point."""
    tip, m = kink.tip, len(kink.along)
    axes, pairs = np.eye(m), list(combinations(range(m), 2))
    ways = np.vstack([axes, *(axes[i] + axes[j] for i, j in pairs)])

    def on_kink(way: Vector) -> Vector:
        return _onto(tip, kink.equations, tip.x + way @ kink.along * tip.scale)

    for radius in RADII[1:]:
        rises = tip.rises_to(np.array([on_kink(radius * way) for way in (*ways, *-ways)]))
        if rises.all():
            break
    forwards, backwards = np.split(rises, 2)
    bends, slopes = forwards + backwards, (forwards - backwards)[:m] / 2
    hessian = np.diag(bends[:m])
    for (i, j), bend in zip(pairs, bends[m:], strict=True):
        hessian[i, j] = hessian[j, i] = (bend - bends[i] - bends[j]) / 2
    if not is_finite(hessian):
        return None
    values, vectors = np.linalg.eigh(hessian)
    is_clear = np.abs(values) > max(m * tip.resolution, radius * np.abs(values).max())
    # The stationary point must lie well inside the sampled points, and f must be level where it does not curve.
    if (np.abs(slopes @ vectors) > np.maximum(np.abs(values) / 2, m * tip.resolution)).any():
        return None
    step = -vectors @ (slopes @ vectors / np.where(is_clear, values, math.inf))
    signs = {int(sign) for sign in np.sign(values) * is_clear}
    words = {1: tip.sense.rises, -1: tip.sense.falls, 0: "is nearly level"}
    showed = f"along the kink f {' and '.join(words[sign] for sign in sorted(signs, reverse=True))}"
    return signs, on_kink(radius * step), rises_check(tip, rises, showed)

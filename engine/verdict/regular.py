"""The second-derivative test, at a stationary point whose Hessian is not singular.

It needs only values of ∇f and ∇²f, and no formula.
"""

import math
from functools import cache

import numpy as np

from ..core.arrays import EPSILON, Vector, largest, norm
from ..core.check import Check, CheckName
from ..core.curvature import Curvature
from ..core.outcome import Outcome
from ..core.text import number
from .finding import Finding
from .neighbourhood import Neighbourhood
from .tolerances import MARGIN, NEAR, PROBES

_MOST_MINORS = 4  # more are not worked out by hand


def regular_point(place: Neighbourhood, reach: Vector) -> Finding | None:
    """None if Newton's method finds no such point within reach."""
    here = place
    for probe in PROBES:
        x = here.x + here.newton_step
        if here.curvature is None or here.curvature.is_zero.any() or not (np.abs(x - place.x) <= reach).all():
            return None
        mismatch = _mismatch(here, here.curvature, probe)
        if mismatch <= 1 / MARGIN:
            centre = _polished(here, here.curvature, x)
            # Where the Hessian changes in the digits that are shown, it is taken at the point itself.
            is_same = mismatch <= NEAR or here.length(centre - here.x) <= NEAR * probe
            return _by_eigenvalues(here if is_same else here.moved_to(centre), here.curvature, centre)
        here = here.moved_to(x)
    return None


def indefinite_point(place: Neighbourhood) -> Finding | None:
    """Where the gradient is nearly 0, curvatures of both signs make a saddle, even if others are 0.

    Just off a valley of minima one curvature is negative too, but f falls along it by less than Newton's step gains.
    """
    assert place.curvature is not None
    values, directions, is_zero, _ = place.curvature
    gain = float(((place.gradient @ directions[:, ~is_zero]) ** 2 / np.abs(values[~is_zero])).sum())
    down, up = (MARGIN * NEAR * v / place.length(v) for v in directions.T[[0, -1]])
    falls, rises = (place.rises_to(place.x + np.array([step, -step])) for step in (down, up))
    if not (falls.max() < -MARGIN * gain and rises.min() > MARGIN * gain):
        return None
    check = eigenvalue_check(place, "both signs: indefinite")
    evidence = f"{_in_words(check.numbers)}, so f still {place.sense.falls} along one direction."
    return Finding(Outcome.SADDLE, evidence, place.x, (check,)).start_aside()


def _mismatch(place: Neighbourhood, curvature: Curvature, probe: float) -> float:
    """By what share ∇f differs from the Hessian's prediction, over a distance well beyond Newton's step.

    If that is small, a stationary point with nearly this Hessian is close by (Kantorovich's theorem). Beside the
    inflection of x³, f″ is positive but fails this test. So does a gradient that is only rounding error.
    """
    units = curvature.directions / np.sqrt(np.abs(curvature.values))  # each with |vᵀHv| = 1
    longest = float(np.abs(units / place.scale[:, None]).max())
    size = max(probe / longest, MARGIN * norm(place.gradient @ units))
    step, errors = size * (units @ _mixture(len(place.x))), []
    for x in (place.x + step, place.x - step):
        predicted = place.hessian @ (x - place.x)
        error = norm((place.objective.gradient(x) - place.gradient - predicted) @ units)
        moved = norm(predicted @ units)
        errors.append(error / size if moved > size / 2 and math.isfinite(error) else math.inf)
    return max(errors)


@cache
def _mixture(n: int) -> Vector:
    """Weights between 1 and 2 for the Hessian's directions, such that no symmetry of f makes errors cancel."""
    return np.asarray(1 + np.sqrt(2) * np.arange(n) % 1)


def _polished(place: Neighbourhood, curvature: Curvature, x: Vector) -> Vector:
    """Newton's method with one Hessian throughout, until rounding keeps its steps from shrinking."""
    previous = place.length(x - place.x)
    while previous > EPSILON:
        step = curvature.newton_step(place.objective.gradient(x), x)
        length = place.length(step)
        if not length < previous / 2:
            break
        x, previous = x + step, length * min(1, MARGIN * length / previous)
    return x


def _by_eigenvalues(place: Neighbourhood, curvature: Curvature, x: Vector) -> Finding:
    sense, n = place.sense, len(x)
    around = "in every direction" if n > 1 else "on both sides"
    if curvature.values[0] > 0:
        outcome, signs, so = Outcome.MINIMUM, sense.positive, f"f curves {sense.upwards} {around}"
    elif curvature.values[-1] < 0:
        outcome, signs, so = Outcome.MAXIMUM, sense.negative, f"f {sense.falls} {around}"
    else:
        outcome, signs, so = Outcome.SADDLE, "", f"f still {sense.falls} along one direction"
    showed = "both signs: indefinite" if not signs else signs if n == 1 else f"all {signs}: {signs} definite"
    check = eigenvalue_check(place, showed, curvature)
    checks = (check, _leading_minors(place, signs)) if 1 < n <= _MOST_MINORS else (check,)
    finding = Finding(outcome, f"{_in_words(check.numbers)}, so {so}.", x, checks)
    return finding if outcome is Outcome.MINIMUM else finding.start_aside()


def eigenvalue_check(place: Neighbourhood, showed: str, curvature: Curvature | None = None) -> Check:
    """With the `curvature`, eigenvalues that are small beside the largest keep their digits and their signs."""
    hessian = place.sense.typed(place.hessian)
    values = np.linalg.eigvalsh(hessian)
    least = EPSILON / NEAR * largest(values)
    if curvature is not None and min(map(abs, values.tolist())) < least:
        lost = np.abs(values) < least
        inverse = place.sense.typed((curvature.directions / curvature.values) @ curvature.directions.T)
        if np.isfinite(inverse).all():
            values[lost] = np.sort(1 / np.array(sorted(np.linalg.eigvalsh(inverse), key=abs)[-lost.sum() :]))
    quantity = "f″" if len(values) == 1 else "λ(H)"
    return Check(CheckName.EIGENVALUES, quantity, tuple(values.tolist()), 0.0, showed)


def _leading_minors(place: Neighbourhood, signs: str) -> Check:
    hessian = place.sense.typed(place.hessian)
    (a, b), (_, d) = hessian[:2, :2].tolist()
    minors = (a, a * d - b * b, *(float(np.linalg.det(hessian[:k, :k])) for k in range(3, len(hessian) + 1)))
    showed = {"positive": "all positive", "negative": "alternating, from negative"}.get(signs, "the signs of a saddle")
    return Check(CheckName.LEADING_MINORS, "Δₖ", minors, 0.0, showed)


def _in_words(eigenvalues: tuple[float, ...]) -> str:
    low, high = number(eigenvalues[0], 3), number(eigenvalues[-1], 3)
    if len(eigenvalues) == 1:
        return f"f″ = {low}"
    if len(eigenvalues) == 2:
        return f"The Hessian's eigenvalues are {low} and {high}"
    return f"The Hessian's eigenvalues run from {low} to {high}"

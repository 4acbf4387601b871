"""Classify a stationary point: by the Hessian where that can be trusted, else by values of f."""

from itertools import pairwise

import numpy as np

from ..arrays import Vector, dot, largest
from ..outcome import Outcome
from ..text import number
from .neighbourhood import Finding, Neighbourhood

_RADII = (1e-5, 1e-4, 1e-3, 1e-2, 1e-1)
KINK_RADII = (1e-3, 1e-2)
_NUDGES = 10.0 ** -np.arange(6, 15)
FLAT = "f is flat here, to rounding, so nothing tells a minimum from a plateau. Start where f has a slope."
_VALLEY = "f is a convex quadratic: this is one of a whole valley of minima."


def classify(place: Neighbourhood, height: float = 0.0) -> Finding:
    """`height` is how far f has fallen in the run."""
    signs = _trusted_signs(place)
    if (signs < 0).any() and place.is_at_lower_bound(height):
        signs[signs < 0] = 0  # f cannot fall from here, even if rounding has changed the Hessian's signs
    around = "in every direction" if len(place.x) > 1 else "on both sides"
    if (signs > 0).all():
        return Finding(Outcome.MINIMUM, f"{_curvatures(place)}, so f curves upwards {around}.", place.x)
    if (signs < 0).all():
        evidence = f"{_curvatures(place)}, so f falls {around}. Start a little to one side."
        return Finding(Outcome.MAXIMUM, evidence, place.x)
    if (signs < 0).any() and not (signs > 0).any() and (_nearest_rises(place, _RADII, closely=True) <= 0).all():
        evidence = f"{_curvatures(place)}, and f is lower close by and nowhere higher. Start a little to one side."
        return Finding(Outcome.MAXIMUM, evidence, place.x)
    if (signs < 0).any():
        evidence = f"{_curvatures(place)}, so f still falls along one direction. Start a little to one side."
        return Finding(Outcome.SADDLE, evidence, place.x)
    # A quadratic that is bounded below is convex, so there is no need to look around.
    if (signs > 0).any() and place.objective.lower_bound > -np.inf and _is_in_level_valley(place):
        return Finding(Outcome.MINIMUM, f"The Hessian is singular, but {_VALLEY}", place.x)
    return by_values(place, height, "The Hessian is singular" if len(place.x) > 1 else "f″ decides nothing here")


def by_values(place: Neighbourhood, height: float, obstacle: str, *, at_kink: bool = False) -> Finding:
    n = len(place.x)
    cannot_fall = place.is_at_lower_bound(height)
    rises = _nearest_rises(place, KINK_RADII if at_kink else _RADII, closely=not (at_kink or cannot_fall))
    if cannot_fall:
        rises[rises < 0] = 0
    lower, higher = (rises < 0).any(), (rises > 0).any()
    if lower and higher:
        evidence = f"{obstacle}, and f is lower on one side and higher on another. Start a little to the lower side."
        return Finding(Outcome.SADDLE, evidence, place.x)
    if lower:
        evidence = f"{obstacle}, and f is lower close by and nowhere higher. Start a little to one side."
        return Finding(Outcome.MAXIMUM if (rises < 0).all() else Outcome.INCONCLUSIVE, evidence, place.x)
    if np.isnan(rises).any():
        evidence = "This is the edge of the region where f is defined, where the usual tests do not apply."
        return Finding(Outcome.INCONCLUSIVE, f"{evidence} Look at f along the edge.")
    if higher and _is_in_level_valley(place):
        return Finding(Outcome.MINIMUM, f"{obstacle}, but {_VALLEY}", place.x)
    if not (rises[: 2 * n] > 0).all():
        return Finding(Outcome.INCONCLUSIVE, FLAT)
    if n == 1:
        return Finding(Outcome.MINIMUM, f"{obstacle}, but f is higher on both sides.", place.x)
    if place.is_at_lower_bound(height):
        evidence = f"{obstacle}, but the formula cannot go below {number(place.objective.lower_bound)}."
        return Finding(Outcome.MINIMUM, evidence, place.x)
    evidence = f"{obstacle}. No lower point was found close by, but that is no proof. Try starts around it."
    return Finding(Outcome.INCONCLUSIVE, evidence, place.x)


def _is_in_level_valley(place: Neighbourhood) -> bool:
    """A quadratic's valley has one slope all along it, and at the origin no large x can round that away."""
    if len(place.x) == 1 or not place.objective.is_quadratic or place.curvature is None:
        return False
    gradient = place.objective.gradient(np.zeros(len(place.x)))
    along = place.curvature.directions[:, place.curvature.is_zero]
    return not (np.abs(gradient @ along) > 1e-9 * largest(gradient) * np.abs(along).max(axis=0)).any()


def _nearest_rises(place: Neighbourhood, radii: tuple[float, ...], *, closely: bool) -> Vector:
    """In each direction, the first change in f that is more than rounding."""
    widest = place.rises(radii[-1], closely=closely)
    # The point itself is known only to rounding, which leaves a tiny slope where f is level.
    trace = 1e-22 * np.nanmax(np.abs([0, *widest[np.isfinite(widest)]]))
    rises = np.zeros(len(widest))
    for radius in radii:
        if rises.all():
            break
        found = place.rises(radius, closely=closely)
        rises = np.where((rises == 0) & ~(np.abs(found) <= trace), found, rises)
    return rises


def _trusted_signs(place: Neighbourhood) -> Vector:
    """The signs of the Hessian's eigenvalues, with 0 for any that a tiny move would change.

    Next to the inflection of x³, f″ is positive; this is what keeps that from passing as a minimum.
    """
    if place.curvature is None:
        return np.zeros(len(place.x))
    values, directions, is_zero, _ = place.curvature
    signs = np.where(is_zero, 0.0, np.sign(values))
    lengths = np.abs(directions / place.scale[:, None]).max(axis=0)
    for i in np.argsort(np.abs(values) / lengths**2)[:4]:
        v, value = directions[:, i] / lengths[i], values[i] / lengths[i] ** 2
        if signs[i] and not (_has_curvature(place, v, value, _NUDGES[0]) or _has_curvature_nearby(place, v, value)):
            signs[i] = 0
    return signs


def _has_curvature(place: Neighbourhood, v: Vector, value: float, nudge: float) -> bool:
    """Whether ∇f turns along v as vᵀHv = `value` says. It does not if H changes fast, or if ∇f is only rounding."""
    nearby = [dot(place.objective.gradient(place.x + t * v) - place.gradient, v) / t for t in (nudge, -nudge)]
    if value < 0:  # beside a valley of minima, as of x²y², this goes to 0 only across the valley
        nearby += [place.objective.bend(place.x + t * place.scale, v) for t in (nudge / 1000, -nudge / 1000)]
    return all(abs(found - value) < abs(value) / 3 for found in nearby)


def _has_curvature_nearby(place: Neighbourhood, v: Vector, value: float) -> bool:
    """The same for a feature far smaller than x, over steps still far longer than the error in its position."""
    doubt = largest(place.newton_step / place.scale)
    agree = (_has_curvature(place, v, value, nudge) for nudge in _NUDGES[1:] if nudge > 100 * doubt)
    return any(all(pair) for pair in pairwise(agree))  # rounding can pass one of them by chance


def _curvatures(place: Neighbourhood) -> str:
    eigenvalues = np.linalg.eigvalsh(place.hessian)
    low, high = number(eigenvalues[0], 3), number(eigenvalues[-1], 3)
    if len(eigenvalues) == 1:
        return f"f″ = {low}"
    if len(eigenvalues) == 2:
        return f"The Hessian's eigenvalues are {low} and {high}"
    return f"The Hessian's eigenvalues run from {low} to {high}"

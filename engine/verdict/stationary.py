"""Classify a stationary point: by the Hessian where that can be trusted, else by values of f."""

from itertools import pairwise

import numpy as np

from ..arrays import Vector, dot, largest
from ..outcome import Outcome
from ..text import number
from .site import Finding, Site

_RADII = (1e-5, 1e-4, 1e-3, 1e-2, 1e-1)
KINK_RADII = (1e-3, 1e-2)
_NUDGES = 10.0 ** -np.arange(6, 15)
FLAT = "f is flat here, to rounding, so nothing tells a minimum from a plateau. Start where f has a slope."
_VALLEY = "f is a convex quadratic: this is one of a whole valley of minima."


def classify(site: Site, height: float = 0.0) -> Finding:
    """`height` is how far f has fallen in the run."""
    signs = _trusted_signs(site)
    if (signs < 0).any() and site.is_at_lower_bound(height):
        signs[signs < 0] = 0  # f cannot fall from here, whatever rounding has made of the Hessian
    around = "in every direction" if len(site.x) > 1 else "on both sides"
    if (signs > 0).all():
        return Finding(Outcome.MINIMUM, f"{_curvatures(site)}, so f curves upwards {around}.", site.x)
    if (signs < 0).all():
        evidence = f"{_curvatures(site)}, so f falls {around}. Start a little to one side."
        return Finding(Outcome.MAXIMUM, evidence, site.x)
    if (signs < 0).any() and not (signs > 0).any() and (_nearest_rises(site, _RADII, closely=True) <= 0).all():
        evidence = f"{_curvatures(site)}, and f is lower close by and nowhere higher. Start a little to one side."
        return Finding(Outcome.MAXIMUM, evidence, site.x)
    if (signs < 0).any():
        evidence = f"{_curvatures(site)}, so f still falls along one direction. Start a little to one side."
        return Finding(Outcome.SADDLE, evidence, site.x)
    # A quadratic that is bounded below is convex, so there is no need to look around.
    if (signs > 0).any() and site.objective.lower_bound > -np.inf and _is_in_level_valley(site):
        return Finding(Outcome.MINIMUM, f"The Hessian is singular, but {_VALLEY}", site.x)
    return by_values(site, height, "The Hessian is singular" if len(site.x) > 1 else "f″ decides nothing here")


def by_values(site: Site, height: float, obstacle: str, *, at_kink: bool = False) -> Finding:
    n = len(site.x)
    cannot_fall = site.is_at_lower_bound(height)
    rises = _nearest_rises(site, KINK_RADII if at_kink else _RADII, closely=not (at_kink or cannot_fall))
    if cannot_fall:
        rises[rises < 0] = 0
    lower, higher = (rises < 0).any(), (rises > 0).any()
    if lower and higher:
        evidence = f"{obstacle}, and f is lower on one side and higher on another. Start a little to the lower side."
        return Finding(Outcome.SADDLE, evidence, site.x)
    if lower:
        evidence = f"{obstacle}, and f is lower close by and nowhere higher. Start a little to one side."
        return Finding(Outcome.MAXIMUM if (rises < 0).all() else Outcome.INCONCLUSIVE, evidence, site.x)
    if np.isnan(rises).any():
        evidence = "This is the edge of the region where f is defined, where the usual tests do not apply."
        return Finding(Outcome.INCONCLUSIVE, f"{evidence} Look at f along the edge.")
    if higher and _is_in_level_valley(site):
        return Finding(Outcome.MINIMUM, f"{obstacle}, but {_VALLEY}", site.x)
    if not (rises[: 2 * n] > 0).all():
        return Finding(Outcome.INCONCLUSIVE, FLAT)
    if n == 1:
        return Finding(Outcome.MINIMUM, f"{obstacle}, but f is higher on both sides.", site.x)
    if site.is_at_lower_bound(height):
        evidence = f"{obstacle}, but the formula cannot go below {number(site.objective.lower_bound)}."
        return Finding(Outcome.MINIMUM, evidence, site.x)
    evidence = f"{obstacle}. No lower point was found close by, but that is no proof. Try starts around it."
    return Finding(Outcome.INCONCLUSIVE, evidence, site.x)


def _is_in_level_valley(site: Site) -> bool:
    """A quadratic's valley has one slope all along it, and at the origin no large x can round that away."""
    if len(site.x) == 1 or not site.objective.is_quadratic or site.curvature is None:
        return False
    gradient = site.objective.gradient(np.zeros(len(site.x)))
    along = site.curvature.directions[:, site.curvature.is_zero]
    return not (np.abs(gradient @ along) > 1e-9 * largest(gradient) * np.abs(along).max(axis=0)).any()


def _nearest_rises(site: Site, radii: tuple[float, ...], *, closely: bool) -> Vector:
    """In each direction, the first change in f that is more than rounding."""
    widest = site.rises(radii[-1], closely=closely)
    # The point itself is known only to rounding, which leaves a trace of slope where f is level.
    trace = 1e-22 * np.nanmax(np.abs([0, *widest[np.isfinite(widest)]]))
    rises = np.zeros(len(widest))
    for radius in radii:
        if rises.all():
            break
        found = site.rises(radius, closely=closely)
        rises = np.where((rises == 0) & ~(np.abs(found) <= trace), found, rises)
    return rises


def _trusted_signs(site: Site) -> Vector:
    """The signs of the Hessian's eigenvalues, with 0 for any that a tiny move would overturn.

    Next to the inflection of x³, f″ is positive; this is what keeps that from passing as a minimum.
    """
    if site.curvature is None:
        return np.zeros(len(site.x))
    values, directions, is_zero, _ = site.curvature
    signs = np.where(is_zero, 0.0, np.sign(values))
    lengths = np.abs(directions / site.scale[:, None]).max(axis=0)
    for i in np.argsort(np.abs(values) / lengths**2)[:4]:
        v, value = directions[:, i] / lengths[i], values[i] / lengths[i] ** 2
        if signs[i] and not (_bends_as_said(site, v, value, _NUDGES[0]) or _bends_in_small(site, v, value)):
            signs[i] = 0
    return signs


def _bends_as_said(site: Site, v: Vector, value: float, nudge: float) -> bool:
    """Whether ∇f turns along v as vᵀHv = `value` says. It does not if H changes fast, or if ∇f is only rounding."""
    nearby = [dot(site.objective.gradient(site.x + t * v) - site.gradient, v) / t for t in (nudge, -nudge)]
    if value < 0:  # beside a valley of minima, as of x²y², this fades only across the valley
        nearby += [site.objective.bend(site.x + t * site.scale, v) for t in (nudge / 1000, -nudge / 1000)]
    return all(abs(found - value) < abs(value) / 3 for found in nearby)


def _bends_in_small(site: Site, v: Vector, value: float) -> bool:
    """The same for a feature far smaller than x, over steps still far longer than the doubt about where it is."""
    doubt = largest(site.newton_step / site.scale)
    agree = (_bends_as_said(site, v, value, nudge) for nudge in _NUDGES[1:] if nudge > 100 * doubt)
    return any(all(pair) for pair in pairwise(agree))  # rounding can pass one of them by luck


def _curvatures(site: Site) -> str:
    eigenvalues = np.linalg.eigvalsh(site.hessian)
    low, high = number(eigenvalues[0], 3), number(eigenvalues[-1], 3)
    if len(eigenvalues) == 1:
        return f"f″ = {low}"
    if len(eigenvalues) == 2:
        return f"The Hessian's eigenvalues are {low} and {high}"
    return f"The Hessian's eigenvalues run from {low} to {high}"

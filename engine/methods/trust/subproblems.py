"""Lower the model gᵀp + ½pᵀHp as far as is worth while, subject to ‖p‖ ≤ Δ."""

import math
from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from ...core.arrays import EPSILON, Matrix, Vector, dot, largest, norm
from ..newton.linear import solve_definite, solve_factored
from .agreement import model

_NEGLIGIBLE = 4 * EPSILON
_MOST_NEWTON_STEPS = 100


class Kind(StrEnum):
    NEWTON = "Newton"  # the model's own minimum, which is inside
    CAUCHY = "Cauchy"
    DOGLEG = "dogleg"  # on the second leg
    SHIFTED = "shifted dogleg"  # the same, where H is not positive definite
    EDGE = "edge"
    HARD = "hard case"


@dataclass(frozen=True, slots=True)
class Proposal:
    p: Vector
    kind: Kind
    is_on_edge: bool
    multiplier: float = 0.0  # of the exact step: the λ with (H + λI)p = −g
    aim: Vector | None = None  # of a dogleg: where its second leg ends


def cauchy(g: Vector, hessian: Matrix, radius: float) -> Proposal:
    """The model's lowest point along −g."""
    downhill = -g / norm(g)
    curvature = dot(downhill, hessian @ downhill)
    length = min(norm(g) / curvature, radius) if curvature > 0 else radius
    return Proposal(length * downhill, Kind.CAUCHY, length == radius)


def dogleg(g: Vector, hessian: Matrix, radius: float) -> Proposal:
    """Go to the Cauchy point, and then towards the Newton point, until the edge is met."""
    newton = solve_definite(hessian, -g)
    if newton is not None and norm(newton) <= radius:
        return Proposal(newton, Kind.NEWTON, norm(newton) == radius)
    corner = cauchy(g, hessian, radius)
    if corner.is_on_edge:
        return corner
    if newton is not None:
        return second_leg(corner.p, newton, radius, Kind.DOGLEG)
    # The model has no minimum to aim at, and Cauchy points alone would be very slow.
    bent = second_leg(corner.p, shifted_newton_point(g, hessian), radius, Kind.SHIFTED)
    return min(corner, bent, key=lambda proposal: model(g, hessian, proposal.p))


def second_leg(corner: Vector, aim: Vector, radius: float, kind: Kind) -> Proposal:
    if norm(aim) <= radius:
        return Proposal(aim, kind, norm(aim) == radius, aim=aim)
    leg = (aim - corner) / norm(aim - corner)
    return Proposal(corner + radius * _way_to_edge(corner / radius, leg) * leg, kind, True, aim=aim)


def shifted_newton_point(g: Vector, hessian: Matrix) -> Vector:
    """Newton's step for H + 2|λmin|·I, which is positive definite."""
    values, vectors = np.linalg.eigh(hessian)
    tau = 2 * max(abs(values[0]), _NEGLIGIBLE * largest(values))
    return solve_factored(vectors, -g, values + tau)


def exact(g: Vector, hessian: Matrix, radius: float) -> Proposal:
    """Find the least λ ≥ 0 for which H + λI is positive semidefinite and p = −(H + λI)⁻¹g fits."""
    newton = solve_definite(hessian, -g)
    if newton is not None and norm(newton) <= radius:
        return Proposal(newton, Kind.NEWTON, norm(newton) == radius)
    values, vectors = np.linalg.eigh(hessian)
    least = max(0.0, -float(values[0]))
    # From here on H + least·I is diagonal, and the units are such that ‖g‖ = Δ = 1.
    unit = norm(g) / radius
    slopes, curvatures = g @ vectors / norm(g), (values + least) / unit
    sloping = np.abs(slopes) > _NEGLIGIBLE
    u, extra = fit_to_edge(slopes[sloping], curvatures[sloping])
    p = vectors[:, sloping] @ u
    if extra > 0 or norm(p) >= 1:
        return Proposal(radius * p / norm(p), Kind.EDGE, True, least + extra * unit)
    if least <= _NEGLIGIBLE * largest(values):  # H is singular, and p reaches a minimum of the model
        return Proposal(radius * p, Kind.NEWTON, False)
    # The hard case: g has no part along the most negative curvature, so no λ reaches the edge.
    v = vectors[:, 0] * np.sign(max(vectors[:, 0], key=abs))
    return Proposal(radius * (p + _way_to_edge(p, v) * v), Kind.HARD, True, least)


def fit_to_edge(slopes: Vector, curvatures: Vector) -> tuple[Vector, float]:
    """u = −slopes / (curvatures + μ) and μ, for the least μ ≥ 0 with ‖u‖ ≤ 1.

    1/‖u‖ is concave and nearly linear in μ, so Newton's method approaches the root from below and never passes it.
    """
    mu = max(0.0, float((np.abs(slopes) - curvatures).max()))
    for _ in range(_MOST_NEWTON_STEPS):
        u = -slopes / (curvatures + mu)
        length = norm(u)
        if not length > 1 + 1e-13:
            break
        mu += (length - 1) * length**2 / dot(u, u / (curvatures + mu))
    return u, mu


def _way_to_edge(inside: Vector, direction: Vector) -> float:
    """The t ≥ 0 with ‖inside + t·direction‖ = 1, for a direction of length 1."""
    along = dot(inside, direction)
    return math.sqrt(along**2 + max(0.0, 1 - dot(inside, inside))) - along

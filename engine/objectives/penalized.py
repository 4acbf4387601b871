"""f with a term for each constraint: what the penalty, barrier and augmented Lagrangian methods minimize."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from ..calculus.squares import Residuals
from ..core.arrays import EPSILON, Matrix, Vector, is_finite
from ..core.rounding import ROUNDING
from .objective import Objective


class Terms(NamedTuple):
    """For each constraint, the term that is added to f, and its first two derivatives with respect to c."""

    values: Vector
    slopes: Vector  # these are the estimates of the multipliers
    curvatures: Vector


class Penalized(Objective):
    """f + Σ tᵢ(cᵢ), or with a `weight` of 0 the terms alone. It has values and derivatives, but no tape of its own."""

    def __init__(self, f: Objective, terms: Callable[[Vector], Terms], weight: int = 1) -> None:
        self.f, self.terms, self.weight, self._constraints = f, terms, weight, f.constraints
        self.text, self.variables, self.tape, self.inputs = f.text, f.variables, f.tape, f.inputs
        self.output, self.goal, self.constraints = f.tape.zero, None, f.under([]).constraints

    def terms_at(self, x: Vector) -> Terms:
        with np.errstate(all="ignore"):
            return self.terms(self._constraints.values(x))

    def value(self, point: ArrayLike) -> float:
        x = np.asarray(point, dtype=float)
        return float(self.terms_at(x).values.sum()) + (self.weight and self.f.value(x))

    def gradient(self, point: ArrayLike) -> Vector:
        """∇f + Σ λᵢ∇cᵢ"""
        x = np.asarray(point, dtype=float)
        slopes = self.terms_at(x).slopes
        used = slopes != 0  # where it adds nothing, a constraint need not have a gradient
        return np.asarray(slopes[used] @ self._constraints.jacobian(x)[used] + (self.weight and self.f.gradient(x)))

    def hessian(self, point: ArrayLike) -> Matrix:
        """∇²f + Σ λᵢ∇²cᵢ + Σ tᵢ″∇cᵢ∇cᵢᵀ. The last sum is what makes it ill-conditioned."""
        x = np.asarray(point, dtype=float)
        _, slopes, curvatures = self.terms_at(x)
        used = curvatures != 0
        normals = self._constraints.jacobian(x)[used]
        of_the_terms = self._constraints.hessian(x, slopes) + (normals.T * curvatures[used]) @ normals
        return np.asarray(of_the_terms + (self.weight and self.f.hessian(x)))

    def condition_number(self, x: Vector) -> float:
        """κ of the Hessian. It is ∞ if that is singular or not finite."""
        with np.errstate(all="ignore"):
            hessian = self.hessian(x)
            kappa = float(np.linalg.cond(hessian)) if is_finite(hessian) else math.inf
        return kappa if kappa * ROUNDING < 1 else math.inf

    def bend(self, point: Vector, v: Vector) -> float:
        return float(v @ self.hessian(point) @ v)

    def values(self, points: ArrayLike) -> Vector:
        return np.asarray(self._terms_at_each(points).values.sum(axis=-1) + (self.weight and self.f.values(points)))

    def gradients(self, points: ArrayLike) -> Matrix:
        slopes = self._terms_at_each(points).slopes[..., None]
        normals = np.stack([c.gradients(points) for c, *_ in self._constraints], axis=-2)
        of_the_terms = (slopes * np.where(slopes != 0, normals, 0)).sum(axis=-2)
        return np.asarray(of_the_terms + (self.weight and self.f.gradients(points)))

    def _terms_at_each(self, points: ArrayLike) -> Terms:
        with np.errstate(all="ignore"):
            return self.terms(np.stack([c.values(points) for c, *_ in self._constraints], axis=-1))

    def rounding(self, points: ArrayLike) -> Vector:
        values = self.value(points) if np.ndim(points) == 1 else self.values(points)
        return np.asarray(self.f.rounding(points) + EPSILON * np.nan_to_num(np.abs(values), posinf=0))

    def gradient_rounding(self, point: Vector) -> Vector:
        _, slopes, curvatures = np.nan_to_num(self.terms_at(point))
        errors = EPSILON * np.abs(slopes) + curvatures * self._constraints.rounding(point)
        return np.asarray(
            self.f.gradient_rounding(point) + np.nan_to_num(errors @ np.abs(self._constraints.jacobian(point)))
        )

    @cached_property
    def is_quadratic(self) -> bool:
        return False

    @cached_property
    def lower_bound(self) -> float:
        return -math.inf

    @cached_property
    def squares(self) -> Residuals | None:
        return None

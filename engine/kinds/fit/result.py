"""A finished fit: the run, and what it says about the model."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...core.arrays import Matrix, Vector
from ...core.outcome import Outcome
from ...methods.constrained.quadratic_program import null_space
from ...methods.least_squares.linear import Steps, Tangents, or_ones
from ...objectives.fit.objective import FitObjective
from ..kind import Run

_INVOLVED = 1e-4  # a parameter's share of a unit direction along which the model does not change


@dataclass(frozen=True)
class Fit(Run):
    """`x` holds the parameters, and `f` the loss."""

    @property
    def objective(self) -> FitObjective:
        assert isinstance(self.setup.typed, FitObjective)
        return self.setup.typed

    @property
    def parameters(self) -> dict[str, float]:
        return dict(zip(self.objective.variables, self.x.tolist(), strict=True))

    @property
    def predictions(self) -> Vector:
        return self.objective.predictions(self.x)

    @property
    def residuals(self) -> Vector:
        """Predicted less observed."""
        return self.objective.residuals(self.x)

    @property
    @np.errstate(all="ignore")
    def r_squared(self) -> float:
        """The share of the data's variation about their mean that the model explains, with the weights of `sigma`."""
        f = self.objective
        weights = (f.errors.min() / f.errors) ** 2
        variation = weights @ (f.observed - np.average(f.observed, weights=weights)) ** 2
        return float(1 - weights @ self.residuals**2 / variation) if np.ptp(f.observed) else math.nan

    @property
    def undetermined(self) -> tuple[str, ...]:
        """The parameters that can change here, alone or together, with no change in the model to first order."""
        return tuple(name for name, is_free in zip(self.objective.variables, self._is_free, strict=True) if is_free)

    @property
    def binding(self) -> list[int]:
        """The equalities, and the inequalities that have a multiplier."""
        constraints = self.objective.constraints
        if self.multipliers is None:
            return []
        return list(np.flatnonzero(constraints.is_equality | (self.multipliers != 0)).tolist())

    @property
    def degrees_of_freedom(self) -> int:
        """The rows, less the directions in which the parameters may move and so change the model."""
        steps = self._steps
        return self.objective.rows - (int((~steps.is_lost).sum()) if steps else self._movable.shape[1])

    @property
    def covariance(self) -> Matrix | None:
        """s²(JᵀJ)⁻¹, where s² is f over the degrees of freedom. It is infinite for undetermined parameters.

        Each row of J is divided by its error, and s² is 1 if the errors are absolute.
        With `binding` constraints, J is that of the moves along them. It is NaN for a parameter that they fix.
        None unless the run has solved a least squares fit, with no ridge term and more rows than it needs.
        """
        f, steps = self.objective, self._steps
        is_solved = self.outcome is Outcome.MINIMUM or (
            self.outcome is Outcome.INCONCLUSIVE and self.stationary_point is not None
        )
        if f.loss != "squares" or f.ridge or not is_solved or steps is None:
            return None
        kept = ~steps.is_lost
        if self.degrees_of_freedom <= 0 and not f.absolute_sigma:
            return None
        root = self._movable @ steps.directions[:, kept] / steps.singular_values[kept]
        covariance = (1 if f.absolute_sigma else self.f / self.degrees_of_freedom) * root @ root.T
        is_fixed = np.asarray(~self._movable.any(axis=1))
        covariance[is_fixed | is_fixed[:, None]] = math.nan
        return np.where(self._is_free | self._is_free[:, None], math.inf, covariance)

    @property
    def standard_errors(self) -> Vector | None:
        """In the order of `x`. None where `covariance` is."""
        covariance = self.covariance
        return None if covariance is None else np.sqrt(covariance.diagonal())

    @cached_property
    def _jacobian(self) -> Matrix:
        return np.asarray(self.objective.jacobian(self.x) / self.objective.errors[:, None])

    @cached_property
    def _scales(self) -> Vector:
        return or_ones(np.nan_to_num(np.linalg.norm(self._jacobian, axis=0), posinf=0))

    @cached_property
    def _movable(self) -> Matrix:
        """Columns that span the moves along the binding constraints."""
        if not self.binding:
            return np.eye(len(self.x))
        normals = np.nan_to_num(self.objective.constraints.jacobian(self.x)[self.binding])
        return null_space(normals / self._scales) / self._scales[:, None]

    @cached_property
    def _steps(self) -> Steps | None:
        """The SVD of the model's Jacobian, with columns of length 1."""
        if not (np.isfinite(self._jacobian).all() and self._movable.size):
            return None
        jacobian = self._jacobian @ self._movable if self.binding else self._jacobian
        tangents = Tangents.of(np.zeros(len(jacobian)), jacobian)
        return Steps(tangents, or_ones(tangents.column_norms))

    @cached_property
    def _is_free(self) -> Vector:
        if self._steps is None:
            return np.zeros(len(self.x), dtype=bool)
        axes = self._steps.axes[:, self._steps.is_lost]
        axes = self._scales[:, None] * self._movable @ axes if self.binding else axes
        return np.asarray(np.linalg.norm(axes, axis=1) > _INVOLVED)

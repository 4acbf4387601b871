"""A problem's constraints. Each is written as c(x) = 0 or c(x) ≤ 0, and the Lagrangian is L = f + Σ λᵢcᵢ."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from ..calculus import structure
from ..core.arrays import EPSILON, Matrix, Vector
from ..formula.syntax.formula import Relation

if TYPE_CHECKING:
    from .objective import Objective

SIGNS = {"=": "=", "<=": "≤", ">=": "≥"}


class Constraint(NamedTuple):
    c: "Objective"  # only its values and derivatives are its own: its text is that of the whole problem
    is_equality: bool
    text: str
    label: str = ""  # if one was typed
    relation: Relation | None = None  # if it was typed as text
    sides: tuple[int, int] | None = None  # on the tape of c
    entry: int | None = None  # counted from 1, if it is one row of a relation of vectors


class Constraints:
    """It is false if there are none. Vectors have an entry for each constraint, in the order of typing."""

    def __init__(self, constraints: Sequence[Constraint], variables: int) -> None:
        self._constraints, self._variables = tuple(constraints), variables

    def __len__(self) -> int:
        return len(self._constraints)

    def __iter__(self) -> Iterator[Constraint]:
        return iter(self._constraints)

    def __getitem__(self, index: int) -> Constraint:
        return self._constraints[index]

    def name(self, index: int) -> str:
        """Its label if no other has it, or else its number, counted from 1."""
        label = self[index].label
        return label if label and sum(other.label == label for other in self) == 1 else str(index + 1)

    @cached_property
    def relations(self) -> list[Relation]:
        """Those that were typed. A relation of vectors is one, although each of its rows is a constraint."""
        return list({id(own.relation): own.relation for own in self if own.relation}.values())

    @cached_property
    def is_equality(self) -> Vector:
        return np.array([constraint.is_equality for constraint in self], dtype=bool)

    @cached_property
    def is_linear(self) -> Vector:
        return np.array([structure.degree(c.tape, c.output) <= 1 for c, *_ in self], dtype=bool)

    @cached_property
    def is_convex(self) -> Vector:
        """Whether the formula proves that the points which satisfy it are a convex set."""
        return np.array(self.is_linear | [not equality and c.is_convex for c, equality, *_ in self], dtype=bool)

    def values(self, x: Vector) -> Vector:
        """c(x)"""
        normals, offsets = self._linear_part
        values: Vector = normals @ x + offsets
        for i, c in self._curved:
            values[i] = c.value(x)
        return values

    def jacobian(self, x: Vector) -> Matrix:
        """A row ∇cᵢ(x) for each constraint."""
        rows = self._linear_part[0].copy()
        for i, c in self._curved:
            rows[i] = c.gradient(x)
        return rows

    def scales(self, x: Vector) -> Vector:
        """‖∇cᵢ(x)‖ from its finite entries, or 1 where that is 0. Dividing c by it undoes any scaling."""
        lengths = np.linalg.norm(np.nan_to_num(self.jacobian(x), posinf=0, neginf=0), axis=1)
        return np.where(lengths == 0, 1.0, lengths)

    def hessian(self, x: Vector, multipliers: Vector) -> Matrix:
        """Σ λᵢ∇²cᵢ(x)"""
        none = np.zeros((self._variables, self._variables))
        return sum((multipliers[i] * c.hessian(x) for i, c in self._curved if multipliers[i]), none)

    def hessians(self, x: Vector) -> Matrix:
        """∇²cᵢ(x) for each constraint."""
        return np.array([self.hessian(x, unit) for unit in np.eye(len(self))])

    def rounding(self, x: Vector) -> Vector:
        """How wrong `values` may be, also because x itself is rounded."""
        offsets = self._linear_part[1]
        bounds: Vector = EPSILON * (np.abs(self.jacobian(x)) @ np.abs(x) + np.abs(offsets))
        for i, c in self._curved:
            bounds[i] += c.rounding(x)
        return bounds

    def violations(self, values: Vector) -> Vector:
        """v, which is c for an equality and max(0, c) otherwise. It is ∞ where c is undefined."""
        return np.where(np.isnan(values), np.inf, np.where(self.is_equality, values, np.maximum(values, 0)))

    def violation(self, x: Vector) -> float:
        """The largest."""
        return float(np.abs(self.violations(self.values(x))).max(initial=0))

    def distances(self, x: Vector) -> Vector:
        """c/‖∇c‖: about how far x is outside each boundary. Unlike c, it stays when a constraint is scaled."""
        values = self.values(x)
        with np.errstate(all="ignore"):
            distances = values / np.linalg.norm(self.jacobian(x), axis=1)
            beyond = values * np.inf
        return np.where(values == 0, 0.0, np.where(np.isfinite(distances) & (distances != 0), distances, beyond))

    def distance_outside(self, x: Vector) -> float:
        """The largest distance to a constraint that is violated."""
        return float(np.abs(self.violations(self.distances(x))).max(initial=0))

    @cached_property
    def _curved(self) -> list[tuple[int, "Objective"]]:
        return [(i, constraint.c) for i, constraint in enumerate(self) if not self.is_linear[i]]

    @cached_property
    def _linear_part(self) -> tuple[Matrix, Vector]:
        """Each linear constraint is aᵀx + b. The rows of the others are 0."""
        origin = np.zeros(self._variables)
        normals, offsets = np.zeros((len(self), self._variables)), np.zeros(len(self))
        for i in np.flatnonzero(self.is_linear).tolist():
            normals[i], offsets[i] = self[i].c.gradient(origin), self[i].c.value(origin)
        return normals, offsets

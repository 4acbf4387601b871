"""The quadratic model m(p) = gᵀp + ½pᵀHp about an iterate, and its shape in words.

It models what the method minimizes. Only its description is of f as it was typed.
"""

from dataclasses import dataclass
from enum import StrEnum

import numpy as np

from engine.core.arrays import Matrix, Vector, is_finite
from engine.core.curvature import Curvature
from engine.core.sense import Sense
from engine.core.text import listing, number
from engine.methods.trust.agreement import model as change_in_model

from ...board import Board

_MOST_LISTED = 3


class Shape(StrEnum):
    BOWL = "a bowl"
    DOME = "a dome"
    SADDLE = "a saddle"
    TROUGH = "a trough"
    RIDGE = "a ridge"
    FLAT = "flat"


_UPSIDE_DOWN = {Shape.BOWL: Shape.DOME, Shape.DOME: Shape.BOWL, Shape.TROUGH: Shape.RIDGE, Shape.RIDGE: Shape.TROUGH}


@dataclass(frozen=True, slots=True)
class Model:
    at: Vector
    g: Vector
    hessian: Matrix
    values: Vector  # the eigenvalues, from the least
    vectors: Matrix  # the eigenvectors, one a row
    shape: Shape
    centre: Vector | None  # the step to the model's stationary point, if it has just one
    sense: Sense

    @classmethod
    def of(cls, at: Vector, g: Vector, hessian: Matrix, sense: Sense) -> "Model":
        at, g, hessian = at.astype(float), g.astype(float), hessian.astype(float)
        values, vectors = np.linalg.eigh(hessian)
        curvature = Curvature.of(hessian)
        centre = curvature.newton_step(g, at)
        if zeros := np.count_nonzero(curvature.is_zero):
            values[np.abs(values).argsort()[:zeros]] = 0
        has_centre = not zeros and is_finite(centre)
        return cls(at, g, hessian, values, vectors.T, _shape_of(curvature), centre if has_centre else None, sense)

    @classmethod
    def of_step(cls, board: Board, hessian: Matrix) -> "Model":
        """The model from which this iteration's step was chosen."""
        return cls.of(board.before.x, board.gradient, hessian, board.sense)

    @property
    def bottom(self) -> Vector | None:
        """The step to the model's lowest point, if it is a bowl."""
        return self.centre if self.shape is Shape.BOWL else None

    @property
    def typed_shape(self) -> Shape:
        return _UPSIDE_DOWN.get(self.shape, self.shape) if self.sense.maximizes else self.shape

    def __call__(self, p: Vector) -> float:
        return change_in_model(self.g, self.hessian, p)

    def describe(self) -> str:
        """A clause: H has the eigenvalues −1 and 2, so the model is a saddle."""
        values = [number(value, 3) for value in sorted(self.sense.typed(self.values))]
        if len(values) == 1:
            spectrum = f"H is {values[0]}"
        elif len(values) <= _MOST_LISTED:
            spectrum = f"H has the eigenvalues {listing(values)}"
        else:
            spectrum = f"H has eigenvalues from {values[0]} to {values[-1]}"
        return f"{spectrum}, so the model is {self.typed_shape}"


def _shape_of(curvature: Curvature) -> Shape:
    clear = curvature.values[~curvature.is_zero].tolist()
    rises, falls = any(value > 0 for value in clear), any(value < 0 for value in clear)
    if rises == falls:
        return Shape.SADDLE if rises else Shape.FLAT
    if any(curvature.is_zero):
        return Shape.TROUGH if rises else Shape.RIDGE
    return Shape.BOWL if rises else Shape.DOME

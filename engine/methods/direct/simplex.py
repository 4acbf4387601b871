"""A simplex: n + 1 points that span n dimensions, kept in order of f."""

from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import Matrix, Vector
from ...core.errors import InputError
from ...formula.points import read_point
from ...parameters import Parameter


class Simplex(NamedTuple):
    vertices: Matrix  # one a row, the best first
    values: tuple[float, ...]

    @classmethod
    def ordered(cls, vertices: Matrix, values: list[float]) -> "Simplex":
        """Of two equal vertices, the one listed first ranks better."""
        order = sorted(range(len(values)), key=values.__getitem__)
        return cls(vertices.take(order, axis=0), tuple(sorted(values)))

    def with_worst_replaced(self, x: Vector, value: float) -> "Simplex":
        vertices = self.vertices.copy()
        vertices[-1] = x
        return Simplex.ordered(vertices, [*self.values[:-1], value])

    @property
    def width(self) -> float:
        return float(abs(self.vertices - self.vertices[0]).max())


def first_vertices(x: Vector, edge: float | None, others: Matrix | None) -> Matrix:
    """The start, and the `others` if they are given; otherwise one step from it along each axis."""
    if others is None:
        others = x + np.diag(np.maximum(abs(x), 1) / 4 if edge is None else np.full(len(x), edge))
    return np.vstack([x, others])


@dataclass(frozen=True)
class Vertices(Parameter):
    def read(self, given: Any, variables: tuple[str, ...]) -> list[Any]:
        rows = given.split(";") if isinstance(given, str) else given
        if not isinstance(rows, list | tuple | np.ndarray) or len(rows) != len(variables):
            raise self._refuse(given)
        try:
            return [read_point(row, variables) for row in rows]
        except InputError:
            raise self._refuse(given) from None

    def allowed(self) -> str:
        return "as many points as there are variables, with semicolons between them"

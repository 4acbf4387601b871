"""The options that hold a whole matrix for scaled descent."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from ...errors import InputError
from ...parameters import Parameter
from ..conjugate.directions_parameter import read_rows


@dataclass(frozen=True)
class InvertibleMatrix(Parameter):
    is_definite: bool = False  # whether it must also be symmetric and positive definite

    def read(self, given: Any, variables: tuple[str, ...]) -> list[list[Any]]:
        rows = read_rows(given, len(variables))
        if [len(row) for row in rows] != [len(variables)] * len(variables):
            raise self._refuse(given)
        matrix = np.array(rows, dtype=float)
        sizes = np.abs(matrix).max(axis=1, keepdims=True)
        if self.is_definite and (matrix != matrix.T).any():
            raise InputError(f"{self.name} must be symmetric: row i, column j must equal row j, column i.")
        if not sizes.all() or np.linalg.matrix_rank(matrix / sizes) < len(matrix):
            raise InputError(f"{self.name} is singular, so the steps could not reach every point. Change an entry.")
        if self.is_definite and not _is_definite(matrix):
            raise InputError(f"{self.name} must be positive definite, or the direction could lead the wrong way.")
        return rows

    def allowed(self) -> str:
        return "n rows of n numbers each, for n variables, as in 2, 1; 1, 3"


def _is_definite(symmetric: Any) -> bool:
    try:
        np.linalg.cholesky(symmetric)
    except np.linalg.LinAlgError:
        return False
    return True

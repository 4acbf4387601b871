"""The options that hold a whole matrix: a scaling, or a set of directions."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ..core.arrays import Matrix
from ..core.errors import InputError
from ..formula.points import read_matrix, read_numbers
from ..parameters import Parameter

_LARGEST = 1e100  # so that TTᵀ is within floating point


@dataclass(frozen=True)
class InvertibleMatrix(Parameter):
    is_definite: bool = False  # whether it must also be symmetric and positive definite

    def read(self, given: Any, variables: tuple[str, ...]) -> list[list[Any]]:
        rows = read_matrix(given if isinstance(given, Iterable) else [given], len(variables))
        matrix = np.array(rows, dtype=float)
        if self.is_definite and (matrix != matrix.T).any():
            raise InputError(f"{self.name} must be symmetric: row i, column j must equal row j, column i.")
        if _is_singular(matrix):
            raise InputError(f"{self.name} is singular, so the steps could not reach every point. Change an entry.")
        if not 1 / _LARGEST < np.abs(matrix).max() < _LARGEST:
            raise InputError(f"{self.name} is too large or too small. Multiply it by a number: α makes up for that.")
        if self.is_definite and not _is_definite(matrix):
            raise InputError(f"{self.name} must be positive definite, or the direction could lead the wrong way.")
        return rows

    def allowed(self) -> str:
        return "n rows of n numbers each, for n variables, as in 2, 1; 1, 3"


def _is_singular(matrix: Matrix) -> bool:
    sizes = np.abs(matrix).max(axis=1, keepdims=True)
    return not sizes.all() or np.linalg.matrix_rank(matrix / sizes) < len(matrix)


def _is_definite(symmetric: Matrix) -> bool:
    try:
        np.linalg.cholesky(symmetric)
    except np.linalg.LinAlgError:
        return False
    return True


_BETWEEN_BRACKETED_ROWS = re.compile(r"(?<=[)\]])\s*,?\s*(?=[(\[])")
_OUTER_BRACKETS = re.compile(r"^\s*[(\[]\s*([(\[].*[)\]])\s*[)\]]\s*$", re.DOTALL)


@dataclass(frozen=True)
class Directions(Parameter):
    """n independent vectors, as "1, 0; 1, 1", as "(1, 0), (1, 1)" or as n² numbers in a row."""

    def read(self, given: Any, variables: tuple[str, ...]) -> list[list[Any]]:
        n = len(variables)
        rows = [read_numbers(row, n) for row in _rows(given)]
        if len(rows) == 1 and len(rows[0]) == n * n:
            rows = [rows[0][i : i + n] for i in range(0, n * n, n)]
        if [len(row) for row in rows] != [n] * n:
            raise self._refuse(given)
        if _is_singular(np.array(rows, dtype=float)):
            raise InputError("The directions are linearly dependent, so they cannot reach every point. Change one.")
        return rows

    def allowed(self) -> str:
        return "n vectors of n numbers each, for n variables, as in 1, 0; 1, 1"


def _rows(given: Any) -> list[Any]:
    if isinstance(given, str):
        text = _BETWEEN_BRACKETED_ROWS.sub(";", _OUTER_BRACKETS.sub(r"\1", given))
        return re.sub(r"[\[\]]", "", text).split(";")
    return list(given) if isinstance(given, Iterable) else [given]

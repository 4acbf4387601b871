"""The option that holds a whole set of directions."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.errors import InputError
from ...formula.points import read_numbers
from ...parameters import Parameter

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
        table = np.array(rows, dtype=float)
        sizes = np.abs(table).max(axis=1, keepdims=True)
        if not sizes.all() or np.linalg.matrix_rank(table / sizes) < n:
            raise InputError("The directions are linearly dependent, so they cannot reach every point. Change one.")
        return rows

    def allowed(self) -> str:
        return "n vectors of n numbers each, for n variables, as in 1, 0; 1, 1"


def _rows(given: Any) -> list[Any]:
    if isinstance(given, str):
        text = _BETWEEN_BRACKETED_ROWS.sub(";", _OUTER_BRACKETS.sub(r"\1", given))
        return re.sub(r"[\[\]]", "", text).split(";")
    return list(given) if isinstance(given, Iterable) else [given]

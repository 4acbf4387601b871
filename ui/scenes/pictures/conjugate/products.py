"""The table of pᵢᵀHpⱼ, whose zeros are what conjugate means."""

from collections.abc import Mapping

import numpy as np

from engine.core.arrays import Matrix, Vector, largest
from engine.core.text import number

from ...board import Board
from ...canvas import Role

MOST_LISTED = 4


def cosines(directions: list[Vector], hessian: Matrix) -> Matrix:
    """pᵢᵀHpⱼ, with each p scaled so that |pᵀHp| = 1."""
    rows = np.array([p.astype(float) / largest(p) for p in directions])
    products = rows @ hessian.astype(float) @ rows.T
    sizes = np.sqrt(np.abs(products.diagonal()))
    return np.asarray((products / sizes / sizes[:, None]).round(9))


def sketch_products(board: Board, directions: Mapping[str, Vector], hessian: Matrix) -> None:
    """`directions` holds them by name, oldest first."""
    names, entries = list(directions), cosines(list(directions.values()), board.sense.typed(hessian)).tolist()
    letter = names[0][0]
    title = f"{letter}ᵢᵀH{letter}ⱼ"
    rows = [[name, *(number(value, 2) for value in row)] for name, row in zip(names, entries, strict=True)]
    roles = [["", *(_role(value) * (i != j) for j, value in enumerate(row))] for i, row in enumerate(entries)]
    board.sketch("products", title).matrix(
        [["", *names], *rows],
        f"{title}, with each {letter} scaled to |{letter}ᵀH{letter}| = 1",
        roles=[[""] * (len(names) + 1), *roles],
        footer="0 means conjugate",
    )


def _role(cosine: float) -> str:
    return Role.ACCEPTED if cosine == 0 else Role.PROBE


def equals(board: Board, v: Vector) -> str:
    """What follows a direction's name in a caption, if there is room."""
    return f" = {board.vector(v)}" if len(v) <= 3 else ""

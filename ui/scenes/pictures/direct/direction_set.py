"""Powell's directions before and after a stage, with the determinant that shows their independence."""

from collections.abc import Mapping

from engine.core.arrays import Matrix, Vector, largest, norm
from engine.core.rounding import ACCUMULATED, without_error
from engine.core.text import number, short, subscript
from engine.methods.direct.powell import independence

from ...board import Board
from ...canvas import Canvas, Role

_MOST_LISTED = 8
_LONGEST_IN_FRACTIONS = 36  # characters


def determinant(directions: Matrix) -> str:
    return number(without_error(independence(directions), ACCUMULATED), 3)


def sketch_sets(board: Board) -> Canvas:
    return board.sketch("set", "Directions", x=(-2.5, 2.5), y=(-1.75, 1.55), equal=True)


def draw_set(
    canvas: Canvas, directions: Matrix, title: str, side: int, roles: Mapping[int | None, Role], *, brief: bool = False
) -> None:
    """`side` is −1 for the left half and 1 for the right. `roles` picks out directions by their place."""
    footer, n = f"|det| = {determinant(directions)}", len(directions)
    names = [f"d{subscript(i + 1)}" for i in range(n)]
    if n != 2:
        listed = sorted(sorted(range(n), key=lambda i: i not in roles)[:_MOST_LISTED])
        rows = [[names[i], _written(directions[i])] for i in listed]
        tints = [[roles.get(i, "")] * 2 for i in listed]
        share = (0, 0.5) if side < 0 else (0.5, 1)
        canvas.matrix(rows, title, roles=tints, footer=footer, share=share, brief=brief)
        return
    centre = (1.27 * side, -0.05)
    canvas.ellipse(centre, [(1, 0), (0, 1)], Role.GUIDE, weight=1, opacity=0.4, brief=brief)
    canvas.text((centre[0], 1.3), Role.INK, title, centred=True, brief=brief)
    canvas.text((centre[0], -1.45), Role.INK, footer, centred=True, brief=brief)
    for i, row in enumerate(directions.astype(float)):
        role = roles.get(i, Role.INK)
        name = names[i] + " = Δ" * (role is Role.ACCEPTED)
        canvas.arrow(centre, row / norm(row), role, name, dash=role is Role.REJECTED, weight=2.5, brief=brief)


def _written(direction: Vector) -> str:
    """Long fractions become decimals. Shortened, most axes would look alike, so they are named by number."""
    entries, (places,) = without_error(direction, ACCUMULATED * largest(direction)), direction.nonzero()
    if len(text := short(entries, 3)) > _LONGEST_IN_FRACTIONS:
        text = short(entries.astype(float), 3)
    return f"axis {places[0] + 1}" if "…" in text and len(places) == 1 else text


def draw_until_now(canvas: Canvas, directions: Matrix) -> None:
    """The set in use, for all the beats so far. Which direction will go is not yet known."""
    first = len(canvas.marks)
    draw_set(canvas, directions, "In use", -1, {}, brief=True)
    for mark in canvas.marks[first:]:
        mark.pop("from", None)

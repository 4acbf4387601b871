"""Powell's directions before and after a stage, with the determinant that shows their independence."""

from engine.arrays import Matrix, norm
from engine.methods.direct.powell import independence
from engine.text import number, point, subscript

from ...board import Board
from ...canvas import Canvas, Role

_MOST_LISTED = 6


def determinant(directions: Matrix) -> str:
    return number(round(independence(directions), 12), 3)


def sketch_sets(board: Board) -> Canvas:
    return board.sketch("set", "Directions", x=(-2.5, 2.5), y=(-1.75, 1.55), equal=True)


def draw_set(canvas: Canvas, directions: Matrix, title: str, side: int, *, marked: int | None = None) -> None:
    """`side` is −1 for the left half, where the `marked` direction goes, and 1 for the right, where it is new."""
    mark = Role.REJECTED if side < 0 else Role.ACCEPTED
    names = [f"d{subscript(i + 1)}" + " = Δ" * (side > 0 and i == marked) for i in range(len(directions))]
    footer = f"|det| = {determinant(directions)}"
    if len(directions) == 2:
        _as_arrows(canvas, directions, names, 1.27 * side, {marked: mark})
        canvas.text((1.27 * side, 1.3), Role.INK, title, centred=True)
        canvas.text((1.27 * side, -1.45), Role.INK, footer, centred=True)
        return
    shown = [point(row, 3) if len(row) <= _MOST_LISTED else "" for row in directions]
    rows = [[f"d{subscript(i + 1)}", text] for i, text in enumerate(shown)]
    roles = [[mark if i == marked else ""] * 2 for i in range(len(rows))]
    canvas.matrix(rows, title, roles=roles, footer=footer, share=(0, 0.5) if side < 0 else (0.5, 1))


def _as_arrows(
    canvas: Canvas, directions: Matrix, names: list[str], across: float, roles: dict[int | None, Role]
) -> None:
    centre = (across, -0.05)
    canvas.ellipse(centre, [(1, 0), (0, 1)], Role.GUIDE, weight=1, opacity=0.4)
    for i, row in enumerate(directions.astype(float)):
        role = roles.get(i, Role.INK)
        canvas.arrow(centre, row / norm(row), role, names[i], dash=role is Role.REJECTED, weight=2.5)

"""The coordinates in which a quadratic's ellipses are circles, and conjugate means at a right angle."""

import numpy as np

from engine.core.arrays import Matrix, Vector, is_finite, largest
from engine.core.text import subscript
from engine.methods.conjugate.conjugate_directions import DirectionSearch

from ...board import Board
from ...canvas import Role
from ..plane import plane_of

KEY = "circles"


def sketch_circles(board: Board, taken: DirectionSearch) -> bool:
    """Show this direction with its neighbour in the set. There are no such coordinates unless H curves upwards."""
    first = max(taken.i - 1, 0)
    pair = [direction.d.astype(float) for direction in taken.directions[first : first + 2]]
    plane = plane_of(pair[0], pair[-1])
    stretch = None if plane is None else _square_root(plane @ taken.hessian.astype(float) @ plane.T)
    if plane is None or stretch is None:
        return False
    snapshots = board.run.snapshots[board.now.k - 1 - (taken.i > 0) : board.now.k + 1]
    origin, gradient = snapshots[0].x.astype(float), np.asarray(snapshots[0].gradient, dtype=float)
    back = np.linalg.inv(stretch) @ plane
    path = [stretch @ plane @ (snapshot.x.astype(float) - origin) for snapshot in snapshots]
    centre = -back @ gradient
    reach = 1.3 * max(float(np.hypot(*(at - centre))) for at in path)
    if not 0 < reach < np.inf:
        return False
    # The sketch's own units put the centre at 0 and its edge at 1.
    path = [(at - centre) / reach for at in path]
    canvas = board.sketch(KEY, "As circles", x=(-1, 1), y=(-1, 1), equal=True)
    canvas.contours(origin + centre @ back, reach * back[0], reach * back[1])
    sides = [stretch @ plane @ (d / largest(d)) for d in pair]
    meeting = path[1]
    for i, side in enumerate(sides):
        canvas.line(meeting, side, Role.GUIDE, dash=True, weight=1.2)
        name = f"d{subscript(first + i + 1)}"
        if i + 1 < len(path) and (path[i + 1] != path[i]).any():
            role = Role.ACCEPTED if first + i == taken.i else Role.CURRENT
            canvas.arrow(path[i], path[i + 1] - path[i], role, f"along {name}", weight=2.5)
        else:
            canvas.arrow(meeting, _towards(side, -meeting), Role.INK, name, pixels=34)
    canvas.corner(meeting, _towards(sides[0], path[0] - meeting), _towards(sides[1], -meeting), Role.INK)
    canvas.point(path[0], Role.CURRENT, board.name(snapshots[0].k - board.now.k), radius=4)
    canvas.point(path[-1], Role.ACCEPTED, board.name())
    return True


def _square_root(matrix: Matrix) -> Matrix | None:
    if not is_finite(matrix):
        return None
    values, vectors = np.linalg.eigh(matrix)
    return vectors * np.sqrt(values) @ vectors.T if values[0] > 1e-14 * values[1] > 0 else None


def _towards(side: Vector, way: Vector) -> Vector:
    return side / largest(side) * (1 if side @ way >= 0 else -1)

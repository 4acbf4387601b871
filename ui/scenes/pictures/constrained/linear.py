"""What the pictures of the methods for linear constraints share: a projection, and a start that needed one."""

import numpy as np

from engine.core.arrays import Vector, norm
from engine.methods.constrained.linear import ProjectedStart, region_of

from ...board import Board
from ...canvas import Role
from ...constraint_names import named

_FARTHEST = 3  # times the size of the run


def find_feasible_start(board: Board) -> bool:
    """A beat for a start that is infeasible. The result is whether the method has a point to begin from."""
    if board.now.gradient is None:
        board.begin(f"That violates {violated_at(board, board.now.x)}, and no feasible point is found.")
        return False
    if isinstance(start := board.now.detail, ProjectedStart):
        violated = violated_at(board, start.given)
        board.beat(f"The start violates {violated}, so it is first moved to the nearest feasible point.", "start")
        board.main.point(start.given, Role.REJECTED)
        draw_projection(board, start.given, board.now.x, Role.GUIDE)
        board.focus.append(start.given)
    return True


def violated_at(board: Board, x: Vector) -> str:
    return named(board.objective.constraints, np.flatnonzero(region_of(board.objective).violations(x)).tolist())


def draw_projection(board: Board, y: Vector, z: Vector, role: Role, *, brief: bool = False) -> None:
    """The way back from y. If it ends on one boundary of a region in the plane, it has the sign for a right angle."""
    board.main.path([y, z], role, dash=True, weight=1.6, brief=brief)
    back = y - z
    if len(y) == 2 and np.count_nonzero(region_of(board.objective).values(z) == 0) == 1:
        along = np.array([-back[1], back[0]])
        board.main.corner(z, back, along if along @ (board.before.x - z) >= 0 else -along, role, brief=brief)


def keep_in_view(board: Board, at: Vector) -> None:
    """Only as much of the way to it as leaves the run large enough to see."""
    first, last = board.run.setup.start, board.run.snapshots[-1].x
    way, reach = at - board.now.x, _FARTHEST * (max(norm(last - first), norm(board.now.x - board.before.x)) or 1.0)
    board.focus.append(at if norm(way) <= reach else board.now.x + way * reach / norm(way))

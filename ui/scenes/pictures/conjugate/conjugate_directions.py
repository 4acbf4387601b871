"""Conjugate directions: Gram–Schmidt turns each u into d, and each d needs one search."""

import numpy as np

from engine.core.arrays import Matrix, Vector, identity_like, is_finite, largest
from engine.core.text import count, number, subscript
from engine.methods.conjugate.conjugate_directions import DirectionSearch

from ...board import Board
from ...canvas import Role
from ..line_search import arrive, search
from ..plane import plane_of
from .products import MOST_LISTED, equals, sketch_products

_ARROW = 0.45  # the longer of u and d, as a share of the step
_CIRCLES = "circles"


def start(board: Board) -> None:
    now, given = board.now, board.options["directions"]
    board.begin(f"{'The axes' if given is None else 'The given u'} will be made conjugate one by one: dᵢᵀHdⱼ = 0.")
    board.main.level(now.f, Role.GUIDE, weight=1.5)
    for i, u in enumerate((identity_like(now.x) if given is None else given)[:3], start=1):
        board.main.arrow(now.x, u, Role.INK, f"u{subscript(i)}", pixels=52)


def step(board: Board[DirectionSearch]) -> None:
    taken = board.now.detail
    d, name = taken.directions[taken.i].d, f"d{subscript(taken.i + 1)}"
    _make_conjugate(board, taken)
    board.cell("d", board.vector(d) if len(d) <= 4 else name)
    board.cell("multiple of d", taken.length)
    along = f"{name}{equals(board, d)}" + _conjugate_to(taken.i)
    if taken.step is None:
        sense = board.sense
        board.beat(f"Along {along} no step leads {sense.lower}, so f stays at {sense.number(board.now.f)}.", "sign")
        board.main.line(board.now.x, d, Role.GUIDE, dash=True, weight=1.2)
        _sketch_circles(board, taken)
    else:
        why = search(board, taken.step)
        show = _CIRCLES * _sketch_circles(board, taken)
        caption = f"Go {'along' if taken.length > 0 else 'backwards along'} {along.removesuffix(',')}. {why}"
        arrive(board, taken.step, caption, "direction", "sign", show=show)
        board.main.level(taken.step.f, Role.ACCEPTED, weight=1.5)
    if len(d) > 2:
        recent = range(max(taken.i + 1 - MOST_LISTED, 0), taken.i + 1)
        sketch_products(board, {f"d{subscript(i + 1)}": taken.directions[i].d for i in recent}, taken.hessian)


def _make_conjugate(board: Board, taken: DirectionSearch) -> None:
    direction, i, x = taken.directions[taken.i], subscript(taken.i + 1), board.before.x
    u, d, shares = direction.u, direction.d, direction.shares
    if not shares:
        fresh = "A new set begins, for the Hessian here. " * (board.now.k > 1)
        board.beat(f"{fresh}The first direction needs no change: d₁ = u₁{equals(board, u)}.", "loop", "direction")
        board.main.arrow(x, d, Role.INK, "d₁", pixels=62, brief=True)
        return
    if len(shares) == 1:
        parts = f"its part along d₁, which is u₂ᵀHd₁ / d₁ᵀHd₁ = {number(shares[0])} times d₁"
    else:
        parts = f"its parts along the {count(len(shares), 'earlier direction')}, as H measures them"
    board.beat(f"Take from u{i}{equals(board, u)} {parts}. What is left is d{i}{equals(board, d)}.", "direction")
    stride = largest(board.now.x - x) or largest(x - board.run.snapshots[board.now.k - 2].x)
    size = _ARROW * stride / max(largest(u), largest(d))
    board.main.arrow(x, size * d, Role.ACCEPTED, f"d{i}", brief=True)
    if any(shares):
        board.main.arrow(x, size * u, Role.INK, f"u{i}", brief=True)
        board.main.arrow(x + size * u, size * (d - u), Role.MODEL, dash=True, brief=True)
    board.focus += [x + size * u, x + size * d]


def _conjugate_to(i: int) -> str:
    return ("", ", conjugate to d₁,", ", conjugate to d₁ and d₂,", f", conjugate to d₁ … d{subscript(i)},")[min(i, 3)]


def _sketch_circles(board: Board, taken: DirectionSearch) -> bool:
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
    canvas = board.sketch(_CIRCLES, "As circles", x=(-1, 1), y=(-1, 1), equal=True)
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

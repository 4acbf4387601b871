"""The feasible region as the player is told of it: its labels, what is active, and where to look."""

import re
from collections.abc import Sequence

import numpy as np

from engine import Objective, Run
from engine.core.arrays import Matrix, Vector, largest
from engine.core.rounding import without_error
from engine.core.text import subscript
from engine.objectives.rounding import Rounding
from engine.verdict.tolerances import MARGIN

from .canvas import Point

_LONGEST_LABEL = 24  # characters
_MOST_REACH = 1e-4  # relative to x. A loose tolerance must not light a boundary that x is visibly off
_SIDES = {1: 201, 2: 41, 3: 17}  # of the grid on which the region is sought, by the number of variables
_REACHES = (1.5, 4)  # of that grid, in sizes of the run
_NEWTON_STEPS = 3
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")


def name_of(f: Objective, i: int) -> str:
    """(2), or a typed label such as g₁."""
    name = f.constraints.name(i)
    return f"({name})" if name.isdecimal() else _as_printed(name)


def label_of(f: Objective, i: int) -> str:
    """Its name, and its text if that is short and is no LaTeX."""
    name, text = name_of(f, i), _as_printed(f.constraints[i].text)
    return name if len(text) > _LONGEST_LABEL or "\\" in text else f"{name}{':' * (name[0] != '(')} {text}"


def _as_printed(text: str) -> str:
    text = re.sub(r"\b([A-Za-z])_?(\d+)\b|(?<=\d)([A-Za-z])_?(\d+)", _with_subscript, text)
    text = re.sub(r"(?:\^|\*\*)(\d+)(?![\d.])", lambda power: power[1].translate(_RAISED), text)
    text = re.sub(r"(?<=[\w)])(?<!\d[eE]) ?([-+]) ?", r" \1 ", text)
    return re.sub(r" ?\* ?", "·", text).replace("-", "−")


def _with_subscript(name: re.Match[str]) -> str:
    return name[0] if name[3] in ("e", "E") else (name[1] or name[3]) + subscript(int(name[2] or name[4]))


def active_at(f: Objective, x: Vector, tolerance: float = 0) -> list[int]:
    """The constraints on whose boundary x lies. Unlike in the verdict, a violated one is not among them."""
    size = max(1.0, largest(x))
    reach = min(max(MARGIN * tolerance, 1e-9 * size), _MOST_REACH * size)
    return list(np.flatnonzero(np.abs(f.constraints.distances(x)) <= reach).tolist())


def values_at(f: Objective, x: Vector) -> Vector:
    """c(x), without rounding error."""
    with np.errstate(all="ignore"):
        return without_error(f.constraints.values(x), MARGIN * f.constraints.rounding(x))


def violation_at(f: Objective, x: Vector, rounding: Rounding | None = None) -> float:
    """0 if x is outside by only the `rounding` of the step that led to it."""
    violation = float(np.abs(f.constraints.violations(values_at(f, x))).max(initial=0))
    return 0.0 if violation and rounding and not rounding.point(f.constraints.distance_outside(x)) else violation


def only_multipliers_change(run: Run, k: int) -> bool:
    """Whether step k of SQP has a d that is only the rounding error of the step before."""
    return not run.roundings[k - 1].point(run.snapshots[k].detail.model.d).any()


def nearby_region(f: Objective, path: Sequence[Point], end: Vector, scales: Point | None = None) -> list[Vector]:
    """Points that a view of the path should hold too: the whole region if it is small, or else the near boundaries.

    `scales` are lengths that look equal.
    """
    size = float(np.abs(np.array(path, dtype=float) - end).max()) or max(1.0, largest(end))
    sizes = np.full(len(end), size) if scales is None else np.array(scales, dtype=float)
    if not largest(sizes) + largest(end) < 1e100:
        return []
    for reach in _REACHES if len(end) in _SIDES else ():
        if (corners := _corners(f, end, reach * sizes)) is not None:
            return list(corners)
    feet = [(largest((foot - end) / sizes), foot) for foot in (_foot(c, end, sizes) for c, *_ in f.constraints)]
    reach = max(1.0, min((gap for gap, _ in feet if gap <= _REACHES[-1]), default=0))
    return [foot + side * sizes / 5 for gap, foot in feet if gap <= reach for side in (-1, 1)]


def _foot(c: Objective, x: Vector, sizes: Vector) -> Vector:
    """Roughly the nearest point of a boundary, by Newton's method. It holds NaN if that fails."""
    for _ in range(_NEWTON_STEPS):
        normal = c.gradient(x) * sizes
        x = x - sizes * normal * c.value(x) / (normal @ normal)
    return x


def _corners(f: Objective, centre: Vector, reach: Vector) -> Matrix | None:
    """Of a box about the feasible points of a grid. None if there are none, or if they go on to the grid's edge."""
    side, n = _SIDES[len(centre)], len(centre)
    offsets = np.moveaxis(np.indices((side,) * n), 0, -1) * (2 / (side - 1)) - 1
    grid, is_inside = centre + reach * offsets, np.ones((side,) * n, dtype=bool)
    for c, is_equality, *_ in f.constraints:
        values = c.values(grid)
        changes = np.abs(np.reshape(np.gradient(values), (n, *values.shape))).max(axis=0) if is_equality else 0
        is_inside &= (np.abs(values) if is_equality else values) <= 0.6 * changes
    if not is_inside.any() or np.abs(offsets[is_inside]).max() > 0.999:
        return None
    return np.array([grid[is_inside].min(axis=0) - reach / side, grid[is_inside].max(axis=0) + reach / side])

"""Nelder and Mead's method: a simplex that moves downhill, away from its worst vertex."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple

import numpy as np

from ...core.arrays import Matrix, Vector
from ...core.errors import InputError
from ...core.snapshot import Event, Iterate, Snapshot
from ...entries import Method
from ...formula.points import read_point
from ...parameters import Number, Parameter
from ...problem import Problem


class Simplex(NamedTuple):
    vertices: Matrix  # one a row, the best first
    values: tuple[float, ...]

    @classmethod
    def ordered(cls, vertices: Matrix, values: list[float]) -> "Simplex":
        """Of two equal vertices, the one listed first ranks better."""
        order = sorted(range(len(values)), key=values.__getitem__)
        return cls(vertices.take(order, axis=0), tuple(sorted(values)))

    def with_worst_replaced(self, x: Vector, value: float) -> "Simplex":
        vertices = self.vertices.copy()
        vertices[-1] = x
        return Simplex.ordered(vertices, [*self.values[:-1], value])

    @property
    def width(self) -> float:
        return float(abs(self.vertices - self.vertices[0]).max())


def first_vertices(x: Vector, edge: float | None, others: Matrix | None) -> Matrix:
    """The start, and the `others` if they are given; otherwise one step from it along each axis."""
    if others is None:
        others = x + np.diag(np.maximum(abs(x), 1) / 4 if edge is None else np.full(len(x), edge))
    return np.vstack([x, others])


@dataclass(frozen=True)
class Vertices(Parameter):
    def read(self, given: Any, variables: tuple[str, ...]) -> list[Any]:
        rows = given.split(";") if isinstance(given, str) else given
        if not isinstance(rows, list | tuple | np.ndarray) or len(rows) != len(variables):
            raise self._refuse(given)
        try:
            return [read_point(row, variables) for row in rows]
        except InputError:
            raise self._refuse(given) from None

    def allowed(self) -> str:
        return "as many points as there are variables, with semicolons between them"


class Move(StrEnum):
    REFLECT = "reflect"
    EXPAND = "expand"
    OUTSIDE = "contract outside"
    INSIDE = "contract inside"
    SHRINK = "shrink"


# Every candidate is c + t(c − w), on the line from the worst vertex w through the others' centroid c.
COEFFICIENTS = {Move.REFLECT: 1.0, Move.EXPAND: 2.0, Move.OUTSIDE: 0.5, Move.INSIDE: -0.5}


class Candidate(NamedTuple):
    move: Move
    x: Vector
    f: float


@dataclass
class SimplexStep:
    """The record of one step: the candidates that were evaluated, and what became of the simplex."""

    before: Simplex
    centroid: Vector
    after: Simplex
    tried: tuple[Candidate, ...] = ()  # the reflection, and at most one more
    kept: Candidate | None = None  # None if the simplex shrank

    def evaluate(self, f: Problem, move: Move) -> Candidate:
        x = self.centroid + COEFFICIENTS[move] * (self.centroid - self.before.vertices[-1])
        self.tried += (Candidate(move, x, f.reached_from(self.before.vertices[0], x)),)
        return self.tried[-1]

    def result(self, kept: Candidate | None, after: Simplex) -> Iterate["SimplexStep"]:
        self.kept, self.after = kept, after
        events = () if kept else (SHRANK,)
        return Iterate(after.vertices[0], after.values[0], detail=self, events=events, size=after.width)


def nelder_mead(
    f: Problem, x: Vector, edge: float | None, vertices: Matrix | None
) -> Iterator[Iterate[Simplex | SimplexStep]]:
    corners = first_vertices(x, edge, vertices)
    values = [f.reached_from(x, corner) for corner in corners]
    simplex = Simplex.ordered(corners, values)
    yield Iterate(x, values[0], detail=simplex)
    while True:
        step = SimplexStep(simplex, centroid=simplex.vertices[:-1].mean(axis=0), after=simplex)
        new = new_vertex(f, step)
        simplex = simplex.with_worst_replaced(new.x, new.f) if new else shrink(f, simplex)
        yield step.result(new, simplex)


def new_vertex(f: Problem, step: SimplexStep) -> Candidate | None:
    """The point that replaces the worst vertex, if one is good enough."""
    best, second_worst, worst = step.before.values[0], step.before.values[-2], step.before.values[-1]
    r = step.evaluate(f, Move.REFLECT)
    if r.f < best:
        e = step.evaluate(f, Move.EXPAND)
        return e if e.f < r.f else r
    if r.f < second_worst:
        return r
    if r.f < worst:
        outside = step.evaluate(f, Move.OUTSIDE)
        return outside if outside.f <= r.f else None
    inside = step.evaluate(f, Move.INSIDE)
    return inside if inside.f < worst else None


def shrink(f: Problem, simplex: Simplex) -> Simplex:
    vertices = (simplex.vertices + simplex.vertices[0]) / 2
    return Simplex.ordered(vertices, [simplex.values[0], *(f.reached_from(vertices[0], x) for x in vertices[1:])])


SHRANK = Event("shrink", "No point on the line was good enough, so the whole simplex shrinks.")


def explain_flattening(snapshots: Sequence[Snapshot[SimplexStep]]) -> str:
    if len(snapshots) < 2:
        return ""
    vertices = snapshots[-1].detail.after.vertices
    extents = np.linalg.svd(vertices[1:] - vertices[0], compute_uv=False)
    is_flat = extents[-1] < 1e-2 * extents[0]
    return "The simplex has gone flat, so it cannot detect a slope across it. Start again from here." if is_flat else ""


NELDER_MEAD = Method(
    name="nelder-mead",
    title="Nelder–Mead",
    other_names=("downhill simplex", "amoeba", "fminsearch", "derivative-free"),
    family="Values only",
    steps=nelder_mead,
    derivatives=0,
    size_name="the width of the simplex",
    explain_stall=explain_flattening,
    parameters=(
        Number(
            "edge", "First edge length", None,
            "The first simplex is the start and one step of this length along each axis. By default the step "
            "is a quarter of max(|xᵢ|, 1).",
        ),
        Vertices(
            "vertices", "Other vertices", None,
            "The rest of the first simplex, such as 1, 0; 0, 1. They take the place of the edge length.",
            advanced=True,
        ),
    ),
    pseudocode={
        "start": "simplex ← x₀ and n points around it",
        "loop": "repeat: w ← worst, c ← centroid of the rest",
        "reflect": "  reflect: r ← c + (c − w)",
        "expand": "  r is best: try e ← c + 2(c − w) too",
        "accept": "  r beats the second worst: take it",
        "contract outside": "  r beats only w: try c + ½(c − w)",
        "contract inside": "  otherwise: try c − ½(c − w)",
        "shrink": "  if that fails: shrink halfway to the best",
    },
    idea=(
        "Keep n + 1 points, a triangle in the plane, and flip the worst through the middle of the others. Stretch "
        "when that goes well and pull back when it does not, so that the simplex takes the shape of the valley. "
        "It only ever asks which of two values is lower."
    ),
    update=(
        r"w \leftarrow c + t\,(c - w), \quad t \in \{1, 2, \tfrac12, -\tfrac12\}, \quad\text{or}\quad "
        r"v_i \leftarrow \tfrac12 (v_i + v_{\text{best}})"
    ),
    cost="One or two values of f a step, and n more for a shrink.",
    order="About linear in practice, and slower with each added variable. There is no general guarantee.",
    fails="The simplex can go flat and close in on a point that is not stationary, even when f is smooth and convex.",
)  # fmt: skip

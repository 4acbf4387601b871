"""Conjugate directions: make n directions conjugate by Gram–Schmidt, and search along each once."""

from collections.abc import Iterator
from dataclasses import dataclass

from ...core.arrays import Matrix, Vector, dot, identity_like
from ...core.outcome import Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...core.text import subscript
from ...entries import Method
from ...linesearch import LineSearch, Step
from ...problem import Problem
from ..matrix_parameters import Directions
from ..suggestions import STEP_CAP


@dataclass(frozen=True, slots=True)
class Direction:
    """d = u − Σ cⱼdⱼ, over the directions before it."""

    u: Vector
    shares: tuple[float, ...]  # the cⱼ
    d: Vector
    curvature: float  # dᵀHd


@dataclass(frozen=True, slots=True)
class DirectionSearch:
    """The search along direction i of a set."""

    step: Step | None  # along d or −d, whichever is downhill; None if neither leads lower
    i: int
    directions: tuple[Direction, ...]
    hessian: Matrix  # in which they are conjugate

    @property
    def length(self) -> float:
        """The multiple of d that was added to x."""
        if self.step is None:
            return 0
        return self.step.alpha if (self.step.p == self.directions[self.i].d).all() else -self.step.alpha


def conjugate_directions(
    f: Problem, x: Vector, search: LineSearch, directions: Matrix | None
) -> Iterator[Iterate[DirectionSearch]]:
    given = identity_like(x) if directions is None else directions
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    while True:
        origin, hessian = x, f.hessian(x)
        conjugate = gram_schmidt(given, hessian)
        for i, direction in enumerate(conjugate):
            p = direction.d if dot(g, direction.d) < 0 else -direction.d
            if step := search.attempt(x, value, g, p):
                x, value, g = step.x, step.f, step.gradient
            yield Iterate(x, value, g, DirectionSearch(step, i, conjugate, hessian), _events(direction, i))
        if x is origin:
            reason = f"None of the directions leads {f.sense.lower}."
            raise Halt(Outcome.STALLED, reason, "Try another step rule or start.")


def gram_schmidt(given: Matrix, hessian: Matrix) -> tuple[Direction, ...]:
    """Take from each u its part along every earlier d, measured by uᵀHd in place of uᵀd."""
    done: list[Direction] = []
    for u in given:
        hu = hessian @ u
        shares = tuple(dot(hu, old.d) / old.curvature if old.curvature > 0 else 0 for old in done)
        d = u - sum(share * old.d for share, old in zip(shares, done, strict=True))
        done.append(Direction(u, shares, d, dot(d, hessian @ d)))
    return tuple(done)


def _events(direction: Direction, i: int) -> tuple[Event, ...]:
    if direction.curvature > 0:
        return ()
    name = f"d{subscript(i + 1)}"
    text = worded(f"H does not curve {{upwards}} along {name}, so no later direction is made conjugate to it.")
    return (Event("no curvature", text),)


CONJUGATE_DIRECTIONS = Method(
    name="conjugate-directions",
    title="Conjugate directions",
    other_names=("Gram–Schmidt", "Q-orthogonal directions"),
    family="Conjugate",
    steps=conjugate_directions,
    suggestions=(STEP_CAP,),
    derivatives=2,
    line_search="exact",
    fractions=True,
    parameters=(
        Directions(
            "directions", "Directions to start from", None,
            "The vectors u₁ … uₙ that are made conjugate, with semicolons between them: 1, 0; 1, 1. "
            "By default they are the axes.",
        ),
    ),
    pseudocode={
        "start": "x ← x₀;  u₁ … uₙ ← the axes, or as given",
        "loop": "repeat with H ← ∇²f(x), for each i:",
        "direction": "  dᵢ ← uᵢ − Σⱼ (uᵢᵀHdⱼ / dⱼᵀHdⱼ) dⱼ,  j < i",
        "sign": worded("  p ← dᵢ or −dᵢ, whichever is {downhill}"),
        "search": "  choose α along p",
        "move": "  x ← x + αp",
    },
    idea=(
        "Stretch the picture until a quadratic's ellipses are circles. Directions that are then at right angles are "
        "conjugate: dᵢᵀHdⱼ = 0. A search along one never spoils the search along another, so one exact search "
        "along each of n reaches the minimum."
    ),
    update=(
        r"d_i = u_i - \sum_{j<i} \frac{u_i^T H d_j}{d_j^T H d_j}\, d_j, \qquad "
        r"x \leftarrow x - \frac{g^T d_i}{d_i^T H d_i}\, d_i"
    ),
    cost="One Hessian and about n³ operations for every n line searches.",
    order=worded("With exact steps it ends in n steps on a quadratic, so near a {minimum} n steps do the work of a "
        "Newton step."),
    fails=(
        "The directions are conjugate for the Hessian where the set was made. In a curved valley that is soon out "
        "of date."
    ),
)  # fmt: skip

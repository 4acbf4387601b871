"""Powell's method: conjugate directions, built from line searches alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from ...core.arrays import Matrix, Vector, identity_like, largest, norm
from ...core.sense import worded
from ...core.snapshot import Event, Iterate, Snapshot
from ...core.text import listing, number, point
from ...entries import Method
from ...linesearch.rules import STEP_CAP
from ...problem import Problem
from ..matrix_parameters import Directions
from .line_minimum import LineMinimum, line_minimum

_DEPENDENT = 1e-6


@dataclass(frozen=True)
class Safeguard:
    """Powell's test: keep the old directions if α*² < fall / largest_decrease."""

    alpha: float  # α*, measured from t₀
    fall: float  # f(t₀) − f(t₀ + α*Δ)
    largest_decrease: float
    m: int  # the direction that gave it, counted from 0

    @property
    def keeps_old_set(self) -> bool:
        return self.alpha**2 * self.largest_decrease < self.fall


@dataclass
class Stage:
    """The record of one stage: its line searches, and what became of the directions."""

    before: Matrix  # the directions, one a row
    after: Matrix
    legs: list[LineMinimum] = field(default_factory=list)  # along each direction in turn
    extra: LineMinimum | None = None  # along Δ, from tₙ; None if the stage did not move
    dropped: int | None = None
    safeguard: Safeguard | None = None

    def replace_direction(self, dropped: int, new: Vector) -> None:
        self.dropped, self.after = dropped, np.vstack([np.delete(self.before, dropped, axis=0), new])

    @property
    def end(self) -> LineMinimum:
        return self.extra or self.legs[-1]

    def result(self) -> Iterate["Stage"]:
        events = (KEPT,) if self.safeguard and self.dropped is None else ()
        return Iterate(
            self.end.x, self.end.f, detail=self, events=events, size=largest(self.end.x - self.legs[0].origin)
        )


def powell(
    f: Problem, x: Vector, tolerance: float, directions: Matrix | None = None, step_cap: float | None = None
) -> Iterator[Iterate[Stage]]:
    directions = identity_like(x) if directions is None else directions
    value = f(x)
    yield Iterate(x, value)
    while True:
        stage = sweep(f, x, value, directions, tolerance, step_cap)
        if stage.extra:
            stage.replace_direction(0, stage.extra.direction)
        x, value, directions = stage.end.x, stage.end.f, stage.after
        yield stage.result()


def powell_safeguarded(
    f: Problem, x: Vector, tolerance: float, directions: Matrix | None = None, step_cap: float | None = None
) -> Iterator[Iterate[Stage]]:
    directions = identity_like(x) if directions is None else directions
    value = f(x)
    yield Iterate(x, value)
    while True:
        stage = sweep(f, x, value, directions, tolerance, step_cap)
        if stage.extra:
            m = max(range(len(x)), key=lambda i: stage.legs[i].decrease)
            stage.safeguard = Safeguard(1 + stage.extra.alpha, value - stage.extra.f, stage.legs[m].decrease, m)
            if not stage.safeguard.keeps_old_set:
                stage.replace_direction(m, stage.extra.direction)
        x, value, directions = stage.end.x, stage.end.f, stage.after
        yield stage.result()


def sweep(
    f: Problem, x: Vector, value: float, directions: Matrix, tolerance: float, step_cap: float | None = None
) -> Stage:
    """Minimize along each direction, from t₀ to tₙ, and then along Δ = tₙ − t₀."""
    t, stage = x, Stage(before=directions, after=directions)
    for direction in directions:
        leg = line_minimum(f, t, value, direction, tolerance, step_cap)
        stage.legs.append(leg)
        t, value = leg.x, leg.f
    delta = t - x
    if delta.any():
        stage.extra = line_minimum(f, t, value, delta, tolerance, step_cap)
    return stage


KEPT = Event("kept directions", "Δ would make the directions less conjugate, so the old set stays.")


def independence(directions: Matrix) -> float:
    """|det| of the unit directions: 1 if they are at right angles, 0 if they are dependent."""
    return abs(float(np.linalg.det(np.array([row / norm(row) for row in directions.astype(float)]))))


def explain_collapse(snapshots: Sequence[Snapshot[Stage]]) -> str:
    for snapshot in snapshots[1:]:
        directions = snapshot.detail.after
        if independence(directions) < _DEPENDENT:
            return (
                f"After stage {snapshot.k} the directions {listing(map(point, directions))} are linearly "
                f"dependent (determinant {number(round(independence(directions), 12), 2)}), so the search is "
                "trapped in the space they span. Try powell-safeguarded, or start again from here."
            )
    return ""


_FIRST_DIRECTIONS = Directions(
    "directions", "First directions", None,
    "The directions of the first stage, in order, such as 0, 1; 1, 0. By default they are the axes.", advanced=True,
)  # fmt: skip
_CAP = replace(STEP_CAP, help="No line search moves x further than this. By default there is no limit.")
_method = partial(
    Method, family="Values only", parameters=(_FIRST_DIRECTIONS, _CAP), derivatives=0, fractions=True,
    cost="n + 1 line searches a stage.", size_name="the last stage's move",
)  # fmt: skip
_STAGE = {
    "start": "d₁ … dₙ ← the axes, or those given",
    "loop": "repeat from t₀ ← x until x stops moving:",
    "leg": worded("  for each i: tᵢ ← {lowest} point along dᵢ"),
    "extra": worded("  Δ ← tₙ − t₀;  x ← {lowest} point along Δ"),
}

POWELL = _method(
    name="powell",
    title="Powell",
    other_names=("direction set", "pattern direction", "derivative-free"),
    steps=powell,
    explain_stall=explain_collapse,
    pseudocode={**_STAGE, "replace": "  drop d₁ and append Δ"},
    idea=(
        "The lowest points of two parallel lines differ by a direction that is conjugate to those "
        "lines. Each stage ends with a search along its net move Δ and keeps that direction, so "
        "on a quadratic the directions become conjugate one by one, with no derivative."
    ),
    update=(
        r"t_i = t_{i-1} + \alpha_i d_i, \quad \Delta = t_n - t_0, \quad (d_1, \dots, d_n) \leftarrow (d_2, \dots, "
        r"d_n, \Delta)"
    ),
    order="It ends in n stages on a quadratic, if the directions stay independent.",
    fails=(
        "If the first search of a stage does not move, Δ is a mix of the other directions, and one dimension is "
        "lost permanently."
    ),
)

POWELL_SAFEGUARDED = _method(
    name="powell-safeguarded",
    title="Powell, safeguarded",
    other_names=("modified Powell", "derivative-free"),
    steps=powell_safeguarded,
    pseudocode={
        **_STAGE,
        "test": worded("  m ← direction of the largest {decrease}, d"),
        "keep": worded(
            "  if |α*| < √((f(t₀) − f(x))/d): keep the set", "  if |α*| < √((f(x) − f(t₀))/d): keep the set"
        ),
        "replace": "  otherwise: drop dₘ and append Δ",
    },
    idea=(
        "As Powell's method, but Δ replaces the direction that contributed most to it, and only "
        "when that makes the set more nearly conjugate. That keeps the directions independent."
    ),
    update=(
        r"\text{keep the set if } |\alpha^*| < \sqrt{\frac{f(t_0) - f(t_0 + \alpha^* \Delta)}{d}}, \text{ else "
        r"replace } d_m \text{ by } \Delta"
    ),
    order=worded(
        "Fast near a {minimum}, but it may drop a conjugate direction, so n stages need not finish a quadratic."
    ),
    fails="In many variables it can keep the old set stage after stage, and is then as slow as coordinate descent.",
)

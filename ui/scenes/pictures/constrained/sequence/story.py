"""One subproblem, told in beats: its function, the inner method's steps, the multipliers, and the result."""

import math
from collections.abc import Sequence

import numpy as np

from engine import METHODS
from engine.core.arrays import Vector, largest, norm
from engine.core.text import count, digits_for_points, number, short
from engine.methods.constrained.sequence import Subproblem

from ....board import Board
from ....canvas import Canvas, Point, Role, Term
from ....constraint_names import indexed, multipliers_of
from ....inner_end import InnerEnd, estimates, inner_end

_MOST_BEATS = 4  # for single steps of the inner method
_MOST_POINTS = 150  # of its path
_VISIBLE = 0.03  # the share of the whole path that a step must have, to get a beat
_LEVELS = 2000  # of the function that floating point must tell apart in a close-up
_ARROW = 60  # pixels
_MOST_ARROWS = 3


class Story:
    """`name` is the letter of the subproblem's function."""

    def __init__(self, board: Board[Subproblem], name: str) -> None:
        self.board, self.name, self.subproblem = board, name, board.now.detail
        self.function, self.inner = self.subproblem.function, self.subproblem.inner
        self.multipliers = estimates(self.subproblem)
        self.end = inner_end(self.subproblem, board.options["tolerance"])
        self.section = Canvas()  # the sketch across the boundary, if there is one
        self.is_curve = len(board.now.x) == 1

    def place(self, x: Vector) -> Point:
        """In one variable, on the curve of the subproblem's function."""
        return (x[0], self.function.value(x)) if self.is_curve else x

    def show_function(self, caption: str, terms: Sequence[Term]) -> None:
        board = self.board
        board.beat(caption, "solve")
        board.main.penalized(terms, Role.MODEL, self.name, along=((0,), (1,)) if self.is_curve else None)
        board.focus += self._around_the_solution()
        if not board.before.k and board.run.outcome is board.sense.success:
            board.focus.append(board.run.x)  # the way that the first minimizer goes when its weight is changed

    def solve(self, line: str = "solve") -> None:
        """A beat for each of the first inner steps that can be seen, and one for all the others."""
        board, points = self.board, [now.x for now in self.inner.snapshots]
        last, title = len(points) - 1, board.sense.say(METHODS[board.options["inner"]].title)
        extent, done = max(largest(x - points[0]) for x in points), 0
        seen = [k for k in range(1, last) if largest(points[k] - points[k - 1]) > _VISIBLE * extent]
        for k in [*seen[:_MOST_BEATS], last] if extent else []:
            steps = f"step {k}" if k == done + 1 else f"steps {done + 1} to {k}"
            board.beat(f"{title}, inner {steps} of {last}: {self._arrival(done, k)}.", line)
            through = [self.place(x) for x in _thinned(points[done : k + 1])]
            if not self.is_curve:
                board.main.path(through, Role.PROBE, weight=1.8)
            board.main.dots(through[1:], Role.PROBE, radius=4.5 if len(through) < 9 else 2.2)
            done = k
        board.focus += [x for x in _thinned(points, 12) if largest(x - points[0]) <= 4 * self._length]

    def estimate(self, rule: str, chosen: Sequence[int]) -> None:
        """`rule` gives the multipliers, and those of the `chosen` constraints are told."""
        board, sense, x = self.board, self.board.sense, self.subproblem.x
        g, normals = board.objective.gradient(x), board.objective.constraints.jacobian(x)
        if not chosen:
            board.beat(f"No term of {self.name} has a slope at {board.name()}, so {rule} = 0.", "estimate")
            return
        balance = (
            f"∇{self.name} = 0 is the KKT condition {sense.minus}∇f = Σ λᵢ∇cᵢ, with {rule}"
            if self.end is not InnerEnd.UNFINISHED
            else f"∇{self.name} is not 0, so {rule} is only a rough estimate"
        )
        board.beat(f"At {board.name()}, {balance}. So {multipliers_of(self.multipliers, chosen)}.", "estimate")
        vectors = {f"−{indexed('λ', i)}{indexed('∇c', i)}": -self.multipliers[i] * normals[i] for i in chosen}
        longest = max(map(norm, [g, *vectors.values()]))
        if self.is_curve or not 0 < longest < math.inf:
            return
        arrows = [(f"{sense.minus}∇f", -g, Role.INK), *((label, v, Role.REJECTED) for label, v in vectors.items())]
        for label, v, role in arrows[: 1 + _MOST_ARROWS]:
            if (pixels := _ARROW * norm(v) / longest) > 4:
                board.main.arrow(x, v, role, label, pixels=pixels, brief=True)

    def conclude(self, weight: str, finding: str, *lines: str) -> None:
        """The beat that tells the whole step, and its cells. `weight` is the letter ρ or μ."""
        board, steps = self.board, self.inner.snapshots[-1].k
        value = number(self.subproblem.weight)
        kappa = self.function.condition_number(self.subproblem.x)
        condition = f"has κ = {number(kappa, 3)}" if kappa < math.inf else "is singular in floating point"
        hessian = "" if self.is_curve else f" The Hessian of {self.name} {condition}."
        result = f"With {weight} = {value}, {self._result()}, after {count(steps, 'inner step')}."
        board.beat(f"{result} {finding}{hessian}", "solve", "estimate", *lines)
        self.section.point((0, self.function.value(self.subproblem.x)), Role.CURRENT, board.name())
        if self.is_curve:
            board.main.point(self.place(board.now.x), Role.MODEL)
        board.main.point((board.now.x[0], board.now.f) if self.is_curve else board.now.x, Role.CURRENT, board.name())
        board.cell("λ", short(self.multipliers))
        board.cell(weight, value)
        if not self.is_curve:
            board.cell("κ", number(kappa, 3) if kappa < math.inf else "∞")
        board.cell("inner steps", str(steps))

    def _result(self) -> str:
        board, name = self.board, self.name
        point = f"{board.name()} = {board.place(board.now.x)}"
        return {
            InnerEnd.MINIMUM: f"{name} has a {board.sense.minimum} at {point}",
            InnerEnd.STATIONARY: f"∇{name} = 0 at {point}",
            InnerEnd.NO_MINIMUM: f"∇{name} = 0 at {point}, which is no {board.sense.minimum} of {name}",
            InnerEnd.UNFINISHED: f"the inner method stops at {point}, where ∇{name} is not 0",
        }[self.end]

    def _arrival(self, first: int, last: int) -> str:
        board, (before, now) = self.board, (self.inner.snapshots[k] for k in (first, last))
        digits = max(board.digits, min(digits_for_points(before.x, now.x), board.digits + 2))
        place = short(board.rounding.point(now.x), digits)
        if not self.function.weight:
            return f"to {place}"
        digits = board.digits_for_values(self.inner.snapshots[0].f, now.f)
        digits = max(digits, min(board.digits_for_values(before.f, now.f), digits + 2))
        value = board.sense.number(board.rounding.value(now.f, now.x), digits)
        return f"to {place}, where {self.name} = {value}"

    @property
    def _length(self) -> float:
        return largest(self.subproblem.x - self.inner.snapshots[0].x)

    def _around_the_solution(self) -> list[Vector]:
        """Room for the innermost contours, and more than the width in which the function is level in floating point."""
        x = self.subproblem.x
        level = math.sqrt(_LEVELS * self.function.rounding(x) / np.abs(self.function.hessian(x)).max())
        reach = max(self._length / 6, level if level < largest(x) / 100 else 0)
        return [x - reach, x + reach] if self._length else []


def _thinned(points: list[Vector], most: int = _MOST_POINTS) -> list[Vector]:
    """Of a long path the beginning, and then every few points."""
    if len(points) <= most:
        return points
    half = most // 2
    return [*points[:half], *points[half : -1 : math.ceil(len(points) / half)], points[-1]]

"""The run that a column is held against, and what its steps give from the student's own rounded numbers."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from typing import Any

import numpy as np

from engine import Run
from engine.core.arrays import Vector, largest
from engine.core.outcome import Halt, Outcome
from engine.core.snapshot import Snapshot
from engine.core.text import subscript
from engine.kinds.kind import Ending, Setup, Test
from engine.kinds.plain import PlainKind
from engine.methods.direct.powell import Stage
from engine.problem import Problem
from engine.running.runner import trial_run

from ...scenes.working import workings_of
from ...scenes.working.expression import Value
from ...scenes.working.lines import Line
from ..practice.calculation import Calculation, Carried, carried_from, is_test, key_of
from .column import Row

Changes = Mapping[str, Callable[[Value], Value]]  # what a student does to the value of a line, by its name

_PROGRAMS_AGREE = 1e-6  # as the exact searches of two programs do
_ROUNDED_CONSTANTS = 1e-3  # of the step: what 0.618 for 1/τ may cost, however many digits follow
_ROUNDINGS = 12  # ways to round a step's lines up or down
_MOST_DEVIATIONS = 2.5  # times their spread
_MOST_ROUNDING = 0.05  # of a quantity, since a small one is written with two digits at least
_MOST_OF_A_STEP = 0.25  # more than this is never put down to rounding
_STEPS_REMEMBERED = 8


class _Unstopped(PlainKind):
    """A student goes on past the stopping rule and round a cycle, and needs no verdict."""

    def __init__(self, setup: Setup, steps: int) -> None:
        self._kind, self._steps = setup.kind, steps

    def problem(self, setup: Setup) -> Problem:
        return self._kind.problem(setup)

    def tests(self, setup: Setup) -> list[Test]:
        return [self._is_far_enough]

    def _is_far_enough(self, now: Snapshot, before: Snapshot | None) -> str | None:
        return "The check goes no further." if now.k >= self._steps else None

    def conclude(self, setup: Setup, snapshots: tuple[Snapshot, ...], ending: Ending, problem: Problem) -> Run:
        last, reason = snapshots[-1], ending.reason if isinstance(ending, Halt) else ending
        return Run(setup, snapshots, last.x, last.f, Outcome.LIMIT, reason, problem.evaluations, None, None, None)


class Reference:
    """Rows are taken in order, and later steps are worked from the rows that were taken."""

    def __init__(self, setup: Setup, last: int, *, first: int = 0, budget: float = np.inf) -> None:
        """Its steps are numbered from `first` to `last`."""
        self.setup, self.first, self._wanted = setup, first, last
        self.run = trial_run(replace(setup, kind=_Unstopped(setup, last - first)), budget)
        self.last = first + len(self.run.snapshots) - 1
        self._taken: dict[int, tuple[Row, Vector]] = {}  # each with the true point that it stands for
        self._calculations: list[Calculation] = []
        self._carried: dict[tuple[int, int], Carried] = {}

    def at(self, k: int) -> Snapshot[Any]:
        """Without its rounding error. Past the end of the run, the last iterate stays."""
        return self.run.roundings[max(min(k, self.last) - self.first, 0)].shown

    def repeats(self, k: int) -> bool:
        now = self.at(k)
        return self.first < k < self.last and not now.bracket and np.array_equal(now.x, self.at(k - 1).x)

    def point_for(self, row: Row, k: int) -> Vector:
        """The bracket, or else the nearest of the iterate and the step's probes or new vertex, which books list too."""
        now = self.at(k)
        if len(row.x) > len(now.x):
            return np.array(now.bracket or (np.nan, np.nan), dtype=float)
        probes = (getattr(getattr(now.detail, name, None), "x", None) for name in ("new", "kept", "left", "right"))
        points = [np.array(x, dtype=float).ravel() for x in (now.x, *probes) if x is not None]
        return min(points, key=lambda x: largest(x - row.x))

    def length(self, k: int) -> float:
        """Of the step, or of the bracket or simplex before it."""
        before = self.at(k - 1)
        return max(largest(self.at(k).x - before.x), before.size or 0)

    def origin(self, k: int) -> Vector:
        """Where the student begins step k."""
        x, taken = self.at(k - 1).x, self._taken.get(k - 1)
        return taken[0].x if taken and np.array_equal(taken[1], x) else x

    def is_at(self, row: Row, k: int, share: float = _PROGRAMS_AGREE) -> bool:
        """Whether the row is the run's own point, to its digits and a `share` of the step."""
        x = self.point_for(row, k)
        size = 0 if row.rounding.any() else max(largest(x), largest(self.at(k - 1).x))
        return bool((abs(row.x - x) <= row.rounding + share * self.length(k) + _PROGRAMS_AGREE * size).all())

    def agrees(self, row: Row, k: int) -> bool:
        if k > self.last and (before := self._taken.get(k - 1)):  # the student may still be closing in on the end
            row = Row(row.x, 4 * row.rounding + largest(before[0].x - before[1]))
        if k == 0 and self.at(k).bracket and row.rounding.any():  # the first probe, from a rounded ratio
            return self.is_at(row, k, _ROUNDED_CONSTANTS)
        return self.is_at(row, k) or self.leads_to(row, k)

    def search_ends(self, row: Row, k: int) -> list[tuple[str, Vector]]:
        """The points t₁, t₂, … within a stage of Powell's method, by name, from the student's earlier rows."""
        stage = self.at(k).detail
        if not (self.first < k <= self.last and isinstance(stage, Stage)):
            return []
        values = self.values(row, k)
        return [(f"t{subscript(i)}", values[f"t{i}"]) for i in range(1, len(stage.legs) + 1)]

    def is_near(self, row: Row, x: Vector, k: int) -> bool:
        """For a point within step k, which may come from rounded points before it."""
        return bool((abs(row.x - x) <= 3 * row.rounding + 2 * _ROUNDED_CONSTANTS * self.length(k)).all())

    def take(self, row: Row, k: int) -> None:
        self._taken[k] = row, self.point_for(row, k)
        self._carried = {(way, j): carried for (way, j), carried in self._carried.items() if j == k - 1}

    def leads_to(self, row: Row, k: int, changes: Changes | None = None) -> bool:
        """Whether step k gives the row, from the rows before it and with each line rounded as finely as the row is."""
        if not self.first < k <= self.last:
            return False
        centre, length = self.result(row, k, changes), self.length(k)
        slack = row.rounding + np.minimum(_ROUNDED_CONSTANTS * length, 1000 * row.rounding)
        slack += _PROGRAMS_AGREE * (length if row.rounding.any() else max(length, largest(centre)))
        gap, most = row.x - centre, _MOST_OF_A_STEP * length + 4 * slack
        if (abs(gap) <= slack).all():
            return True
        if not ((abs(gap) <= most).all() and slack.all()):
            return False
        errors = np.array([self.result(row, k, changes, way) - centre for way in range(1, _ROUNDINGS + 1)])
        errors = np.clip(np.nan_to_num(errors), -most, most) / slack
        spread = errors.T @ errors / _ROUNDINGS + np.eye(len(gap)) / 3
        return bool(gap / slack @ np.linalg.solve(spread, gap / slack) <= _MOST_DEVIATIONS**2)

    def result(self, row: Row, k: int, changes: Changes | None = None, way: int = 0) -> Vector:
        """What step k gives for the row. The first `way` rounds nothing."""
        true, values = self.point_for(row, k), self.values(row, k, changes, way)
        own = self._carried_into(row, k, way) | self._pairs(k, values)
        return np.ravel(own.get(key_of(true), true)).astype(float)

    def values(self, row: Row, k: int, changes: Changes | None = None, way: int = 0) -> dict[str, Value]:
        """The quantities of step k. `row` tells how finely they are rounded."""
        signs, unit = np.random.default_rng([way, k]), float(row.rounding.max())
        share = min(unit / (largest(row.x) or 1), 0.005)  # for one who keeps significant digits

        def written(line: Line, value: Value) -> Value:
            if way and unit and line.ask and not is_test(line):
                error = np.minimum(np.maximum(unit, share * abs(value)), _MOST_ROUNDING * abs(value))
                is_rounded = abs(value - np.round(value, 2)) > 1e-9 * abs(value)
                value = value + is_rounded * error * signs.choice((-1, 1), np.shape(value))
            return changes[line.name](value) if changes and line.name in changes else value

        return self.calculation(k).values(self._carried_into(row, k, way), written)

    def calculation(self, k: int) -> Calculation:
        while len(self._calculations) <= k - self.first:
            self._calculations.append(Calculation(next(self._workings)))
        return self._calculations[k - self.first]

    def restarted(self, k: int) -> "Reference | None":
        """From the student's row before step k, where a comparison may come out the other way.

        None if that step needs more than the point, such as the last direction.
        """
        if k - 1 not in self._taken or self.at(k).size is not None or not self.first + 1 < k <= self.last:
            return None
        again = Reference(replace(self.setup, start=self.at(k - 1).x), k, first=k - 1)
        if key_of(again.at(k).x) != key_of(self.at(k).x):
            return None
        return Reference(replace(self.setup, start=self._taken[k - 1][0].x), self._wanted, first=k - 1)

    @cached_property
    def _workings(self) -> Any:
        return workings_of(self.run)

    def _carried_into(self, row: Row, k: int, way: int, depth: int = _STEPS_REMEMBERED) -> Carried:
        """The student's values after the steps before k."""
        j = k - 1
        if (way, j) in self._carried or j < self.first or not depth:
            return self._carried.get((way, j), {})
        carried = self._carried[way, j - 1] = self._carried_into(row, j, way, depth - 1)
        row, true = self._taken.get(j) or (row, None)
        own = {} if true is None else carried_from([(true, row.x)])
        if j > self.first:
            results = {line.name: own.get(key_of(line.result)) for line in self.calculation(j).lines}
            changes = {name: always(value) for name, value in results.items() if value is not None}
            carried = carried | self._pairs(j, self.values(row, j, changes, way))
        self._carried[way, j] = carried | own
        return self._carried[way, j]

    def _pairs(self, k: int, values: Mapping[str, Value]) -> Carried:
        lines = (line for line in self.calculation(k).lines if not is_test(line))
        return carried_from((line.result, values[line.name]) for line in lines)


def always(value: Value) -> Callable[[Value], Value]:
    return lambda _: value

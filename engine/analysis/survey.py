"""A quick look at a problem, by trial runs, from which a method's registry entry suggests its settings."""

import math
from collections.abc import Container, Mapping
from functools import cached_property, lru_cache
from typing import Any, ClassVar

import numpy as np

from ..core.arrays import Vector, largest, norm
from ..core.outcome import Outcome
from ..entries import TrialRun
from ..kinds.kind import Run, Setup
from ..objectives.objective import Objective
from ..running.options import parameters_of
from ..running.runner import trial_run
from ..running.setup import prepare
from .theory.step_bounds import spectral_radius

_BUDGET = 40_000  # evaluations, for all trial runs together
_ITERATIONS = 200
_FIRST_RADIUS = 0.03  # times the size of the start
_NEAR = 3  # times the distance to the minimum
FAILURES = (Outcome.DIVERGED, Outcome.UNDEFINED, Outcome.BREAKDOWN)


class Survey:
    ENOUGH: ClassVar[float] = 0.99  # of the fall in f from the start to the minimum

    def __init__(self, setup: Setup, settings: Mapping[str, Any]) -> None:
        """`settings` are the options from which the set-up was prepared."""
        self.setup = setup
        self.objective, self.sense, self.options = setup.objective, setup.sense, setup.options
        self.settings = dict(settings)
        self.start = setup.start.astype(float)
        self._budget: float = _BUDGET
        self._runs: dict[str, Run] = {}

    def adopt(self, option: str, value: Any) -> None:
        self.settings[option] = value
        self.setup = self._prepare(self.settings)
        self.options = self.setup.options

    def attempt(self, **changes: Any) -> Run:
        """A short run of the method, with the settings so far."""
        changed = {name: value for name, value in changes.items() if value is not None}
        options = {**self.settings, "max_iterations": _ITERATIONS, **changed}
        key = repr(sorted(options.items()))
        if key not in self._runs:
            self._runs[key] = run = trial_run(self._prepare(options), self._budget / 2)
            self._budget -= run.cost
        return self._runs[key]

    @property
    def is_exhausted(self) -> bool:
        return self._budget <= 0

    @cached_property
    def _reference(self) -> Run:
        run = _to_nearest_minimum(self.setup.typed, tuple(self.start.tolist()), maximizes=self.sense.maximizes)
        self._budget -= run.cost
        return run

    @cached_property
    def minimum(self) -> Vector | None:
        """One near the start, and not the start itself, if one was found."""
        found = self._reference
        has_settled = found.outcome in (self.sense.success, Outcome.INCONCLUSIVE, Outcome.STALLED)
        return found.x if has_settled and found.snapshots[-1].f < found.snapshots[0].f else None

    @cached_property
    def distance(self) -> float:
        """How far the way to that minimum leads from the start. With no minimum, the size of the start."""
        return max(largest(self.start), 1) if self.minimum is None else self._reach(self._reference)

    @cached_property
    def greatest_curvature(self) -> float:
        """The largest |λ| of H on the way there. 0 if none is finite."""
        way = self._reference.snapshots[: 1 if self.minimum is None else None]
        sizes = [spectral_radius(self.objective.hessian(snapshot.x)) for snapshot in way]
        return max(filter(math.isfinite, sizes), default=0.0)

    @cached_property
    def least_curvature(self) -> float:
        """λmin at the minimum. 0 if there is none that is positive."""
        hessian = self.objective.hessian(self.start if self.minimum is None else self.minimum)
        return max(float(np.linalg.eigvalsh(hessian)[0]), 0.0) if np.isfinite(hessian).all() else 0.0

    def progress(self, run: TrialRun) -> float:
        """The share of the fall to the minimum that a run ends with: −∞ if it fails, or goes far away."""
        if self.minimum is None:
            return -math.inf if run.outcome is Outcome.UNDEFINED else 1.0
        if run.outcome in FAILURES or self._reach(run) > _NEAR * self.distance:
            return -math.inf
        if run.outcome is self.sense.success:
            return 1.0
        first, lowest = self._reference.snapshots[0].f, self._reference.snapshots[-1].f
        return (first - max(float(snapshot.f) for snapshot in run.snapshots[-2:])) / (first - lowest)

    def _reach(self, run: TrialRun) -> float:
        return max(norm(snapshot.x.astype(float) - self.start) for snapshot in run.snapshots)

    def _prepare(self, options: Mapping[str, Any]) -> Setup:
        setup = self.setup
        start = None if setup.interval else setup.start
        return prepare(setup.typed, start, setup.interval, setup.method.name, options, maximizes=setup.sense.maximizes)


@lru_cache(2)  # each method that is picked, and each remedy that is tried, asks about the same problem
def _to_nearest_minimum(typed: Objective, start: tuple[float, ...], *, maximizes: bool) -> Run:
    """It begins with short steps, so as to find the minimum nearest to the start."""
    radius = _FIRST_RADIUS * (max(map(abs, start)) or 1)
    options = {"subproblem": "exact", "radius": radius, "max_iterations": _ITERATIONS}
    return trial_run(prepare(typed, start, None, "trust-region", options, maximizes=maximizes), _BUDGET / 2)


def suggest(survey: Survey, leave_out: Container[str] = ()) -> dict[str, Any]:
    """The method's suggestions that differ from its defaults, for the options that the caller has not set."""
    suggested = {}
    for option, _, value_for in survey.setup.method.suggestions:
        in_play = {parameter.name for parameter in parameters_of(survey.setup.method, survey.setup.options)}
        if option in in_play and option not in survey.settings and option not in leave_out:
            with np.errstate(all="ignore"):
                value = value_for(survey)
            if value is not None and value != survey.setup.options[option]:
                suggested[option] = value
                survey.adopt(option, value)
    return suggested

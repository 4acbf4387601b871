"""Whether a set-up meets a screen's goal. A condition compares one measure of the run with a number or a word."""

import math
from collections.abc import Callable
from functools import cached_property
from typing import Any

import numpy as np

from engine import InputError, Outcome, Run
from engine.core.arrays import Vector, norm
from engine.core.rounding import ROUNDING, without_error
from engine.core.snapshot import Snapshot
from engine.core.text import listing, number

from ...links.activity import COMPARISONS, Activity, Condition
from ...links.lessons import MINE
from ...links.link import Link, page_of, without
from ...links.runs import run_of
from ..line_search.checks import NAMES
from ..region import violation_at
from ..scene import Scene, Task

Value = float | str | list[str]  # a list holds all the words that apply

RULES = {name.lower().replace(" ", "-"): name for name in NAMES}


def goal_task(scene: Scene, setup: Link, activity: Activity) -> Task:
    measures = _Measures(scene, setup)
    values = [(condition, measures.of(condition)) for condition in activity.when]
    if all(_holds(condition, value) for condition, value in values):
        return Task("Goal reached", activity.goal, activity.then, is_done=True, is_goal=True)
    now = dict.fromkeys(_state(condition, value) for condition, value in values)
    task = Task("Goal", activity.goal, f"Now: {', '.join(now)}.", is_goal=True)
    if activity.solution:
        own = {MINE + control.name: activity.solution.get(control.name, "") for control in activity.move}
        task.buttons.append(("Show me", own))
    return task


def _holds(condition: Condition, value: Value) -> bool:
    measure, _, comparison, wanted = condition
    if isinstance(wanted, str) == isinstance(value, float):
        raise InputError(f"In @when, {measure} is a {'number' if isinstance(value, float) else 'word'}.")
    if isinstance(value, list):
        return (wanted in value) == (comparison == "=")
    if isinstance(value, float) and isinstance(wanted, float):
        value = wanted if math.isclose(value, wanted, abs_tol=1e-9 * (comparison in ("=", "!="))) else value
    elif measure == "outcome" and wanted not in list(Outcome):
        raise InputError(f"In @when, outcome is {listing(Outcome, 'or')}.")
    return COMPARISONS[comparison](value, wanted)


def _state(condition: Condition, value: Value) -> str:
    measure, step = condition.measure, condition.step
    name = _TITLES.get(measure) or RULES.get(measure, measure)
    where = "" if step is None else f" at step {step}" if step else " at the start"
    if isinstance(value, float):
        return f"{name}{where} = {number(value, 3)}"
    if isinstance(value, str):
        return f"{name} {value}" if measure in (*RULES, "kkt") else f"the {measure} is “{value}”"
    return f"{'' if condition.wanted in value else 'no '}{condition.wanted}{where}"


class _Measures:
    def __init__(self, scene: Scene, setup: Link) -> None:
        self._scene, self._setup = scene, setup

    @cached_property
    def _run(self) -> Run:
        return run_of(without(self._setup, "hide"))

    def of(self, condition: Condition) -> Value:
        name, scene, page = condition.measure, self._scene, page_of(self._setup)
        known: dict[str, Callable[[], Any]] = {}
        if page == "line-search":
            ticks = dict(zip(scene.columns, scene.steps[0]["row"], strict=True))
            known = {"trials": lambda: len(scene.steps) - 1}
            known |= dict.fromkeys(RULES, lambda: "passes" if ticks[RULES[name]] == "✓" else "fails")
        elif "kkt" in scene.facts:
            known = {fact: lambda: scene.facts[name] for fact in scene.facts}
        elif page != "compare":
            last = len(self._run.snapshots) - 1
            run, k = self._run, last if condition.step is None else min(condition.step, last)
            variables = scene.objective.variables
            known = dict.fromkeys(variables, lambda: _shown(run, k).x[variables.index(name)])
            known |= dict.fromkeys(_OF_A_STEP, lambda: _OF_A_STEP[name](run, k))
            if numbers := [f"multiplier{i + 1}" for i in range(len(run.multipliers))]:
                known |= dict.fromkeys(numbers, lambda: _multipliers(run, condition.step)[numbers.index(name)])
                known["violation"] = lambda: violation_at(run.setup.objective, run.snapshots[k].x)
            told = run.snapshots if condition.step is None else run.snapshots[k : k + 1]
            known["event"] = lambda: [event.kind.lower() for snapshot in told for event in snapshot.events]
        controls = {slider.name: slider.value for slider in scene.sliders}
        controls |= {handle.name: handle.at[0] for handle in scene.handles if handle.along and handle.on}
        if name not in known and name not in controls:
            raise InputError(f"@when names {name[:40]}, but here it can name {listing([*known, *controls], 'or')}.")
        with np.errstate(all="ignore"):
            value = controls[name] if name in controls else known[name]()
        return value if isinstance(value, str | list) else float(value)


def _shown(run: Run, k: int) -> Snapshot[Any]:
    return run.roundings[k].shown


def _value(run: Run, k: int) -> float:
    return float(run.setup.sense.typed(_shown(run, k).f))


def _multipliers(run: Run, step: int | None) -> Vector:
    """Those of the result, or the method's estimate at a step."""
    estimate = None if step is None else run.snapshots[min(step, len(run.snapshots) - 1)].multipliers
    return run.multipliers if estimate is None else estimate


def _gradient_norm(run: Run, k: int) -> float:
    x = run.snapshots[k].x
    return norm(run.roundings[k].gradient(run.setup.objective.gradient(x), x))


def _curvature(run: Run, k: int) -> float:
    hessian = run.setup.typed.hessian(run.snapshots[k].x).astype(float)
    if not np.isfinite(hessian).all():
        return math.nan
    curvatures = np.linalg.eigvalsh(hessian)
    return without_error(float(curvatures[0]), ROUNDING * np.abs(curvatures).max())


_OF_A_STEP: dict[str, Callable[[Run, int], Any]] = {
    "steps": lambda run, k: k,
    "outcome": lambda run, k: str(run.outcome),
    "evaluations": lambda run, k: run.snapshots[k].evaluations.value,
    "f": _value,
    "ratio": lambda run, k: np.divide(_value(run, k), _value(run, max(k - 1, 0))),
    "gradient": _gradient_norm,
    "curvature": _curvature,
    "length": lambda run, k: norm(run.roundings[k].point(run.snapshots[k].x - run.snapshots[max(k - 1, 0)].x)),
    "bracket": lambda run, k: np.ptp(run.snapshots[k].bracket or math.nan),
}
_TITLES = {
    "gradient": "‖∇f‖", "curvature": "least curvature", "ratio": "share of f left", "length": "step length",
    "alpha": "α", "kappa": "κ", "c1": "c₁", "c2": "c₂", "kkt": "this point", "multiplier1": "λ₁", "multiplier2": "λ₂",
}  # fmt: skip

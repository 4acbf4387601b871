"""What a fit adds to a scene: its rows, a view that suits its parameters, and how it ends.

The player is given the rows once, and works out each step's curve and residuals from the tape of one row.
"""

from collections.abc import Sequence
from hashlib import sha256
from typing import Any

import numpy as np

from engine import Outcome, Run
from engine.core.arrays import Vector
from engine.core.text import count, number
from engine.kinds.fit.result import Fit
from engine.kinds.kind import Setup
from engine.objectives.fit.objective import FitObjective

from ...links.link import View
from ..canvas import Canvas, Role, sketch_of
from ..framing import frame
from ..scene import Scene, tape_of
from .plain import Presentation

DATA = "data"  # where a data point's handle is
MOST_ROWS_DRAWN = 500
_MOST_UNEQUAL = 50  # the ratio of two parameters' effects, up to which a linear model gets equal axes
_LEAST_SPAN = 0.25


class FitPresentation(Presentation):
    def __init__(self, setup: Setup, fit: FitObjective) -> None:
        super().__init__(setup)
        self._fit = fit
        self.residual_name = "residual" if fit.loss == "squares" else "weighted residual"
        self.fitted_curve = fit if len(fit.predictors) == 1 and fit.classes is None else None

    def add_background(self, scene: Scene, runs: Sequence[Run], view: View | None) -> None:
        super().add_background(scene, runs, view)
        fit, rows = self._fit, _rows_drawn(self._fit)
        best = min(runs, key=lambda run: run.f if np.isfinite(run.f) else np.inf)
        scene.tape = tape_of(fit, fit.column_inputs.values(), model=fit.model.right)
        with np.errstate(all="ignore"):
            scene.data = _picture(fit, rows) | _sum(fit, rows, best.x)
            _scale(scene, fit, runs, best.x, view)
            if len(runs) == 1 and isinstance(best, Fit):
                scene.facts = _result(best)
                _add_batches(scene, best, rows)
                _add_end(scene, fit, best, rows)

    def python_call(self) -> list[str]:
        columns = [f"    {name!r}: {column.tolist()}," for name, column in self._fit.columns.items()]
        return ["data = {", *columns, "}", "run = engine.fit(", f"    {self._fit.text!r},", "    data,"]


def _rows_drawn(fit: FitObjective) -> Vector:
    if fit.rows <= MOST_ROWS_DRAWN:
        return np.arange(fit.rows)
    return np.sort(np.random.default_rng(0).choice(fit.rows, MOST_ROWS_DRAWN, replace=False))


def _picture(fit: FitObjective, rows: Vector) -> dict[str, Any]:
    """A curve over one predictor, two classes in the plane of two, or else observed against predicted."""
    predictors, left = fit.predictors, fit.model.left_text
    kind = "curve" if len(predictors) == 1 else "plane" if len(predictors) == 2 and fit.classes else "predicted"
    axes = {"curve": (*predictors, left), "plane": predictors, "predicted": (f"the model's {left}", left)}[kind]
    sample = f"Points and contours are from a sample of {len(rows)} of the {fit.rows:,} rows. The run uses all."
    return {
        "kind": kind,
        "axes": axes,
        "columns": [fit.columns[name][rows] for name in fit.column_inputs],
        "predictors": [list(fit.column_inputs).index(name) for name in predictors],
        "observed": fit.observed[rows],
        "errors": fit.errors[rows] if fit.sigma else None,
        "classes": fit.classes and [f"{left} = {number(value)}" for value in fit.classes],
        "note": sample * (len(rows) < fit.rows),
    }


def _sum(fit: FitObjective, rows: Vector, x: Vector) -> dict[str, Any]:
    """A sample has a minimum of its own. So its sum is corrected to have f's value and gradient where the run ends."""
    digest = sha256(repr((fit.loss, fit.delta, fit.ridge, fit.sigma)).encode())
    for column in fit.columns.values():
        digest.update(column.tobytes())
    weight, correction = fit.rows / len(rows), None
    if weight > 1:
        value, gradient = fit.value(x) - fit.batch_value(x, rows), fit.gradient(x) - fit.batch_gradient(x, rows)
        if np.isfinite([value, *gradient]).all():
            correction = {"at": x, "value": value, "gradient": gradient}
            digest.update(x.tobytes())
    return {"key": digest.hexdigest()[:16], "weight": weight, "correction": correction}


def _scale(scene: Scene, fit: FitObjective, runs: Sequence[Run], best: Vector, view: View | None) -> None:
    """Parameters have units of their own, so each axis gets the length over which its parameter matters."""
    effects = np.nan_to_num(np.linalg.norm(fit.jacobian(best) / fit.errors[:, None], axis=0), posinf=0)
    if len(best) == 1 or (fit.is_linear and effects.max() <= _MOST_UNEQUAL * effects.min()):
        return
    staying = [run for run in runs if run.outcome is not Outcome.DIVERGED]
    path = np.array(
        [snapshot.x for run in staying for snapshot in run.snapshots] or [s.x for s in runs[0].snapshots[:2]]
    )
    path = np.clip(np.nan_to_num(path), -1e100, 1e100)
    spans, sizes = np.ptp(path, axis=0), np.abs(path).max(axis=0)
    matching = np.nan_to_num((spans * effects).max() / effects, nan=np.inf)
    scales = np.maximum(spans, _LEAST_SPAN * np.minimum(matching, sizes))
    scales = np.where(scales > 1e-9 * sizes, scales, np.where(sizes > 0, sizes, 1))
    scene.scales, scene.plane = scales, None
    if scene.view != view:
        corners = [(path.min(axis=0) + path.max(axis=0) + side * scales) / 2 for side in (-1, 1)]
        unit = frame([corner / scales for corner in corners])
        scene.view = View(
            *((low * scale, high * scale) for (low, high), scale in zip(filter(None, unit), scales, strict=False))
        )


def _add_batches(scene: Scene, run: Run, rows: Vector) -> None:
    for step, snapshot in zip(scene.steps, run.snapshots, strict=True):
        if snapshot.batch:
            step["batch"] = np.flatnonzero(np.isin(rows, snapshot.batch.rows))


def _add_end(scene: Scene, fit: FitObjective, run: Fit, rows: Vector) -> None:
    residuals = (fit.residuals(run.x) / fit.errors)[rows]
    is_curve = len(fit.predictors) == 1
    across = (fit.columns[fit.predictors[0]] if is_curve else fit.predictions(run.x))[rows]
    if not np.isfinite([residuals, across]).all():
        return
    margin = 0.05 * float(np.ptp(across)) or 1
    # Those of an exact fit are rounding error, and must look like 0.
    height = 1.15 * max(float(np.abs(residuals).max()), 1e-9 * float(np.abs(fit.observed / fit.errors).max())) or 1
    plot = Canvas()
    plot.line((float(across[0]), 0), (1, 0), Role.CURRENT, weight=1.5)
    plot.dots(np.column_stack([across, residuals]), Role.INK, radius=3.2 if len(rows) < 100 else 2)
    x, y = (across.min() - margin, across.max() + margin), (-height, height)
    axes = fit.predictors[0] if is_curve else "the model's value", "(model − data) / σ" if fit.sigma else "model − data"
    scene.steps[-1]["sketches"]["residuals"] = sketch_of("Residuals", plot.marks, x, y, axes)
    if scene.ending and run.outcome is Outcome.MINIMUM:
        scene.ending |= {"show": "residuals", "message": f"{_in_a_sentence(run)} {run.message}"}


def _in_a_sentence(run: Fit) -> str:
    values, errors = [f"{name} = {number(value)}" for name, value in run.parameters.items()], run.standard_errors
    if errors is None or not np.isfinite(errors).all():
        return f"{', '.join(values)}."
    pairs = (f"{value} ± {number(error, 2)}" for value, error in zip(values, errors, strict=True))
    return f"{', '.join(pairs)} (standard errors)."


def _error_in_words(error: float) -> str:
    return number(error) if np.isfinite(error) else "fixed by a constraint" if np.isnan(error) else "not determined"


def _result(run: Fit) -> dict[str, Any]:
    """For the page to show under the player."""
    fit, errors = run.objective, run.standard_errors
    table = [["Parameter", "Value"], *([name, number(value, 7)] for name, value in run.parameters.items())]
    skipped = f" ({fit.rows_skipped:,} more left out for a gap)" * bool(fit.rows_skipped)
    summary = f"{count(fit.rows, 'row')}{skipped}, and f = {number(run.f, 7)}. "
    if fit.sigma and errors is not None and (freedom := run.degrees_of_freedom) > 0:
        summary += f"That is χ², and {number(run.f / freedom, 3)} for each degree of freedom. "
    if errors is None:
        summary += "Standard errors need a minimum of least squares, no ridge term, and more rows than parameters."
    else:
        cells = ["Standard error", *map(_error_in_words, errors)]
        table = [[*row, cell] for row, cell in zip(table, cells, strict=True)]
        sizes = (
            "of the given sizes" if fit.absolute_sigma else "in the given proportions" if fit.sigma else "of one size"
        )
        summary += f"The standard errors assume that the rows have independent errors {sizes}."
    title = "The fitted parameters" if run.outcome is Outcome.MINIMUM else "Where the run stopped: no confirmed minimum"
    return {"title": title, "parameters": table, "summary": summary}

"""Steepest descent against its bound, and Kantorovich's picture of where the bound comes from."""

import math
from typing import Any, NamedTuple

import numpy as np

from engine import Run
from engine.analysis.theory.conditioning import Spectrum, is_scaled, ratios_of, root_of, scaling_at, spectrum_of
from engine.analysis.theory.limit import Limit
from engine.core.arrays import Vector
from engine.core.text import number
from engine.linesearch import line_search_of
from engine.linesearch.safeguards import TurnedStep

from ..canvas import Canvas, Role, sketch_of
from ..chart import Chart, Series
from .theory_chart import NO_LIMIT, TheoryChart

_IN_THE_LIMIT = "f is not a quadratic, so this uses H at x* and holds only in the limit."


class _Theorem(NamedTuple):
    """What the theorem needs of a run that meets its assumptions."""

    spectrum: Spectrum
    gradients: list[Vector]  # in the scaled variables, at the start of step k; at place 0, of step 1
    remark: str


def _theorem(run: Run, limit: Limit) -> _Theorem | str:
    """A sentence names the assumption that fails."""
    if not (rule := run.setup.step_rule).is_exact:
        return f"The bound needs exact line searches, and this run uses “{rule.name}”."
    if any(isinstance(line_search_of(snapshot), TurnedStep) for snapshot in run.snapshots):
        return "The bound needs every step to be the method's own, and a safeguard changed some."
    d = scaling_at(run, limit)
    spectrum = spectrum_of(limit.hessian, d)
    if spectrum is None:
        return f"The bound needs a {run.setup.sense.positive} definite Hessian at x*, and this one is not."
    root = root_of(d)
    gradients = [root @ np.asarray(s.gradient, dtype=float) for s in (run.snapshots[0], *run.snapshots[:-1])]
    matrix = "The scaled Hessian" if is_scaled(run) else "H"
    remark = (
        f"{matrix} has κ = {number(spectrum.kappa)}, so the bound is {number(spectrum.bound)}. "
        f"Rayleigh's weaker one is {number(spectrum.rayleigh_bound)}."
    )
    return _Theorem(spectrum, gradients, remark if run.setup.objective.is_quadratic else f"{remark} {_IN_THE_LIMIT}")


def ratio(run: Run, limit: Limit | None) -> Chart | str:
    if limit is None:
        return NO_LIMIT
    ratios, theorem = ratios_of(run, limit), _theorem(run, limit)
    note = f"{theorem if isinstance(theorem, str) else theorem.remark} {limit.origin}"
    if not np.isfinite(ratios).any():
        return f"The run has no step that can be measured. {note}"
    lines = [Series("(fₖ − f*)/(fₖ₋₁ − f*)", Role.CURRENT, ratios)]
    if not isinstance(theorem, str):
        predicted = [math.nan, *map(theorem.spectrum.ratio, theorem.gradients[1:])]
        lines.append(Series("1 − (gᵀg)²/(gᵀHg·gᵀH⁻¹g)", Role.MODEL, predicted, dash=True))
        lines.append(Series("((κ − 1)/(κ + 1))²", Role.REJECTED, [theorem.spectrum.bound] * len(ratios), dash=True))
        lines.append(
            Series("Rayleigh's 1 − 1/κ", Role.GUIDE, [theorem.spectrum.rayleigh_bound] * len(ratios), dash=True)
        )
    top = max(1.0, min(float(np.nanmax(ratios)), 5.0))
    return Chart(series=lines, axes=("k", "share left"), y=(-0.05 * top, 1.05 * top), note=note)


def kantorovich(run: Run, limit: Limit | None) -> Chart | str:
    theorem = NO_LIMIT if limit is None else _theorem(run, limit)
    if limit is None or isinstance(theorem, str):
        return str(theorem)
    spectrum = theorem.spectrum
    if spectrum.kappa < 1 + 1e-6:
        return f"The eigenvalues are equal, so curve and chord shrink to a point. {theorem.remark} {limit.origin}"
    along = np.geomspace(spectrum.values[0], spectrum.values[-1], 24)
    curve = np.column_stack([along, 1 / along]).astype(np.float32 if 1e-30 < along[0] < along[-1] < 1e30 else float)
    whose, gap = run.setup.sense.choose("", " of −H"), run.setup.sense.choose("f − f*", "f* − f")
    note = (
        f"Weight the eigenvalues{whose} by g's squared parts along them. The step leaves 1 − a/b of {gap}, which is "
        f"most when b is at the middle of the chord. {theorem.remark} {limit.origin}"
    )
    return Chart(series=[], sketches=[_sketch(spectrum, curve, g) for g in theorem.gradients], note=note)


def _sketch(spectrum: Spectrum, curve: Vector, g: Vector) -> dict[str, Any]:
    low, high = spectrum.values[[0, -1]].tolist()
    mean, mean_inverse = spectrum.means(g)
    canvas = Canvas()
    canvas.path(curve, Role.INK)
    canvas.path([(low, 1 / low), (high, 1 / high)], Role.GUIDE, dash=True, weight=1.5)
    canvas.dots([(value, 1 / value) for value in spectrum.values.tolist()], Role.INK)
    if math.isfinite(mean):
        canvas.path([(mean, 1 / mean), (mean, mean_inverse)], Role.CURRENT, weight=2.5)
        canvas.point((mean, mean_inverse), Role.CURRENT, f"b = mean of 1/λ = {number(mean_inverse, 3)}")
        canvas.point((mean, 1 / mean), Role.MODEL, f"a = 1/(mean λ) = {number(1 / mean, 3)}")
        canvas.text((high, 1 / low), Role.INK, f"1 − a/b = {number(spectrum.ratio(g), 3)}")
    wide, tall = 0.05 * (high - low), 0.12 * (1 / low - 1 / high)
    x, y = (low - wide, high + wide), (1 / high - 2 * tall, 1 / low + tall)
    return sketch_of("Kantorovich", canvas.marks, x, y, ("λ", "1/λ"))


def _applies(run: Run) -> bool:
    return run.setup.method.is_steepest_descent and len(run.x) > 1


CHARTS = (
    TheoryChart("ratio", "Bound", _applies, ratio),
    TheoryChart("kantorovich", "Kantorovich", _applies, kantorovich),
)

"""The α of steepest descent: between 1/λmax and 1/λmin if it is exact, and sure to help if it is below 2/L."""

import math

import numpy as np

from engine import Run
from engine.analysis.theory.conditioning import is_scaled, root_at, scaling_at, spectrum_of
from engine.analysis.theory.limit import Limit
from engine.analysis.theory.step_bounds import lipschitz_constants
from engine.core.arrays import Vector
from engine.core.text import count, number
from engine.linesearch import line_search_of

from ..canvas import Role
from ..chart import Chart, Series, positive
from .theory_chart import NO_LIMIT, TheoryChart

_NO_STEP = "The run took no step, so there is no α to show."


def exact_steps(run: Run, limit: Limit | None) -> Chart | str:
    alphas, sense = _alphas(run), run.setup.sense
    if not len(alphas):
        return _NO_STEP
    if limit is None:
        return NO_LIMIT
    spectrum = spectrum_of(limit.hessian, scaling_at(run, limit))
    if spectrum is None:
        return f"These bounds need a {sense.positive} definite Hessian at x*, and this one is not."
    shortest, longest = (1 / spectrum.values[[-1, 0]]).tolist()
    matrix = ("the scaled " if is_scaled(run) else "") + sense.choose("H", "−H")
    note = (
        f"On a quadratic the exact α is 1 over a weighted mean of the eigenvalues of {matrix}, so it lies between "
        f"1/λmax = {number(shortest)} and 1/λmin = {number(longest)}."
    )
    if not run.setup.objective.is_quadratic:
        note += f" f is not a quadratic, so this uses H at x* and holds only in the limit. {limit.origin}"
    return _chart(alphas, {"1/λmin": longest, "1/λmax": shortest}, note)


def lipschitz(run: Run, limit: Limit | None) -> Chart | str:
    alphas, sense = _alphas(run), run.setup.sense
    if not len(alphas):
        return _NO_STEP
    constant = float(lipschitz_constants(run, [root_at(run, k) for k in range(1, len(run.snapshots))]).max())
    if not 0 < constant < math.inf:
        cause = "is 0" if constant == 0 else "has no finite value somewhere"
        return f"The Hessian {cause} along this path, so there is no bound 2/L to draw."
    matrix = "the scaled H" if is_scaled(run) else "H"
    source = (
        f"On a quadratic L is the largest |λ| of {matrix}:"
        if run.setup.objective.is_quadratic
        else f"The largest |λ| of {matrix} found along this path stands in for L, which may be larger:"
    )
    is_short = alphas < 2 / constant
    is_worse = np.diff([float(snapshot.f) for snapshot in run.snapshots]) > 0
    note = (
        f"If ∇f has the Lipschitz constant L, any α below 2/L {sense.lowers} f. {source} L = {number(constant)}, and "
        f"2/L = {number(2 / constant)}. α is below that in {is_short.sum():,} of {count(len(alphas), 'step')}."
    )
    if not is_short.all():
        note += f" Of the others, {(is_worse & ~is_short).sum():,} {sense.raised} f."
    return _chart(alphas, {"2/L": 2 / constant, "1/L, the best guarantee": 1 / constant}, note)


def _alphas(run: Run) -> Vector:
    return np.array([step.alpha for step in map(line_search_of, run.snapshots[1:]) if step], dtype=float)


def _chart(alphas: Vector, bounds: dict[str, float], note: str) -> Chart:
    lines = [Series("α", Role.CURRENT, positive([math.nan, *alphas]))]
    for (name, bound), role in zip(bounds.items(), (Role.REJECTED, Role.MODEL), strict=True):
        lines.append(Series(name, role, [bound] * (len(alphas) + 1), dash=True))
    return Chart(series=lines, axes=("k", "α"), log=True, note=note)


def _is_exact(run: Run) -> bool:
    return run.setup.alpha_multiplies_gradient and run.setup.step_rule.is_exact


CHARTS = (
    TheoryChart("alpha", "α", _is_exact, exact_steps),
    TheoryChart(
        "lipschitz", "Lipschitz", lambda run: run.setup.alpha_multiplies_gradient and not _is_exact(run), lipschitz
    ),
)

"""Why a bounded κ(B) is enough: it keeps p = −B⁻¹g away from a right angle with the gradient."""

import math

import numpy as np

from engine import Run
from engine.analysis.theory.direction_matrix import WITH_A_MATRIX, condition_of
from engine.analysis.theory.limit import Limit
from engine.analysis.theory.step_bounds import spectral_radius
from engine.core.text import count, number
from engine.linesearch import line_search_of
from engine.linesearch.safeguards import cosine, proposed_direction
from engine.methods.newton.modified import ModifiedStep

from ..canvas import Role, series
from ..chart import Chart, Series, positive
from .theory_chart import TheoryChart


def condition(run: Run, limit: Limit | None) -> Chart | str:
    steps = range(1, len(run.snapshots))
    kappas, cosines = np.array([condition_of(run, k) for k in steps]), [_cosine(run, k) for k in steps]
    sense = run.setup.sense
    without = int(np.isnan(kappas).sum())
    if without == len(steps):
        return f"The bound needs a {sense.positive} definite B, and no step of this run had one."
    lines = [
        Series("cos θ", Role.CURRENT, positive([math.nan, *cosines])),
        Series("1/κ(B)", Role.REJECTED, positive([math.nan, *(1 / kappas)]), dash=len(steps) - without > 1),
    ]
    note = (
        f"With p = −B⁻¹g, the angle θ between p and {sense.minus}g has cos θ ≥ 1/κ(B). So while κ(B) stays bounded, "
        f"Zoutendijk's theorem gives global convergence. Here κ(B) is at most {number(np.nanmax(kappas), 3)}."
    )
    if without:
        note += f" In {count(without, 'step')} B is not {sense.positive} definite, and there is no bound."
    if isinstance(run.snapshots[1].detail, ModifiedStep):
        sizes = [spectral_radius(run.snapshots[k].detail.repair.correction) for k in steps]
        if any(sizes):
            lines.append(Series("‖E‖₂", series(2), positive([math.nan, *sizes])))
        note += f" The correction E is 0 in {sizes.count(0):,} of {count(len(steps), 'step')}."
    return Chart(series=lines, log=True, note=note)


def _cosine(run: Run, k: int) -> float:
    step, g = line_search_of(run.snapshots[k]), run.snapshots[k - 1].gradient
    assert step is not None and g is not None
    return cosine(proposed_direction(step), -g)


def _applies(run: Run) -> bool:
    return len(run.x) > 1 and isinstance(run.snapshots[-1].detail, WITH_A_MATRIX)


CHARTS = (TheoryChart("condition", "κ(B)", _applies, condition),)

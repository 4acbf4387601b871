"""Conjugate gradients against the best that its space of directions allows, and H's distinct eigenvalues."""

import numpy as np

from engine import Run
from engine.analysis.theory.conditioning import spectrum_of
from engine.analysis.theory.krylov import distinct, least_shares
from engine.analysis.theory.limit import Limit
from engine.core.rounding import ACCUMULATED
from engine.core.text import count, listing, number
from engine.methods.conjugate.conjugate_gradient import CONJUGATE_GRADIENT

from ..canvas import Role
from ..chart import Chart, Series
from ..iterate_names import with_iterate_names
from .theory_chart import NO_LIMIT, TheoryChart

_MOST_LISTED = 5


def eigenvalues(run: Run, limit: Limit | None) -> Chart | str:
    sense = run.setup.sense
    if not run.setup.objective.is_quadratic:
        return "The count of steps holds on a quadratic, where H stays the same, and f is not one."
    spectrum = spectrum_of(run.setup.objective.hessian(run.x))
    if spectrum is None:
        return f"The count of steps needs a {sense.positive} definite Hessian, and this one is not."
    if limit is None:
        return NO_LIMIT
    errors = np.array([snapshot.x for snapshot in run.snapshots], dtype=float) - limit.x
    gaps = ((errors @ limit.hessian) * errors).sum(axis=1)
    if len(gaps) == 1 or not 0 < gaps[0] < np.inf:
        return "The run has no step that can be measured."
    values, least = distinct(spectrum.values), least_shares(limit.hessian, errors[0])
    named = f", {listing(sense.number(value, 3) for value in values)}" * (len(values) <= _MOST_LISTED)
    claim = f"xₖ is the {sense.lowest} point of x₀ + span(g₀, Hg₀, …, Hᵏ⁻¹g₀)"
    note = (
        f"With exact steps, {with_iterate_names(claim, run.setup.objective.variables)}. H has "
        f"{count(len(values), 'distinct eigenvalue')}{named}, so that space holds x* after at most "
        f"{count(len(values), 'step')}. {_against_the_run(run, len(least) - 1, gaps[-1] / gaps[0])}"
    )
    lines = [
        Series("(fₖ − f*)/(f₀ − f*)", Role.CURRENT, gaps / gaps[0]),
        Series("the best in that space", Role.MODEL, least, dash=True),
        Series("number of distinct eigenvalues", Role.REJECTED, [0, 1], x=[len(values)] * 2, dash=True),
    ]
    return Chart(series=lines, axes=("k", "share left"), note=note)


def _against_the_run(run: Run, needed: int, left: float) -> str:
    rule, taken = run.setup.step_rule, f"This run takes {len(run.snapshots) - 1:,}"
    if len(run.snapshots) - 1 <= needed:
        return f"{taken}." if left < ACCUMULATED else f"{taken}, and stops with a share of {number(left, 3)} left."
    if not rule.is_exact:
        return f"{taken}, since “{rule.name}” is not exact."
    if any(snapshot.events for snapshot in run.snapshots[: needed + 1]):
        return f"{taken}, since its direction was changed on the way."
    return f"{taken}, because of rounding."


CHARTS = (
    TheoryChart(
        "eigenvalues", "Eigenvalues", lambda run: run.setup.method.name == CONJUGATE_GRADIENT.name, eigenvalues
    ),
)

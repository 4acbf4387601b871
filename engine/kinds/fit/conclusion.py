"""What a fit adds to the verdict: separable classes, a convex loss, undetermined parameters and a poor fit."""

import math
from dataclasses import replace

import numpy as np

from ...core.check import Check, CheckName
from ...core.outcome import Advice, Outcome
from ...core.text import count, listing, number, point
from ...verdict.tolerances import NEAR, SHARP, STEPS_TO_GO
from ..kind import Run
from ..plain.conclusion import when_reached
from .convex import is_least_absolute, separating_direction
from .result import Fit
from .stopping import has_separated, is_unfinished, moves_the_curve

_LITTLE = 0.5  # of R²
_AT_REST = (Outcome.MINIMUM, Outcome.INCONCLUSIVE, Outcome.SADDLE, Outcome.STALLED)


def as_fit(run: Run) -> Fit:
    fit = Fit(**vars(run))
    if not math.isfinite(fit.f):
        return _with_undefined_row(fit)
    if fit.outcome is Outcome.MINIMUM and (short := _stopped_short(fit)):
        return short
    is_regular = any(check.name is CheckName.EIGENVALUES for check in fit.checks)
    if fit.outcome is Outcome.MINIMUM and is_regular:
        return _with_poor_fit(fit)
    with np.errstate(all="ignore"):
        return _separable(fit) or _with_poor_fit(_with_undetermined(_by_convexity(fit) or _in_doubt(fit) or fit))


def as_constrained_fit(run: Run) -> Fit:
    fit = Fit(**vars(run))
    if not math.isfinite(fit.f):
        return _with_undefined_row(fit)
    constraints = fit.objective.constraints
    pressing = [constraints[i].text for i in fit.binding if not constraints[i].is_equality]
    if pressing and fit.outcome is Outcome.MINIMUM:
        remark = f"The fit is limited by {listing(pressing)}: the data alone would go beyond that."
        if fit.covariance is not None:
            remark += f" The standard errors treat {'them as equalities' if pressing[1:] else 'it as an equality'}."
        fit = replace(fit, message=f"{fit.message} {remark}")
    with np.errstate(all="ignore"):
        return _with_undetermined(fit) if pressing else _with_poor_fit(_with_undetermined(fit))


def _with_poor_fit(fit: Fit) -> Fit:
    """A flat line through a peak or a wave is a true local minimum, and still no fit."""
    f = fit.objective
    if f.classes or not f.predictors or fit.outcome not in _AT_REST or not fit.r_squared < _LITTLE:
        return fit
    spread = np.median(np.abs(f.observed - np.median(f.observed)))
    if f.loss != "squares" and np.median(np.abs(fit.residuals)) ** 2 <= (1 - _LITTLE) * spread**2:
        return fit  # it passes by a few outliers, as such a loss is meant to
    share = f"only {fit.r_squared:.0%}" if fit.r_squared >= 0.01 else "none" if fit.r_squared <= 0 else "less than 1%"
    advice = "Try another model." if f.is_linear else "Another start may fit far better; if not, try another model."
    remark = f"The model explains {share} of the variation in {f.model.left_text}. {advice}"
    return replace(fit, message=f"{fit.message} {remark}")


def _with_undefined_row(fit: Fit) -> Fit:
    rows = fit.objective.table_rows[~np.isfinite(fit.objective.model_values(fit.x))]
    if not len(rows):
        return fit
    others = f" and {count(len(rows) - 1, 'other')}" * (len(rows) > 1)
    return replace(fit, message=f"{fit.message} The model has no finite value there in row {rows[0] + 1:,}{others}.")


def _stopped_short(fit: Fit) -> Fit | None:
    """The verdict measures the distance to the minimum, which says little if a parameter is tiny."""
    f, tolerance = fit.objective, fit.setup.options["tolerance"]
    if fit.stationary_point is None or fit.stopped_by == "distance":  # that rule has looked already
        return None
    gap = fit.f - f.value(fit.stationary_point)
    if not (gap > NEAR * fit.f and moves_the_curve(f, gap, max(STEPS_TO_GO**2 * tolerance, SHARP))):
        return None
    message = (
        f"The run stopped at {point(fit.x, 6)}, with f = {number(fit.f, 6)}. A minimum is close by, but small changes "
        f"in the parameters matter here: f is {number(fit.f - gap, 6)} there. Tighten the tolerance."
    )
    return replace(
        fit, outcome=Outcome.STALLED, message=message, checks=(),
        stationary_point=None, advice=(Advice.TIGHTEN_TOLERANCE,),
    )  # fmt: skip


def _separable(fit: Fit) -> Fit | None:
    f = fit.objective
    if f.classes is None or f.ridge:
        return None
    signs = 2 * f.observed - 1
    if f.is_linear and separating_direction(signs[:, None] * f.jacobian(fit.x)) is not None:
        cause = "The classes are separable, so f has no minimum: it falls for ever as the parameters grow."
    elif has_separated(f, fit.f):
        cause = "The classes are separable: the model parts them, and f falls towards 0 without reaching a minimum."
    else:
        return None
    message = f"{cause} The run stopped at {point(fit.x)}, with f = {number(fit.f)}. Add a ridge term."
    check = Check(CheckName.RUNAWAY, "f", (fit.f,), None, "the classes are separable")
    return replace(
        fit, outcome=Outcome.DIVERGED, message=message, checks=(check,),
        stationary_point=None, advice=(), escape_direction=None,
    )  # fmt: skip


def _by_convexity(fit: Fit) -> Fit | None:
    """A model that is linear in its parameters has a convex loss. So H may be singular, and f still be least."""
    f, x = fit.objective, fit.x
    if not f.is_linear or fit.outcome in (Outcome.MINIMUM, Outcome.UNDEFINED):
        return None
    tolerance = fit.setup.options["tolerance"]
    if not (is_least_absolute(f, x, tolerance) if f.loss == "absolute" else not is_unfinished(f, x, tolerance)):
        return None
    showed = "f is convex, and falls in no direction"
    message = (
        f"A minimum at {point(x, 6)}, with f = {number(fit.f, 6)}, {when_reached(fit.snapshots[-1])}. "
        f"The model is linear in its parameters, so {showed} from here."
    )
    return replace(
        fit, outcome=Outcome.MINIMUM, message=message, checks=(Check(CheckName.BOUND, "f", (fit.f,), None, showed),),
        stationary_point=x, advice=(), escape_direction=None,
    )  # fmt: skip


def _in_doubt(fit: Fit) -> Fit | None:
    """Two findings rest on values of f alone, since a fit has no formula to work out in more digits."""
    f, names = fit.objective, {check.name for check in fit.checks}
    place = f"No verdict on {point(fit.x, 6)}, with f = {number(fit.f, 6)}."
    if fit.outcome is Outcome.SADDLE and (f.is_linear or CheckName.VALUES in names):
        message = (
            f"{place} f is lower close by, so this is no minimum: it is a saddle, or on the floor of a very narrow "
            "valley. Start elsewhere, or centre the predictors."
        )
    elif fit.outcome is Outcome.DIVERGED and CheckName.RUNAWAY in names and f.kinks and fit.undetermined:
        message = f"{place} f is level along one direction."
    else:
        return None
    return replace(
        fit, outcome=Outcome.INCONCLUSIVE, message=message, checks=(),
        stationary_point=None, advice=(), escape_direction=None,
    )  # fmt: skip


def _with_undetermined(fit: Fit) -> Fit:
    f, names = fit.objective, fit.undetermined
    if not names or f.ridge:
        return fit
    if f.rows < len(f.variables):
        remark = f"{count(f.rows, 'row')} cannot tell {len(f.variables)} parameters apart. Add rows, or a ridge term."
    elif not f.jacobian(fit.x)[:, [f.variables.index(name) for name in names]].any():
        remark = f"The model does not change with {listing(names, 'or')} here, so the data say nothing about that."
    else:
        remark = (
            f"The parameters {listing(names)} cannot be told apart here: a change in one can be made up for by "
            f"{'the other' if len(names) == 2 else 'the others'}. Fix one of them at a number, or add a ridge term."
        )
    return replace(fit, message=f"{fit.message} {remark}")

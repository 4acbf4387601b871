"""Levenberg and Marquardt's method for least squares, with the damping steered as in Moré's MINPACK."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...core.arrays import EPSILON, Vector, norm
from ...core.outcome import Halt, Outcome
from ...core.sense import worded
from ...core.snapshot import Event, Iterate
from ...entries import Method
from ...parameters import Number
from ...problem import Problem
from ..trust.agreement import GOOD, HIDDEN, POOR, REJECTED, Agreement
from .gauss_newton import LINEARIZE
from .linear import Steps, Tangents, or_ones

ACCEPTS_ABOVE = 1e-4
_NEAR_THE_END = 1e-6  # a decrease of this share of f or less may be rounding error
_NOTICEABLE = 1e-12  # a share of f that rounding seldom hides
_OUT_OF_DATE = 1e3  # times the present length of a column
RESTART = Event("restart", "A column of J has shrunk so much that D holds the step back, so D and Δ start anew.")


class DampedGaussNewtonStep(NamedTuple):
    tangents: Tangents  # where the step began
    scales: Vector  # the diagonal of D
    radius: float  # Δ
    damping: float  # λ
    p: Vector
    agreement: Agreement
    next_radius: float


def damped_gauss_newton(f: Problem, x: Vector, radius_factor: float | None) -> Iterator[Iterate[DampedGaussNewtonStep]]:
    value = f(x)
    g, tangents = linearize(f, x)
    yield Iterate(x, value, g)
    factor = radius_factor or (math.inf if f.is_quadratic else 100)  # then the tangents are exact
    scales, radius, judge = 0 * x, None, Judge(f)
    while True:
        norms = tangents.column_norms
        scales = or_ones(norms) if radius is None else np.maximum(scales, norms)
        steps = Steps(tangents, scales)
        radius = radius or first_radius(steps, norm(scales * x), norm(tangents.projected), factor)
        damping = steps.damping_for(radius)
        p = steps(damping)
        tried = judge(x, value, p, steps, damping)
        next_radius = adjust(radius, steps, damping, tried, value)
        step = DampedGaussNewtonStep(tangents, scales, radius, damping, p, tried, next_radius)
        radius, events = next_radius, tried.events
        if tried.is_accepted:
            x, value = tried.x, tried.f
            g, tangents = linearize(f, x)
        elif is_held_back(step, steps, value):
            radius, events = None, (*events, RESTART)
        yield Iterate(x, value, g, step, events)


def linearize(f: Problem, x: Vector) -> tuple[Vector, Tangents]:
    """The gradient 2Jᵀr, and the residuals' tangents."""
    r, jacobian = f.linearized(x)
    return 2 * r @ jacobian, Tangents.of(r, jacobian)


def first_radius(steps: Steps, size_of_x: float, size_of_r: float, factor: float) -> float:
    """A multiple of ‖Dx‖ that is long enough to change f, but no more than Gauss–Newton's step needs.

    At x = 0, ‖r‖ has the same units.
    """
    return min(steps.length(0), max(factor * (size_of_x or size_of_r), _NOTICEABLE * size_of_r))


def is_held_back(step: DampedGaussNewtonStep, steps: Steps, value: float) -> bool:
    """Whether much is to be gained, but D is so far out of date that the step was too short to change f."""
    change = max(step.agreement.predicted, abs(step.agreement.actual))
    is_too_short = change < _NOTICEABLE * abs(value) < _NEAR_THE_END * steps.decrease()
    return is_too_short and bool((step.scales > _OUT_OF_DATE * or_ones(step.tangents.column_norms)).any())


def adjust(radius: float, steps: Steps, damping: float, tried: Agreement, value: float) -> float:
    length = steps.length(damping)
    if tried.ratio < POOR:
        return shrinkage(steps.slope(damping), tried, value) * min(radius, 10 * length)
    return 2 * length if tried.ratio > GOOD or damping == 0 else radius


def shrinkage(slope: float, tried: Agreement, value: float) -> float:
    """The share of p at which a parabola through f(x), its slope and f(x + p) is lowest, kept within 0.1 to 0.5."""
    if tried.actual >= 0:
        return 0.5
    return 0.1 if tried.f >= 100 * value > 0 else max(0.1, slope / (2 * (slope + tried.actual)))


class Judge:
    """Try a step, and compare the actual decrease with the predicted one.

    Near the solution, rounding in f hides both, while the residuals still show the way. So steps are then taken on
    trust for as long as each promises less than the one before. That can double the right digits of x.
    """

    def __init__(self, f: Problem) -> None:
        self._f, self._noise, self._last_hidden = f, math.nan, math.inf

    def __call__(self, x: Vector, value: float, p: Vector, steps: Steps, damping: float) -> Agreement:
        f, trial = self._f, x + p
        if trial.tolist() == x.tolist():
            raise _stalled("The step has become too short to change x in floating point.")
        new_value = f.reached_from(x, trial)
        predicted, actual = steps.decrease(damping), value - new_value
        ratio = actual / predicted if 0 < predicted < math.inf else -math.inf
        if not ratio > POOR and self._is_hidden(x, value, max(promised := steps.decrease(), abs(actual))):
            if promised >= self._last_hidden:
                raise _stalled(f"The {f.sense.decrease} that the model predicts is lost in the rounding of f.")
            self._last_hidden = promised
            return Agreement(trial, new_value, predicted, actual, 1.0, True, (HIDDEN,))
        is_accepted = ratio > ACCEPTS_ABOVE
        events, is_beyond_pole = () if is_accepted else (REJECTED,), f.poles.crossing_at(trial) is not None
        return Agreement(trial, new_value, predicted, actual, ratio, is_accepted, events, is_beyond_pole)

    def _is_hidden(self, x: Vector, value: float, change: float) -> bool:
        if not change <= _NEAR_THE_END * abs(value):
            return False
        if not change <= self._noise:
            self._noise = 2 * float(self._f.objective.rounding(x)) + 8 * EPSILON * abs(value)
        return change <= self._noise


def _stalled(reason: str) -> Halt:
    return Halt(Outcome.STALLED, reason, "Start elsewhere, or try another method.")


DAMPED_GAUSS_NEWTON = Method(
    name="damped-gauss-newton",
    title="Damped Gauss–Newton",
    other_names=("Levenberg–Marquardt for least squares", "MINPACK"),
    family="Least squares",
    steps=damped_gauss_newton,
    parameters=(
        Number(
            "radius_factor", "First radius, over ‖Dx₀‖", None,
            "The first step is damped if ‖Dp‖ would be more than this many times ‖Dx₀‖. By default it is 100, and "
            "on a quadratic there is no limit.",
            advanced=True,
        ),
    ),
    derivatives=1,
    needs_squares=True,
    rejects_rises=True,
    pseudocode={
        "start": "x ← x₀;  Δ ← the first radius",
        "loop": "repeat until converged:",
        "model": LINEARIZE,
        "scale": "  Dⱼⱼ ← max(Dⱼⱼ, ‖column j of J‖)",
        "damping": "  λ ← 0 if that gives ‖Dp‖ within Δ, else so that ‖Dp‖ ≈ Δ",
        "propose": "  p ← the least squares solution of Jp ≈ −r, √λ·Dp ≈ 0",
        "ratio": worded("  R ← actual / predicted {decrease}"),
        "poor": "  if R < ¼: shrink Δ",
        "good": "  else if R > ¾ or λ = 0: Δ ← 2‖Dp‖",
        "move": "  if R > 0.0001: x ← x + p",
    },
    idea=(
        "Trust the residuals' tangents only nearby: minimize ‖Jp + r‖² + λ‖Dp‖². As λ grows, Gauss–Newton's step "
        "shortens and turns towards a scaled gradient step. D holds the lengths of J's columns, so the units of the "
        "variables do not matter. This is what most libraries call Levenberg–Marquardt."
    ),
    update=r"x_{k+1} = x_k + \arg\min_p \left(\left\|J_k p + r_k\right\|^2 + \lambda_k \left\|D_k p\right\|^2\right)",
    cost="One value of f a step. If it is taken, one Jacobian, which counts as a gradient, and one QR factorization.",
    order="That of Gauss–Newton once λ is 0: quadratic if the residuals vanish at the solution, and otherwise linear.",
    fails=(
        "A long first step can reach a plateau, where a variable no longer changes the residuals. It is slow in a "
        "narrow curved valley, and with large residuals."
    ),
)  # fmt: skip

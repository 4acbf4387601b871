"""The test of a proposed step: the actual decrease against the predicted one, and R against its thresholds."""

import math
from typing import NamedTuple

import numpy as np

from engine.core.arrays import Vector, dot, largest, norm
from engine.core.rounding import ACCUMULATED
from engine.core.sense import Sense
from engine.core.text import digits_to_tell_apart, number
from engine.methods.trust.agreement import GOOD, POOR, Agreement

from ...board import Board
from ...canvas import Role
from ..newton.model import Model

RATIO, ALONG = "ratio", "along"
_LOWEST, _HIGHEST = -0.5, 1.5  # the ends of the gauge


class Rule(NamedTuple):
    """What a method does with R."""

    accepts_above: float
    if_poor: str
    if_fair: str
    if_good: str


def judge(board: Board, model: Model, p: Vector, tried: Agreement, rule: Rule) -> None:
    """The beat in which f is evaluated."""
    promise = f"The model predicts that f {board.sense.falls} by {number(tried.predicted)}."
    board.beat(f"{promise} {_outcome(tried, board.sense)}, so {ratio_text(tried, rule)}.", "ratio", show=ALONG)
    board.main.arrow(model.at, p, Role.INK, "p", brief=True)
    board.main.point(tried.x, Role.PROBE, "x + p", brief=True)
    _sketch_along(board, model, p, tried)
    _sketch_gauge(board, tried, rule)
    board.cell("‖p‖", number(norm(p), 3))
    board.cell("R", number(tried.ratio, _digits(tried, rule)))
    board.cell("step", "taken" if tried.is_accepted else "rejected")


def conclude(board: Board, model: Model, p: Vector, tried: Agreement, caption: str, *lines: str) -> None:
    """The last beat: the move, or the step that was not taken."""
    board.beat(caption, "ratio", *lines, *["move"] * tried.is_accepted, show=RATIO)
    if tried.is_accepted:
        board.main.arrow(model.at, p, Role.ACCEPTED, weight=3)
        board.main.point(model.at, Role.CURRENT, board.name(-1) if board.now.k > 1 else "", radius=4)
        board.main.point(tried.x, Role.ACCEPTED, board.name())
        return
    board.main.arrow(model.at, p, Role.REJECTED, dash=True)
    board.main.point(tried.x, Role.REJECTED, "rejected")
    board.main.point(model.at, Role.CURRENT, f"{board.name()} = {board.name(-1)}")
    # A very long step must not make the rest of the run too small to see.
    board.focus.append(model.at + p * min(1, 3 * max(1, largest(model.at)) / norm(p)))


def ratio_text(tried: Agreement, rule: Rule) -> str:
    return f"R = {number(tried.ratio, _digits(tried, rule))}"


def verdict(tried: Agreement, rule: Rule, sense: Sense) -> str:
    """A clause that places R among the thresholds."""
    if tried.is_beyond_pole:
        return "x + p is beyond a pole, which counts as R below ¼"
    if tried.f == math.inf:
        return "f is undefined, which counts as R below ¼"
    place = "below ¼" if tried.ratio < POOR else "above ¾" if tried.ratio > GOOD else "between ¼ and ¾"
    change = f"{sense.falls if tried.actual >= 0 else sense.rises} by {number(abs(tried.actual), 3)}"
    promise = f"a predicted {sense.fall} of {number(tried.predicted, 3)}"
    return f"f {change} for {promise}: {ratio_text(tried, rule)} is {place}"


def _digits(tried: Agreement, rule: Rule) -> int:
    return max(digits_to_tell_apart(tried.ratio, bound) for bound in (rule.accepts_above, POOR, GOOD)) - 1


def _outcome(tried: Agreement, sense: Sense) -> str:
    if tried.is_beyond_pole:
        return "But x + p is beyond a pole, on another branch of f"
    if tried.f == math.inf:
        return "But f is undefined there"
    return f"In fact it {sense.falls if tried.actual >= 0 else sense.rises} by {number(abs(tried.actual))}"


def _sketch_along(board: Board, model: Model, p: Vector, tried: Agreement) -> None:
    value = board.before.f
    predicted = value - tried.predicted
    span = max(abs(tried.predicted), ACCUMULATED * abs(value)) or 1.0
    ends = np.clip([value, predicted, tried.f], value - 4 * span, value + 3 * span)
    heights = (ends.min() - 0.25 * span, ends.max() + 0.25 * span)
    canvas = board.sketch(ALONG, "Along p", x=(0, 1.3), y=heights, axes=("t", "f(x + tp)"))
    canvas.line((0, value), (1, 0), Role.GUIDE, dash=True, weight=1)
    canvas.graph(model.at, p, Role.INK, "f")
    canvas.polynomial([value, dot(model.g, p), dot(p, model.hessian @ p) / 2], Role.MODEL, weight=1.6)
    canvas.point((1, predicted), Role.MODEL, "predicted")
    canvas.point((1, tried.f), Role.PROBE, "actual", pinned=True)


def _sketch_gauge(board: Board, tried: Agreement, rule: Rule) -> None:
    canvas = board.sketch(
        RATIO, "Ratio R", x=(_LOWEST, _HIGHEST), y=(0, 1), axes=(f"R = actual / predicted {board.sense.decrease}", "")
    )
    canvas.band(_LOWEST, POOR, Role.REJECTED, rule.if_poor)
    canvas.band(POOR, GOOD, Role.GUIDE, rule.if_fair)
    canvas.band(GOOD, _HIGHEST, Role.ACCEPTED, rule.if_good)
    canvas.path([(rule.accepts_above, 0), (rule.accepts_above, 0.8)], Role.INK, dash=True, weight=1)
    canvas.text((rule.accepts_above - 0.28, 0.08), Role.GUIDE, "← reject", centred=True)
    canvas.text((rule.accepts_above + 0.25, 0.08), Role.GUIDE, "take →", centred=True)
    canvas.arrow((0, 0.64), (1, 0), Role.MODEL, "predicted", weight=3)
    reach, role = min(max(tried.ratio, _LOWEST), _HIGHEST), Role.ACCEPTED if tried.is_accepted else Role.REJECTED
    canvas.arrow((0, 0.34), (reach, 0), role, weight=3)
    canvas.text((reach, 0.34), role, f"actual: {ratio_text(tried, rule)}")

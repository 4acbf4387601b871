"""The sketch of φ(α), with its tangent and the conditions that a step must meet."""

import math

from engine.linesearch import Step

from ...board import Board
from ...canvas import Canvas, Role

_FARTHEST_TRIAL = 12  # times the accepted step; beyond that a trial would hide it


def sketch_phi(board: Board, step: Step) -> Canvas:
    alpha, value0, slope0 = float(step.alpha), float(step.value0), float(step.slope0)
    near = [trial for trial in step.trials if trial.alpha <= _FARTHEST_TRIAL * alpha]
    width = max(2.3 * alpha, 1.08 * max(float(trial.alpha) for trial in near))
    depth = max(value0 - min(float(trial.value) for trial in near), abs(slope0) * alpha / 4, 1e-14 * abs(value0))
    rise = float(step.f) - value0 if math.isfinite(step.f) else 0.0
    heights = (value0 - 1.5 * depth, value0 + max(1.1 * depth, 1.3 * rise))
    phi = board.sketch("phi", "φ(α) along the line", x=(0, width), y=heights, axes=("α", "φ(α) = f(x + αp)"))
    phi.graph(step.origin, step.p, Role.INK)
    phi.line((0, value0), (1, slope0), Role.GUIDE, "tangent", ray=True, dash=True, weight=1.2)
    phi.point((0, value0), Role.CURRENT)
    if "c1" in board.options:
        demanded = board.options["c1"] * slope0
        phi.line((0, value0), (1, demanded), Role.ACCEPTED, ray=True, dash=True, weight=1.5)
        phi.holds(step.origin, step.p, Role.ACCEPTED, "sufficient decrease", row=0, chord=(None, demanded))
    return phi

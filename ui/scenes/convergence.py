"""The chart that every run has: how its error falls."""

import math
from collections.abc import Sequence
from dataclasses import replace

from engine.analysis.theory.limit import Limit
from engine.core.arrays import norm
from engine.core.rounding import difference
from engine.objectives.rounding import Rounding

from .board import Board
from .canvas import Role, series
from .chart import Chart, Series, positive
from .kinds import presentation_of
from .region import violation_at

_BLANK = Chart("convergence", "Convergence")


def error_in_f(rounding: Rounding, least: float) -> float:
    """|f − f*| at a step's iterate. It is 0 if the two differ only by rounding error."""
    now = rounding.shown
    return abs(rounding.change(difference(float(now.f), least), now.x))


def convergence(boards: Sequence[Board], limit: Limit | None) -> Chart:
    snapshots, sense = [board.now for board in boards], boards[0].sense
    values = [float(sense.typed(snapshot.f)) for snapshot in snapshots]
    if limit is None:
        note = "The run is heading for no stationary point, so there is no error to show."
        lines = {"f": values} if min(values) > 0 else {}
    else:
        note, least = limit.origin, boards[-1].rounding.value(float(limit.f), limit.x)
        lines = {
            "|f − f*|": [error_in_f(board.rounding, least) for board in boards],
            "‖x − x*‖": [norm(board.rounding.point(board.now.x - limit.x)) for board in boards],
        }
    if snapshots[-1].gradient is not None:
        slopes = [*map(presentation_of(boards[0].run.setup).slope_at, boards)]
        lines[slopes[0][0].replace("f′", "‖∇f‖")] = [abs(float(slope)) for _, slope in slopes]
    if boards[0].objective.constraints:
        lines["violation"] = [violation_at(board.objective, board.now.x, board.rounding) for board in boards]
    if snapshots[-1].bracket is not None:
        lines["bracket length"] = [snapshot.size or math.nan for snapshot in snapshots]
    if any(line[-1] == 0 for line in lines.values() if any(line)):
        note += " A line ends where it reaches 0, to within rounding error."
    drawn = [Series(name, series(i), positive(line)) for i, (name, line) in enumerate(lines.items()) if any(line)]
    if not drawn:
        return replace(_BLANK, series=[Series("f", Role.CURRENT, values)], axes=("k", "f"), note=note)
    return replace(_BLANK, series=drawn, axes=("k", drawn[0].name * (len(drawn) == 1)), log=True, note=note)

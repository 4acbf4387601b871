"""The chart that every run has: how its error falls."""

import math
from dataclasses import replace

from engine import Run
from engine.analysis.theory.limit import Limit
from engine.core.arrays import norm

from .canvas import Role, series
from .chart import Chart, Series, positive

_BLANK = Chart("convergence", "Convergence")


def convergence(run: Run, limit: Limit | None) -> Chart:
    snapshots, sense = run.snapshots, run.setup.sense
    values = [float(sense.typed(snapshot.f)) for snapshot in snapshots]
    if limit is None:
        note = "The run is heading for no stationary point, so there is no error to show."
        lines = {"f": values} if min(values) > 0 else {}
    else:
        note = limit.origin
        lines = {
            "|f − f*|": [abs(value - sense.typed(limit.f)) for value in values],
            "‖x − x*‖": [norm(snapshot.x - limit.x) for snapshot in snapshots],
        }
    if snapshots[-1].gradient is not None:
        lines["‖∇f‖"] = [math.nan if s.gradient is None else norm(s.gradient) for s in snapshots]
    if snapshots[-1].bracket is not None:
        lines["bracket length"] = [snapshot.size or math.nan for snapshot in snapshots]
    drawn = [Series(name, series(i), positive(line)) for i, (name, line) in enumerate(lines.items()) if any(line)]
    if not drawn:
        return replace(_BLANK, series=[Series("f", Role.CURRENT, values)], axes=("k", "f"), note=note)
    return replace(_BLANK, series=drawn, axes=("k", drawn[0].name * (len(drawn) == 1)), log=True, note=note)

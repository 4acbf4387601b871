"""The chart that every run has: how its error falls."""

import math

from engine import Outcome, Run
from engine.arrays import norm
from engine.text import number, point

from .canvas import Role, series
from .chart import Chart, Series


def convergence(run: Run) -> Chart:
    snapshots, target = run.snapshots, run.stationary_point
    lines: dict[str, list[float]] = {}
    if target is None:
        note = "The run reached no stationary point, so there is no error to show."
        if all(snapshot.f > 0 for snapshot in snapshots):
            lines["f"] = [float(snapshot.f) for snapshot in snapshots]
    else:
        lowest = run.setup.objective.value(target)
        kind = "minimum" if run.outcome is Outcome.MINIMUM else "stationary point"
        note = (
            f"x* = {point(target, 6)} is the {kind} beside the last iterate, refined separately; f* = "
            f"{number(lowest, 6)}."
        )
        lines["|f − f*|"] = [abs(float(snapshot.f) - lowest) for snapshot in snapshots]
        lines["‖x − x*‖"] = [norm(snapshot.x - target) for snapshot in snapshots]
    if snapshots[-1].gradient is not None:
        lines["‖∇f‖"] = [math.nan if s.gradient is None else norm(s.gradient) for s in snapshots]
    if snapshots[-1].bracket is not None:
        lines["bracket length"] = [snapshot.size or math.nan for snapshot in snapshots]
    drawn = [Series(name, series(i), positive(values)) for i, (name, values) in enumerate(lines.items()) if any(values)]
    if not drawn:
        values = [float(snapshot.f) for snapshot in snapshots]
        return Chart("convergence", "Convergence", [Series("f", Role.CURRENT, values)], ("k", "f"), note=note)
    return Chart("convergence", "Convergence", drawn, ("k", drawn[0].name * (len(drawn) == 1)), log=True, note=note)


def positive(values: list[float]) -> list[float]:
    """For a log scale, on which an exact zero has no place."""
    return [value if 1e-300 < value < 1e300 else math.nan for value in values]

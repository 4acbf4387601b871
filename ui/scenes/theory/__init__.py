"""Charts that compare a run with a theorem. Each is computed only when it is opened."""

from engine import Run
from engine.analysis.theory.limit import Limit

from ..chart import Chart
from . import any_method, direction_matrix, krylov, quasi_newton, steepest_descent, step_bounds, stopping, subproblems

_PARTS = (steepest_descent, step_bounds, krylov, quasi_newton, direction_matrix, subproblems, any_method, stopping)
THEORY_CHARTS = {chart.key: chart for part in _PARTS for chart in part.CHARTS}


def theory_charts(run: Run, limit: Limit | None, opened: str) -> list[Chart]:
    offered = [each for each in THEORY_CHARTS.values() if each.applies(run)]
    return [each.chart(run, limit) if each.key == opened else Chart(each.key, each.title) for each in offered]

"""How hard the subproblems of a constrained method become."""

from engine import Run
from engine.analysis.theory.limit import Limit

from ..canvas import Role, series
from ..chart import Chart, Series, positive
from .theory_chart import TheoryChart


def subproblems(run: Run, limit: Limit | None) -> Chart | str:
    solved, is_barrier = [now.detail for now in run.snapshots[1:]], "mu" in run.setup.options
    if not solved:
        return "The run has solved no subproblem."
    lines = [
        Series("κ", series(0), positive([0, *(one.function.condition_number(one.x) for one in solved)])),
        Series("inner steps", series(1), positive([0, *(one.inner.snapshots[-1].k for one in solved)])),
        Series(
            "1/μ" if is_barrier else "ρ", Role.GUIDE,
            positive([0, *(1 / one.weight if is_barrier else one.weight for one in solved)]), dash=True,
        ),
    ]  # fmt: skip
    note = (
        "κ is the condition number of the subproblem's Hessian at its solution. If some constraints are active, but "
        f"fewer than there are variables, it grows in proportion to {lines[-1].name}."
    )
    return Chart(series=lines, log=True, note=note)


CHARTS = (TheoryChart("subproblems", "Subproblems", lambda run: "inner" in run.setup.options, subproblems),)

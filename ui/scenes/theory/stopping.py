"""Every stopping rule's measure along a run, to see when each would have fired."""

from itertools import pairwise

from engine import Run
from engine.analysis.theory.limit import Limit
from engine.core.arrays import largest
from engine.core.snapshot import Evaluations
from engine.core.text import number
from engine.kinds.failures import step_limit
from engine.kinds.stopping_rules import STOPPING_RULES, Position
from engine.problem.problem import cost_of

from ..canvas import Role, series
from ..chart import Chart, Series, positive
from .theory_chart import TheoryChart

_BUDGET = 100_000  # evaluations
_OF_AN_ITERATE = Evaluations(0, 3, 2)


def stopping_rules(run: Run, limit: Limit | None) -> Chart:
    options, snapshots = run.setup.options, run.snapshots
    tolerance, typical = float(options["tolerance"]), (options.get("typical_x", 1.0), options.get("typical_f", 1.0))
    applies = {"size": snapshots[-1].size is not None, "relative-size": run.setup.method.takes_three_points}
    rules = {name: rule for name, rule in STOPPING_RULES.items() if applies.get(name, True)}
    measures: dict[str, list[float]] = {name: [] for name in rules}
    measured = snapshots[: 1 + int(_BUDGET / cost_of(run.setup.objective, _OF_AN_ITERATE))]
    for before, now in zip((None, *measured), measured, strict=False):
        for name, rule in rules.items():
            measures[name].append(rule.measure(Position(run.setup.objective, now, before, *typical)))
    lines = []
    for i, (name, values) in enumerate(measures.items()):
        first = next((k for k, value in enumerate(values) if value <= tolerance), None)
        when = "not yet" if first is None else f"{'fired' if name == run.stopped_by else 'would fire'} at k = {first}"
        lines.append(Series(f"{rules[name].title}: {when}", series(i), positive(values)))
    lines.append(
        Series(f"tolerance {number(tolerance)}", Role.GUIDE, positive([tolerance] * len(snapshots)), dash=True)
    )
    longest = max((largest(now.x - before.x) for before, now in pairwise(snapshots)), default=0)
    note = (
        f"A rule fires when its line drops below the tolerance. The run took {snapshots[-1].k:,} of at most "
        f"{options['max_iterations']:,} iterations"
    )
    if "max_step" in options:
        note += f", and its longest step was {number(longest, 3)} against a limit of {number(step_limit(run.setup), 3)}"
    cut = "" if now is snapshots[-1] else f" The measures are costly, so they end at k = {now.k}."
    return Chart(series=lines, log=True, note=f"{note}.{cut}")


CHARTS = (TheoryChart("stopping", "Stopping rules", lambda run: not run.setup.typed.constraints, stopping_rules),)

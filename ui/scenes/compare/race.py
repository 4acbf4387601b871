"""Several runs on one function, as one scene."""

from typing import Any

from engine import InputError, Outcome, Run
from engine.analysis.theory.limit import Limit, limit_of
from engine.core.text import number

from ...links.constants import without_values
from ...links.link import Link, View, address, view_in
from ...links.runs import run_of
from ...links.setups import compared_setups, names, whole_link
from ...links.tables import for_an_address
from ..canvas import Point, one_beat_step, series
from ..chart import Chart, Series, positive
from ..convergence import error_in_f
from ..framing import best_plane
from ..kinds import presentation_of
from ..region import violation_at
from ..run_scene import track_of, view_of
from ..scene import Scene
from . import ranking

_LONG_RACE = 40  # steps
_NOTE = (
    "Runs are ranked by outcome, and then by evaluations: a value, a gradient and a Hessian each count as one. "
    "f* is the optimum that a run is heading for. For a run with none, it is the best value that any run approaches. "
    "Order 1 is linear, and its rate is the share of the error left after a step."
)
_NOTE_ON_CONSTRAINTS = (
    " A run that ends at an infeasible point ranks below all others. The evaluations include those of an inner method, "
    "but not those of the constraints, nor the work of solving a quadratic program."
)


def scene_of(link: Link) -> Scene:
    runs, setups = _runs(link), compared_setups(link)
    addresses = {letter: address(for_an_address(whole_link(link, own))) for letter, own in setups.items()}
    return race_scene(runs, names(link), addresses, view_in(link))


def race_scene(runs: dict[str, Run], titles: dict[str, str], addresses: dict[str, str], view: View | None) -> Scene:
    """All three have the same keys. A run may lack an address, at which it is shown alone."""
    limits = {letter: limit_of(run) for letter, run in runs.items()}
    errors = {letter: _errors(run, limits[letter], limits) for letter, run in runs.items()}
    first = next(iter(runs.values()))
    gap = _gap(first, has_limit=any(limits.values()))
    # The view is for the runs that get somewhere; one that flies off would shrink them to a dot.
    framed = [run for run in runs.values() if run.outcome is not Outcome.DIVERGED] or [first]
    points: list[Point] = [snapshot.x for run in framed for snapshot in run.snapshots]
    points += [(end,) for run in framed for end in run.snapshots[0].bracket or ()]
    ranked = dict(sorted(runs.items(), key=lambda entry: ranking.rank(entry[1])))
    steps = [_step(k, ranked, titles, errors, gap) for k in range(max(len(run.snapshots) for run in runs.values()))]
    charts = []
    for key, title, across in (
        ("k", "Against iterations", "k"),
        ("cost", "Against evaluations", "evaluations of f, ∇f, ∇²f"),
    ):
        lines = [
            Series(titles[letter], series(i), positive(errors[letter]), _costs(run) if key == "cost" else None)
            for i, (letter, run) in enumerate(runs.items())
        ]
        is_long = key == "cost" or len(steps) > _LONG_RACE  # a log scale would leave out the start, at k = 0
        charts.append(Chart(key, title, lines, (across, gap), log=True, log_across=is_long))
    scene = Scene(
        objective=first.setup.typed,
        sense=first.setup.sense,
        story=f"race on {without_values(first.setup.typed)}",
        view=view_of(framed, points, view),
        tracks=[track_of(run, titles[letter], series(i)) for i, (letter, run) in enumerate(runs.items())],
        steps=steps,
        charts=charts,
        plane=best_plane(points),
        layout="race",
        ranking=_ranking(ranked, titles, addresses, limits, _without_a_line(errors, titles) * (gap != "violation")),
    )
    for i, run in enumerate(runs.values()):
        if run.setup.typed.constraints and len(run.x) > 1:  # a method may first move to a feasible point
            scene.fixed.path([run.setup.start, run.snapshots[0].x], series(i), dash=True)
    presentation_of(first.setup).add_background(scene, [*runs.values()], view)
    return scene


def _runs(link: Link) -> dict[str, Run]:
    setups, runs = compared_setups(link), {}
    if not setups:
        raise InputError("A race needs set-ups, such as a.method = bfgs and b.method = newton.")
    for letter, own in setups.items():
        try:
            runs[letter] = run_of(whole_link(link, own))
        except InputError as error:
            error.field = f"{letter}.{error.field}" if error.field in own else error.field
            raise
    return runs


def _errors(run: Run, own: Limit | None, limits: dict[str, Limit | None]) -> list[float]:
    """From the minimum that the run is heading for. If there is none, from the lowest limit of any run."""
    known = [limit.f for limit in limits.values() if limit]
    lowest = own.f if own and own.is_minimum else min(known, default=min(float(run.setup.sense.typed(run.f)), 0.0))
    errors, f = [error_in_f(rounding, lowest) for rounding in run.roundings], run.setup.objective
    if not f.constraints:
        return errors
    # Outside the region, f can have the value f* far from the solution.
    return [violation_at(f, now.x) + (error if known else 0) for now, error in zip(run.snapshots, errors, strict=True)]


def _without_a_line(errors: dict[str, list[float]], titles: dict[str, str]) -> list[str]:
    """A sentence on each run whose error is 0 after its first step."""
    return [
        f"{titles[letter]} reaches f* in one step, so it has no line: a log scale has no 0."
        for letter, line in errors.items()
        if len(line) > 1 and line[0] and not any(line[1:])
    ]


def _gap(run: Run, *, has_limit: bool) -> str:
    """The name of what `_errors` gives."""
    if run.setup.objective.constraints:
        return "|f − f*| + violation" if has_limit else "violation"
    return run.setup.sense.choose("f − f*", "f* − f")


def _costs(run: Run) -> list[float]:
    return [sum(snapshot.evaluations) for snapshot in run.snapshots]


def _step(
    k: int, runs: dict[str, Run], titles: dict[str, str], errors: dict[str, list[float]], gap: str
) -> dict[str, Any]:
    is_long = "+" in gap  # so it is said once, and not for each run
    states, name = [f"The error is {gap}."] * is_long, f"{gap} = " * (not is_long)
    for letter, run in runs.items():
        last = run.snapshots[-1].k
        state = f"{run.outcome} at step {last}" if k >= last else f"{name}{number(errors[letter][k], 2)}"
        states.append(f"{titles[letter]}: {state}.")
    focus = [run.snapshots[j].x for run in runs.values() for j in (k - 1, k) if 0 <= j < len(run.snapshots)]
    return one_beat_step(" ".join(states), focus=focus)


def _ranking(
    ranked: dict[str, Run],
    titles: dict[str, str],
    addresses: dict[str, str],
    limits: dict[str, Limit | None],
    remarks: list[str],
) -> dict[str, Any]:
    title, summary = ranking.summary({titles[letter]: run for letter, run in ranked.items()})
    distances = ranking.distances(ranked)
    rows = [
        {
            "place": ranking.place(run, ranked),
            "name": titles[letter],
            "role": series([*titles].index(letter)),
            "address": addresses.get(letter, ""),
            "cells": ranking.figures(run, limits[letter], distances.get(letter)),
        }
        for letter, run in ranked.items()
    ]
    is_constrained = bool(next(iter(ranked.values())).setup.objective.constraints)
    is_shown = {ranking.DISTANCE: bool(distances), ranking.VIOLATION: is_constrained}
    columns = [column for column in ranking.COLUMNS if is_shown.get(column, True)]
    note = _NOTE + _NOTE_ON_CONSTRAINTS * is_constrained
    return {"title": title, "summary": " ".join([summary, *remarks]), "columns": columns, "rows": rows, "note": note}

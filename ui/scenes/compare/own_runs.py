"""Runs that a program has made, as the entries of a race."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from engine import InputError, Run
from engine.core.text import point
from engine.running.options import parameters_of

from ...links.link import as_text
from ...links.setups import LETTERS


def check_race(runs: Sequence[Any]) -> None:
    if not runs or not all(isinstance(run, Run) for run in runs):
        raise InputError("A race is a list of runs, as in show([run1, run2]). For points, use show(f, points).")
    if len(runs) > len(LETTERS):
        raise InputError(f"A race has at most {len(LETTERS)} runs, and this has {len(runs)}.")
    first = runs[0].setup
    for place, run in enumerate(runs[1:], 2):
        if run.setup.sense is not first.sense:
            raise InputError(f"Of runs 1 and {place}, one minimizes and one maximizes. A race needs one problem.")
        points = np.array([run.setup.start, run.x], dtype=float)
        is_same_size = len(run.x) == len(first.start)
        if not (
            is_same_size
            and np.allclose(first.typed.values(points), run.setup.typed.values(points), 1e-6, 1e-12, equal_nan=True)
        ):
            raise InputError(f"Runs 1 and {place} are on different functions. A race needs one function.")
        ours, theirs = (setup.typed.constraints for setup in (first, run.setup))
        if len(ours) != len(theirs) or not all(
            np.allclose(ours.values(x), theirs.values(x), equal_nan=True) for x in points
        ):
            raise InputError(f"Runs 1 and {place} have different constraints. A race needs one problem.")


def titles_of(runs: Sequence[Run]) -> list[str]:
    """Each method's title, and then what tells it from other runs of that method."""
    titles: list[str] = []
    for place, run in enumerate(runs, 1):
        own = _settings(run)
        rivals = [_settings(other) for other in runs if other.setup.method.name == run.setup.method.name]
        defaults = {each.name: as_text(each.default) for each in parameters_of(run.setup.method, run.setup.options)}
        chosen = (name for name in own if name == "line_search" or own[name] != defaults.get(name))
        differing = [name for name in chosen if any(rival.get(name) != own[name] for rival in rivals)]
        words = [own[name] if name == "line_search" else f"{name} = {own[name]}" for name in differing]
        title = ", ".join([run.setup.sense.say(run.setup.method.title), *words])
        titles.append(f"{title} ({place})" if title in titles else title)
    return titles


def _settings(run: Run) -> dict[str, str]:
    options = {name: as_text(value) for name, value in run.setup.options.items() if value is not None}
    return {"start": point(run.setup.start), **options}

"""The page's scene. Step 0 tests the chosen α, and each later step is a trial of the chosen rule."""

import math
from itertools import islice
from typing import Any

import numpy as np

from engine import LINE_SEARCHES, InputError
from engine.core.outcome import Halt
from engine.core.rounding import ACCUMULATED, difference, without_error
from engine.core.text import count, number
from engine.linesearch import Line, LineSearch, Trial, Verdict

from ...links.constants import without_values
from ...links.line_search import LineSetup, setup_of
from ...links.link import Link, as_text
from ..canvas import Canvas, Role
from ..pictures.line_search.captions import tell
from ..pictures.line_search.phi import Window
from ..pictures.line_search.record import Search
from ..pictures.line_search.trials import draw_reasons, draw_slopes, draw_trials
from ..scene import Handle, Scene, Slider
from ..working.line_search_page import chosen_alpha, episode
from ..working.lines import Solution
from .checks import NAMES, describe, faults
from .sketches import Ray, phi_sketch, slope_sketch
from .survey import Survey, survey, window_holding

_MOST_TRIALS = 300
_MOST_STEPS = 40
_CONSTANTS = {"c1": "c₁", "c2": "c₂"}
_CONTOURS = "other look"  # the player's name for the side panel's view of f


def scene_of(link: Link) -> Scene:
    setup = setup_of(link)
    with np.errstate(all="ignore"):
        seen = survey(setup)
        alpha = setup.options["alpha"] or _default_alpha(setup, seen.window)
        search, failure = _run(setup, alpha)
        ray = Ray(setup, seen.window)
        steps = [_test_of_alpha(setup, search, seen, ray, alpha)]
        episodes = _episodes(search)
        steps += [_step(setup, search, seen, ray, episodes[: k + 1]) for k in range(len(episodes))]
    widest = steps[0]["sketches"]["phi"]["x"][1]
    ring = Handle("alpha", "alpha", [alpha], "", "x", "phi", "Drag the ring to move α.", (widest / 500, None))
    ring.also = {"step": "0"}  # which is where α is tested
    title = "No step." if search.trials else "No search."
    return Scene(
        objective=setup.typed,
        sense=setup.sense,
        story=f"line search on {without_values(setup.typed)}",
        view=ray.view,
        tracks=[],
        steps=steps,
        columns=["step", "α", "φ(α)", "φ′(α)", *NAMES, "verdict"],
        code=[(key, setup.sense.say(line)) for key, line in LINE_SEARCHES[search.rule].pseudocode.items()],
        handles=[ring, *ray.handles()],
        sliders=[Slider(name, label, setup.options[name], 0.01, 0.99) for name, label in _CONSTANTS.items()],
        ending={"outcome": "breakdown", "title": title, "message": failure} if failure else None,
        main="phi",
        facts={"rule": {name: as_text(value) for name, value in search.options.items()}} if search.trials else {},
    )


def solution_of(link: Link) -> Solution:
    setup = setup_of(link)
    with np.errstate(all="ignore"):
        alpha = setup.options["alpha"] or _default_alpha(setup, survey(setup).window)
        search, _ = _run(setup, alpha)
        steps = [chosen_alpha(setup, _tested(setup, alpha))]
        for k, shown in enumerate(_episodes(search), 1):
            steps.append(episode(setup, search.options, search.trials, shown, k))
    return Solution(f"Line search: {setup.sense.say(LINE_SEARCHES[search.rule].title)}", steps)


def _episodes(search: Search) -> list[range]:
    return search.episodes(folded=max(0, len(search.trials) - _MOST_STEPS))


def _tested(setup: LineSetup, alpha: float) -> Trial:
    value = setup.objective.value(setup.phi.point(alpha))
    return _with_slope(setup, Trial(alpha, value if math.isfinite(value) else math.inf, Verdict.PROBE, ""))


def _default_alpha(setup: LineSetup, window: Window) -> float:
    """Newton's natural step is 1. Otherwise one that is long enough to give a rule something to do."""
    return 1.0 if setup.options.get("direction") == "newton" else float(f"{0.8 * window.width:.2g}")


def _run(setup: LineSetup, alpha: float) -> tuple[Search, str]:
    """The search and, if it found no step, the reason."""
    phi = setup.phi
    search = Search(phi.x, phi.p, phi.value0, phi.slope0, (), setup.options, setup.sense)
    try:
        options = setup.rule_options(alpha)
    except InputError as error:
        return search, str(error)
    if phi.slope0 >= 0:
        return search, ""
    trials: list[Trial] = []
    reason = ""
    try:
        trials.extend(islice(LineSearch(phi.f, options).trials(phi, alpha), _MOST_TRIALS))
    except Halt as halt:
        reason = setup.sense.say(halt.reason)
    except ArithmeticError:
        reason = "The next trial needs a number that floating point cannot hold."
    search = search._replace(trials=tuple(_without_error(phi, trial) for trial in trials), options=options)
    if trials and trials[-1].verdict is Verdict.ACCEPTED:
        return search, ""
    return search, reason or f"The search gave up after {count(len(trials), 'trial')}."


def _test_of_alpha(setup: LineSetup, search: Search, seen: Survey, ray: Ray, alpha: float) -> dict[str, Any]:
    phi, c1, c2 = setup.phi, setup.options["c1"], setup.options["c2"]
    trial = _tested(setup, alpha)
    window = window_holding(setup, seen.window, alpha)
    marks = Canvas()
    marks.point(trial[:2], Role.PROBE, f"α = {number(alpha, 3)}", pinned=True)
    if phi.slope0 < 0:
        caption = describe(phi, trial, c1, c2)
        draw_slopes(marks, trial, (c2 * phi.slope0, -c2 * phi.slope0), window)
    else:
        sense = setup.sense
        way = f"φ must {sense.fall} at first" if setup.is_typed else f"p must lead {sense.downhill}"
        slope = f"φ′(0) = {sense.number(phi.slope0)} is not {sense.negative}"
        caption = f"{slope}. {way} for a step rule to have anything to find."
    return {
        "beats": [_beat(setup, caption, [])],
        "marks": ray.marks([(trial, Role.PROBE, "")]),
        "row": ["0", *_cells(setup, trial), ""],
        "focus": ray.focus(),
        "events": [],
        "sketches": _sketches(setup, search, seen, window, trial, marks),
    }


def _step(setup: LineSetup, search: Search, seen: Survey, ray: Ray, episodes: list[range]) -> dict[str, Any]:
    latest = episodes[-1]
    trial = search.trials[latest[-1]]
    # Zooming in shows the ends that the trial was chosen between, unless one is so far off that it would hide it.
    farthest = max(alpha for alpha in (trial.alpha, *(trial.between or ())) if alpha <= 12 * trial.alpha)
    window = window_holding(setup, seen.window, farthest)
    marks = Canvas()
    draw_reasons(marks, search, latest, window)
    for shown in episodes:
        draw_trials(marks, search, shown, window)
    trial = _with_slope(setup, trial)
    return {
        "beats": [_beat(setup, *tell(search, latest))],
        "marks": ray.marks_of(search, episodes),
        "row": [str(len(episodes)), *_cells(setup, trial), trial.verdict],
        "focus": ray.focus(),
        "events": [],
        "sketches": _sketches(setup, search, seen, window, trial, marks),
    }


def _sketches(
    setup: LineSetup, search: Search, seen: Survey, window: Window, trial: Trial, marks: Canvas
) -> dict[str, Any]:
    return {
        "phi": phi_sketch(setup, search, seen, window, trial, marks),
        "slope": slope_sketch(setup, window, trial),
    }


def _beat(setup: LineSetup, caption: str, lines: list[str]) -> dict[str, Any]:
    return {"caption": caption, "lines": lines, "show": "slope" if setup.is_typed else _CONTOURS}


def _with_slope(setup: LineSetup, trial: Trial) -> Trial:
    slope = float(setup.objective.gradient(setup.phi.point(trial.alpha)) @ setup.phi.p)
    slope = slope if math.isfinite(slope) and trial.value < math.inf else math.nan
    return _without_error(setup.phi, trial._replace(slope=slope))


def _without_error(phi: Line, trial: Trial) -> Trial:
    """φ and φ′ as they are shown: 0 where they are only rounding error."""
    f, x = phi.f.objective, difference(phi.x, -trial.alpha * phi.p)
    value = without_error(f.value(x), f.rounding(x)) if trial.value < math.inf else trial.value
    slope = trial.slope and without_error(trial.slope, ACCUMULATED * abs(phi.slope0))
    return trial._replace(value=trial.value if value else 0.0, slope=slope)


def _cells(setup: LineSetup, trial: Trial) -> list[str]:
    found = faults(setup.phi, trial, setup.options["c1"], setup.options["c2"])
    ticks = [("✗" if fault else "✓") * (setup.phi.slope0 < 0) for fault in found.values()]
    return [number(trial.alpha), *map(setup.sense.number, (trial.value, trial.slope or 0)), *ticks]

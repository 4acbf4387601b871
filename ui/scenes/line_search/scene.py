"""The page's scene. Step 0 tests the chosen α, and each later step is a trial of the chosen rule."""

import math
from itertools import islice
from typing import Any, NamedTuple

import numpy as np

from engine import LINE_SEARCHES, InputError
from engine.linesearch import LineSearch, Trial, Verdict
from engine.outcome import Halt
from engine.text import count, number

from ...links.line_setup import Setup, setup_of
from ...links.link import Link
from ..canvas import Canvas, Role
from ..pictures.line_search.captions import tell
from ..pictures.line_search.phi import Window
from ..pictures.line_search.record import Search
from ..pictures.line_search.trials import draw_reasons, draw_slopes, draw_trials
from ..scene import Handle, Scene
from .checks import NAMES, describe, faults
from .sketches import Ray, phi_sketch, slope_sketch
from .survey import Survey, survey, window_holding

_MOST_TRIALS = 300
_MOST_STEPS = 40
_CONTOURS = "other look"  # the player's name for the side panel's view of f


class Told(NamedTuple):
    scene: Scene
    widest: float  # the largest α in the window of step 0
    objection: InputError | None  # why the rule cannot run with these constants


def scene_of(link: Link) -> Scene:
    return line_scene(setup_of(link)).scene


def line_scene(setup: Setup) -> Told:
    with np.errstate(all="ignore"):
        seen = survey(setup)
        alpha = setup.options["alpha"] or _default_alpha(setup, seen.window)
        search, ending, objection = _run(setup, alpha)
        ray = Ray(setup, seen.window)
        steps = [_opening(setup, search, seen, ray, alpha)]
        episodes = search.episodes(folded=max(0, len(search.trials) - _MOST_STEPS))
        steps += [_step(setup, search, seen, ray, episodes[: k + 1]) for k in range(len(episodes))]
    scene = Scene(
        objective=setup.objective,
        story=f"line search on {setup.objective.text}",
        view=ray.view,
        tracks=[],
        steps=steps,
        columns=["step", "α", "φ(α)", "φ′(α)", *NAMES, "verdict"],
        code=list(LINE_SEARCHES[search.rule].pseudocode.items()),
        handles=[Handle("alpha", [alpha], "", "x", "phi"), *ray.handles()],
        ending=ending,
        main="phi",
    )
    return Told(scene, steps[0]["sketches"]["phi"]["x"][1], objection)


def _default_alpha(setup: Setup, window: Window) -> float:
    """Newton's natural step is 1. Otherwise one that is long enough to give a rule something to do."""
    return 1.0 if setup.options.get("direction") == "newton" else float(f"{0.8 * window.width:.2g}")


def _run(setup: Setup, alpha: float) -> tuple[Search, dict[str, str] | None, InputError | None]:
    phi = setup.phi
    search = Search(phi.x, phi.p, phi.value0, phi.slope0, (), setup.options)
    try:
        options = setup.rule_options(alpha)
    except InputError as error:
        return search, None, error
    if phi.slope0 >= 0:
        return search, None, None
    trials: list[Trial] = []
    reason = ""
    try:
        trials.extend(islice(LineSearch(phi.f, options).trials(phi, alpha), _MOST_TRIALS))
    except Halt as halt:
        reason = halt.reason
    except ArithmeticError:
        reason = "The next trial needs a number that floating point cannot hold."
    search = search._replace(trials=tuple(trials), options=options)
    if trials and trials[-1].verdict is Verdict.ACCEPTED:
        return search, None, None
    reason = reason or f"The search gave up after {count(len(trials), 'trial')}."
    return search, {"outcome": "breakdown", "title": "No step.", "message": reason}, None


def _opening(setup: Setup, search: Search, seen: Survey, ray: Ray, alpha: float) -> dict[str, Any]:
    phi, c1, c2 = setup.phi, setup.options["c1"], setup.options["c2"]
    value = setup.objective.value(phi.point(alpha))
    trial = _with_slope(setup, Trial(alpha, value if math.isfinite(value) else math.inf, Verdict.PROBE, ""))
    window = window_holding(setup, seen.window, alpha)
    marks = Canvas()
    marks.point(trial[:2], Role.PROBE, f"α = {number(alpha, 3)}", pinned=True)
    if phi.slope0 < 0:
        caption = describe(phi, trial, c1, c2)
        draw_slopes(marks, trial, (c2 * phi.slope0, -c2 * phi.slope0), window)
    else:
        way = "φ must fall at first" if setup.is_typed else "p must lead downhill"
        caption = f"φ′(0) = {number(phi.slope0)} is not negative. {way} for a step rule to have anything to find."
    return {
        "beats": [_beat(setup, caption, [])],
        "marks": ray.marks([(trial, Role.PROBE, "")]),
        "row": ["0", *_cells(setup, trial), ""],
        "focus": ray.focus(),
        "events": [],
        "sketches": _sketches(setup, search, seen, window, trial, marks),
    }


def _step(setup: Setup, search: Search, seen: Survey, ray: Ray, episodes: list[range]) -> dict[str, Any]:
    latest = episodes[-1]
    trial = search.trials[latest[-1]]
    # Zooming in shows the ends that the trial was chosen between, unless one is so far off that it would hide it.
    farthest = max(alpha for alpha in (trial.alpha, *(trial.between or ())) if alpha <= 12 * trial.alpha)
    window = window_holding(setup, seen.window, farthest)
    marks = Canvas()
    draw_reasons(marks, search, latest, window)
    for episode in episodes:
        draw_trials(marks, search, episode, window)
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
    setup: Setup, search: Search, seen: Survey, window: Window, trial: Trial, marks: Canvas
) -> dict[str, Any]:
    return {
        "phi": phi_sketch(setup, search, seen, window, trial, marks),
        "slope": slope_sketch(setup, window, trial),
    }


def _beat(setup: Setup, caption: str, lines: list[str]) -> dict[str, Any]:
    return {"caption": caption, "lines": lines, "show": "slope" if setup.is_typed else _CONTOURS}


def _with_slope(setup: Setup, trial: Trial) -> Trial:
    slope = float(setup.objective.gradient(setup.phi.point(trial.alpha)) @ setup.phi.p)
    return trial._replace(slope=slope if math.isfinite(slope) and trial.value < math.inf else math.nan)


def _cells(setup: Setup, trial: Trial) -> list[str]:
    found = faults(setup.phi, trial, setup.options["c1"], setup.options["c2"])
    ticks = [("✗" if fault else "✓") * (setup.phi.slope0 < 0) for fault in found.values()]
    return [*(number(value) for value in (trial.alpha, trial.value, trial.slope or 0)), *ticks]

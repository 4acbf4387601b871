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
from ..canvas import OTHER_LOOK, Canvas, Role, one_beat_step
from ..pictures.line_search.captions import tell
from ..pictures.line_search.phi import Window
from ..pictures.line_search.record import Search
from ..pictures.line_search.trials import draw_reasons, draw_slopes, draw_trials
from ..scene import Handle, Scene, Slider
from ..working.line_search_page import chosen_alpha, episode
from ..working.lines import Solution
from .checks import NAMES, describe, faults
from .overview import Overview, overview_of, window_holding
from .sketches import Ray, phi_sketch, slope_sketch

_MOST_TRIALS = 300
_MOST_STEPS = 40
_CONSTANTS = {"c1": "c₁", "c2": "c₂"}


def scene_of(link: Link) -> Scene:
    setup = setup_of(link)
    with np.errstate(all="ignore"):
        overview = overview_of(setup)
        alpha = setup.options["alpha"] or _default_alpha(setup, overview.window)
        search, failure = _run(setup, alpha)
        told, episodes = _Steps(setup, search, overview), _episodes(search)
        steps = [told.test_of(alpha), *(told.last_of(episodes[: k + 1]) for k in range(len(episodes)))]
    widest = steps[0]["sketches"]["phi"]["x"][1]
    ring = Handle("alpha", "alpha", [alpha], "", "x", "phi", "Drag the ring to move α.", (widest / 500, None))
    ring.also = {"step": "0"}  # which is where α is tested
    title = "No step." if search.trials else "No search."
    return Scene(
        objective=setup.typed,
        sense=setup.sense,
        story=f"line search on {without_values(setup.typed)}",
        view=told.ray.view,
        tracks=[],
        steps=steps,
        columns=["step", "α", "φ(α)", "φ′(α)", *NAMES, "verdict"],
        code=[(key, setup.sense.say(line)) for key, line in LINE_SEARCHES[search.rule].pseudocode.items()],
        handles=[ring, *told.ray.handles()],
        sliders=[Slider(name, label, setup.options[name], 0.01, 0.99) for name, label in _CONSTANTS.items()],
        ending={"outcome": "breakdown", "title": title, "message": failure} if failure else None,
        main="phi",
        facts={"rule": {name: as_text(value) for name, value in search.options.items()}} if search.trials else {},
    )


def solution_of(link: Link) -> Solution:
    setup = setup_of(link)
    with np.errstate(all="ignore"):
        alpha = setup.options["alpha"] or _default_alpha(setup, overview_of(setup).window)
        search, _ = _run(setup, alpha)
        steps = [chosen_alpha(setup, _tested(setup, alpha))]
        for k, shown in enumerate(_episodes(search), 1):
            steps.append(episode(setup, search.options, search.trials, shown, k))
    return Solution(f"Line search: {setup.sense.say(LINE_SEARCHES[search.rule].title)}", steps)


def _episodes(search: Search) -> list[range]:
    return search.episodes(folded=max(0, len(search.trials) - _MOST_STEPS))


def _tested(setup: LineSetup, alpha: float) -> Trial:
    return _with_slope(setup, Trial(alpha, setup.value_at(alpha), Verdict.PROBE, ""))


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


class _Steps:
    """The steps of one search, which share its line and its window."""

    def __init__(self, setup: LineSetup, search: Search, overview: Overview) -> None:
        self._setup, self._search, self._seen = setup, search, overview
        self.ray = Ray(setup, overview.window)

    def test_of(self, alpha: float) -> dict[str, Any]:
        setup = self._setup
        phi, sense, c1, c2 = setup.phi, setup.sense, setup.options["c1"], setup.options["c2"]
        trial, window, on_phi = _tested(setup, alpha), window_holding(setup, self._seen.window, alpha), Canvas()
        on_phi.point(trial[:2], Role.PROBE, f"α = {number(alpha, 3)}", pinned=True)
        if phi.slope0 < 0:
            caption = describe(phi, trial, c1, c2)
            draw_slopes(on_phi, trial, (c2 * phi.slope0, -c2 * phi.slope0), window)
        else:
            way = f"φ must {sense.fall} at first" if setup.is_typed else f"p must lead {sense.downhill}"
            slope = f"φ′(0) = {sense.number(phi.slope0)} is not {sense.negative}"
            caption = f"{slope}. {way} for a step rule to have anything to find."
        parts = {"marks": self.ray.marks([(trial, Role.PROBE, "")]), "row": ["0", *_cells(setup, trial), ""]}
        return self._step(caption, [], window, trial, on_phi) | parts

    def last_of(self, episodes: list[range]) -> dict[str, Any]:
        setup, search, latest = self._setup, self._search, episodes[-1]
        trial = search.trials[latest[-1]]
        # Zooming in shows the ends that the trial was chosen between, unless one is so far off that it would hide it.
        farthest = max(alpha for alpha in (trial.alpha, *(trial.between or ())) if alpha <= 12 * trial.alpha)
        window, on_phi = window_holding(setup, self._seen.window, farthest), Canvas()
        draw_reasons(on_phi, search, latest, window)
        for shown in episodes:
            draw_trials(on_phi, search, shown, window)
        trial = _with_slope(setup, trial)
        row = [str(len(episodes)), *_cells(setup, trial), trial.verdict]
        parts = {"marks": self.ray.marks_of(search, episodes), "row": row}
        return self._step(*tell(search, latest), window, trial, on_phi) | parts

    def _step(self, caption: str, lines: list[str], window: Window, trial: Trial, on_phi: Canvas) -> dict[str, Any]:
        setup = self._setup
        phi = phi_sketch(setup, self._search, self._seen, window, trial, on_phi)
        sketches = {"phi": phi, "slope": slope_sketch(setup, window, trial)}
        show = "slope" if setup.is_typed else OTHER_LOOK
        return one_beat_step(caption, lines, show, sketches=sketches, focus=self.ray.ends)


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

"""The marks of a search's trials on φ(α): each one's verdict, and the ends and the fit that chose it."""

import math

from engine.core.text import number
from engine.linesearch import Trial, Verdict

from ...canvas import Canvas, Role
from .captions import shape_of
from .phi import Window
from .pole import height_of
from .record import Search

ROLES = {
    Verdict.ACCEPTED: Role.ACCEPTED,
    Verdict.TOO_LONG: Role.REJECTED,
    Verdict.TOO_SHORT: Role.REJECTED,
    Verdict.PROBE: Role.PROBE,
}


def role_of(search: Search, trial: Trial) -> Role:
    is_candidate = search.rule == "armijo" and trial.verdict is Verdict.TOO_SHORT
    return Role.PROBE if is_candidate else ROLES[trial.verdict]


def draw_trials(phi: Canvas, search: Search, episode: range, window: Window) -> None:
    """The marks that stay."""
    near = [search.trials[index] for index in episode if search.trials[index].alpha <= window.width]
    if not near:
        return
    trial, role = near[-1], role_of(search, near[-1])
    if len(episode) > 1:
        phi.dots([height_of(trial) for trial in near], role)
    elif trial.verdict is not Verdict.ACCEPTED:
        phi.point(height_of(trial), role, str(episode.stop), pinned=True)
    else:
        is_numbered = len(search.trials) > 1 and not search.is_repeat(episode.start)
        phi.point(trial[:2], role, f"{episode.stop}: " * is_numbered + f"α = {number(trial.alpha, 3)}", pinned=True)


def draw_reasons(phi: Canvas, search: Search, episode: range, window: Window) -> None:
    """The marks that explain the latest trial, and go with its beat."""
    trial = search.trials[episode[-1]]
    is_stage = search.is_exact
    if any(search.trials[index].is_largest for index in episode):
        largest = max(search.trials[index].alpha for index in episode)
        phi.line((largest, 0), (0, 1), Role.GUIDE, "largest step", weight=1.4)
    if len(episode) == 1 or is_stage:
        _draw_ends(phi, search, episode, window)
    if trial.fit and len(episode) == 1:
        label = shape_of(search, trial)
        phi.polynomial(trial.fit[1:], Role.MODEL, label, about=trial.fit.origin, weight=1.6, brief=True)
    if trial.alpha > window.width and not is_stage:
        name = f"{episode.start + 1} to {episode.stop}" if len(episode) > 1 else f"{episode.stop}"
        corner = (0.8 * window.width, 0.07 * window.heights[0] + 0.93 * window.heights[1])
        phi.text(corner, role_of(search, trial), f"{name}: off the scale →", brief=True)
    elif trial.slope is not None and trial.value <= search.line(search.options["c1"], trial.alpha):
        least = search.options["c2"] * search.slope0
        limits = (least, -least) if search.rule == "strong-wolfe" else (least,)
        draw_slopes(phi, trial, limits, window)
    elif is_stage and trial.verdict is Verdict.ACCEPTED and not trial.is_largest:
        draw_slopes(phi, trial._replace(slope=0), (), window)


def draw_slopes(phi: Canvas, trial: Trial, limits: tuple[float, ...], window: Window) -> None:
    """φ's slope at a trial, and dashed through the same point the steepest slopes that would pass."""
    alpha, value = float(trial.alpha), float(trial.value)

    def ends(slope: float) -> list[tuple[float, float]]:
        steepness = float(slope) * window.width / (window.heights[1] - window.heights[0] or 1)
        reach = 0.12 * window.width / math.hypot(1, 0.6 * steepness)
        return [(alpha + t, value + t * float(slope)) for t in (-reach, reach)]

    for limit in limits:
        phi.path(ends(limit), Role.CURRENT, dash=True, weight=1.2, brief=True)
    if trial.slope is not None and math.isfinite(trial.slope):
        phi.path(ends(trial.slope), Role.CURRENT, weight=2.5, brief=True)


def _draw_ends(phi: Canvas, search: Search, episode: range, window: Window) -> None:
    ends = search.trials[episode[-1]].between
    if ends is None:
        return
    phi.band(min(ends), max(ends), Role.PROBE, opacity=0.5, brief=True)
    if search.is_exact:
        return
    values = {0: search.value0} | {trial.alpha: trial.value for trial in search.trials[: episode.start]}
    names = (search.sense.low, search.sense.high) if search.rule == "strong-wolfe" else ("short", "long")
    for end, name in zip(ends, names, strict=True):
        if end <= window.width:
            phi.point((end, values[end]), Role.PROBE, name, pinned=True, shape="ring", radius=8, brief=True)

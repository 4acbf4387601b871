"""The page's three drawings: φ with all four conditions, its slope, and the ray across f."""

import math
from typing import Any

from engine.core.arrays import norm
from engine.linesearch import Trial, Verdict

from ...links.line_search import LineSetup
from ...links.link import View, as_text
from ..canvas import Canvas, Role, sketch_of
from ..framing import frame
from ..pictures.line_search.phi import Window, draw_line, draw_phi, draw_strips
from ..pictures.line_search.record import Search
from ..pictures.line_search.trials import role_of
from ..scene import Handle
from .checks import conditions, faults
from .overview import Overview


def phi_sketch(
    setup: LineSetup, search: Search, overview: Overview, window: Window, trial: Trial, on_top: Canvas
) -> dict[str, Any]:
    phi, c1, c2 = Canvas(), setup.options["c1"], setup.options["c2"]
    draw_phi(phi, search, window)
    if search.slope0 < 0:
        draw_line(phi, search, window, c1, Role.ACCEPTED, "Armijo")
        draw_line(phi, search, window, 1 - c1, Role.PROBE, "Goldstein")
        found = faults(setup.phi, trial, c1, c2)
        strips = conditions(search.slope0, c1, c2)
        draw_strips(phi, search, [s._replace(name=f"{s.name} {'✗' if found[s.name] else '✓'}") for s in strips])
    for minimum in overview.minima if window is overview.window else ():
        phi.line(minimum, (0, -1), Role.INK, ray=True, dash=True, weight=1, opacity=0.6)
        phi.point(minimum, Role.INK, setup.sense.minimum * (minimum is overview.minima[0]), shape="ring", radius=4)
    title = "φ(α), and the steps that each rule accepts"
    axes = ("α", "φ(α)" if setup.is_typed else "φ(α) = f(x + αp)")
    return sketch_of(title, [*phi.marks, *on_top.marks], (0, window.width), window.heights, axes)


def slope_sketch(setup: LineSetup, window: Window, trial: Trial) -> dict[str, Any]:
    """The curvature conditions are plainest here: they are a floor, and a band about zero."""
    slope, slope0 = Canvas(), setup.phi.slope0
    least, width = setup.options["c2"] * slope0, window.width
    if slope0 < 0:
        corners = [(0, least), (width, least), (width, -least), (0, -least)]
        slope.path(corners, Role.CURRENT, closed=True, fill=0.1, weight=0.1)
        slope.line((0, least), (1, 0), Role.CURRENT, "c₂φ′(0)", ray=True, dash=True, weight=1.2)
        slope.line((0, -least), (1, 0), Role.CURRENT, "strong: −c₂φ′(0)", ray=True, dash=True, weight=1.2)
    slope.graph(setup.phi.x, setup.phi.p, Role.INK, slope=True)
    if trial.slope is not None and math.isfinite(trial.slope):
        slope.point((trial.alpha, trial.slope), Role.PROBE, pinned=True)
    heights = (1.35 * slope0, -1.35 * slope0) if slope0 < 0 else None
    return sketch_of("Slope φ′(α)", slope.marks, (0, width), heights, ("α", "φ′(α)"))


class Ray:
    """The line as it lies across the contours of f, or along its curve."""

    def __init__(self, setup: LineSetup, window: Window) -> None:
        self._phi = phi = setup.phi
        self._is_curve = len(phi.x) == 1
        self.ends = [phi.point(-0.3 * window.width), phi.point(window.width)]
        is_usable = setup.view is not None and (setup.view.y is None) == self._is_curve
        self.view: View = frame([phi.x, *self.ends], around=setup.view if is_usable else None)
        size = max(high - low for low, high in filter(None, self.view))
        is_own = setup.options.get("direction") == "own" and 0.05 * size < norm(phi.p) < 0.7 * size
        self._arrow = phi.p if is_own else phi.p / norm(phi.p) * 0.3 * size

    def handles(self) -> list[Handle]:
        x, view = self._phi.x, as_text([float(f"{end:.6g}") for span in self.view if span for end in span])
        new_line = {"alpha": "", "width": "", "view": view}
        tip = Handle("tip", "p", x + self._arrow, "p", origin=x, also={**new_line, "direction": "own"})
        return [Handle("start", "start", x, "x", also=new_line), tip] if len(x) == 2 else []

    def marks_of(self, search: Search, episodes: list[range]) -> list[dict[str, Any]]:
        last = [(search.trials[episode[-1]], episode.stop) for episode in episodes]
        return self.marks(
            [(trial, role_of(search, trial), str(n) * (trial.verdict is not Verdict.ACCEPTED)) for trial, n in last]
        )

    def marks(self, trials: list[tuple[Trial, Role, str]]) -> list[dict[str, Any]]:
        phi, main = self._phi, Canvas()
        if self._is_curve:
            main.point((phi.x[0], phi.value0), Role.CURRENT)
        else:
            main.level(phi.value0, Role.GUIDE, weight=1.5)
            main.line(phi.x, phi.p, Role.GUIDE, ray=True, dash=True, weight=1.2)
            main.arrow(phi.x, self._arrow, Role.INK)
            main.point(phi.x, Role.CURRENT)
        for trial, role, label in trials:
            place = phi.point(trial.alpha)
            main.point((place[0], trial.value) if self._is_curve else place, role, label)
        return main.marks

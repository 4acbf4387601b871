"""The explorer's scene for a link."""

from functools import lru_cache

from engine import Objective, Outcome
from engine.analysis.kkt import KktPoints
from engine.analysis.theory.stationary_points import stationary_points

from ..links.link import Link, view_in
from ..links.runs import run_of
from .canvas import Role, Style
from .remedies import remedies_of
from .run_scene import run_scene
from .scene import Scene
from .sensitivity import RATE, add_rate
from .sliders import option_sliders
from .working import ending_of, workings_of
from .working.lines import Solution

LAYERS = {"stationary": "Stationary points", "basins": "Basins"}

_SYMBOLS: dict[Outcome, tuple[Role, Style]] = {
    Outcome.MINIMUM: (Role.ACCEPTED, {"shape": "ring"}),
    Outcome.SADDLE: (Role.REJECTED, {"shape": "cross"}),
    Outcome.MAXIMUM: (Role.REJECTED, {"shape": "triangle"}),
}
_MOST_LABELS = 14
_kkt_points = lru_cache(4)(KktPoints)  # a drag of the start asks for the same ones again


def scene_of(link: Link) -> Scene:
    run = run_of(link)
    scene = run_scene(run, view_in(link), link.get("chart", ""))
    scene.sliders = option_sliders(run)
    if scene.ending:
        scene.ending["remedies"] = [remedy._asdict() for remedy in remedies_of(link, run)]
    add_rate(scene, run, link.get(RATE, ""))
    scene.offers_exercise = len(run.snapshots) > 1
    add_layers(scene, link, run.setup.objective, *LAYERS)
    return scene


def add_layers(scene: Scene, link: Link, f: Objective, *names: str) -> None:
    """Offer those of the named layers that can be drawn in this many variables."""
    drawn = {1: ["stationary"], 2: [*LAYERS]}.get(len(f.variables), [])
    scene.layers = {name: {"title": LAYERS[name], "on": link.get(name) == "true"} for name in names if name in drawn}
    if "stationary" in scene.layers and f.constraints:
        scene.layers["stationary"]["title"] = "KKT points"
    if "stationary" in scene.layers and link.get("stationary") == "true":
        _mark_stationary_points(scene, f)


def solution_of(link: Link) -> Solution:
    run = run_of(link)
    return Solution(run.setup.sense.say(run.setup.method.title), workings_of(run), ending_of(run))


def _mark_stationary_points(scene: Scene, f: Objective) -> None:
    """`f` is what the method minimizes, so its minima are the points that are sought."""
    if f.constraints:
        points = _kkt_points(scene.objective)
        found = [(scene.sense.outcome(one.kind), one.x) for one in points]
        note = "No KKT point was found." * (not points) or "The search may have missed some." * (not points.is_complete)
    else:
        spans = [span for span in scene.view if span][: len(f.variables)]
        found = [(outcome, x) for outcome, _, x in stationary_points(f, spans)]
        note = "" if found else "No stationary point was found in this view."
    labelled: set[str] = set()
    for outcome, x in found:
        role, style = _SYMBOLS.get(outcome, (Role.GUIDE, {}))
        name = "inflection" if len(x) == 1 and outcome is Outcome.SADDLE else scene.sense.outcome(outcome)
        label = name if len(found) <= _MOST_LABELS or name not in labelled else ""
        scene.fixed.point(x if len(x) > 1 else (x[0], f.value(x)), role, label, **style)
        labelled.add(name)
    scene.layers["stationary"]["note"] = note

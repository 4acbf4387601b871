"""A scene as a lesson, an exercise or an exported file shows it."""

from ..links.link import Link, without
from .builders import scene_of
from .canvas import Canvas
from .scene import Scene
from .verdict_checks import CHECKS


def exhibit_of(setup: Link, *, keeps_controls: bool = False) -> Scene:
    """`hide` is "future" to leave out all after the step, or "working" for its own too."""
    step, substep, hides = int(setup.get("step", 0)), int(setup.get("substep", 0)), setup.get("hide", "")
    scene = scene_of(without(setup, "hide"))
    scene.layers, scene.offers_exercise = {}, False
    if not keeps_controls:
        scene.handles, scene.sliders = [], []
    scene.charts = [chart for chart in scene.charts if chart.series is not None]
    if scene.ending:
        scene.ending |= {"remedies": [], "show": ""}  # the text beside it speaks of the step's own sketch
    if scene.layout == "full" and "chart" not in setup:
        scene.layout = "brief"
    if hides:
        _hide_the_future(scene, step, substep)
    if hides == "working":
        _hide_the_working(scene)
    return scene


def _hide_the_future(scene: Scene, step: int, substep: int) -> None:
    del scene.steps[step + 1 :]
    last = scene.steps[-1]
    last["sketches"].pop(CHECKS, None)
    if 0 < substep < len(last["beats"]):
        told, untold = last["beats"][:substep], last["beats"][substep:]
        # A sketch that only a later beat turns to illustrates that beat, even if it was drawn earlier.
        later = {beat.get("show") for beat in untold} - {beat.get("show") for beat in told}
        last["beats"], last["events"], step = told, [], max(step - 1, 0)
        last["is_partial"] = True
        last["sketches"] = {
            key: sketch
            for key, sketch in last["sketches"].items()
            if key == scene.main
            or (key not in later and any(mark.get("from", 0) < substep for mark in sketch["marks"]))
        }
    for track in scene.tracks:
        track.points, track.brackets = track.points[: step + 1], track.brackets and track.brackets[: step + 1]
    scene.fixed, scene.ending, scene.ranking, scene.charts = Canvas(), None, None, []


def _hide_the_working(scene: Scene) -> None:
    scene.working, last = "", scene.steps[-1]
    lasting = [mark for mark in last["marks"] if "to" not in mark]
    kept = [mark for mark in lasting if mark["kind"] in ("point", "band") or mark.get("closed")]
    last["beats"] = [{"caption": "This is where the method stands. Take its next step yourself.", "lines": []}]
    last["marks"] = [{**mark, "from": 0} for mark in kept]
    main = last["sketches"].get(scene.main)
    last["sketches"] = {scene.main: {**main, "marks": main["marks"][:1]}} if main else {}

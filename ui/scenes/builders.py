"""Any page's scene from a set-up alone, for lessons, exercises and exports."""

from collections.abc import Callable

from engine import InputError

from ..links.link import Link, page_of
from . import explorer
from .canvas import Canvas
from .compare import conditioning, race
from .line_search import scene as line_search
from .scene import Scene


def split(setup: Link) -> tuple[str, dict[str, str]]:
    """A set-up is a link, with the page that it belongs on under `page` if that is not an explorer."""
    return setup.get("page", page_of(setup)), {name: text for name, text in setup.items() if name != "page"}


def builder_of(setup: Link) -> tuple[Callable[[Link], Scene], Link]:
    """The page's own function, and the link to give it."""
    page, link = split(setup)
    if page == "compare":
        return conditioning.scene_of if link.get("tab") == "conditioning" else race.scene_of, link
    if page == "line-search":
        return line_search.scene_of, link
    if page in ("", "one-variable"):
        return explorer.scene_of, link
    raise InputError(f"The page “{page[:40]}” has no picture to show.")


def scene_of(setup: Link) -> Scene:
    build, link = builder_of(setup)
    return build(link)


def exhibit_of(setup: Link) -> Scene:
    """With nothing to drag. `hide` is "future" to leave out all after the step, or "working" for its own too."""
    link = dict(setup)
    step, substep, hides = int(link.pop("step", 0)), int(link.pop("substep", 0)), link.pop("hide", "")
    scene = scene_of(link)
    scene.handles, scene.layers = [], {}
    scene.charts = [chart for chart in scene.charts if chart.series is not None]
    if scene.layout == "full" and "chart" not in link:
        scene.layout = "brief"
    if hides:
        _hide_the_future(scene, step, substep)
    if hides == "working":
        _hide_the_working(scene)
    return scene


def _hide_the_future(scene: Scene, step: int, substep: int) -> None:
    del scene.steps[step + 1 :]
    last = scene.steps[-1]
    if 0 < substep < len(last["beats"]):
        last["beats"], last["events"], step = last["beats"][:substep], [], max(step - 1, 0)
    for track in scene.tracks:
        track.points, track.brackets = track.points[: step + 1], track.brackets and track.brackets[: step + 1]
    scene.fixed, scene.ending, scene.charts = Canvas(), None, []


def _hide_the_working(scene: Scene) -> None:
    last = scene.steps[-1]
    kept = [mark for mark in last["marks"] if mark["kind"] in ("point", "band") and "to" not in mark]
    last["beats"] = [{"caption": "This is where the method stands. Take its next step yourself.", "lines": []}]
    last["marks"] = [{**mark, "from": 0} for mark in kept]
    main = last["sketches"].get(scene.main)
    last["sketches"] = {scene.main: {**main, "marks": main["marks"][:1]}} if main else {}


def warm_up() -> None:
    """Have the grammar and the numerical libraries ready before the first student asks."""
    scene_of({"f": "x^2 + 2y^4", "start": "1, 1", "max_iterations": "2"}).encode()

"""Another page's picture, shown inside a lesson or an exercise."""

from collections.abc import Callable

from .explorer import scenes as explorer
from .line_search import scene as line_search
from .links import Link, page_of
from .navigation import link_to
from .player import Opening, show_player
from .scene_cache import encoded
from .scenes.scene import Scene

BUILDERS: dict[str, Callable[[Link], Scene]] = {
    "": explorer.scene_of,
    "one-variable": explorer.scene_of,
    "line-search": line_search.scene_of,
}


def split(setup: Link) -> tuple[str, dict[str, str]]:
    """A set-up is a link, with the page that it belongs on under `page` if that is not an explorer."""
    return setup.get("page", page_of(setup)), {name: text for name, text in setup.items() if name != "page"}


def exhibit_of(setup: Link) -> Scene:
    """`hide` is "future" to leave out all after the set-up's step, or "working" to leave out that step's own too."""
    page, link = split(setup)
    step, substep, hides = int(link.pop("step", 0)), int(link.pop("substep", 0)), link.pop("hide", "")
    scene = BUILDERS[page](link)
    scene.handles, scene.layers = [], {}
    scene.charts = [chart for chart in scene.charts if chart.series is not None]
    scene.layout = "full" if "chart" in link else "brief"
    if hides:
        scene.stop_at(step, substep)
    if hides == "working":
        beat = {"caption": "This is where the method stands. Take its next step yourself.", "lines": []}
        marks = [mark for mark in scene.steps[-1]["marks"] if mark["kind"] in ("point", "band") and "to" not in mark]
        sketches = {
            key: {**sketch, "marks": sketch["marks"][:1]}
            for key, sketch in scene.steps[-1]["sketches"].items()
            if key == scene.main
        }
        scene.steps[-1] |= {"beats": [beat], "marks": [{**mark, "from": 0} for mark in marks], "sketches": sketches}
    return scene


def show_exhibit(setup: Link, address: Link, *, hide: str = "", opening: Opening | None = None) -> None:
    """`address` is the link of the page that shows it. It opens at the set-up's step, or at `opening`."""
    wanted = {**setup, "hide": hide} if hide else setup
    own = Opening(str([address, wanted]), int(setup.get("step", 0)), int(setup.get("substep", 0)) or None)
    place = opening._replace(id=own.id) if opening and opening.step else own
    show_player(encoded(exhibit_of, wanted).data, address, place)
    if hide != "working":
        page, link = split(setup)
        link_to(page, "Open this in the full explorer", link)

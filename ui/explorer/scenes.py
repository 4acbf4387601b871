"""The explorer's scene for a link."""

from ..links import Link, read_view
from ..runs import run_of
from ..scenes.run_scene import run_scene
from ..scenes.scene import Scene


def scene_of(link: Link) -> Scene:
    view = read_view(link["view"]) if "view" in link else None
    return run_scene(run_of(link), view, link.get("chart", ""))

"""Another page's picture, shown inside a lesson or an exercise."""

from ..links.link import Link
from ..scenes.builders import exhibit_of, split
from ..server.scene_cache import encoded
from .navigation import link_to
from .player import Opening, show_player


def show_exhibit(setup: Link, address: Link, *, hide: str = "", opening: Opening | None = None) -> None:
    """`address` is the link of the page that shows it. It opens at the set-up's step, or at `opening`."""
    wanted = {**setup, "hide": hide} if hide else setup
    own = Opening(str([address, wanted]), int(setup.get("step", 0)), int(setup.get("substep", 0)) or None)
    place = opening._replace(id=own.id) if opening and opening.step else own
    show_player(encoded(exhibit_of, wanted).data, address, place, source=None if hide else setup)
    if hide != "working":
        page, link = split(setup)
        link_to(page, "Open this in the full explorer", link)

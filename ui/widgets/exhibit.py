"""Another page's picture, shown inside a lesson or an exercise."""

from collections.abc import Callable

from ..links.link import PLAYER_KEYS, Link, only, page_of, query, without
from ..scenes.exhibits import exhibit_of
from ..server.scene_cache import encoded
from .form import Form
from .navigation import link_to
from .player import mount


def show_exhibit(
    form: Form, setup: Link, *, hide: str = "", amend: Callable[[bytes], bytes] = bytes, has_link: bool = True
) -> None:
    """It opens at the set-up's step, unless the address has one. `amend` may add to the encoded scene."""
    scene = encoded(exhibit_of, {**setup, "hide": hide})
    mount(form, amend(scene.data), source=None if hide else query(setup), usual=only(setup, *PLAYER_KEYS))
    if has_link and hide != "working":
        link_to(page_of(setup), "Open this in the full explorer", without(setup, "page"))

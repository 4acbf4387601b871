"""The player's Python side: it is given a scene and the page's link, and tells of drags and of Back and Forward."""

from collections import Counter
from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl

from engine import InputError

from ..links.constants import with_constants_moved
from ..links.link import Link, only, query, without
from ..links.reader import read_link
from ..links.tables import for_an_address
from ..scenes.builders import scene_of
from .form import Form
from .host import Encoded
from .parts import Group, Part, Player, Text


def last_good_scene(form: Form) -> tuple[Encoded, Link]:
    """The scene of the form's link, and that link. While a field is wrong, the last good picture stays."""
    memory = form.memory
    if not form.has_errors:
        try:
            scene = form.host.encoded(scene_of, {**form.link, "page": form.page.path})
        except InputError as error:
            form.complain(error)
        else:
            if memory.last_good is None and int(memory.player.get("step", 0)) > scene.last_step:
                form.refuse("step", f"The run ends at step {scene.last_step}.")
            memory.last_good = dict(form.link)
            return scene, memory.last_good
    shown = memory.last_good or read_link(form.page, only(form.link, "tab")).link
    return form.host.encoded(scene_of, {**shown, "page": form.page.path}), shown


def picture_notices(form: Form, *first: Part) -> Group:
    """What stands above the picture of `last_good_scene`. It is always there, so that the player keeps its place."""
    what = "the last good set-up" if form.memory.last_good else "an example"
    stand_in = Text(f"Until that is mended, the picture shows {what}.", "caption")
    return Group([*first, *form.notices(), *[stand_in] * form.has_errors], "notices")


def run_player(form: Form, scene: Encoded, source: Link, raster: Mapping[str, Any] | None = None) -> Player:
    """`source` is the set-up from which the scene can be built again, for drags and exports."""
    return player(form, scene.data, source=query({**source, "page": form.page.path}), raster=raster)


def player(form: Form, scene: bytes = b"", **more: object) -> Player:
    """Make it once the form's link is complete. With no scene, it only keeps the address."""
    reports: Counter[str] = form.state.kept("reports", Counter)

    def changed(sent: object) -> None:
        reports["player"] += 1  # so that even a change to the same link gets an answer
        if isinstance(sent, dict) and isinstance(changes := sent.get("keys"), dict):
            _apply(form, {str(name): str(text) for name, text in changes.items()})

    head = {
        "path": form.page.path,
        "query": query(for_an_address(form.link)),
        "arrival": form.state.arrival,
        "load": {"id": form.memory.load_id, "keys": form.memory.player},
        "answers": reports["player"],
    }
    on = {
        "change": changed,
        "open": lambda link: form.load(dict(parse_qsl(str(link)))),
        "visit": lambda link: form.state.arrive(form.page.path, str(link).removeprefix("?")),
    }
    return Player(head | more, scene, on)


def _apply(form: Form, changes: Link) -> None:
    """They come from the browser as a link does, so they are read as one. An empty text removes its key."""
    removed = [name for name, text in changes.items() if not text]
    wanted = with_constants_moved(without({**form.values, **changes}, *removed))
    usable = read_link(form.page, wanted).link
    form.forget(*removed)
    form.memory.edited = without(form.memory.edited, *changes)
    for name, text in wanted.items():
        if usable.get(name) == text and (name in changes or text != form.values.get(name)):
            form.set(name, text)

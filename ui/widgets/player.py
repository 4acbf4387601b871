"""The player's Python side: it is given a scene and the page's link, and tells of drags and of Back and Forward."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import parse_qsl

import streamlit as st

from engine import InputError

from ..files import ASSETS
from ..links.constants import with_constants_moved
from ..links.link import Link, only, query, without
from ..links.reader import read_link
from ..links.tables import for_an_address
from ..scenes.builders import scene_of
from ..scenes.scene import to_json
from ..server.scene_cache import Encoded, encoded
from .form import Form, arrive

_LOADER = (ASSETS / "player" / "loader.js").read_text(encoding="utf-8")
_STYLE = (ASSETS / "player" / "player.css").read_text(encoding="utf-8")


def last_good_scene(form: Form) -> tuple[Encoded, Link]:
    """The scene of the form's link, and that link. While a field is wrong, the last good picture stays."""
    memory = form.memory
    with st.container():
        if not form.has_errors:
            try:
                scene = encoded(scene_of, {**form.link, "page": form.page.path})
            except InputError as error:
                form.complain(error)
            else:
                if memory.last_good is None and int(memory.player.get("step", 0)) > scene.last_step:
                    form.refuse("step", f"The run ends at step {scene.last_step}.")
                memory.last_good = dict(form.link)
                return scene, memory.last_good
        shown = memory.last_good or read_link(form.page, only(form.link, "tab")).link
        what = "the last good set-up" if memory.last_good else "an example"
        st.caption(f"Until that is mended, the picture shows {what}.")
        return encoded(scene_of, {**shown, "page": form.page.path}), shown


def show_player(form: Form, scene: Encoded, source: Link, raster: Mapping[str, Any] | None = None) -> None:
    """`source` is the set-up from which the scene can be built again, for drags and exports."""
    mount(form, scene.data, source=query({**source, "page": form.page.path}), raster=raster)


def keep_address(form: Form) -> None:
    """For a view that has no picture. It still needs the player's part that writes the address."""
    mount(form, b"")


def mount(form: Form, scene: bytes, **more: object) -> None:
    state = st.session_state

    def changed() -> None:
        state.answers = state.get("answers", 0) + 1  # so that even a change to the same link gets an answer
        if isinstance(sent := state.player.get("change"), dict) and isinstance(changes := sent.get("keys"), dict):
            _apply(form, {str(name): str(text) for name, text in changes.items()})

    head = {
        "path": form.page.path,
        "query": query(for_an_address(form.link)),
        "arrival": state.arrival,
        "load": {"id": form.memory.load_id, "keys": form.memory.player},
        "answers": state.get("answers", 0),
    }
    st.components.v2.component("descent_lab_player", js=_LOADER, css=_STYLE, isolate_styles=False)(
        key="player",
        data=to_json(head | more) + b"\n" + scene,
        on_change_change=changed,
        on_open_change=lambda: form.load(dict(parse_qsl(str(state.player.get("open"))))),
        on_visit_change=lambda: arrive(form.page.path, str(state.player.get("visit")).removeprefix("?")),
    )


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

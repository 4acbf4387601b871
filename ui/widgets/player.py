"""Put a scene on the page, and hear what the user drags."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import streamlit as st

from ..files import ASSETS
from ..links.link import Link, query
from ..scenes.scene import to_json

_LOADER = (ASSETS / "player" / "loader.js").read_text(encoding="utf-8")
_STYLE = (ASSETS / "player" / "player.css").read_text(encoding="utf-8")


class Opening(NamedTuple):
    """Where a scene opens. The player goes there once for each `id`, and is then the user's to move."""

    id: str
    step: int = 0
    substep: int | None = None  # from 1; None is the whole step


def show_player(
    scene: bytes,
    link: Link,
    opening: Opening | None = None,
    on_change: Callable[[Mapping[str, Any]], None] | None = None,
    *,
    raster: Mapping[str, Any] | None = None,
    source: Link | None = None,
    choices: Mapping[str, Any] | None = None,
    key: str = "player",
) -> None:
    """The player writes `link` and its own step into the address. `on_change` gets handles' new places by name.

    `source` is the set-up from which the scene can be built again, for the exports.
    `choices` lets the player fetch the scene for an entry of a list while the user points at it.
    """

    def changed() -> None:
        changes = st.session_state[key].get("change")
        if on_change and isinstance(changes, dict):
            on_change(changes)

    place = opening and {"id": opening.id, "step": opening.step}
    if place and opening and opening.substep:
        place["beat"] = opening.substep - 1
    setups = {"query": query(link), "source": source and query(source), "choices": choices}
    head = to_json({**setups, "opening": place, "raster": raster})
    component = st.components.v2.component("descent_lab_player", js=_LOADER, css=_STYLE, isolate_styles=False)
    component(key=key, data=head + b"\n" + scene, on_change_change=changed)


def keep_address(link: Link) -> None:
    """Write the address, on a view that has no player to do it."""
    st.query_params.from_dict(dict(link))

"""Draw the parts of a description with Streamlit, and report to the visit what the user does with them."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from pathlib import PurePosixPath
from typing import Any, assert_never
from urllib.parse import parse_qsl

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from ..files import ASSETS
from ..scenes.scene import to_json
from ..views import parts
from ..views.visit import Visit
from .cells import draw_cells
from .navigation import streamlit_page

_TEXTS: dict[str, Callable[[str], object]] = {
    "body": st.markdown,
    "caption": st.caption,
    "heading": partial(st.header, anchor=False),
    "subheading": partial(st.subheader, anchor=False),
    "latex": st.latex,
    "code": st.code,
}
_GROUPS: dict[str, dict[str, Any]] = {
    "stack": {},
    "card": {"border": True},
    "row": {"horizontal": True, "vertical_alignment": "center"},
    "line": {"horizontal": True, "vertical_alignment": "bottom", "wrap": False, "gap": "xsmall"},
}


class Drawing:
    def __init__(self, visit: Visit) -> None:
        self.visit = visit
        self.bar: DeltaGenerator | None = None  # the last progress bar
        self._has_reported = False

    def draw_all(self, several: Sequence[parts.Part]) -> None:
        for part in several:
            self._draw(part)

    def _draw(self, part: parts.Part) -> None:
        match part:
            case parts.Text():
                _TEXTS[part.look](part.text)
            case parts.Notice():
                getattr(st, part.look)(part.text, icon=_icon(part.icon))
            case parts.Picture():
                st.image(part.content, caption=part.caption or None)
            case parts.Chart():
                figure = part.dark if st.context.theme.type == "dark" else part.light
                st.plotly_chart(figure, config={"displayModeBar": False})
            case parts.Progress():
                self.bar = st.progress(part.share, part.text)
            case parts.PageLink():
                page, link = streamlit_page(part.path), dict(parse_qsl(part.query, keep_blank_values=True))
                st.page_link(page, label=part.label, query_params=link, icon=_icon("arrow_forward"))
            case parts.FileLink():
                st.link_button(part.label, f"./lab/{part.file}?{part.query}", help=part.help or None)
            case parts.Button():
                st.button(
                    part.label, part.id, part.help or None, partial(self._report, part.id),
                    type=part.look, icon=_icon(part.icon), disabled=part.is_disabled,
                )  # fmt: skip
            case parts.Field():
                self._field(part)
            case parts.Choice():
                self._choice(part)
            case parts.Flag():
                st.toggle(part.label, help=part.help or None, **self._bound(part.id, part.value))
            case parts.Cells():
                draw_cells(part, partial(self._report, part.id))
            case parts.Script():
                name = PurePosixPath(part.file).stem.removesuffix("-box")
                self._mount(part, name, part.data, js=_script(part.file))
            case parts.Player():
                data = to_json(part.head) + b"\n" + part.scene
                self._mount(part, "player", data, js=_asset("player/loader.js"), css=_asset("player/player.css"))
            case parts.Group():
                self._group(part)
            case parts.Fold():
                self._fold(part)
            case _:
                assert_never(part)

    def _field(self, field: parts.Field) -> None:
        shared = _labelled(field) | self._bound(field.id, field.value)
        shared["placeholder"] = field.placeholder or None
        if field.look == "lines":
            st.text_area(**shared)
        else:
            st.text_input(**shared, icon=_icon(field.icon), live=field.look == "live", autocomplete="off")

    def _choice(self, choice: parts.Choice) -> None:
        titles, placeholder = choice.titles, choice.placeholder or None
        shared: dict[str, Any] = _labelled(choice) | {"options": list(titles), "format_func": titles.get}
        if choice.look == "several":
            chosen = choice.value.split(",") if choice.value else []
            st.multiselect(**shared, **self._bound(choice.id, chosen, ",".join), placeholder=placeholder)
            return
        shared |= self._bound(choice.id, choice.value)
        if choice.look == "list":  # with no index, Streamlit offers to clear it
            st.selectbox(**shared, index=None if placeholder else 0, placeholder=placeholder)
        elif choice.look == "segments":
            st.segmented_control(**shared, required=True)
        elif choice.look == "slider":
            st.select_slider(**shared)
        else:
            st.radio(**shared, index=None, horizontal=choice.look == "radio-row")

    def _group(self, group: parts.Group) -> None:
        if group.look != "columns":
            with st.container(key=group.name or None, **_GROUPS[group.look]):
                self.draw_all(group.parts)
            return
        columns = (st.container(key=group.name).columns if group.name else st.columns)(group.widths, gap="medium")
        for column, part in zip(columns, group.parts, strict=True):
            is_bare = isinstance(part, parts.Group) and part.look == "stack" and not part.name
            with column:
                self.draw_all(part.parts if isinstance(part, parts.Group) and is_bare else [part])

    def _fold(self, fold: parts.Fold) -> None:
        if fold.look == "dialog":
            st.button(fold.label, fold.id, on_click=partial(self._report, fold.id, value=True), type="tertiary")
            if fold.is_open:
                close = partial(self._report, fold.id, value=False)
                st.dialog(fold.title, width="large", on_dismiss=close)(self._dialog)(fold.parts)
            return
        shared = self._bound(fold.id, fold.is_open, key=fold.id) if fold.act else {"key": fold.id}
        place: DeltaGenerator
        if fold.look == "section":
            place = st.expander(fold.label, **shared)
        else:
            label = _icon(fold.icon) or fold.label
            place = st.popover(label, help=fold.help or None, disabled=fold.is_disabled, **shared)
        with place:
            self.draw_all(fold.parts)

    def _dialog(self, inside: Sequence[parts.Part]) -> None:
        """After a press in a dialog, Streamlit runs only this again."""
        if self._has_reported:
            st.rerun()
        self.draw_all(inside)

    def _mount(self, part: parts.Script | parts.Player, name: str, data: object, **sources: Any) -> None:
        def report(id: str, event: str) -> None:  # Streamlit keeps this, so it must not hold on to the scene
            self._report(f"{id}.{event}", st.session_state[id].get(event))

        callbacks: dict[str, Any] = {f"on_{event}_change": partial(report, part.id, event) for event in part.on}
        component = st.components.v2.component(f"descent_lab_{name}", isolate_styles=False, **sources)
        component(key=part.id, data=data, **callbacks)

    def _bound(
        self, id: str, shown: object, as_reported: Callable[[Any], object] = lambda value: value, key: str = ""
    ) -> dict[str, Any]:
        """The arguments with which a widget shows this value and reports a new one."""
        key = key or f"{self.visit.state.path}-{id}"

        def changed() -> None:
            if (value := st.session_state[key]) is not None:
                self._report(id, as_reported(value))

        if st.session_state.get(key) != shown:
            st.session_state[key] = shown
        return {"key": key, "on_change": changed}

    def _report(self, id: str, value: object = None) -> None:
        self._has_reported = True
        self.visit.act(id, value)


def _labelled(part: parts.Field | parts.Choice) -> dict[str, Any]:
    visibility = "collapsed" if part.is_label_hidden else "visible"
    return {"label": part.label, "help": part.help or None, "label_visibility": visibility}


def _icon(name: str) -> str | None:
    return f":material/{name}:" if name else None


@cache
def _asset(file: str) -> str:
    return (ASSETS / file).read_text(encoding="utf-8")


@cache
def _script(file: str) -> str:
    """Streamlit is given a module whole, unless it imports others. The browser then fetches it from /lab."""
    if "export default" in _asset(file):
        return _asset(file)
    return _asset("player/loader.js").replace("all.js", file.removeprefix("player/"))

"""A page's fields. Each is text, exactly as the address holds it, so bad input is never lost."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any
from uuid import uuid4

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine import InputError

from ..links.link import Link
from .messages import plain, pointer
from .player import Opening

_LONGEST_NOTICE = 300


def note_page(path: str) -> None:
    """On arriving at a page its form reads the address. From then on the player writes the address."""
    if st.session_state.get("page") != path:
        st.session_state.page = path
        st.session_state.arrival = st.query_params.to_dict()


@dataclass
class _Memory:
    values: dict[str, str] = field(default_factory=dict)  # what differs from the defaults
    notices: list[str] = field(default_factory=list)
    opening: Opening | None = None
    last_good: Link | None = None


class Form:
    def __init__(self, name: str, open_link: "Callable[[Form, dict[str, str]], None]") -> None:
        """`open_link` fills the form from an address, and gives notice of what in it cannot be used."""
        self._name = name
        self.memory: _Memory = st.session_state.setdefault(f"form-{name}", _Memory())
        self.values = self.memory.values
        self.link: dict[str, str] = {}  # the fields shown in this run
        self.has_errors = False
        self._slots: dict[str, DeltaGenerator] = {}
        arrival = st.session_state.pop("arrival", None)
        self.is_fresh = bool(arrival) or not self.values
        if self.is_fresh:
            self.load({})
            self.memory.opening = self._opening(arrival or {})
            open_link(self, {name: text for name, text in (arrival or {}).items() if name not in ("step", "substep")})

    def load(self, link: Link) -> None:
        """Replace every field, and begin at the first step."""
        self.values.clear()
        self.values.update(link)
        self.memory.notices.clear()
        self.memory.opening, self.memory.last_good = Opening(uuid4().hex), None

    def set(self, name: str, text: str) -> None:
        self.values[name] = text
        self.memory.notices.clear()

    def text(
        self, name: str, label: str, default: str = "", *, then: Callable[[], None] | None = None, **look: Any
    ) -> str:
        self.link[name] = self.values.get(name, default)
        st.text_input(label, **self._bind(name, self.link[name], str, then), autocomplete="off", **look)
        self.slot(name)
        return self.link[name]

    def choice(
        self, name: str, label: str, titles: Mapping[str, str], default: str, *,
        then: Callable[[], None] | None = None, widget: Callable[..., Any] = st.selectbox, **look: Any,
    ) -> str:  # fmt: skip
        chosen = self.values.get(name, default)
        self.link[name] = chosen = chosen if chosen in titles else default
        widget(label, list(titles), format_func=titles.get, **self._bind(name, chosen, str, then), **look)
        self.slot(name)
        return chosen

    def flag(self, name: str, label: str, *, default: bool = False, **look: Any) -> bool:
        is_on: bool = self.values.get(name, str(default).lower()) == "true"
        self.link[name] = str(is_on).lower()
        st.toggle(label, **self._bind(name, is_on, lambda value: str(value).lower(), None), **look)
        self.slot(name)
        return is_on

    def slider(self, name: str, label: str, options: list[str], default: str, **look: Any) -> str:
        """A number chosen from a scale. One from a link joins the scale."""
        chosen: str = self.values.get(name, default)
        self.link[name] = chosen
        scale = sorted({*options, chosen}, key=float)
        st.select_slider(label, scale, **self._bind(name, chosen, str, None), **look)
        self.slot(name)
        return chosen

    def slot(self, name: str) -> None:
        """Keep a place here for a message about a field."""
        self._slots[name] = st.empty()

    def complain(self, error: InputError) -> None:
        """Show an error beside its field."""
        self.has_errors = True
        with self._slots.get(error.field, st.empty()).container():
            st.error(plain(str(error)))
            if error.position is not None and error.field in self.link:
                st.code(pointer(self.link[error.field], error.position), language=None)

    def keep(self, link: dict[str, str], name: str, read: Callable[[str], object]) -> None:
        """Move a value from a link into the form if `read` accepts it, respelt if `read` returns text."""
        if (text := link.pop(name, None)) is not None:
            try:
                understood = read(text)
                self.values[name] = understood if isinstance(understood, str) else text
            except InputError as error:
                self.refuse(name, text, error)

    def refuse(self, name: str, text: str, cause: object) -> None:
        """Give notice that a value in the link was not used."""
        self.notify(f"The link's {name[:40]}={text[:40]} was not used. {str(cause)[:_LONGEST_NOTICE]}")

    def notify(self, text: str) -> None:
        self.memory.notices.append(text)

    def show_notices(self) -> None:
        with st.container():  # always there, so that a notice does not move the player to a new place in the page
            for notice in self.memory.notices[:8]:
                st.warning(plain(notice))

    def _bind(
        self, name: str, shown: object, as_text: Callable[[Any], str], then: Callable[[], None] | None
    ) -> dict[str, Any]:
        key = f"{self._name}-{name}"

        def changed() -> None:
            self.set(name, as_text(st.session_state[key]))
            if then:
                then()

        if st.session_state.get(key) != shown:
            st.session_state[key] = shown
        return {"key": key, "on_change": changed}

    def _opening(self, link: Link) -> Opening:
        numbers = {}
        for name in link.keys() & {"step", "substep"}:
            if link[name].isdecimal() and len(link[name]) < 9:
                numbers[name] = int(link[name])
            else:
                self.refuse(name, link[name], "It must be a whole number, 0 or more.")
        return Opening(uuid4().hex, numbers.get("step", 0), numbers.get("substep"))

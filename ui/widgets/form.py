"""A page's fields. Each is text, exactly as the address holds it, so bad input is never lost."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import parse_qsl
from uuid import uuid4

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from engine import InputError
from engine.core.text import listing

from ..links.examples import set_by_an_example
from ..links.link import Link, only, without
from ..links.pages import PAGES, Page
from ..links.reader import notice, read_link, what_applies
from ..links.runs import sense_in
from ..links.setups import compared_setups
from .messages import plain


def arrive(path: str, query: str) -> None:
    """Have a page read an address: on coming to the page, and after the browser's Back or Forward."""
    st.session_state.update(path=path, arrival={"id": uuid4().hex, "query": query}, is_unread=True)


def function_to_bring(path: str) -> Link:
    """The function and start of the page that is being left, for the view with no method.

    They come once, so that a look at another page does not replace what the user has since typed in that view.
    """
    state = st.session_state
    left = state.get(f"form-{state.get('path')}")
    if path != "function" or left is None or "f" not in (left.last_good or {}):
        return {}
    problem = only(left.last_good, "f", "start")
    is_new, state.brought = problem != state.get("brought"), problem
    return problem if is_new else {}


@dataclass
class _Memory:
    values: dict[str, str] = field(default_factory=dict)  # the link, which may leave out defaults
    player: dict[str, str] = field(default_factory=dict)  # the player's own keys, as the link was opened with them
    load_id: str = ""  # the player takes those keys once for each id
    notices: list[str] = field(default_factory=list)
    edited: dict[str, str] = field(default_factory=dict)  # the options that the user set, for the next method
    picked: set[str] = field(default_factory=set)  # the prefix of each method that the user picked from its list
    from_example: dict[str, str] = field(default_factory=dict)  # the settings that are still an example's
    set_aside: dict[str, Link] = field(default_factory=dict)  # what a switch has hidden, for when it is switched back
    last_readable: Link = field(default_factory=dict)  # the link when its formula was last readable
    last_good: Link | None = None  # the link when it last gave a picture


class Form:
    """`link` gathers the fields as they are shown. The picture and the address are both made from it."""

    def __init__(self) -> None:
        self.page: Page = PAGES[st.session_state.path]
        self.memory: _Memory = st.session_state.setdefault(f"form-{self.page.path}", _Memory())
        self.values = self.memory.values
        self.link: dict[str, str] = {}
        self.defaults: dict[str, str] = {}  # of the options shown
        self.brought: dict[str, set[str]] = {}  # for each choice among them, the options that it brings
        self.has_errors = False
        self._slots: dict[str, DeltaGenerator] = {}
        # The style shows this only while the sidebar is folded away, as it is on a phone.
        self._folded_errors = st.container(key="folded-errors")
        if st.session_state.pop("is_unread", False):
            # The navigation leads to a bare path, where a page goes on as the user left it.
            self.load(dict(parse_qsl(st.session_state.arrival["query"], keep_blank_values=True)) or dict(self.values))

    def load(self, link: Link) -> None:
        """Open a link, just as a new visitor would."""
        values, self.memory.player, self.memory.notices = read_link(self.page, link)
        self.memory.load_id, self.memory.edited, self.memory.last_good = uuid4().hex, {}, None
        self.memory.picked, self.memory.set_aside, self.memory.last_readable = set(), {}, {}
        self.memory.from_example = set_by_an_example(values)
        self.replace(values)

    def replace(self, values: Link) -> None:
        self.values.clear()
        self.values.update(values)

    def set(self, name: str, text: str) -> None:
        self.values[name] = text
        self.memory.from_example.pop(name, None)
        self.memory.notices.clear()

    def forget(self, *names: str) -> None:
        self.replace(without(self.values, *names))

    def keep_what_applies(self) -> None:
        self.replace(what_applies(self.page, self.memory.edited | self.values))

    def leave_example(self, *kept: str) -> None:
        """An example's settings suit its own problem, so they go, unless they are `kept`.

        A choice also stays if the user has set an option that it brings, such as the α of a fixed step.
        """
        chosen = {name: text for name, text in self.values.items() if not self._is_unchosen(name)}
        examples = dict(chosen.items() & self.memory.from_example.items())
        needed = [name for name, options in self.brought.items() if options & (chosen.keys() - examples.keys())]
        self.memory.from_example = only(examples, *kept)
        if dropped := without(dict(sorted(examples.items())), *kept, *needed):
            self.forget(*dropped)
            self.keep_what_applies()
            self.memory.picked |= {f"{letter}." for letter in compared_setups(self.values)} or {""}
        if told := [f"{name} = {text}" for name, text in without(dropped, "view", "start").items()]:
            st.toast(plain(f"The example's settings no longer apply: {listing(told)}."), duration="long")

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
        if self.values.get(name, default) not in titles:
            self.refuse(name, "There is no such entry.")
        self.link[name] = self.values.get(name, default)
        # The browser remembers a choice by its title, and titles change with the sense. So each has its own widget.
        variant = sense_in(self.values).choose("", "-maximizing")
        binding = self._bind(name, self.link[name], str, then, variant)
        widget(label, list(titles), format_func=titles.get, **binding, **look)
        self.slot(name)
        return self.link[name]

    def flag(
        self, name: str, label: str, *, default: bool = False, then: Callable[[], None] | None = None, **look: Any
    ) -> bool:
        is_on: bool = self.values.get(name, str(default).lower()) == "true"
        self.link[name] = str(is_on).lower()
        st.toggle(label, **self._bind(name, is_on, lambda value: str(value).lower(), then), **look)
        self.slot(name)
        return is_on

    def slot(self, name: str) -> None:
        """Keep a place here for a message about a field."""
        self._slots[name] = st.empty()

    def complain(self, error: InputError) -> None:
        """Show an error beside its field."""
        self.has_errors = True
        self._slots.get(error.field, st.empty()).error(plain(str(error)))
        if error.field in self.link and error.field not in ("f", "model"):
            self._folded_errors.error(plain(f"{error} Mend it under “Menu and set-up”."))

    def refuse(self, name: str, cause: str) -> None:
        """Drop a value that only the page's content shows to be wrong, such as a step past the end of the run."""
        self.memory.notices.append(notice(name, self.values.pop(name, None) or self.memory.player[name], cause))

    def show_notices(self) -> None:
        with st.container():  # always there, so that a notice does not move the player to a new place in the page
            for text in self.memory.notices[:8]:
                st.warning(plain(text))

    def _bind(
        self,
        name: str,
        shown: object,
        as_text: Callable[[Any], str],
        then: Callable[[], None] | None,
        variant: str = "",
    ) -> dict[str, Any]:
        key = f"{self.page.path}-{name}{variant}"

        def changed() -> None:
            # A default that the address spelt out is not the user's choice, and must not outlast what it belongs to.
            self.forget(*filter(self._is_unchosen, self.defaults))
            self.set(name, as_text(st.session_state[key]))
            if name in self.defaults:
                self.memory.edited[name] = self.values[name]
            if then:
                then()

        if st.session_state.get(key) != shown:
            st.session_state[key] = shown
        return {"key": key, "on_change": changed}

    def _is_unchosen(self, name: str) -> bool:
        return name in self.defaults and self.values.get(name) == self.defaults[name] and name not in self.memory.edited

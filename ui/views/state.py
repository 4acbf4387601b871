"""All that is remembered of one visit."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, TypeVar
from uuid import uuid4

from ..links.link import Link
from .host import Host

Kept = TypeVar("Kept")


@dataclass
class Memory:
    """Of one page."""

    values: dict[str, str] = field(default_factory=dict)  # the link, which may leave out defaults
    player: dict[str, str] = field(default_factory=dict)  # the player's own keys, as the link was opened with them
    load_id: str = ""  # the player takes those keys once for each id
    notices: list[str] = field(default_factory=list)
    edited: dict[str, str] = field(default_factory=dict)  # the options that the user set, for the next method
    picked: set[str] = field(default_factory=set)  # the prefix of each method that the user picked from its list
    from_example: dict[str, str] = field(default_factory=dict)  # the settings that an example or the page chose
    set_aside: dict[str, Link] = field(default_factory=dict)  # what a switch has hidden, for when it is switched back
    constraints_aside: list[str] = field(default_factory=list)  # typed ones that a whole new problem has replaced
    last_readable: Link = field(default_factory=dict)  # the link when its formula was last readable
    last_good: Link | None = None  # the link when it last gave a picture
    opened: set[str] = field(default_factory=set)  # the ids of the folds that are open


@dataclass
class State:
    host: Host
    path: str | None = None
    arrival: dict[str, str] = field(default_factory=dict)  # the address that was last opened, and an id for that
    is_unread: bool = False
    memories: dict[str, Memory] = field(default_factory=dict)  # by path
    toasts: list[str] = field(default_factory=list)
    _kept: dict[str, Any] = field(default_factory=dict)

    def arrive(self, path: str, query: str) -> None:
        """Have a page read an address: on coming to the page, and after the browser's Back or Forward."""
        self.path, self.arrival, self.is_unread = path, {"id": uuid4().hex, "query": query}, True

    def kept(self, name: str, make: Callable[[], Kept]) -> Kept:
        """Something of a view's own that lasts for the whole visit. It is made when it is first asked for."""
        if name not in self._kept:
            self._kept[name] = make()
        found: Kept = self._kept[name]
        return found

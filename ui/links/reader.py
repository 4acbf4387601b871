"""The one reader of links. It keeps all that the page can use, and gives notice of the rest."""

from itertools import chain
from textwrap import shorten
from typing import NamedTuple

from engine import InputError

from .beginning import outer_points
from .keys import Key, switch, whole_number
from .link import PLAYER_KEYS, Link, only, read_view, without
from .pages import Page

_LONGEST_CAUSE = 300
_PLAYER = (
    *(whole_number(name, 0, 10**8 - 1) for name in ("step", "substep")),
    *map(Key, ("look", "plane", "panel", "plot", "ranges")),
    *map(switch, ("follow", "equal", "working", "matrix")),
    whole_number("digits", 2, 15),
    Key("frame", read_view),
)


class Reading(NamedTuple):
    link: dict[str, str]
    player: dict[str, str]  # the keys that are the player's own
    notices: list[str]


def read_link(page: Page, given: Link) -> Reading:
    given = {**page.complete(without(given, *PLAYER_KEYS)), **only(given, *PLAYER_KEYS)}
    unread, notices = dict(given), []
    link: dict[str, str] = {}
    for key in chain(page.keys(link, given), _PLAYER):
        if text := unread.pop(key.name, ""):
            try:
                value = key.read(text)
                link[key.name] = value if isinstance(value, str) else text
            except InputError as error:
                notices.append(notice(key.name, text, error))
        if key.default:
            link.setdefault(key.name, key.default)
    notices += [notice(name, text, "This page, as set up here, has no such setting.") for name, text in unread.items()]
    return Reading(without(link, *PLAYER_KEYS), only(link, *PLAYER_KEYS), notices)


def notice(name: str, text: str, cause: object) -> str:
    return f"The link's {name[:40]}={text[:40]} was not used. {shorten(str(cause), _LONGEST_CAUSE, placeholder=' …')}"


def what_applies(page: Page, link: Link) -> dict[str, str]:
    """After a change of method or function. A mistyped start or interval stays, for the user to mend."""
    usable = read_link(page, link).link
    if "interval" in link and usable.get("interval") != link["interval"]:
        link = {**link, "interval": outer_points(link["interval"])}
    return usable | only(link, *usable.keys() & {"start", "interval"})

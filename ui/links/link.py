"""A link is a whole set-up as text, under the engine's own argument names."""

from collections.abc import Iterable, Mapping
from typing import NamedTuple
from urllib.parse import quote, urlencode

from engine import METHODS, InputError
from engine.formula.points import read_numbers

Link = Mapping[str, str]

# Proxies refuse a long address. So a long link follows the #, which a browser does not send, and the player reads it.
LONGEST_QUERY = 4000
AFTER_THE_HASH = "long=true"

# What the player reads and writes by itself. No scene depends on these.
PLAYER_KEYS = (
    "step", "substep", "look", "plane", "follow", "equal", "panel", "plot", "frame", "ranges",
    "working", "digits", "matrix",
)  # fmt: skip
# All that a link may hold besides the engine's arguments.
DISPLAY_KEYS = (
    "page",
    "view",
    "chart",
    "rate",
    "basins",
    "stationary",
    "suggested",
    "myself",
    "solution",
    "lacks",
    *PLAYER_KEYS,
)


class View(NamedTuple):
    x: tuple[float, float]
    y: tuple[float, float] | None = None  # with one variable, the player fits the heights to f


def query(link: Link) -> str:
    return urlencode(link, safe="^*/,:", quote_via=quote)


def address(link: Link, page: str | None = None) -> str:
    """Relative to any page of the app, so that it holds under a sub-path too, and safe inside Markdown."""
    text = urlencode(link, quote_via=quote)
    return f"./{page_of(link) if page is None else page}?{f'{AFTER_THE_HASH}#' * (len(text) > LONGEST_QUERY)}{text}"


def page_of(link: Link) -> str:
    """The page that a set-up names under `page`, or else the explorer that it belongs on."""
    method = METHODS.get(link.get("method", ""))
    explorer = "one-variable" if "interval" in link or (method and method.one_variable) else ""
    return link.get("page", "fit" if "model" in link else explorer)


def without(link: Link, *names: str) -> dict[str, str]:
    return {name: text for name, text in link.items() if name not in names}


def only(link: Link, *names: str) -> dict[str, str]:
    return {name: text for name, text in link.items() if name in names}


def as_text(value: object) -> str:
    """A value as a field or a link holds it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return repr(float(value)).removesuffix(".0").replace("e-0", "e-")
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ", ".join(map(as_text, value))
    return "" if value is None else str(value)


def view_in(link: Link) -> View | None:
    return read_view(link["view"]) if "view" in link else None


def read_view(text: str) -> View:
    """Left, right and, for two variables, bottom and top."""
    ends = [float(end) for end in read_numbers(text)]
    ranges = list(zip(ends[::2], ends[1::2], strict=False))
    if len(ends) not in (2, 4) or not all(high - low > 1e-12 * max(-low, high, 1e-200) for low, high in ranges):
        raise InputError("A view is left, right, bottom, top, with left below right and bottom below top.")
    return View(*ranges)

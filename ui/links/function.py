"""The keys of the view of a function with no method."""

from collections.abc import Iterator

from .beginning import start_or_default
from .keys import SUBJECT_TO, VIEW, Key, switch
from .link import Link

_EXAMPLE = {"f": "x^3/3 - x + y^2/2", "start": "1.5, 1", "view": "-2.5, 2.5, -2, 2"}


def complete(given: Link) -> Link:
    return given if "f" in given else {**_EXAMPLE, **given}


def keys(link: Link, given: Link) -> Iterator[Key]:
    yield from (Key("f"), SUBJECT_TO)
    yield from (start_or_default(link, given), VIEW, switch("stationary"))

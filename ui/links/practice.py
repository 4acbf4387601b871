"""The keys of the Practice page."""

from collections.abc import Iterator

from .keys import Key, switch, whole_number
from .link import Link

MIXED = "mixed"  # the topic that stands for a mixed set
SET_SIZE = 10
SEED = whole_number("seed", 0, 10**9 - 1, "1")


def keys(link: Link, given: Link) -> Iterator[Key]:
    yield from (Key("topic"), SEED)
    if link.get("topic") == MIXED:
        yield whole_number("problem", 1, SET_SIZE, "1")
    yield switch("solution")

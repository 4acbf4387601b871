"""The keys of the Practice page."""

from collections.abc import Iterator

from .keys import Key, switch, whole_number
from .link import Link

MIXED = "mixed"  # the topic that stands for a mixed set
SET_SIZE = 10
MOST_VERSIONS = 40
VERSIONS = whole_number("versions", 1, MOST_VERSIONS)  # of a sheet for a class
SEED = whole_number("seed", 0, 10**9 - 1, "1")


def keys(link: Link, given: Link) -> Iterator[Key]:
    yield from (Key("topic"), SEED)
    if link.get("topic") == MIXED:
        yield Key("topics")
        yield whole_number("problem", 1, link["topics"].count(",") + 1 if link.get("topics") else SET_SIZE, "1")
    yield switch("solution")

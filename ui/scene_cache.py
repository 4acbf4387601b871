"""Recent scenes, encoded. A class opens the same links, so most requests need no run."""

from collections.abc import Callable
from threading import Condition
from typing import NamedTuple

from cachetools import LRUCache, cached

from .links import Link, query
from .scenes.scene import Scene

_KEPT_BYTES = 48_000_000


class Encoded(NamedTuple):
    data: bytes
    last_step: int


@cached(
    LRUCache(_KEPT_BYTES, getsizeof=lambda scene: len(scene.data)),
    key=lambda build, link: (build, query(link)),
    condition=Condition(),
)
def encoded(build: Callable[[Link], Scene], link: Link) -> Encoded:
    scene = build(link)
    return Encoded(scene.encode(), len(scene.steps) - 1)

"""The explorer's scene for a link. A class opens the same links, so recent ones are kept."""

from threading import Lock
from typing import NamedTuple

from cachetools import LRUCache, cached

from ..links import Link, query, read_view
from ..runs import run_of
from ..scenes.run_scene import run_scene

_KEPT_BYTES = 48_000_000


class Encoded(NamedTuple):
    data: bytes
    last_step: int


@cached(LRUCache(_KEPT_BYTES, getsizeof=lambda scene: len(scene.data)), key=query, lock=Lock())
def scene_for(link: Link) -> Encoded:
    run = run_of(link)
    view = read_view(link["view"]) if "view" in link else None
    scene = run_scene(run, view)
    return Encoded(scene.encode(), len(scene.steps) - 1)

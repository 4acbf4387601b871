"""Recent scenes, encoded. A class opens the same links, so most requests need no run."""

from collections.abc import Callable
from hashlib import sha256
from threading import Condition
from typing import Any, NamedTuple

from cachetools import LRUCache, cached

from ..links.link import Link
from ..links.runs import try_objective
from ..scenes.builders import working_of
from ..scenes.scene import Scene
from .workers import QUICK, SLOW, Lane

_KEPT_BYTES = 48_000_000
_LARGE_TABLE = 500_000  # characters


class Encoded(NamedTuple):
    data: bytes
    last_step: int
    facts: dict[str, Any]


def _key(link: Link) -> bytes:
    """Small, whatever table the link holds."""
    return sha256(repr(sorted(link.items())).encode()).digest()


@cached(
    LRUCache(_KEPT_BYTES, getsizeof=lambda scene: len(scene.data)),
    key=lambda build, link: (build, _key(link)),
    condition=Condition(),
)
def encoded(build: Callable[[Link], Scene], link: Link) -> Encoded:
    return lane_for(link).run(_encode, build, dict(link))


@cached(LRUCache(_KEPT_BYTES // 2, getsizeof=len), key=_key, condition=Condition())
def encoded_working(link: Link) -> bytes:
    return lane_for(link).run(working_of, dict(link))


def lane_for(link: Link) -> Lane:
    objective = try_objective(link)
    is_large = objective is not None and objective.is_large
    return SLOW if is_large or len(link.get("data", "")) > _LARGE_TABLE else QUICK


def _encode(build: Callable[[Link], Scene], link: Link) -> Encoded:
    scene = build(link)
    return Encoded(scene.encode(), len(scene.steps) - 1, scene.facts)

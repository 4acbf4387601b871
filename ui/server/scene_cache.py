"""How a page has work done: in a worker process, with recent answers kept, since a class opens the same links."""

import pickle
from collections.abc import Callable
from hashlib import sha256
from threading import Condition
from typing import Any, TypeVar

import cloudpickle
from cachetools import LRUCache, cached

from ..links.link import Link
from ..links.runs import try_objective
from ..scenes.scene import Scene
from ..views.host import Encoded, Host, encode
from .workers import QUICK, SLOW, Lane

Result = TypeVar("Result")

_KEPT_BYTES = 72_000_000
_LARGE_TABLE = 500_000  # characters


def in_worker(function: Callable[..., Result], link: Link, *arguments: Any, is_slow: bool = False) -> Result:
    """`function(link, *arguments)`, as a copy that the caller may change.

    The answer must depend only on the link and on the `repr` of the arguments. An InputError is raised again here
    and is not kept; a worker that dies or takes too long raises one too. Slow work waits for everyday runs.
    """
    result: Result = pickle.loads(_answer(function, dict(link), arguments, is_slow))
    return result


def encoded(build: Callable[[Link], Scene], link: Link) -> Encoded:
    return in_worker(encode, link, build)


class Server(Host):
    in_worker = staticmethod(in_worker)


def _lane_for(link: Link) -> Lane:
    objective = try_objective(link)
    is_large = objective is not None and objective.is_large
    return SLOW if is_large or len(link.get("data", "")) > _LARGE_TABLE else QUICK


def _key(function: Callable[..., Any], link: Link, arguments: tuple[Any, ...], _is_slow: bool) -> tuple[Any, bytes]:
    """Small, whatever table the link holds."""
    return function, sha256(repr((sorted(link.items()), arguments)).encode()).digest()


@cached(LRUCache(_KEPT_BYTES, getsizeof=lambda answer: 500 + len(answer)), key=_key, condition=Condition())
def _answer(function: Callable[..., Any], link: Link, arguments: tuple[Any, ...], is_slow: bool) -> bytes:
    return (SLOW if is_slow else _lane_for(link)).run(_serialized, function, link, *arguments)


def _serialized(function: Callable[..., Any], *arguments: Any) -> bytes:
    answer: bytes = cloudpickle.dumps(function(*arguments))
    return answer

"""What a page needs from the program that draws it."""

from collections.abc import Callable
from copy import deepcopy
from typing import Any, NamedTuple, TypeVar

from cachetools import LRUCache

from ..links.link import Link
from ..scenes.scene import Scene

Result = TypeVar("Result")

_KEPT_ANSWERS = 48


class Encoded(NamedTuple):
    data: bytes
    last_step: int
    facts: dict[str, Any]


class Host:
    """This one does the work itself, as the static site does. The server's has it done in other processes."""

    def __init__(self) -> None:
        self._answers: LRUCache[object, Any] = LRUCache(_KEPT_ANSWERS)

    def in_worker(self, function: Callable[..., Result], link: Link, *arguments: Any, is_slow: bool = False) -> Result:
        """`function(link, *arguments)`, as a copy that the caller may change. It may raise an InputError.

        The answer must depend only on the link and on the `repr` of the arguments, since recent answers are kept.
        """
        key = function, repr((sorted(link.items()), arguments))
        if key not in self._answers:
            self._answers[key] = function(dict(link), *arguments)
        answer: Result = deepcopy(self._answers[key])
        return answer

    def encoded(self, build: Callable[[Link], Scene], link: Link) -> Encoded:
        return self.in_worker(encode, link, build)


def encode(link: Link, build: Callable[[Link], Scene]) -> Encoded:
    scene = build(link)
    return Encoded(scene.encode(), len(scene.steps) - 1, scene.facts)

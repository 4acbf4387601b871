"""Work that takes long is done a piece for each description, so that the page can show its progress and be changed."""

from collections.abc import Callable
from typing import Any

from cachetools import LRUCache

from engine import InputError

from .form import Form

Gathered = dict[Any, Any]

_MOST_KEPT = 4


def in_pieces(
    form: Form, name: str, pieces: int, with_next: Callable[[Gathered, int], Gathered]
) -> tuple[int, Gathered]:
    """How many pieces are done, and what they gave. `with_next` is given the latter and the former.

    The first description does none, so that the rest of the page is there at once.
    """
    begun: LRUCache[str, tuple[int, Gathered] | InputError] = form.state.kept("work", lambda: LRUCache(_MOST_KEPT))
    so_far = begun.get(name)
    if so_far is None:
        so_far = 0, {}
    elif isinstance(so_far, tuple) and so_far[0] < pieces:
        try:
            so_far = so_far[0] + 1, with_next(so_far[1], so_far[0])
        except InputError as error:  # it is kept, or the work would begin again without end
            so_far = error
    begun[name] = so_far
    if isinstance(so_far, InputError):
        raise so_far
    form.is_unfinished |= so_far[0] < pieces
    return so_far

"""The pages, by their place in the address. Links to them are in lecturers' slides: never rename a path or a key."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import NamedTuple

from . import compare, explorer, fit, function, lessons, line_search, practice
from .keys import Key
from .link import Link


class Page(NamedTuple):
    path: str
    title: str
    script: str  # the module in ui/views/pages that describes it
    # Its keys in order. One may depend on another, so this gets the link as read so far, and as given.
    keys: Callable[[Link, Link], Iterable[Key]]
    complete: Callable[[Link], Link] = dict  # adds what a short link leaves out, and knows other names for keys
    scenes: str = ""  # the module in ui/scenes whose `scene_of` draws its links
    is_listed: bool = True  # whether the top of the app has an entry for it


def _always(*keys: Key) -> Callable[[Link, Link], Iterable[Key]]:
    return lambda link, given: keys


def _explorer(path: str, title: str) -> Page:
    return Page(path, title, "explorer", partial(explorer.keys, path), partial(explorer.complete, path), "explorer")


PAGES = {
    page.path: page
    for page in (
        _explorer("", "Several variables"),
        _explorer("one-variable", "One variable"),
        Page("function", "A function, with no method", "function", function.keys, function.complete, "function"),
        Page("line-search", "Line search", "line_search", line_search.keys, line_search.complete, "line_search.scene"),
        Page("fit", "Fit", "fit", fit.keys, fit.complete, "fit"),
        Page("compare", "Compare", "compare", compare.keys, compare.complete, "compare.scene"),
        Page("course", "Course", "course", _always()),
        Page("lessons", "Lessons", "lessons", lessons.keys, is_listed=False),
        Page("practice", "Practice", "practice", practice.keys),
        Page("reference", "Reference", "reference", _always(Key("method"), Key("search"))),
    )
}

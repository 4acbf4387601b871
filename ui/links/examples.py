"""The named examples in assets/examples."""

import tomllib
from functools import cache
from typing import NamedTuple

from ..files import ASSETS
from .link import Link, as_text, only, page_of, without

_PAGES = ("", "one-variable", "line-search", "fit")


class Example(NamedTuple):
    title: str
    shows: str
    link: Link
    page: str
    is_listed: bool  # whether it is in its page's list, and not only in the gallery


@cache
def examples(*pages: str) -> dict[str, Example]:
    """Those of some pages, by default the two explorers, in the order of their files' names."""
    found = {}
    for file in sorted((ASSETS / "examples").glob("*.toml")):
        for name, entry in tomllib.loads(file.read_text(encoding="utf-8")).items():
            setup = {key: as_text(value) for key, value in entry.items()}
            if (page := page_of(setup)) in (pages or ("", "one-variable")):
                link = without(setup, "title", "shows", "page", "listed")
                found[name] = Example(entry["title"], entry["shows"], link, page, entry.get("listed", False))
    return found


def first_example(page: str) -> Link:
    return next(iter(examples(page).values())).link


def set_by_an_example(link: Link) -> dict[str, str]:
    """The link's settings that an example of the same function or table has too. In a race, c2 may be a.c2."""
    problem = only(link, "f", "data")
    alike = [each.link for each in examples(*_PAGES).values() if only(each.link, "f", "data") == problem]
    return {
        name: text
        for name, text in without(link, "f", "model", "data").items()
        if any(other.get(name.rpartition(".")[2]) == text for other in alike)
    }


def matching_example(page: str, link: Link) -> str | None:
    """The name of the example that a link holds, if it holds one."""
    links = {name: without(example.link, "view") for name, example in examples(page).items()}
    matching = [name for name in links if links[name].items() <= link.items()]
    matching = [name for name in matching if links[name].get("subject_to", "") == link.get("subject_to", "")]
    return max(matching, key=lambda name: len(links[name]), default=None)

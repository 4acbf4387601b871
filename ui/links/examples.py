"""The named examples in assets/examples."""

import tomllib
from functools import cache
from typing import NamedTuple

from ..files import ASSETS
from .link import Link, as_text, page_of, without


class Example(NamedTuple):
    title: str
    shows: str
    link: Link
    page: str


@cache
def examples(*pages: str) -> dict[str, Example]:
    """Those of some pages, by default the two explorers, in the order of their files' names."""
    found = {}
    for file in sorted((ASSETS / "examples").glob("*.toml")):
        for name, entry in tomllib.loads(file.read_text(encoding="utf-8")).items():
            setup = {key: as_text(value) for key, value in entry.items()}
            if (page := page_of(setup)) in (pages or ("", "one-variable")):
                found[name] = Example(entry["title"], entry["shows"], without(setup, "title", "shows", "page"), page)
    return found


def first_example(page: str) -> Link:
    return next(iter(examples(page).values())).link


def matching_example(page: str, link: Link) -> str | None:
    """The name of the example that a link holds, if it holds one."""
    links = {name: without(example.link, "view") for name, example in examples(page).items()}
    matching = [name for name in links if links[name].items() <= link.items()]
    return max(matching, key=lambda name: len(links[name]), default=None)

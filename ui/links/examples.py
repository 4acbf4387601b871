"""The named examples in assets/examples."""

import tomllib
from functools import cache
from typing import NamedTuple

from ..files import ASSETS
from .link import Link, as_text, page_of


class Example(NamedTuple):
    title: str
    shows: str
    link: Link


@cache
def examples(page: str | None = None) -> dict[str, Example]:
    """Those of one page, or all, in the order of their files' names."""
    found = {}
    for file in sorted((ASSETS / "examples").glob("*.toml")):
        for name, entry in tomllib.loads(file.read_text(encoding="utf-8")).items():
            title, shows = entry.pop("title"), entry.pop("shows")
            found[name] = Example(title, shows, {key: as_text(value) for key, value in entry.items()})
    return {name: example for name, example in found.items() if page in (None, page_of(example.link))}

"""The page's named set-ups, from assets/line-search.toml."""

import tomllib
from functools import cache

from ..files import ASSETS
from .examples import Example


@cache
def presets() -> dict[str, Example]:
    entries = tomllib.loads((ASSETS / "line-search.toml").read_text(encoding="utf-8"))
    return {name: Example(entry.pop("title"), entry.pop("shows"), entry) for name, entry in entries.items()}


def first_preset() -> dict[str, str]:
    return dict(next(iter(presets().values())).link)

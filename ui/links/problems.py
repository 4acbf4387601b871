"""The built-in test problems in assets/problems.toml."""

import tomllib
from functools import cache
from typing import NamedTuple

from ..files import ASSETS


class Benchmark(NamedTuple):
    title: str
    f: str
    start: str
    minima: list[float]  # the known locally least values of f

    def is_solved_by(self, value: float) -> bool:
        """Whether a value of f is a known minimum, as far as six published digits can tell."""
        return any(abs(value - least) <= 1e-5 * abs(least) + 1e-10 for least in self.minima)


@cache
def problems() -> dict[str, Benchmark]:
    entries = tomllib.loads((ASSETS / "problems.toml").read_text(encoding="utf-8"))
    return {name: Benchmark(**entry) for name, entry in entries.items()}

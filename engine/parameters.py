"""Descriptions of options. Validation, widgets, links and the reference all come from these."""

import difflib
import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from .errors import InputError
from .formula.points import read_number, read_point, refuse_matrix
from .text import listing, number


@dataclass(frozen=True)
class Parameter:
    name: str  # the keyword in Python, and the key in a link
    label: str
    default: Any  # None: worked out by the method, as `help` says
    help: str
    advanced: bool = field(default=False, kw_only=True)
    excludes: tuple[str, ...] = field(default=(), kw_only=True)  # earlier options that cannot be set with it

    def read(self, given: Any, variables: tuple[str, ...]) -> Any:
        """The value that `given` means. It may be text, as from a field or a link."""
        raise NotImplementedError

    def allowed(self) -> str:
        """The values it may take, in words."""
        raise NotImplementedError

    def _refuse(self, given: Any) -> InputError:
        return InputError(f"{self.name} must be {self.allowed()}, not “{str(given)[:40]}”.")


@dataclass(frozen=True)
class Number(Parameter):
    """A number strictly between `low` and `high`, unless `closed` admits an end."""

    low: float = 0
    high: float = math.inf
    closed: tuple[float, ...] = ()
    above: str = ""  # another option that this one must exceed

    def read(self, given: Any, variables: tuple[str, ...]) -> Any:
        try:
            value = read_number(given)
        except InputError:
            raise self._refuse(given) from None
        if not (self.low < float(value) < self.high or float(value) in self.closed):
            raise self._refuse(given)
        return value

    def allowed(self) -> str:
        words = ((self.low, "at least", "above"), (self.high, "at most", "below"))
        bounds = [
            f"{inclusive if end in self.closed else strict} {number(end)}"
            for end, inclusive, strict in words
            if math.isfinite(end)
        ]
        return f"a number {' and '.join(bounds)}".strip()


@dataclass(frozen=True)
class Integer(Parameter):
    low: int = 0
    high: int = 10_000

    def read(self, given: Any, variables: tuple[str, ...]) -> int:
        try:
            value = read_number(given)
        except InputError:
            raise self._refuse(given) from None
        if value != int(value) or not self.low <= value <= self.high:
            raise self._refuse(given)
        return int(value)

    def allowed(self) -> str:
        return f"a whole number from {self.low:,} to {self.high:,}"


@dataclass(frozen=True)
class Flag(Parameter):
    def read(self, given: Any, variables: tuple[str, ...]) -> bool:
        word = str(given).strip().lower()
        if word not in ("true", "1", "yes", "on", "false", "0", "no", "off"):
            raise self._refuse(given)
        return word in ("true", "1", "yes", "on")

    def allowed(self) -> str:
        return "true or false"


@dataclass(frozen=True)
class Choice(Parameter):
    titles: Mapping[str, str] = field(default_factory=dict)
    brings: Mapping[str, tuple[Parameter, ...]] = field(default_factory=dict)  # further options

    def read(self, given: Any, variables: tuple[str, ...]) -> str:
        name = str(given).strip().lower().replace("_", "-").replace(" ", "-")
        if name not in self.titles:
            close = difflib.get_close_matches(name[:40], self.titles, n=1)
            if close:
                raise InputError(f"There is no {self.name} called “{str(given)[:40]}”. Did you mean {close[0]}?")
            raise self._refuse(given)
        return name

    def allowed(self) -> str:
        return listing(self.titles, "or")


@dataclass(frozen=True)
class Coordinates(Parameter):
    """One number for each variable."""

    positive: bool = False

    def read(self, given: Any, variables: tuple[str, ...]) -> Any:
        refuse_matrix(given, len(variables))
        values = read_point(given, variables)
        if self.positive and min(values) <= 0:
            raise self._refuse(given)
        return values

    def allowed(self) -> str:
        return f"one {'positive ' * self.positive}number for each variable"

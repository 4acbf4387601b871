"""Descriptions of options. Validation, widgets, links and the reference all come from these."""

import difflib
import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from .core.errors import InputError
from .core.text import listing, number
from .formula.points import read_number, read_point, refuse_matrix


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


def expand(
    parameters: tuple[Parameter, ...], chosen: Mapping[str, Any] | None, defaults: Mapping[str, Any]
) -> Iterator[Parameter]:
    """Each parameter, followed by those that its chosen value brings."""
    for parameter in parameters:
        if parameter.name in defaults:
            parameter = replace(parameter, default=defaults[parameter.name])
        yield parameter
        if isinstance(parameter, Choice):
            values = parameter.brings if chosen is None else [chosen.get(parameter.name, parameter.default)]
            for value in values:
                yield from expand(parameter.brings.get(value, ()), chosen, {**defaults, **defaults.get(value, {})})


def read_option(parameter: Parameter, given: Any, earlier: Mapping[str, Any], variables: tuple[str, ...]) -> Any:
    """One option's value, or its default if `given` is None."""
    given = parameter.default if given is None else given
    try:
        value = None if given is None else parameter.read(given, variables)
        if isinstance(parameter, Number) and parameter.above and value is not None:
            bound = earlier.get(parameter.above)
            if bound is not None and value <= bound:
                raise InputError(
                    f"{parameter.name} must be above {parameter.above} = {number(float(bound))}, "
                    f"but it is {number(float(value))}."
                )
        for other in parameter.excludes if value is not None and value is not False else ():
            if earlier.get(other):
                raise InputError(f"{parameter.name} cannot be used together with {other}. Leave out one of them.")
    except InputError as error:
        error.field = parameter.name
        raise
    return value

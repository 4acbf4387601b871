"""The kinds of key that a link can hold."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

from engine import InputError
from engine.parameters import Choice, Flag, Parameter, read_option

from .link import as_text, read_view


class Key(NamedTuple):
    name: str
    read: Callable[[str], object] = str  # raises InputError. If it returns text, that spelling is kept
    default: str = ""  # stands in if the link has no value that can be used

    def checked(self, check: Callable[[str], object]) -> "Key":
        """The same key, with one more test of the value that it has read."""

        def read(text: str) -> object:
            value = self.read(text)
            check(value if isinstance(value, str) else text)
            return value

        return self._replace(read=read)


RATE = Key("rate")  # the number of the constraint against whose bound f* is drawn
VIEW = Key("view", read_view)
SUBJECT_TO = Key("subject_to")


def refused(name: str, cause: str) -> Key:
    """A key that the page knows, but cannot use with the rest of this link."""

    def read(text: str) -> None:
        raise InputError(cause)

    return Key(name, read)


def whole_number(name: str, least: int, most: int, default: str = "") -> Key:
    def read(text: str) -> None:
        if not (text.isascii() and text.isdecimal() and len(text) < 20 and least <= int(text) <= most):
            raise InputError(f"It must be a whole number from {least} to {most:,}.")

    return Key(name, read, default)


def key_of(parameter: Parameter, default: str = "") -> Key:
    return Key(parameter.name, partial(_read_option, parameter, {}, ()), default)


def switch(name: str) -> Key:
    return key_of(Flag(name, "", False, ""))


def option_keys(
    parameters: Callable[[dict[str, Any]], Iterable[Parameter]], variables: tuple[str, ...], prefix: str = ""
) -> Iterator[Key]:
    """`parameters` is given the values read so far, since a choice may bring further options."""
    chosen: dict[str, Any] = {}
    for parameter in parameters(chosen):
        chosen[parameter.name] = parameter.default
        yield Key(prefix + parameter.name, partial(_read_option, parameter, chosen, variables))


def _read_option(parameter: Parameter, chosen: dict[str, Any], variables: tuple[str, ...], text: str) -> str:
    chosen[parameter.name] = value = read_option(parameter, text, chosen, variables)
    return as_text(value) if isinstance(parameter, Choice | Flag) else text

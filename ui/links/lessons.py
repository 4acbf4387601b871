"""The keys of the Lessons page. What a student does on a screen is in its link, as on any other page."""

from collections.abc import Iterator

from engine import InputError
from engine.formula.points import read_numbers

from .keys import Key, whole_number
from .link import Link, as_text

MINE = "my."  # before the name of something in the screen's set-up that the student has moved
NO_GUESS = "none"  # shows the answer to a question that is answered by pointing
SEED = whole_number("seed", 0, 10**9 - 1)
_LARGEST = 1e100


def keys(link: Link, given: Link) -> Iterator[Key]:
    yield from (Key("lesson"), whole_number("screen", 1, 999), whole_number("answer", 1, 99), SEED)
    yield Key("guess", lambda text: text if text == NO_GUESS else _in_decimals(text))
    yield from (Key(name, _in_decimals) for name in ("moves", *moved(given)))


def moved(link: Link) -> dict[str, str]:
    return {name: text for name, text in link.items() if name.startswith(MINE)}


def numbers_in(text: str) -> list[float]:
    numbers = read_numbers(text.replace(",", ";")) if text else []  # here no comma is a decimal comma
    if any(not -_LARGEST <= number <= _LARGEST for number in numbers):
        raise InputError(f"A number is too large: the limit is {_LARGEST:g}.")
    return [float(number) for number in numbers]


def _in_decimals(text: str) -> str:
    return as_text(numbers_in(text))

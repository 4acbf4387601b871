"""The keys of the Line search page."""

from collections.abc import Iterator
from functools import partial

from engine import InputError
from engine.formula.points import read_point

from .beginning import start_key
from .examples import first_example
from .keys import VIEW, Key, option_keys
from .line_setup import is_typed_phi, parameters
from .link import Link, only
from .runs import variables_of

_OTHER_NAMES = {"phi": "f", "c": "c1"}


def complete(given: Link) -> Link:
    renamed = {other: name for other, name in _OTHER_NAMES.items() if name not in given}
    link = {renamed.get(name, name): text for name, text in given.items()}
    example = first_example("line-search")
    inherited = {} if "f" in link else only(example, "f", "start") if link else example
    return {**inherited, **({"direction": "own"} if "p" in link else {}), **link}


def keys(link: Link, given: Link) -> Iterator[Key]:
    yield Key("f")
    variables = variables_of(link)
    for key in option_keys(partial(parameters, is_typed=is_typed_phi(given)), variables):
        if key.name == "start":
            yield start_key(link)
        elif key.name == "direction" and variables:
            yield key.checked(partial(_check_own_direction, given.get("p", ""), variables))
        else:
            yield Key("p") if key.name == "p" and not variables else key
    yield VIEW


def _check_own_direction(p: str, variables: tuple[str, ...], direction: str) -> None:
    try:
        if direction == "own":
            read_point(p, variables)
    except InputError:
        raise InputError("It needs p, with one number for each variable.") from None

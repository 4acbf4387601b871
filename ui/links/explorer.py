"""The keys of the two explorers: one function, one method, one run."""

from collections.abc import Iterator
from functools import partial

from engine import METHODS, InputError
from engine.kinds import CONSTRAINED_METHOD
from engine.running.options import parameters_of
from engine.running.setup import METHOD

from .beginning import beginning_keys
from .examples import first_example
from .keys import RATE, SUBJECT_TO, VIEW, Key, key_of, option_keys, switch, whole_number
from .link import Link, only
from .runs import has_constraints, setup_of, variables_of


def complete(path: str, given: Link) -> Link:
    """A link with no function takes the first example's, and its method too unless it names one."""
    if "f" in given:
        return given
    example = _example(path, given)
    beginning = () if only(given, "start", "interval") else ("start", "interval")
    return {**(only(example, "f", "view", *beginning) if only(given, "method", "subject_to") else example), **given}


def keys(path: str, link: Link, given: Link) -> Iterator[Key]:
    yield from (Key("f"), SUBJECT_TO)
    yield key_of(METHOD, CONSTRAINED_METHOD if has_constraints(link) else _example(path, given)["method"])
    method = METHODS[link["method"]]
    yield from beginning_keys(
        link, given, takes_interval=method.takes_interval, takes_three_points=method.takes_three_points
    )
    for key in option_keys(partial(parameters_of, method), variables_of(link)):
        yield key.checked(partial(_check_fractions, link)) if key.name == "fractions" else key
    yield from (VIEW, RATE, Key("chart", str.lower), switch("stationary"), switch("basins"), Key("suggested"))
    yield whole_number("myself", 1, 10**6)
    if "myself" in link:
        yield switch("solution")


def _example(path: str, given: Link) -> Link:
    return first_example("one-variable" if "interval" in given else path)


def _check_fractions(link: Link, text: str) -> None:
    try:
        setup_of({**link, "fractions": text})
    except InputError as error:
        if error.field == "fractions":
            raise

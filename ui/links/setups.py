"""The set-ups being compared. In a link each has a letter: a.method=bfgs&a.c2=0.5&b.method=newton."""

from collections.abc import Iterator, Mapping
from functools import partial

from engine import METHODS, InputError
from engine.entries import Method
from engine.running.options import parameters_of
from engine.running.setup import METHOD

from .keys import Key, key_of, option_keys
from .link import Link, as_text
from .runs import PROBLEM_KEYS, applies, has_constraints, sense_in

LETTERS = "abcdef"
_FOR_SEVERAL: tuple[str, ...] = (
    "steepest-descent",
    "conjugate-gradient",
    "bfgs",
    "trust-region",
    "nelder-mead",
    "powell-safeguarded",
)
_FOR_ONE = ("golden-section", "quadratic-fit", "brent", "secant", "cubic-fit", "fibonacci")
_WITH_CONSTRAINTS = ("sqp", "augmented-lagrangian", "penalty", "barrier", "projected-gradient", "active-set")
SHARED = (*PROBLEM_KEYS, "tolerance", "max_iterations")


def compared_setups(link: Link) -> dict[str, dict[str, str]]:
    """Each one's own part of the link, by its letter."""
    own = {letter: {name[2:]: text for name, text in link.items() if name[:2] == f"{letter}."} for letter in LETTERS}
    return {letter: options for letter, options in own.items() if "method" in options}


def listed_setups(methods: str) -> dict[str, str]:
    """`methods=dfp,sr1` is short for `a.method=dfp&b.method=sr1`."""
    return {f"{letter}.method": name for letter, name in zip(LETTERS, filter(None, methods.split(",")), strict=False)}


def setup_keys(
    link: Link, prefix: str, variables: tuple[str, ...], offered: Mapping[str, Method], refusal: str, default: str = ""
) -> Iterator[Key]:
    """The keys of one method and its options. `refusal` says why a method is not among those `offered`."""

    def check(name: str) -> None:
        if name not in offered:
            raise InputError(refusal)

    yield key_of(METHOD, default)._replace(name=f"{prefix}method").checked(check)
    if method := offered.get(link.get(f"{prefix}method", "")):
        yield from option_keys(partial(parameters_of, method), variables, prefix)
        yield Key(f"{prefix}suggested")


def all_take_an_interval(link: Link) -> bool:
    return all(METHODS[own["method"]].takes_interval for own in compared_setups(link).values())


def next_setup(link: Link, variables: tuple[str, ...]) -> tuple[str, str]:
    """The key of the first free letter, and a method that is not in the link yet."""
    present = {letter: own["method"] for letter, own in compared_setups(link).items()}
    letter = next(letter for letter in LETTERS if letter not in present)
    usual = _FOR_ONE if len(variables) == 1 else _FOR_SEVERAL
    if has_constraints(link):
        usual = tuple(name for name in _WITH_CONSTRAINTS if applies(METHODS[name], link))
    return f"{letter}.method", next((name for name in usual if name not in present.values()), usual[0])


def whole_link(link: Link, own: Link) -> dict[str, str]:
    """One set-up as the explorer would have it."""
    whole = {name: link[name] for name in SHARED if link.get(name)} | dict(own)
    method = METHODS.get(own["method"])
    if "interval" in whole and "start" in whole:
        del whole["start" if method and method.takes_interval else "interval"]
    return whole


def names(link: Link) -> dict[str, str]:
    """A method's title, and then whatever is not its default."""
    named: dict[str, str] = {}
    for letter, own in compared_setups(link).items():
        method = METHODS[METHOD.read(own["method"], ())]
        defaults = {parameter.name: as_text(parameter.default) for parameter in parameters_of(method, own)}
        changed = [
            text if text[:1].isalpha() and text not in ("true", "false") else f"{name} = {text}"
            for name, text in own.items()
            if text != defaults.get(name, text)
        ]
        name = ", ".join([sense_in(link).say(method.title), *changed])
        named[letter] = f"{name} ({letter.upper()})" if name in named.values() else name
    return named

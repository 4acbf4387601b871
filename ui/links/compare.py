"""The keys of the Compare page."""

from collections.abc import Iterator

from engine import METHODS
from engine.core.text import listing
from engine.entries import Method
from engine.formula.points import read_interval, read_point
from engine.parameters import Choice, Number
from engine.running.options import MAX_ITERATIONS, TOLERANCE

from .beginning import beginning_keys
from .keys import SUBJECT_TO, VIEW, Key, key_of, refused
from .link import Link, only, without
from .runs import applies, has_constraints, variables_of
from .setups import LETTERS, all_take_an_interval, compared_setups, listed_setups, next_setup, setup_keys

TAB = Choice(
    "tab", "What to compare", "race", "",
    titles={"race": "Race", "brackets": "Brackets", "profile": "Test set", "conditioning": "Conditioning"},
)  # fmt: skip
COST = Choice(
    "cost", "Cost", "evaluations", "What is counted.",
    titles={"evaluations": "Evaluations of f, ∇f and ∇²f", "values": "Evaluations of f", "iterations": "Iterations"},
)  # fmt: skip
ACCURACY = Number(
    "accuracy", "Accuracy", 0.01, "Half the last bracket must be at most this share of the first, L₀.",
    low=1e-9, high=0.25, closed=(1e-9, 0.25),
)  # fmt: skip
CONDITIONING = (
    Number("kappa", "Condition number κ", 9, "The ratio of H's eigenvalues.", low=1, high=1e6, closed=(1, 1e6)),
    Number("rotation", "Rotation, in degrees", 0, "Of the valley.", low=-180, high=180, closed=(-180, 180)),
    Choice(
        "scaling", "Rescale", "diagonal",
        "Rescaling each variable makes the Hessian's diagonal 1. That cannot straighten a rotated valley.",
        titles={"diagonal": "Each variable on its own", "full": "Along the valley's own axes"},
    ),
)  # fmt: skip
_OF_ONE_FUNCTION = ("f", "subject_to", "start", "interval", "view")
_FIRST_FUNCTION = {
    "race": {"f": "100*(y - x^2)^2 + (1 - x)^2", "start": "-1.2, 1", "view": "-1.7, 1.7, -0.6, 1.7"},
    "brackets": {"f": "0.5 - x*exp(-x^2)"},
}
_CONSTRAINED_RACE = {  # all six methods apply to it
    "f": "(x - 4)^2 + 3(y - 3)^2", "subject_to": "x + y <= 4; y <= 2 + x/2; x, y >= 0", "start": "3, 0.5",
    "view": "-0.7, 4.7, -0.5, 3.5",
}  # fmt: skip


def complete(given: Link) -> Link:
    methods = listed_setups(given.get("methods", given.get("method", "")))
    tab = given.get("tab", "").strip().lower()
    tab = tab if tab in TAB.titles else "race"
    named = (METHODS.get(own["method"]) for own in compared_setups(methods | dict(given)).values())
    is_constrained = tab == "race" and any(method and method.needs_constraints for method in named)
    first = {} if "f" in given else _CONSTRAINED_RACE if is_constrained else _FIRST_FUNCTION.get(tab, {})
    return first | methods | without(given, "methods", "method")


def on_another_tab(left: Link, tab: str, kept: Link) -> dict[str, str]:
    """`kept` is that tab's link as it was last left. Each tab has its own function, and they share the set-ups.

    Methods for one variable or for constraints suit only the race's function, so those stay with it.
    """
    methods = [own["method"] for link in (left, kept) for own in compared_setups(link).values()]
    own = list(_OF_ONE_FUNCTION)
    if any(METHODS[method].one_variable or METHODS[method].needs_constraints for method in methods):
        own += [name for name in (*left, *kept) if name[1:2] == "."]
    return without(left, *own) | only(kept, *own) | {"tab": tab}


def offered_in(link: Link, variables: tuple[str, ...]) -> tuple[dict[str, Method], str]:
    """The methods that a tab can compare, and why not the others. While a race's problem cannot be read, all can."""
    if variables and link["tab"] == "race" and has_constraints(link):
        offered = {name: method for name, method in METHODS.items() if applies(method, link)}
        return offered, f"For these constraints, the methods are {listing(offered)}."
    offered = {
        name: method
        for name, method in METHODS.items()
        if (len(variables) < 2 or not method.one_variable) and not (variables and method.needs_constraints)
    }
    return offered, "That method works on one variable, or needs a race with constraints."


def keys(link: Link, given: Link) -> Iterator[Key]:
    yield key_of(TAB, "race")
    yield from (Key("f"), VIEW, *map(key_of, (COST, ACCURACY, *CONDITIONING, TOLERANCE, MAX_ITERATIONS)))
    yield SUBJECT_TO if link["tab"] == "race" else refused("subject_to", "Only a race takes constraints.")
    variables = variables_of(link) if link["tab"] == "race" else ("x", "y")
    offered, refusal = offered_in(link, variables)
    for letter in LETTERS:
        yield from setup_keys(link, f"{letter}.", variables, offered, refusal)
    at_first = len(offered) if variables and all(method.needs_constraints for method in offered.values()) else 4
    for _ in range(len(compared_setups(link)), 2 if compared_setups(link) else min(at_first, len(LETTERS))):
        name, method_name = next_setup(link, variables)
        yield Key(name, default=method_name)
    if link["tab"] == "race":
        yield from beginning_keys(link, given, takes_interval=all_take_an_interval(link))
    else:
        yield Key("interval", read_interval, "0, 2" if link["tab"] == "brackets" else "")
        yield Key("start", lambda text: read_point(text, variables))

"""Set-ups that differ from a given one as books differ: in an option, in the step rule or in the method."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, NamedTuple

from engine import METHODS, InputError
from engine.entries import Method
from engine.kinds.kind import Setup
from engine.parameters import Choice, Flag
from engine.running.options import parameters_of
from engine.running.setup import prepare

from ...links.link import as_text

_SAME_ITERATES = ("stop", "interval_method", "fractions")
_USUAL_NUMBERS = {
    "restart": (0,), "growth": (2,), "alpha": (1,), "shrink": (0.5, 0.8, 0.9, 0.7, 0.75, 0.25, 0.1),
    "c1": (1e-4, 0.1, 0.01, 0.2, 0.25, 0.3, 0.4, 0.5), "c2": (0.9, 0.1, 0.5), "grow": (2,), "radius": (1, 0.5, 2),
    "eta": (0, 0.1, 0.2), "edge": (1, 0.5), "momentum": (0.9, 0.5, 0.8), "shift_growth": (10,),
    "delta": (0.01, 0.1, 0.001, 0.2), "evaluations": (4, 5, 6, 7, 8, 10), "memory": (10, 5, 3, 20),
}  # fmt: skip


class Variant(NamedTuple):
    title: str
    changes: dict[str, str]  # under the engine's argument names, as a link holds them
    kept: tuple[str, ...]  # the options that stay as they were. All others take their defaults


def varied(setup: Setup, title: str, changes: Mapping[str, Any]) -> Iterator[tuple[Variant, Setup]]:
    """The variant, if the engine can run it."""
    method = METHODS[changes.get("method", setup.method.name)]
    given = {**_chosen(setup), **changes}
    options: dict[str, Any] = {}
    for parameter in parameters_of(method, options):
        options[parameter.name] = given.get(parameter.name, parameter.default)
    options = {name: given[name] for name in options if given.get(name) is not None}
    start, interval = (None, setup.interval) if setup.interval else (changes.get("start", list(setup.start)), None)
    with suppress(InputError):
        made = prepare(setup.typed, start, interval, method.name, options, maximizes=setup.sense.maximizes)
        texts = {name: as_text(value) for name, value in changes.items()}
        yield Variant(title, texts, tuple(name for name in options if name not in changes)), made


def variants_of(setup: Setup) -> Iterator[tuple[Variant, Setup]]:
    """The nearest first."""
    for title, changes in _changes(setup):
        yield from varied(setup, title, changes)


def _changes(setup: Setup) -> Iterator[tuple[str, dict[str, Any]]]:
    for parameter in parameters_of(setup.method, setup.options):
        name, now = parameter.name, setup.options[parameter.name]
        if name in _SAME_ITERATES:
            continue
        if isinstance(parameter, Choice):
            titles = parameter.titles.items()
            yield from ((f"{parameter.label}: {title}", {name: value}) for value, title in titles if value != now)
        elif isinstance(parameter, Flag):
            yield f"{parameter.label}: {'off' if now else 'on'}", {name: not now}
        else:
            numbers = _USUAL_NUMBERS.get(name, ())
            yield from ((f"{parameter.label}: {value:g}", {name: value}) for value in numbers if value != now)
    if setup.method.name == "conjugate-gradient" and setup.options["restart"] != 0:  # many books never restart
        for title, changes in _changes_of(setup, "beta"):
            yield f"{title}, with no restart", {**changes, "restart": 0}
    if setup.method.line_search:
        for c1, shrink in ((c1, shrink) for c1 in (0.1, 0.25, 0.3, 0.5) for shrink in (0.5, 0.8)):
            changes = {"line_search": "backtracking", "c1": c1, "shrink": shrink}
            yield f"Backtracking with c₁ = {c1} and ρ = {shrink}", changes
    others = [method for method in METHODS.values() if _is_alternative(method, setup)]
    for method in sorted(others, key=lambda method: method.family != setup.method.family):
        title, rule = setup.sense.say(method.title), setup.options.get("line_search")
        if rule and method.line_search:
            yield title, {"method": method.name, "line_search": rule}
        if method.line_search != rule or not rule:
            yield title, {"method": method.name, **({"line_search": method.line_search} if method.line_search else {})}


def _changes_of(setup: Setup, name: str) -> Iterator[tuple[str, dict[str, Any]]]:
    for parameter in setup.method.parameters:
        if parameter.name == name and isinstance(parameter, Choice):
            yield from ((f"{parameter.label}: {title}", {name: value}) for value, title in parameter.titles.items())


def _is_alternative(method: Method, setup: Setup) -> bool:
    return method is not setup.method and method.one_variable == setup.method.one_variable


def _chosen(setup: Setup) -> dict[str, Any]:
    """The options that are not at their defaults, which may be others for another method or rule."""
    chosen = {}
    for parameter in parameters_of(setup.method, setup.options):
        value = setup.options[parameter.name]
        value = value.tolist() if hasattr(value, "tolist") else value
        is_default = value == parameter.default or as_text(value) == as_text(parameter.default)
        if parameter.name == "line_search" or not (is_default or parameter.name == "fractions"):
            chosen[parameter.name] = value
    return chosen

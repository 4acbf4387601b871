"""From a link to a run, within the app's time limit, with what is shared between users kept."""

import sys
from threading import Lock

from cachetools import LRUCache, cached

from engine import InputError, Objective, Run
from engine.core.sense import MINIMIZE, Sense
from engine.entries import Method
from engine.formula.points import read_number
from engine.kinds.kind import Setup
from engine.kinds.plain import sense_of
from engine.running.runner import finish
from engine.running.setup import prepare

from .link import DISPLAY_KEYS, Link, without
from .tables import FIT_KEYS, fit_in, with_rows_moved

PROBLEM_KEYS = ("f", *FIT_KEYS, "subject_to", "start", "interval")  # those of every kind of problem
SECONDS_A_RUN = 15 if sys.platform == "emscripten" else 3  # a browser is slower, and holds up nobody else
_KEPT_OPERATIONS = 20_000  # about 150 everyday formulas, or three of the largest


@cached(LRUCache(_KEPT_OPERATIONS, getsizeof=lambda f: 100 + len(f.tape.entries)), lock=Lock())
def objective_of(text: str, subject_to: str = "") -> Objective:
    return Objective(text, subject_to)


@cached(LRUCache(4), lock=Lock())
def _constrained(fit: Objective, subject_to: str) -> Objective:
    return fit.with_constraints(subject_to)


def _objective_and_keys(link: Link) -> tuple[Objective, tuple[str, ...]]:
    """The link's function, or the loss of its model on its table, and the keys that state it."""
    subject_to = link.get("subject_to", "")
    if "model" not in link:
        return objective_of(link.get("f", ""), subject_to), ("f", "subject_to")
    return _constrained(fit_in(link), subject_to) if subject_to.strip() else fit_in(link), (*FIT_KEYS, "subject_to")


def objective_in(link: Link) -> Objective:
    return _objective_and_keys(link)[0]


def setup_of(link: Link, seconds: float = SECONDS_A_RUN) -> Setup:
    link = with_rows_moved(link)
    objective, keys = _objective_and_keys(link)
    options: dict[str, object] = {name: text for name, text in without(link, *keys, *DISPLAY_KEYS).items() if text}
    start, interval, method = (options.pop(name, None) for name in ("start", "interval", "method"))
    options["time_limit"] = min(read_number(options.get("time_limit", seconds)), seconds)
    return prepare(objective, start, interval, str(method) if method else None, options)


def run_of(link: Link, seconds: float = SECONDS_A_RUN) -> Run:
    return finish(setup_of(link, seconds))


def try_objective(link: Link) -> Objective | None:
    try:
        return objective_in(link)
    except InputError:
        return None


def sense_in(link: Link) -> Sense:
    if link.get("tab") in ("profile", "conditioning"):  # these minimize functions of their own, whatever f is
        return MINIMIZE
    objective = try_objective(link)
    return sense_of(objective) if objective else MINIMIZE


def applies(method: Method, link: Link) -> bool:
    """Whether the link's function has the form that a method needs. While it cannot be read, only constraints count."""
    if (objective := try_objective(link)) is None:
        return method.needs_constraints == has_constraints(link)
    return method.applies_to(sense_of(objective).minimized(objective))


def has_constraints(link: Link) -> bool:
    """In either field. While they cannot be read, text in their own field counts."""
    objective = try_objective(link)
    return bool(objective.constraints if objective else link.get("subject_to", "").strip())


def variables_of(link: Link) -> tuple[str, ...]:
    """Empty while the link's function cannot be read."""
    objective = try_objective(link)
    return objective.variables if objective else ()

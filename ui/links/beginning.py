"""Where a run begins: a start or an interval."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from engine import InputError
from engine.analysis.starts import start_in_the_region, suggest_start
from engine.formula.points import read_interval, read_interval_and_middle, read_number, read_numbers, read_point
from engine.formula.statements.beginnings import split_beginning

from .keys import Key, refused
from .link import Link, as_text
from .runs import has_constraints, objective_in, try_objective, variables_of


def beginning_keys(link: Link, given: Link, *, takes_interval: bool, takes_three_points: bool = False) -> Iterator[Key]:
    """Whatever is given, the link ends up with one of the two."""
    read = read_interval_and_middle if takes_three_points else read_interval
    yield Key("interval", read) if takes_interval else refused("interval", "This method needs a start.")
    if "interval" in link:
        yield refused("start", "A run takes a start or an interval, not both.")
    elif takes_interval:
        yield start_key(link)
        yield Key("interval", default="" if "start" in link else interval_for(link))
    else:
        yield start_or_default({**given, **link}, given)


def start_key(link: Link) -> Key:
    objective = try_objective(link)
    if objective is None:
        return Key("start")
    return Key("start", lambda text: read_point(text, objective.variables))


def start_or_default(link: Link, given: Link) -> Key:
    """The default takes time to find, so it is sought only if the given start cannot be read."""
    key = start_key(link)
    with suppress(InputError):
        key.read(given.get("start", ""))
        return key
    return key._replace(default=start_for(link))


def start_for(link: Link) -> str:
    """A start for the link's function, in the middle of its interval if it has one."""
    middle: tuple[float, ...] = ()
    with suppress(InputError):
        middle = (read_interval_and_middle(link.get("interval", ""))[1],)
    objective = try_objective(link)
    return as_text(start_in_the_region(objective, middle) if objective else middle)


def interval_for(link: Link) -> str:
    """An interval around the link's start."""
    with suppress(InputError):
        centre = float(read_numbers(link.get("start", ""))[0])
        return as_text([centre - max(2.0, abs(centre)), centre + max(2.0, abs(centre))])
    return "-2, 3"


def outer_points(text: str) -> str:
    """Three first points as an interval, for a method that takes only its ends. Any other text stays as it is."""
    with suppress(InputError):
        return as_text(read_interval_and_middle(text)[::2])
    return text


def printed_beginning(text: str, *, takes_interval: bool) -> Link:
    """A function typed with its start or interval, as the two keys. Empty if it has none that suits it."""
    beginning = split_beginning(text)
    function = try_objective({"f": beginning.function}) if beginning else None
    if beginning is None or function is None:
        return {}
    whole = try_objective({"f": text})
    if whole and not set(function.variables) <= set(whole.variables):  # in (x - x0)^2, x0 = 3, it is a constant
        return {}
    with suppress(InputError):
        if beginning.kind == "start":
            read_point(beginning.text, function.variables)
            return {"f": beginning.function, "start": beginning.text}
        if takes_interval and len(function.variables) == 1:
            read_interval(beginning.text)
            return {"f": beginning.function, "interval": beginning.text}
    return {}


def carried_over(key: str, link: Link, before: Link, fill: Sequence[float]) -> str:
    """The point under `key`, after the function has changed. Each variable keeps its own coordinate.

    A new variable takes that of one that has gone, or else its entry of `fill`. Text that is no point stays.
    """
    text, variables = link[key], variables_of(link)
    old_variables = variables_of(before) if text == before.get(key) else variables
    try:
        known = dict(zip(old_variables, read_point(text, old_variables), strict=True))
    except InputError:
        try:
            known = dict(zip(variables, read_numbers(text), strict=False))
        except InputError:
            return text
    spare = (value for name, value in known.items() if name not in variables)
    point = [known[name] if name in known else next(spare, new) for name, new in zip(variables, fill, strict=True)]
    with suppress(InputError):
        if point == read_point(text, variables):
            return text
    return as_text(float(value) if read_number(float(value)) == value else value for value in point)


def start_after(link: Link, before: Link, *, is_users: bool) -> str:
    """For a new function. A start that is not the user's also gives way if it does not suit the new problem."""
    if not is_users and has_constraints(before) and link["start"] == start_for(before):  # it was made for that region
        return start_for(link)
    objective = objective_in(link)
    start = carried_over("start", link, before, suggest_start(objective))
    if not is_users:
        near = [float(value) for value in read_point(start, objective.variables)]
        if (suggested := start_in_the_region(objective, tuple(near))) != near:
            return as_text(suggested)
    return start

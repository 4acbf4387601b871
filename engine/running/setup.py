"""Check a call's arguments and gather them into one Setup."""

from collections.abc import Mapping
from dataclasses import replace
from fractions import Fraction
from typing import Any

import numpy as np

from ..core.errors import InputError
from ..core.sense import Sense
from ..core.text import count, listing
from ..entries import Method
from ..formula.points import read_interval, read_interval_and_middle, read_point
from ..kinds import default_method, kind_of
from ..kinds.kind import Setup
from ..linesearch import LINE_SEARCHES
from ..methods import METHODS
from ..methods.constrained.sequence import INNER
from ..objectives.objective import Objective
from ..parameters import Choice, read_option
from .options import FRACTIONS, read_options

METHOD = Choice("method", "Method", None, "", titles={name: m.title for name, m in METHODS.items()})


def prepare(
    function: Objective | str,
    start: Any,
    interval: Any,
    method: str | None,
    given: Mapping[str, Any],
    *,
    maximizes: bool = False,
) -> Setup:
    objective = constrained(function, given.get("subject_to"))
    given = {name: value for name, value in given.items() if name != "subject_to"}
    variables = objective.variables
    default = default_method(objective, has_interval=interval is not None)
    entry = METHODS[_in_field("method", METHOD.read, method or default, variables)]
    if entry.one_variable and len(variables) > 1:
        message = (
            f"{entry.title} works on one variable, but the function has "
            f"{count(len(variables), 'variable')}: {listing(variables)}. Choose another method."
        )
        raise InputError(message, field="method")
    kind = kind_of(objective, entry)
    sense = kind.sense(objective, maximizes=maximizes)
    check_applies(entry, objective, sense)
    entry = kind.with_options(entry)
    _check_one_beginning(entry, start, interval)
    options = read_options(suited(entry, given), given, variables)
    if interval is None:
        ends, point = None, _in_field("start", read_point, start, variables)
    elif entry.takes_three_points:
        low, middle, high = _in_field("interval", read_interval_and_middle, interval)
        ends, point = (low, high), [middle]
    else:
        ends = _in_field("interval", read_interval, interval)
        point = [ends[0] / 2 + ends[1] / 2]
    exact = options.get("fractions", False)
    if exact:
        _check_exact_arithmetic(objective, entry, point, options)
    options = {name: _in_arithmetic(value, exact=exact) for name, value in options.items()}
    return Setup(objective, entry, _in_arithmetic(point, exact=exact), ends, options, sense, kind)


def constrained(function: Objective | str, subject_to: Any) -> Objective:
    objective = function if isinstance(function, Objective) else Objective(function)
    text = "" if subject_to is None else _as_text(subject_to)
    return objective.with_constraints(text) if text.strip() else objective


def check_applies(method: Method, typed: Objective, sense: Sense) -> None:
    if typed.constraints and not method.needs_constraints:
        inside = f", or penalty with inner={method.name}" * (method.name in INNER.titles)
        raise InputError(f"{method.title} takes no constraints. Choose sqp{inside}.", field="method")
    if method.needs_constraints and not typed.constraints:
        message = (
            f"{method.title} is for a problem with constraints. Add some, such as x + y = 1, or choose another method."
        )
        raise InputError(message, field="method")
    if method.why_not and (lack := method.why_not(sense.minimized(typed))):
        raise InputError(f"{method.title} {sense.say(lack)} Choose sqp.", field="method")
    if not method.applies_to(sense.minimized(typed)):
        form = sense.choose("a sum of squares, such as ", "minus a sum of squares, such as -(")
        message = (
            f"{method.title} needs {form}(x - 1)^2 + 10(y - x^2)^2{sense.choose('', ')')}, and this function is not "
            "written as one. Choose another method."
        )
        raise InputError(message, field="method")


def suited(method: Method, given: Mapping[str, Any]) -> Method:
    """The method with exact steps as its default, if fractions are asked for and its own default cannot give them."""
    rule = LINE_SEARCHES.get(method.line_search or "")
    if rule and not rule.fractions and read_option(FRACTIONS, given.get("fractions"), {}, ()):
        return replace(method, line_search="exact")
    return method


def _as_text(subject_to: Any) -> str:
    """One text, or a list of texts or of SymPy's relations."""
    items = subject_to if isinstance(subject_to, list | tuple) else [subject_to]
    return "\n".join(f"{item.lhs} {item.rel_op} {item.rhs}" if hasattr(item, "rel_op") else str(item) for item in items)


def _in_field(field: str, read: Any, *arguments: Any) -> Any:
    try:
        return read(*arguments)
    except InputError as error:
        error.field = field
        raise


def _check_one_beginning(method: Method, start: Any, interval: Any) -> None:
    if interval is not None and not method.takes_interval:
        raise InputError(f"{method.title} needs a start, not an interval.", field="interval")
    if interval is not None and start is not None:
        raise InputError("Give a start or an interval, not both.", field="interval")
    if interval is None and start is None:
        needed = "an interval or a start" if method.takes_interval else "a start"
        raise InputError(f"{method.title} needs {needed}.", field="start")


def _check_exact_arithmetic(objective: Objective, method: Method, point: list[Any], options: Mapping[str, Any]) -> None:
    rule = LINE_SEARCHES.get(options.get("line_search", ""))
    if not method.fractions:
        able = listing(name for name, entry in METHODS.items() if entry.fractions)
        cause = f"{method.title} cannot run in exact fractions. These can: {able}."
    elif rule and not rule.fractions:
        able = listing((name for name, entry in LINE_SEARCHES.items() if entry.fractions), "or")
        cause = f"The step rule {rule.name} cannot run in exact fractions. Use {able}."
    elif objective.why_not_exact:
        cause = objective.why_not_exact
    elif not all(isinstance(value, Fraction) for value in point):
        cause = "Exact fractions need a start of whole numbers, decimals or fractions."
    else:
        return
    raise InputError(cause, field="fractions")


def _in_arithmetic(value: Any, *, exact: bool) -> Any:
    if isinstance(value, list):
        return np.array([_in_arithmetic(item, exact=exact) for item in value])
    if isinstance(value, Fraction | float):
        return Fraction(value) if exact else float(value)
    return value

"""Which options a method has, and what a caller's values for them mean."""

import difflib
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

from ..core import limits
from ..core.errors import InputError
from ..core.sense import worded
from ..entries import Method
from ..kinds.stopping_rules import STOPPING_RULES
from ..linesearch import LINE_SEARCH
from ..parameters import Choice, Flag, Integer, Number, Parameter, expand, read_option

TOLERANCE = Number(
    "tolerance", "Tolerance", 1e-6,
    "The run stops once the stopping rule's measure is at most this. By default it is a distance in x.",
    closed=(0,), advanced=True,
)  # fmt: skip
MAX_ITERATIONS = Integer(
    "max_iterations", "Iteration limit", 1000, "The run stops after this many iterations.",
    high=limits.ITERATIONS, advanced=True,
)  # fmt: skip
TIME_LIMIT = Number(
    "time_limit", "Time limit (s)", None, "The run stops after this many seconds.", closed=(0,), advanced=True
)
FRACTIONS = Flag(
    "fractions", "Exact fractions", False,
    "Compute with fractions, as by hand. It needs a quadratic with rational coefficients.",
    excludes=("normalize",), advanced=True,
)  # fmt: skip
MAX_STEP = Number(
    "max_step", "Step length limit", None,
    "Five steps in a row longer than this, with no fall in ‖g‖, count as divergence. "
    "By default it is 1,000·max(‖x₀‖∞, 1).",
    advanced=True,
)  # fmt: skip
_TYPICAL_X = Number("typical_x", "Typical size of x", 1, "Used in place of |x| when x is near 0.", advanced=True)
_TYPICAL_F = Number("typical_f", "Typical size of f", 1, "Used in place of |f| when f is near 0.", advanced=True)


@cache
def _stop(*, has_size: bool, has_pattern: bool) -> Choice:
    applies = {"size": has_size, "relative-size": has_pattern}
    return Choice(
        "stop", "Stopping rule", "size" if has_size else "distance",
        worded(
            "What is compared with the tolerance. Whichever rule fires, the point is then examined before it is "
            "called a {minimum}."
        ),
        titles={name: rule.title for name, rule in STOPPING_RULES.items() if applies.get(name, True)},
        brings={
            "relative-gradient": (_TYPICAL_X, _TYPICAL_F),
            "relative-step": (_TYPICAL_X,),
            "relative-change": (_TYPICAL_F,),
        },
        advanced=True,
    )  # fmt: skip


def parameters_of(method: Method, chosen: Mapping[str, Any] | None = None) -> Iterator[Parameter]:
    """The options in play, given the choices made so far; with `chosen=None`, all there can be.

    This is lazy, so a caller may fill in `chosen` as it goes.
    """
    step_rule = (replace(LINE_SEARCH, default=method.line_search),) if method.line_search else ()
    has_size = not method.derivatives or method.error_measure == "bracket"
    long_steps = () if has_size else (MAX_STEP,)
    stop = _stop(has_size=has_size, has_pattern=method.takes_three_points)
    rules = () if method.needs_constraints else (FRACTIONS, stop)  # the KKT conditions are the only stopping rule
    shared = (*rules, TOLERANCE, MAX_ITERATIONS, *long_steps, TIME_LIMIT)
    return expand((*method.parameters, *step_rule, *shared, *method.safeguards), chosen, method.defaults)


def read_options(method: Method, given: Mapping[str, Any], variables: tuple[str, ...]) -> dict[str, Any]:
    """Every option in play, checked. One that belongs to another choice is checked and left out."""
    options: dict[str, Any] = {}
    for parameter in parameters_of(method, options):
        options[parameter.name] = read_option(parameter, given.get(parameter.name), options, variables)
    if unused := [name for name in given if name not in options]:
        possible = {parameter.name: parameter for parameter in parameters_of(method)}
        for name in unused:
            if name not in possible:
                close = difflib.get_close_matches(name, possible, n=1)
                hint = f"Did you mean {close[0]}?" if close else f"It has {', '.join(possible)}."
                raise InputError(f"{method.name} has no option “{name}”. {hint}", field=name)
            read_option(possible[name], given[name], {}, variables)
    return options

"""The keys of the Line search page, and the line and the search that they describe."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

import numpy as np

from engine import LINE_SEARCHES, InputError, Objective
from engine.core.arrays import Vector, is_finite
from engine.core.outcome import Halt
from engine.core.sense import Sense, worded
from engine.core.text import number, point
from engine.formula.points import read_point
from engine.kinds.plain import sense_of
from engine.linesearch import LINE_SEARCH, Line
from engine.linesearch.conditions import C1, C2
from engine.linesearch.first_trial import ALPHA
from engine.parameters import Choice, Coordinates, Number, Parameter, expand, read_option
from engine.problem import Problem

from .beginning import start_or_default
from .examples import first_example
from .keys import VIEW, Key, option_keys, refused
from .link import Link, View, only, view_in
from .runs import SECONDS_A_RUN, objective_of, variables_of

_NO_CONSTRAINTS = "A line search takes no constraints. To solve a problem with some, open Several variables."
_OTHER_NAMES = {"phi": "f", "c": "c1"}
START = Coordinates("start", "Point x", None, "One number for each variable. Or drag it on the contours.")
DIRECTION = Choice(
    "direction", "Direction", "steepest", "Drag the end of p on the contours to choose your own.",
    titles={"steepest": worded("Steepest: {minus}∇f"), "newton": "Newton: −H⁻¹∇f", "own": "My own"},
    brings={"own": (Coordinates("p", "Direction p", None, "One number for each variable."),)},
)  # fmt: skip
RULE = replace(LINE_SEARCH, label="Step rule", default="strong-wolfe", help="The rule whose trials the player shows.")
# These two draw the strips whatever the rule is, so neither limits the other here.
CONSTANTS = (
    replace(C1, default=0.1, help=f"{C1.help} On this page it is Goldstein's c as well."),
    replace(C2, default=0.5, above=""),
)
FIRST = replace(ALPHA, label="α", default=None, help="The α to test, and the rule's first trial. Or drag it under φ.")
WIDTH = Number(
    "width", "Show α up to", None, worded("By default, until φ is back {above} φ(0)."), high=1e100, advanced=True
)
_SET_BY_THE_PAGE = ("c1", "c2", "c", "alpha", "initial_step")


def complete(given: Link) -> Link:
    renamed = {other: name for other, name in _OTHER_NAMES.items() if name not in given}
    link = {renamed.get(name, name): text for name, text in given.items()}
    example = first_example("line-search")
    inherited = {} if "f" in link else only(example, "f", "start") if link else example
    return {**inherited, **({"direction": "own"} if "p" in link else {}), **link}


def keys(link: Link, given: Link) -> Iterator[Key]:
    yield from (Key("f"), refused("subject_to", _NO_CONSTRAINTS))
    variables = variables_of(link)
    for key in option_keys(partial(parameters, is_typed=is_typed_phi(given)), variables):
        if key.name == "start":
            yield start_or_default(link, given)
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


@dataclass(frozen=True)
class LineSetup:
    typed: Objective
    phi: Line
    is_typed: bool  # whether the formula is φ itself
    options: Mapping[str, Any]  # the page's own, and its rule's
    view: View | None

    @property
    def sense(self) -> Sense:
        return self.phi.f.sense

    @property
    def objective(self) -> Objective:
        """What the search minimizes."""
        return self.sense.minimized(self.typed)

    def value_at(self, alpha: float) -> float:
        """φ(α) for drawing: it is not counted, and +∞ where f has no finite value."""
        value = self.objective.value(self.phi.point(alpha))
        return value if math.isfinite(value) else math.inf

    def rule_options(self, alpha: float) -> dict[str, Any]:
        """What the engine is given. Raises InputError if c₁ and c₂ do not suit the rule."""
        given = {**self.options, "c": self.options["c1"], "alpha": alpha, "initial_step": "constant"}
        options: dict[str, Any] = {}
        for parameter in expand((RULE,), options, {}):
            options[parameter.name] = given[parameter.name]
        c1, c2 = number(given["c1"]), number(given["c2"])
        if "c" in options and given["c1"] >= 0.5:
            raise InputError(
                f"Goldstein's rule needs c₁ below ½. At {c1} there is no room between its lines.", field="c1"
            )
        if "c2" in options and given["c2"] <= given["c1"]:
            message = (
                f"The Wolfe rules search only if c₂ is above c₁: then a bounded φ always has a step that passes. With "
                f"c₂ = {c2} and c₁ = {c1}, some φ have none. The strips show the steps that pass here, if any."
            )
            raise InputError(message, field="c2")
        return options


def parameters(chosen: Mapping[str, Any], *, is_typed: bool) -> Iterator[Parameter]:
    """The page's fields in order. This is lazy, so a caller fills in `chosen` as it goes."""
    if not is_typed:
        yield from expand((START, DIRECTION), chosen, {})
    yield from (*CONSTANTS, RULE, FIRST)
    rule = LINE_SEARCHES[chosen.get("line_search", RULE.default)]
    yield from (replace(own, advanced=True) for own in rule.parameters if own.name not in _SET_BY_THE_PAGE)
    yield WIDTH


def is_typed_phi(link: Link) -> bool:
    return len(variables_of(link)) <= 1 and "start" not in link


def setup_of(link: Link) -> LineSetup:
    objective = objective_of(link.get("f", ""))
    if objective.constraints:
        raise InputError(_NO_CONSTRAINTS, field="f")
    is_typed = is_typed_phi(link)
    options: dict[str, Any] = {}
    for parameter in parameters(options, is_typed=is_typed):
        value = read_option(parameter, link.get(parameter.name) or None, options, objective.variables)
        if isinstance(parameter, Coordinates) and value is None:
            raise InputError(f"{parameter.label} needs {parameter.allowed()}.", field=parameter.name)
        options[parameter.name] = float(value) if isinstance(parameter, Number) and value else value
    sense = sense_of(objective)
    with np.errstate(all="ignore"):
        phi = _line(Problem(sense.minimized(objective), SECONDS_A_RUN, sense), options, is_typed=is_typed)
    return LineSetup(objective, phi, is_typed, options, view_in(link))


def _line(f: Problem, options: Mapping[str, Any], *, is_typed: bool) -> Line:
    x = np.array(options.get("start", [0]), dtype=float)
    value, gradient = f(x), f.gradient(x)
    if value == math.inf or not is_finite(gradient):
        if is_typed:
            raise InputError("φ and its slope must have finite values at α = 0.", field="f")
        raise InputError(f"f or its gradient has no finite value at {point(x)}. Choose another point.", field="start")
    phi = Line(f, x, value, gradient, np.ones(1) if is_typed else _direction(f, x, gradient, options))
    if not math.isfinite(phi.slope0):
        raise InputError("The slope gᵀp is too large for floating point. Choose another point.", field="start")
    return phi


def _direction(f: Problem, x: Vector, gradient: Vector, options: Mapping[str, Any]) -> Vector:
    if options["direction"] == "own":
        if not any(map(float, options["p"])):
            raise InputError("A direction cannot be all zeros.", field="p")
        return np.array(options["p"], dtype=float)
    if not gradient.any():
        raise InputError(f"∇f is 0 at {point(x)}, so it gives no direction. Choose another point.", field="start")
    if options["direction"] == "steepest":
        return -gradient
    try:
        return np.linalg.solve(f.hessian(x), -gradient)
    except (np.linalg.LinAlgError, Halt):
        message = f"H is singular or undefined at {point(x)}, so there is no Newton direction."
        raise InputError(message, field="direction") from None

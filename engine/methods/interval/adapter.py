"""Make a method of an interval search: bracket first if there is only a start, then shrink."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

import numpy as np

from ...core.arrays import Vector
from ...core.snapshot import Iterate
from ...core.text import number
from ...entries import Method, call_with
from ...linesearch.ray import Ray
from ...parameters import Number, Parameter
from ...problem import Problem
from ...univariate.bracketing import GROWTH, Bracketing
from ...univariate.brackets import Bracket, Pattern, Probe, probe

FIRST_STEP = Number(
    "first_step", "First step Δ", 1,
    "With a start in place of an interval: the first step of the walk that finds a bracket.",
)  # fmt: skip


@dataclass(frozen=True)
class FirstBracket:
    """The detail of iteration 0."""

    bracketing: Bracketing | None
    detail: Pattern | int | None  # the search's own: its first three points, or Fibonacci's n


def interval_method(
    search: Callable[..., Iterator[Bracket]], parameters: tuple[Parameter, ...] = (),
    limit: Callable[[Iterator[Bracket], int], Iterator[Bracket]] | None = None, **description: Any,
) -> Method:  # fmt: skip
    """`limit` applies the option `evaluations`, for a search that would go on for ever."""

    def steps(
        f: Problem, x: Vector, interval: tuple[float, float] | None, options: dict[str, Any]
    ) -> Iterator[Iterate]:
        ray, origin = Ray(f, x, np.ones(1)), float(x[0])

        def curve(z: float) -> float:
            """A given interval is searched as it is. From a start, the search keeps to the start's branch."""
            return f(np.array([z])) if interval else ray.value(z - origin, np.array([z]))

        def slope(z: float) -> float:
            return float(f.gradient(np.array([z]))[0])

        bracketing = None
        if interval is None:
            start = probe(curve, origin)
            if start.f == math.inf:
                yield Iterate(x, start.f)
            bracketing = ray.bracket(curve, start, options["first_step"], growth=options["growth"])
            if bracketing.pattern is None:
                yield from _no_bracket(ray, bracketing)
                return
            left, middle, right = bracketing.pattern
            first = Bracket(left.x, right.x, middle, bracketing.pattern)
        else:
            first = Bracket(*interval)
        brackets = call_with(search, {**options, "f": curve, "slope": slope, "bracket": first, "middle": origin})
        if limit and options["evaluations"]:
            brackets = limit(brackets, options["evaluations"])
        for k, bracket in enumerate(brackets):
            yield _iterate(bracket, bracket.detail if k else FirstBracket(bracketing, bracket.detail))

    description = {"source": (search,), "cost": "One value of f a step.", "derivatives": 0, **description}
    first_line = "take the given interval, or bracket from x₀"
    description["pseudocode"] = {"bracket": first_line, **description["pseudocode"]}
    return Method(
        steps=steps, parameters=(*parameters, FIRST_STEP, GROWTH),
        one_variable=True, takes_interval=True, **description,
    )  # fmt: skip


def _iterate(bracket: Bracket, detail: Any) -> Iterate:
    best = bracket.best or Probe((bracket.low + bracket.high) / 2, math.inf)
    ends = (bracket.low, bracket.high)
    return Iterate(np.array([best.x]), best.f, None, detail, bracket.events, ends, size=ends[1] - ends[0])


def _no_bracket(ray: Ray, bracketing: Bracketing) -> Iterator[Iterate]:
    start, lowest = bracketing.start, bracketing.lowest
    walked = [start.x, *(tried.point.x for tried in bracketing.probes)]
    yield _iterate(Bracket(min(walked), max(walked), lowest), FirstBracket(bracketing, None))
    raise ray.keeps_falling(lowest.x - start.x, f"as far as bracketing goes, to {number(lowest.x)}")

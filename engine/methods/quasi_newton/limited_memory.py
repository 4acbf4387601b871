"""L-BFGS: the BFGS direction from the last few steps alone, with no matrix."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count
from typing import NamedTuple

import numpy as np

from ...core.arrays import Vector, dot
from ...core.sense import worded
from ...core.snapshot import Iterate
from ...linesearch import LineSearch, Step
from ...parameters import Flag, Integer
from ...problem import Problem
from .full_matrix import SKIPPED, downhill, quasi_newton_method, scale


class Pair(NamedTuple):
    k: int  # the step that it came from
    s: Vector
    y: Vector
    sy: float


@dataclass(frozen=True, slots=True)
class LimitedUpdate:
    step: Step
    s: Vector
    y: Vector
    before: tuple[Pair, ...]  # the pairs that chose the step, oldest first
    after: tuple[Pair, ...]


def l_bfgs(f: Problem, x: Vector, search: LineSearch, memory: int, rescale: bool) -> Iterator[Iterate[LimitedUpdate]]:
    pairs: tuple[Pair, ...] = ()
    value, g = f(x), f.gradient(x)
    yield Iterate(x, value, g)
    for k in count(1):
        p, events = downhill(-two_loop(pairs, g, rescale), g, search)
        step = search(x, value, g, p)
        s, y, before = step.x - x, step.gradient - g, pairs
        if dot(s, y) > 0:
            pairs = (*pairs, Pair(k, s, y, dot(s, y)))[-memory:]
        else:
            events.append(SKIPPED)
        x, value, g = step.x, step.f, step.gradient
        yield Iterate(x, value, g, LimitedUpdate(step, s, y, before, pairs), tuple(events))


def two_loop(pairs: tuple[Pair, ...], q: Vector, rescale: bool) -> Vector:
    """Mq, where M is what BFGS would make of the identity with these pairs. q may also be a matrix."""
    shares = []
    for _, s, y, sy in reversed(pairs):
        shares.append(s @ q / sy)
        q = q - np.multiply.outer(y, shares[-1])
    if rescale and pairs:
        q = scale(pairs[-1].s, pairs[-1].y) * q
    for _, s, y, sy in pairs:
        q = q + np.multiply.outer(s, shares.pop() - y @ q / sy)
    return q


L_BFGS = quasi_newton_method(
    name="l-bfgs",
    title="L-BFGS",
    other_names=("limited memory", "two-loop recursion"),
    steps=l_bfgs,
    parameters=(
        Integer("memory", "Pairs remembered m", 5, "How many of the latest pairs (s, y) are kept.", low=1, high=30),
        Flag(
            "rescale", "Rescale the identity", False,
            "Build each M on γI, with γ = sᵀy/yᵀy from the newest pair, as libraries do. Without it, the steps are "
            "those of BFGS until the memory is full.",
        ),
    ),
    pseudocode={
        "start": "x ← x₀;  no pairs yet",
        "loop": "repeat until converged:",
        "direction": "  p ← −Mg, by two loops over the pairs",
        "search": "  choose α along p",
        "move": "  s ← αp;  x ← x + s;  y ← change in g",
        "test": worded("  if sᵀy {gt} 0:"),
        "update": "    add (s, y), and keep the last m pairs",
    },
    idea=(
        "With a million variables there is no room for a matrix. L-BFGS keeps only the last m pairs (s, y), and "
        "works out from them the direction that BFGS would take if it had seen nothing else."
    ),
    update=(
        r"p = -Mg, \qquad M = \text{the BFGS updates of } \gamma I \text{ by } (s_{k-m}, y_{k-m}), \dots, "
        r"(s_{k-1}, y_{k-1})"
    ),
    cost="One line search a step, about 4mn multiplications, and 2m vectors of storage.",
    order=worded("Linear, though usually far faster than steepest {descent}."),
    fails="It drops old pairs, so if f is badly conditioned it has to learn the same curvature again and again.",
)  # fmt: skip

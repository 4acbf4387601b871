"""A finished run."""

from dataclasses import dataclass, field
from typing import Any

from .arrays import Vector
from .check import Check
from .outcome import Advice, Outcome
from .setup import Setup
from .snapshot import Evaluations, Snapshot


@dataclass(frozen=True)
class Run:
    """`x` and `f` are the point that the outcome is about or, after a failure, the best iterate.

    All but the snapshots speak of the function as it was typed, also when it is maximized.
    """

    setup: Setup = field(repr=False)
    snapshots: tuple[Snapshot[Any], ...] = field(repr=False)  # the method, chosen by name, decides the detail
    x: Vector
    f: float
    outcome: Outcome
    message: str
    evaluations: Evaluations
    best: tuple[Vector, float] | None = field(repr=False)  # the best point tried, trials included
    stationary_point: Vector | None = field(repr=False)  # next to x, to full precision
    stopped_by: str | None = field(repr=False)  # the stopping rule that fired, if one did
    checks: tuple[Check, ...] = field(default=(), repr=False)  # those that decided the outcome
    advice: tuple[Advice, ...] = field(default=(), repr=False)  # what the message advises, best first
    # A unit vector along which f improves from a stationary point of the wrong kind, such as a saddle.
    escape_direction: Vector | None = field(default=None, repr=False)

"""What a method reports at each iteration."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Generic, Literal, NamedTuple, TypeVar

from .arrays import Vector

# A family's own record of one iteration. Where its type is not named, nothing may be assumed about it.
if TYPE_CHECKING:
    import typing_extensions  # Python's own TypeVar has no default before 3.13

    Detail = typing_extensions.TypeVar("Detail", covariant=True, default=object)
else:
    Detail = TypeVar("Detail", covariant=True)


# A lesson's goal can name any of these.
EventKind = Literal[
    "angle test", "beyond a pole", "crossed a pole", "dependent columns", "dip", "halved", "hand-over",
    "kept directions", "modified Hessian", "no curvature", "own restart", "raised damping", "refitted", "rejected step",
    "repaired scale", "repeated shrinking", "rescaled", "restart", "reversed", "rounding", "shifted Hessian", "shrink",
    "skipped axis", "skipped update", "steepest descent", "steepest step", "strode",
    "first phase", "projected start", "raised ρ", "relaxed", "repaired Hessian",
]  # fmt: skip


class Event(NamedTuple):
    """Something out of the ordinary: a restart, a skipped update, a shift, a rejected step."""

    kind: EventKind
    text: str


class Pole(NamedTuple):
    """A pole as it is met on the way from one point to another."""

    x: Vector
    share: float  # of the way
    falls: bool  # whether f goes to −∞ on the near side
    falls_beyond: bool


class Crossing(NamedTuple):
    """A point beyond a pole, with the value that f has there."""

    pole: Pole
    x: Vector
    f: float
    is_taken: bool = False  # whether the method moved there. Otherwise it was a trial, and counted as too long


class Batch(NamedTuple):
    """The rows of a table that one step used, counted from 0, and their estimate of the gradient."""

    rows: Vector
    gradient: Vector


class Evaluations(NamedTuple):
    """How often the method asked for f, ∇f and ∇²f."""

    value: int = 0
    gradient: int = 0
    hessian: int = 0


class Iterate(NamedTuple, Generic[Detail]):
    """What a method yields: first its start, and then the result of each iteration."""

    x: Vector
    f: float
    gradient: Vector | None = None
    detail: Detail | None = None
    events: tuple[Event, ...] = ()
    bracket: tuple[float, float] | None = None
    size: float | None = None  # of the bracket, simplex or stage, for a method with no gradient
    multipliers: Vector | None = None  # the method's estimate, with an entry for each constraint


@dataclass(frozen=True, slots=True)
class Snapshot(Generic[Detail]):
    """An Iterate, numbered and with its cost so far. `detail` tells the step from k − 1 to k."""

    k: int
    x: Vector
    f: float
    gradient: Vector | None
    detail: Detail
    events: tuple[Event, ...]
    bracket: tuple[float, float] | None
    size: float | None
    evaluations: Evaluations
    crossings: tuple[Crossing, ...] = ()
    batch: Batch | None = None
    multipliers: Vector | None = None

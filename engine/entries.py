"""The registry's entries: all that the runner, the app and the tests know about a method."""

import inspect
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, ClassVar, Literal, NamedTuple, Protocol

from .core.arrays import Vector
from .core.modules import modules_in
from .core.outcome import Outcome
from .core.sense import Sense
from .core.snapshot import Snapshot
from .objectives.objective import Objective
from .parameters import Parameter


class TrialRun(Protocol):
    @property
    def outcome(self) -> Outcome: ...
    @property
    def snapshots(self) -> Sequence[Snapshot[Any]]: ...


class Survey(Protocol):
    """What a suggestion may ask about a problem. analysis/survey.py answers by trial runs, and explains each name."""

    ENOUGH: ClassVar[float]
    objective: Objective
    sense: Sense
    start: Vector
    options: Mapping[str, Any]
    settings: dict[str, Any]

    @property
    def minimum(self) -> Vector | None: ...
    @property
    def distance(self) -> float: ...
    @property
    def greatest_curvature(self) -> float: ...
    @property
    def least_curvature(self) -> float: ...
    @property
    def is_exhausted(self) -> bool: ...
    def attempt(self, **changes: Any) -> TrialRun: ...
    def progress(self, run: TrialRun) -> float: ...


class Suggestion(NamedTuple):
    option: str
    why: str  # a clause that holds whatever the value, so that it can be shown for a link with no new trial
    value: Callable[[Survey], Any]  # None if the default will do


@dataclass(frozen=True, kw_only=True)
class Entry:
    name: str
    title: str
    other_names: tuple[str, ...] = ()  # the words under which books have it, by which the app's lists find it
    steps: Callable[..., Any]  # it is given the arguments it names
    parameters: tuple[Parameter, ...] = ()
    pseudocode: Mapping[str, str]  # the lines in order, under keys by which a step points at them
    idea: str
    update: str  # LaTeX
    fails: str
    source: tuple[Callable[..., Any], ...] = ()  # where the Reference starts to show the code, if not at `steps`


@dataclass(frozen=True, kw_only=True)
class Method(Entry):
    """`steps` is a generator of Iterates. It may name f, x, interval, search, solve, options and any option."""

    family: str
    derivatives: int  # 0: values of f only; 1: also the gradient; 2: also the Hessian
    cost: str
    order: str
    line_search: str | None = None  # its default step rule, if it takes one
    safeguards: tuple[Parameter, ...] = ()  # options by which its line search may replace its direction
    # Its own defaults for shared options. Those under a step rule's name hold for that rule alone.
    defaults: Mapping[str, Any] = field(default_factory=dict)
    suggestions: tuple[Suggestion, ...] = ()  # in order: each is worked out with those before it in place
    one_variable: bool = False
    needs_squares: bool = False  # whether it applies only to a fit, or to a typed sum of squares
    needs_constraints: bool = False  # if not, it takes none
    why_not: Callable[[Objective], str] | None = None  # what a constrained problem lacks for it, or nothing
    rejects_rises: bool = False  # it takes a step only if f falls, and shortens it if not, so it cannot cycle
    takes_batches: bool = False  # whether, in a fit, it can step by the gradient of a mini-batch
    takes_interval: bool = False
    takes_three_points: bool = False  # as its interval: the ends, and a point between them
    fractions: bool = False  # whether it can run in exact arithmetic
    error_measure: Literal["iterate", "bracket", "vertex"] = "iterate"  # what its order of convergence is about
    estimates_hessian: bool = False  # its direction solves Bp = −g, so Dennis and Moré's theorem applies
    is_steepest_descent: bool = False  # perhaps in scaled variables, so Kantorovich's bound applies
    size_name: str = "the bracket's length"  # what the `size` of its iterates measures, if they have one
    explain_stall: Callable[[Sequence[Snapshot[Any]]], str] | None = None

    def applies_to(self, minimized: Objective) -> bool:
        """Whether it can run on a function of this form. `one_variable` is asked apart."""
        if self.needs_constraints != bool(minimized.constraints) or (self.why_not and self.why_not(minimized)):
            return False
        return not self.needs_squares or minimized.squares is not None


@dataclass(frozen=True, kw_only=True)
class StepRule(Entry):
    """`steps` returns the accepted Trial. It may name phi, record, alpha (the first trial) and its parameters."""

    fractions: bool = False
    needs_descent: bool = True  # False if it takes its step with no test
    is_exact: bool = False  # whether φ′ is 0 at its step
    rules_out_short_steps: bool = False  # as Zoutendijk's theorem needs


def methods_in(package: str) -> dict[str, Method]:
    """Every Method that a module in this folder defines, by its name."""
    defined = [value for module in modules_in(package) for value in vars(module).values()]
    return {value.name: value for value in defined if isinstance(value, Method)}


def call_with(function: Callable[..., Any], available: Mapping[str, Any]) -> Any:
    """Call a function with those of the available values that its signature names."""
    return function(**{name: available[name] for name in _names(function) if name in available})


@cache
def _names(function: Callable[..., Any]) -> tuple[str, ...]:
    return tuple(inspect.signature(function).parameters)

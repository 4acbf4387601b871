"""The registry's entries: all that the runner, the app and the tests know about a method."""

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any

from .parameters import Parameter
from .snapshot import Snapshot


@dataclass(frozen=True, kw_only=True)
class Entry:
    name: str
    title: str
    steps: Callable[..., Iterator[Any]]  # the generator; it is given the arguments it names
    parameters: tuple[Parameter, ...] = ()
    pseudocode: Mapping[str, str]  # the lines in order, under keys by which a step points at them
    idea: str
    update: str  # LaTeX
    fails: str
    source: tuple[Callable[..., Any], ...] = ()  # the functions to show, if not `steps` alone


@dataclass(frozen=True, kw_only=True)
class Method(Entry):
    """`steps` may name f, x, interval, search, options and any option by its name."""

    family: str
    derivatives: int  # 0: values of f only; 1: also the gradient; 2: also the Hessian
    cost: str
    order: str
    line_search: str | None = None  # its default step rule, if it takes one
    # Its own defaults for shared options. Those under a step rule's name hold for that rule alone.
    defaults: Mapping[str, Any] = field(default_factory=dict)
    one_variable: bool = False
    takes_interval: bool = False
    fractions: bool = False  # whether it can run in exact arithmetic
    explain_stall: Callable[[Sequence[Snapshot]], str] | None = None


@dataclass(frozen=True, kw_only=True)
class StepRule(Entry):
    """`steps` may name phi, alpha (the first trial) and any of the rule's parameters."""

    fractions: bool = False


def call_with(function: Callable[..., Any], available: Mapping[str, Any]) -> Any:
    """Call a function with those of the available values that its signature names."""
    return function(**{name: available[name] for name in _names(function) if name in available})


@cache
def _names(function: Callable[..., Any]) -> tuple[str, ...]:
    return tuple(inspect.signature(function).parameters)

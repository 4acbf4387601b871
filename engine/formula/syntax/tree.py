"""A formula as it was understood."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from ...core import limits
from ...core.errors import InputError

# One level of brackets can hold a sum, a sign, a product, a quotient, a power and a call.
_DEEPEST = 6 * limits.NESTING


@dataclass(frozen=True, slots=True)
class Node:
    """One operation and its operands.

    kind: number, constant, variable, indexed, add, neg, mul, div, pow, call, apply (a defined function), tuple or row
    value: a number's text; the name of a constant, variable or function; or the signs of a product or power
    """

    kind: str
    children: tuple["Node", ...] = ()
    value: Any = None
    position: int = 0
    depth: int = field(init=False, default=0)

    def __post_init__(self) -> None:
        depth = 1 + max((child.depth for child in self.children), default=0)
        if depth > _DEEPEST:
            raise too_deep(self.position)
        object.__setattr__(self, "depth", depth)

    def walk(self) -> Iterator["Node"]:
        waiting = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting.extend(node.children)


def too_deep(position: int) -> InputError:
    message = f"The formula is nested more than {limits.NESTING} deep. Write it in a flatter form."
    return InputError(message, position=position)

"""How captions and workings name constraints and their multipliers. `i` counts from 0."""

from collections.abc import Sequence

from engine.core.arrays import Vector
from engine.core.text import listing, number, subscript
from engine.objectives.constraints import Constraints

_MOST_LISTED = 4


def nonzero(entries: Vector | None) -> list[int]:
    """The constraints whose entry, such as a multiplier, is not 0."""
    return [] if entries is None else [i for i, entry in enumerate(entries.tolist()) if entry]


def named(constraints: Constraints, chosen: Sequence[int]) -> str:
    """constraint 3; constraints 3 and 5; or no constraint."""
    names = _shortened([constraints.name(i) for i in sorted(chosen)])
    return f"constraint{'s' * (len(names) > 1)} {listing(names)}" if names else "no constraint"


def as_set(constraints: Constraints, chosen: Sequence[int]) -> str:
    """{3, 5}"""
    return f"{{{', '.join(constraints.name(i) for i in sorted(chosen))}}}" if chosen else "∅"


def indexed(letter: str, i: int) -> str:
    """λ₃. A symbol has the constraint's number, also if it has a label."""
    return letter + subscript(i + 1)


def multipliers_of(multipliers: Vector, chosen: Sequence[int]) -> str:
    """λ₃ = −2 and λ₅ = −1"""
    return listing(_shortened([f"{indexed('λ', i)} = {number(multipliers[i])}" for i in sorted(chosen)]))


def _shortened(items: list[str]) -> list[str]:
    return (
        items if len(items) <= _MOST_LISTED else [*items[: _MOST_LISTED - 1], f"{len(items) - _MOST_LISTED + 1} more"]
    )

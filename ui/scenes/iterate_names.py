"""The names of iterates: x₃, or x⁽³⁾ where x₃ would be taken for a variable."""

import re
from collections.abc import Sequence
from functools import lru_cache

from engine.core.text import subscript

_RAISED = str.maketrans("₀₁₂₃₄₅₆₇₈₉ₖ₊₋", "⁰¹²³⁴⁵⁶⁷⁸⁹ᵏ⁺⁻")


def iterate_name(k: int, variables: Sequence[str]) -> str:
    return with_iterate_names(f"x{subscript(k)}", variables)


def with_iterate_names(line: str, variables: Sequence[str]) -> str:
    """A text in which x₀ and xₖ₋₁ are iterates and xᵢ is a coordinate."""
    if not _are_numbered(tuple(variables)):
        return line
    return re.sub(r"(?<=x)[₀-₉ₖ₊₋]+", lambda index: f"⁽{index[0].translate(_RAISED)}⁾", line)


@lru_cache(8)
def _are_numbered(variables: tuple[str, ...]) -> bool:
    return any(re.fullmatch(r"[xX]_?\d+", name) for name in variables)

"""Change a problem's text as a control beside it would, and leave the rest as it was typed."""

import re

from ..core.errors import InputError
from .statements.reading import parse
from .syntax.formula import Direction

_OPPOSITE = str.maketrans("inaxINAX", "axinAXIN")


def with_goal(text: str, goal: Direction) -> str:
    """A text that says no goal is minimized, so it is left as it is for "minimize"."""
    formula = parse(text)
    if (formula.goal or "minimize") == goal:
        return text
    if formula.goal_span is None:
        return f"{text[: formula.begins]}maximize {text[formula.begins :]}"
    start, end = formula.goal_span
    words = text[start:end]
    if words == "maximize " and _says_the_same(text[:start] + text[end:], start):
        return text[:start] + text[end:]
    turned, found = re.subn("(?i)(?<=m)(?:in|ax)(?!e)", lambda match: match[0].translate(_OPPOSITE), words, count=1)
    return text[:start] + (turned if found else f"{goal} ") + text[end:]


def with_constant(text: str, name: str, value: float | str) -> str:
    """Give a variable a value, or a constant a new one."""
    number = value if isinstance(value, str) else repr(float(value)).removesuffix(".0")
    definition = parse(text).definitions.get(name)
    if definition is None:
        separator = "\n" if "\n" in text.strip() and not re.match(r"\s*[-+]", text) else "; "
        return f"{name} = {number}{separator}{text}"
    if definition.number_span is None:
        raise InputError(f"{name} is already defined, and not as a plain number.", field="f")
    start, end = definition.number_span
    return text[:start] + number + text[end:]


def _says_the_same(without_goal: str, begins: int) -> bool:
    """Whether the same statement is still the function."""
    try:
        formula = parse(without_goal)
    except InputError:
        return False
    return formula.goal is None and formula.begins == begins

"""Change a problem's text as a control beside it would, and leave the rest as it was typed."""

import re
from fractions import Fraction

from ..core.errors import InputError
from .statements.reading import parse
from .syntax.formula import Direction
from .syntax.tree import Node
from .text.located import closing, depths

_FRACTION = re.compile(
    r"(?:\.?\^|\*\*)\s*[({]\s*(?P<sign>[-−]?)\s*(?:(\d{1,4})\s*/\s*(\d{1,4})|\\frac\{(\d{1,4})\}\{(\d{1,4})\})\s*[)}]"
    r"(?!\s*(?:\^|\*\*))"
)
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


def with_real_roots(text: str) -> str:
    """Write each power such as x^(4/3) with an odd root, cbrt(x)^4, which also has a value where x < 0."""
    for node in parse(text).nodes:
        if node.kind != "pow" or not (exponent := _FRACTION.match(text, node.position)):
            continue
        above, below = (int(digits) for digits in exponent.groups()[1:] if digits)
        if below and (power := Fraction(above, below)).denominator % 2 and power.denominator > 1:
            start = _start_of(node.children[0], text, exponent.start())
            base = text[start : exponent.start()].strip()
            base = base[1:-1] if base[0] == "(" and closing(base, 0) == len(base) - 1 else base
            root = f"cbrt({base})" if power.denominator == 3 else f"real_root({base}, {power.denominator})"
            raised = f"^(-{power.numerator})" if exponent["sign"] else f"^{power.numerator}" * (power.numerator > 1)
            gap = " " * text[:start][-1:].isalnum()
            return with_real_roots(text[:start] + gap + root + raised + text[exponent.end() :])
    return text


def _start_of(operand: Node, text: str, end: int) -> int:
    """Where an operand that reaches to `end` begins, with the brackets around it."""
    start = min(node.position for node in operand.walk())
    while start and depths(text[start:end] + " ")[-1] < 0:
        start -= 1
    return len(text[:start].removesuffix(r"\left"))


def _says_the_same(without_goal: str, begins: int) -> bool:
    """Whether the same statement is still the function."""
    try:
        formula = parse(without_goal)
    except InputError:
        return False
    return formula.goal is None and formula.begins == begins

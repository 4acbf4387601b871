"""The start or the interval that a sheet prints after the function."""

import re
from typing import Literal, NamedTuple

from ...core import limits
from ..text.located import matches_outside_brackets
from ..text.spelling import respell
from .constraints import SUBJECT_TO

_A_POINT = r"(?:point|guess|value|estimate|vector|approximation|iterate)s?"
_THE_POINT = rf"(?:(?:the|an?)\s+)?(?:(?:initial|starting)\s+)?(?:{_A_POINT}\b)?"
_START_WORDS = (
    rf"(?:start(?:ing)?|beginning)\s+(?:from|at|with)\s+{_THE_POINT}"
    rf"|(?:(?:with|using|use|taking|take|given)\s+)?(?:(?:the|an?)\s+)?(?:initial|starting)\s+{_A_POINT}\b"
)
_RAISED_ZERO = r"[xX]\s*\^\s*[({]+0[)}]+"
_FIRST_ITERATE = rf"(?:[xX]_?\{{?0\}}?|{_RAISED_ZERO}|\(\s*x_?\{{?0\}}?\s*,[\w\s,{{}}]*\))"
# What can only be a start. A plain x0 = 3 may also define a constant.
A_START = re.compile(rf"(?<=[\s,;])(?:(?i:{_START_WORDS})|{_RAISED_ZERO}\s*=)")
NO_START = "A start is not part of the function. Give it on its own, with one number for each variable."

_AFTER_THE_FUNCTION = r"(?:[,;.]\s*|\s+)(?:and\s+)?"
_START = re.compile(
    rf"{_AFTER_THE_FUNCTION}(?:(?i:{_START_WORDS})\s*(?:(?:of|at|is)\b|[:=])?\s*"
    rf"|from\s+(?!\S+\s+(?:import|to)\b){_THE_POINT}\s*"
    rf"|(?:(?:with|where|given)\s+)?(?={_FIRST_ITERATE}\s*=))"
)
_INTERVAL = re.compile(
    rf"{_AFTER_THE_FUNCTION}(?:(?:on|over|in|within)\s+(?:the\s+(?:initial\s+)?(?:interval|range)\s*|(?=[\[(]))"
    r"|from\s+(?=\S+\s+to\b)"
    r"|(?:(?:for|where|with|on|over)\s+)?(?:[a-z]\s*(?:\\in|in\b)\s*(?=[\[(])|(?=[-\w./]{1,20}\s*<=?\s*[a-z]\s*<)))"
)


class Beginning(NamedTuple):
    function: str
    kind: Literal["start", "interval"]
    text: str


def split_beginning(typed: str) -> Beginning | None:
    """Cut the text where its words announce a start or an interval. Neither part is read here."""
    if len(typed) > limits.CHARACTERS:
        return None
    source = respell(typed).stripped(",.;")
    found = matches_outside_brackets(_START, source.text)
    if not matches_outside_brackets(SUBJECT_TO, source.text):  # among constraints, 0 <= x <= 2 is one of them
        found += matches_outside_brackets(_INTERVAL, source.text)
    words = min(found, key=re.Match.start, default=None)
    if not words or not words.start() or words.end() == len(source.text):
        return None
    function, text = typed[: source.position(words.start())], typed[source.position(words.end()) :]
    function += "$" * (function.count("$") % 2)
    kind: Literal["start", "interval"] = "start" if words.re is _START else "interval"
    return Beginning(function.strip(), kind, text.replace("$", "").replace(" and ", ", ").strip().rstrip(",.;"))

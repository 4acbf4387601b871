"""The words that say whether to minimize or to maximize, with what their subscript says of the variables."""

import re
from typing import NamedTuple

from ..syntax.formula import Direction
from ..text.located import LocatedText, Span, closing, split_outside_brackets

USE_SUBJECT_TO = (
    "Constraints follow the words “subject to”, as in: x^2 + y^2 subject to x + y = 1; x >= 0. "
    "The methods of one variable take an interval to search in a field of its own."
)
_NAME = r"\\?[A-Za-z]\w*(?:\{\w+\})?"
_VARIABLES = rf"[(\[]?\s*{_NAME}(?:\s*,\s*{_NAME})*\s*[)\]]?"
# x ∈ ℝ², which a PDF flattens to x ∈ R2
SPACE = (
    rf"(?P<members>{_VARIABLES})\s*(?:\\in|(?<=\s)in)\s*\\?R(?:eals)?"
    r"(?:\s*\^\s*)?(?:[({]\s*(?P<size>\w+)\s*[)}]|(?P<bare>\d+|[a-z]\b))?"
)
_INTRODUCTION = (
    r"(?:\\?[a-z]+\s*(?:\^\s*\{?\s*(?:\*|\\star)\}?|\*)?\s*(?:=|\\in)\s*(?=\\?arg))?"  # x* = argmin
    r"(?:(?:find|solve|compute|determine|locate)\b:?\s*)?(?:(?:the|a|all)\s+)?(?:(?:local|global)\s+)?"
)
_WORD = (
    r"(?:\\?arg\s*|N(?=M)|Find(?=M))?\\?m(?P<direction>in|ax)"
    r"(?P<ending>imi[sz](?:e|ers?)|(?:imum|ima|imizers?)(?:\s+(?:value|point)s?)?\s+of|(?<=Find...)imum)?(?![A-Za-z0-9])"
)
_SUBSCRIPT = r"\s*_\s*(?P<subscript>\{(?:[^{}]|\{[^{}]*\})*\}|\((?:[^()]|\([^()]*\))*\)|\\[a-z]+|\w(?!\w))"
_GOAL = re.compile(
    rf"{_INTRODUCTION}{_WORD}(?:{_SUBSCRIPT}|(?!_))(?!\s*(?:=|:=|<-))(?:\.(?=\s)|\s*:)?"
    r"(?:\s*the\s+(?:\w+\s+){0,2}?function\b:?)?",
    re.IGNORECASE,
)
_FLATTENED_SUBSCRIPT = re.compile(
    rf"\s*(?:over\s)?(?P<subscript>{SPACE}|[a-z](?:,\s?[a-z])*(?=\s+[fFJ]\([^()]*\)\s*=))[:,]?"
)
_AT_THE_END = re.compile(rf"->\s*(?P<words>{_WORD}(?:{_SUBSCRIPT})?)!?$", re.IGNORECASE)


class Goal(NamedTuple):
    direction: Direction
    span: Span
    subscript: LocatedText | None


def split_goal(source: LocatedText, notes: list[str], *, has_lists: bool) -> tuple[Goal | None, LocatedText]:
    """The goal that a statement begins or ends with, and the rest of the statement."""
    if last := _AT_THE_END.search(source.text):
        return _goal(source, last, last.span("words"), last), source.cut(0, last.start()).stripped()
    words = _GOAL.match(source.text)
    if not words:
        return None, source
    under = None if words["subscript"] else _FLATTENED_SUBSCRIPT.match(source.text, words.end())
    end = (under or words).end()
    rest = source.cut(end).stripped()
    close = closing(rest.text, 0) if rest.text[:1] in ("(", "[", "{") else None
    arguments = split_outside_brackets(rest.cut(1, close), ",") if close else []
    if words[0].lower().lstrip("\\") in ("min", "max") and not under and arguments:
        of_a_vector = has_lists and source.text[end] == "("
        if len(arguments) > 1 or of_a_vector or re.fullmatch(r"\s*[\[({][^()]*,.*[\])}]\s*", arguments[0].text):
            return None, source
    elif len(arguments) > 1 and close == len(rest.text) - 1:
        rest = _first_argument(arguments, notes)
    return _goal(source, words, (0, end), under or words), rest


def _goal(source: LocatedText, words: re.Match[str], span: Span, under: re.Match[str]) -> Goal:
    subscript = source.cut(*under.span("subscript")) if under["subscript"] else None
    if subscript and closing(subscript.text, 0) == len(subscript.text) - 1 and subscript.text[0] in "({":
        subscript = subscript.cut(1, len(subscript.text) - 1).stripped()
    direction: Direction = "minimize" if words["direction"].lower() == "in" else "maximize"
    return Goal(direction, source.cut(*span).stripped().span(), subscript)


def _first_argument(arguments: list[LocatedText], notes: list[str]) -> LocatedText:
    """The function in a command such as Minimize[f, {x, y}]."""
    for argument in arguments:
        if relation := re.search(r"(?<!-)>|<|==", argument.text):
            raise argument.error(USE_SUBJECT_TO, relation.start())
    if any(re.search(r"(?<!\w)\d", argument.text) for argument in arguments[1:]):
        notes.append("Only the function is read from the command. A start or an interval has a field of its own.")
    return arguments[0].stripped()

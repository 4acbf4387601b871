"""What stands before an expression and names it or its variables: f(x, y) =, k :=, lambda x:, x -> and so on."""

import re
from typing import NamedTuple

from ..text.located import LocatedText, closing, split_outside_brackets

NAME = r"\\?[A-Za-z]\w*(?:\{\w+\})?"
# A parameter may have Mathematica's pattern, a type or a default value.
_PARAMETER = rf"{NAME}(?:\?\w+|\s*::?\s*[\w.]+(?:\{{\w+\}}|\[\w+\])?)?(?:\s*=\s*[-\w./]+)?"
_PARAMETERS = rf"(?P<parameters>{_PARAMETER}(?:\s*[,;]\s*{_PARAMETER})*)"
_BRACKETED = rf"[(\[]\s*(?:[(\[{{]\s*)?{_PARAMETERS}\s*(?:[)\]}}]\s*)?[)\]]"
_ASSIGNS = r"(?::?=(?![=>])|<-)"
_NOT_A_NAME = r"(?!\\?(?:sin|cos|tan|exp|log|ln|sqrt|abs)\b)"
_HEADS = [
    re.compile(pattern)
    for pattern in (
        rf"def\s+(?P<name>{NAME})\s*{_BRACKETED}\s*(?:->\s*[\w.]+\s*)?[:=]?",
        rf"function\s+(?:\[?\s*{NAME}\s*\]?\s*=\s*)?(?P<name>{NAME})\s*{_BRACKETED}(?:\s*{_ASSIGNS})?",
        rf"{_NOT_A_NAME}(?P<name>{NAME})\s*(?:{_BRACKETED}\s*)?(?:{_ASSIGNS}|:(?=\s*return\s))",
        rf"(?:function|proc|@)\s*{_BRACKETED}",
        rf"lambda\s+(?P<parameters>{NAME}(?:\s*=\s*[-\w./]+)?(?:\s*,\s*{NAME}(?:\s*=\s*[-\w./]+)?)*)\s*:",
        rf"(?:(?P<name>{NAME})\s*:\s*)?{_BRACKETED}\s*\|?[-=]>",
        rf"(?:(?P<name>{NAME})\s*:\s*)?(?P<parameters>{NAME})\s*\|?[-=]>",
    )
]
_WRAPPER = re.compile(
    rf"(?:Function|Lambda)([(\[])\s*[({{]?\s*(?P<parameters>{NAME}(?:\s*,\s*{NAME})*?)\s*[)}}]?\s*,(?!\s*{NAME}\s*[,)}}])"
)
_RETURN = re.compile(r"return(?:\s+|(?=\())")


class Head(NamedTuple):
    name: str | None
    parameters: tuple[str, ...]
    defaults: tuple[tuple[str, LocatedText], ...]  # as in def f(x, a=1)
    body: LocatedText


def split_head(source: LocatedText) -> Head:
    """Heads may follow one another, as in f = lambda x: and z = f(x, y) =."""
    name, listed = None, []
    while match := _next_head(source.text):
        found = match.groupdict()
        if name and found.get("name") and not (found["parameters"] or listed):
            break
        name = name or (variable_name(found["name"]) if found.get("name") else None)
        if found["parameters"]:
            listed = split_outside_brackets(source.cut(*match.span("parameters")).replace(";", ","), ",")
        end = closing(source.text, match.start(1)) if match.re is _WRAPPER else None
        source = source.cut(match.end(), end).stripped()
    if returns := _RETURN.match(source.text):
        source = source.cut(returns.end())
    parameters = tuple(_parameter_name(item.text) for item in listed)
    if len(set(parameters)) < len(parameters):
        raise listed[0].error("The heading lists a variable twice. Name each one once.")
    defaults = tuple(
        (parameter, item.cut(item.text.index("=") + 1).stripped())
        for parameter, item in zip(parameters, listed, strict=True)
        if "=" in item.text
    )
    return Head(name, parameters, defaults, source)


def begins_with_head(text: str) -> bool:
    return _next_head(text) is not None


def variable_name(spelled: str) -> str:
    r"""x_1, x_{1} and x[1] are all x1, and \alpha is alpha."""
    return re.sub(r"_(?=\d)", "", re.sub(r"[\s\\{}\[\]()]", "", spelled))


def _next_head(text: str) -> re.Match[str] | None:
    if (wrapper := _WRAPPER.match(text)) and closing(text, wrapper.start(1)) == len(text) - 1:
        return wrapper
    return next(filter(None, (pattern.match(text) for pattern in _HEADS)), None)


def _parameter_name(text: str) -> str:
    return variable_name(re.sub(r"_(?:Real|Integer|List)?$", "", re.split("[?:=]", text)[0].strip()))

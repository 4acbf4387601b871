"""Read a formula: its heading, if it has one, and then its body by the grammar."""

import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

import lark

from .. import limits
from ..errors import InputError
from .spelling import Spelled, respell
from .tokens import Scanner, Token
from .tree import Node
from .tree_builder import TreeBuilder

_NAME = r"\\?[A-Za-z]\w*(?:\{\w+\})?"
_NAMES = rf"{_NAME}(?:\s*,\s*{_NAME})*"
_GOAL = re.compile(r"\s*(?:return\s|\\?min(?:imi[sz]e)?(?:_\{(?:[^{}]|\{[^{}]*\})*\}:?|(?:_\w)?[:\s]))", re.I)
_HEADING = re.compile(
    rf"\s*(?:def\s+)?(?P<name>{_NAME})\s*(?:[(\[]\s*(?P<names>{_NAMES})\s*[)\]]\s*)?(?::?=(?!=)|:\s*return\s)"
)
_LAMBDA = re.compile(rf"\s*(?:lambda\s+({_NAMES})\s*:|@\s*\(\s*({_NAMES})\s*\))")


@dataclass(frozen=True)
class Formula:
    tree: Node
    declared: tuple[str, ...]  # the variables that a heading such as f(y, x) = lists
    notes: tuple[str, ...]  # one line for each reading that was a choice


def parse(typed: str) -> Formula:
    if len(typed) > limits.CHARACTERS:
        raise InputError(f"The text has {len(typed):,} characters; the limit is {limits.CHARACTERS:,}.")
    body, declared = _split_heading(respell(typed))
    notes: list[str] = []
    tokens = Scanner(body, declared, notes).scan()
    if not tokens:
        raise InputError("Nothing was typed. Enter a function, such as x^2 + 9y^2.")
    _refuse_decimal_comma(tokens)
    tree = TreeBuilder(notes).build(_parse_tokens(tokens))
    return Formula(tree, declared, tuple(dict.fromkeys(notes)))


def _split_heading(source: Spelled) -> tuple[Spelled, tuple[str, ...]]:
    names = ""
    if (goal := _GOAL.match(source.text)) and not _opens_a_list(source.text[goal.end() :]):
        source = source.after(goal.end())
    if heading := _HEADING.match(source.text):
        name = re.escape(heading["name"])
        is_equation = re.search(rf"(?<![A-Za-z]){name}(?![A-Za-z])", source.text[heading.end() :])
        if not is_equation and not re.fullmatch(r"\\?(?:sin|cos|tan|exp|log|ln|sqrt|abs)", heading["name"]):
            source, names = source.after(heading.end()), heading["names"] or ""
    if anonymous := _LAMBDA.match(source.text):
        source, names = source.after(anonymous.end()), anonymous[1] or anonymous[2]
    declared = tuple(variable_name(name) for name in names.split(",") if name)
    if len(set(declared)) < len(declared):
        raise InputError("The heading lists a variable twice. Name each one once.", position=0)
    return source, declared


def _opens_a_list(text: str) -> bool:
    """What distinguishes the function in “min (x, y)” from the goal in “min (x − 1)^2”."""
    depth = 0
    for character in text.lstrip():
        depth += (character in "([{") - (character in ")]}")
        if depth <= 0 or (depth == 1 and character == ","):
            break
    return depth == 1


def variable_name(spelled: str) -> str:
    r"""x_1, x_{1} and x[1] are all x1, and \alpha is alpha."""
    return re.sub(r"_(?=\d)", "", re.sub(r"[\s\\{}\[\]()]", "", spelled))


def _refuse_decimal_comma(tokens: list[Token]) -> None:
    in_call = [False]
    for index, (kind, _, position) in enumerate(tokens):
        if kind in ("OPEN", "_CALL"):
            in_call.append(kind == "_CALL" or in_call[-1])
        elif kind == "_CLOSE":
            in_call.pop()
        elif kind == "COMMA" and not in_call[-1]:
            around = [token.text for token in tokens[max(index - 1, 0) : index + 2 : 2]]
            if len(around) == 2 and all(text.isdigit() for text in around):
                message = f"{','.join(around)} has a decimal comma. Write it with a point: {'.'.join(around)}."
                message += f" If it is in thousands, write {''.join(around)}." * (len(around[1]) == 3)
            else:
                message = "A comma belongs only between a function's arguments. Type one function."
            raise InputError(message, position=position)


class _Tokenized(lark.lexer.Lexer):
    """Tells Lark that the tokens are made elsewhere."""

    def __init__(self, _configuration: Any) -> None:
        pass

    def lex(self, tokens: Any) -> Any:  # type: ignore[override]
        return (lark.Token(kind, text, position) for kind, text, position in tokens)


@cache
def _grammar() -> lark.Lark:
    source = Path(__file__).with_name("grammar.lark").read_text(encoding="utf-8")
    return lark.Lark(source, parser="lalr", lexer=_Tokenized)


def _parse_tokens(tokens: list[Token]) -> lark.Tree[lark.Token]:
    try:
        return _grammar().parse(tokens)
    except lark.UnexpectedToken as error:
        found = Token(error.token.type, str(error.token), error.token.start_pos or 0)
        index = len(tokens) if found.kind == "$END" else tokens.index(found)
        raise _explain(tokens[index - 1] if index else None, found) from None


def _explain(before: Token | None, found: Token) -> InputError:
    if before is None:
        message = f"“{found.text}” has nothing on its left side. Add a value before it, or remove it."
        return InputError(message, position=found.position)
    if before.kind == "FUNCTION":
        message = f"{before.text} needs an argument in brackets, as in {before.text}(x)."
    elif before.kind in ("OPEN", "_CALL", "BAR") and found.kind == "_CLOSE":
        message = "These brackets are empty. Put something inside, or remove them."
    elif before.kind in ("SIGN", "TIMES", "OVER", "CARET", "RELATION", "COMMA", "_AND", "_OR"):
        message = f"“{before.text}” is missing its right side. Add a value after it, or remove it."
    elif found.kind == "$END":
        message = "The formula stops too soon. Finish it, or remove its last part."
    else:
        return InputError(f"“{found.text}” is out of place here. Check what comes before it.", position=found.position)
    return InputError(message, position=before.position)

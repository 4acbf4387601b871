"""Read one expression by the grammar."""

from functools import cache
from pathlib import Path
from typing import Any

import lark

from ...core.errors import InputError
from ..text.located import LocatedText
from ..words import Vocabulary
from .scanner import Scanner
from .tokens import Token
from .tree import Node
from .tree_builder import TreeBuilder

_TYPED = {"∘": ".*", "↑": ".^"}


def parse_expression(source: LocatedText, vocabulary: Vocabulary, notes: list[str]) -> Node:
    tokens = Scanner(source, vocabulary, notes).scan()
    _refuse_decimal_comma(tokens, has_lists=vocabulary.has_lists)
    return TreeBuilder(notes).build(_parse_tokens(tokens))


def _refuse_decimal_comma(tokens: list[Token], *, has_lists: bool) -> None:
    in_call = [False]
    for index, (kind, _, position) in enumerate(tokens):
        if kind in ("OPEN", "_CALL"):
            is_named = index > 0 and tokens[index - 1].kind in ("INDEXED", "DEFINED")
            in_call.append(kind == "_CALL" or is_named or has_lists or in_call[-1])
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
        message = (
            f"“{_TYPED.get(before.text, before.text)}” is missing its right side. Add a value after it, or remove it."
        )
    elif found.kind == "$END":
        message = "The formula stops too soon. Finish it, or remove its last part."
    else:
        return InputError(f"“{found.text}” is out of place here. Check what comes before it.", position=found.position)
    return InputError(message, position=before.position)

"""The tokens of grammar.lark, and how far a text has been cut into them."""

from typing import NamedTuple

from ...core.errors import InputError
from ..text.located import LocatedText

_ENDS_A_VALUE = {"NUMBER", "CONSTANT", "VARIABLE", "_CLOSE", "_BAR_CLOSE", "BANG", "PRIME"}


class Token(NamedTuple):
    kind: str
    text: str
    position: int


class Cursor:
    def __init__(self, source: LocatedText) -> None:
        self._source, self.text = source, source.text
        self.at = 0
        self.open: list[Token] = []
        self.tokens: list[Token] = []
        self.in_head = -1  # the bracket depth of a function name still waiting for its argument

    def take_function(self, name: str, length: int, kind: str = "FUNCTION") -> None:
        self.take(kind, name, length)
        self.in_head = len(self.open)

    def is_after_a_value(self) -> bool:
        return self.last() in _ENDS_A_VALUE

    def take(self, kind: str, text: str, length: int | None = None) -> None:
        if self.in_head == len(self.open) and not self.continues_head(kind):
            self.in_head = -1
        self.tokens.append(Token(kind, text, self._source.position(self.at)))
        self.at += len(text) if length is None else length

    def continues_head(self, kind: str) -> bool:
        """Whether this token is part of a function's base or power, as in log_2 or sin^-1."""
        return kind in ("CARET", "_BASE", "_CLOSE") or self.last() in ("CARET", "_BASE", "SIGN")

    def last(self) -> str:
        return self.tokens[-1].kind if self.tokens else ""

    def error(self, message: str) -> InputError:
        return InputError(message, position=self._source.position(self.at))

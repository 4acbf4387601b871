"""Cut respelt text into the tokens of grammar.lark, noting each reading that was a choice."""

import re

from ...core import limits
from ...core.errors import InputError
from .. import words
from ..text.located import LocatedText
from .names import NameReader
from .tokens import Cursor, Token
from .tree import too_deep

_NUMBER = re.compile(r"(?:\d+(?:_\d{3})*\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")
_WORD = re.compile(r"\\?(real_root|[A-Za-z][A-Za-z0-9]*)")
_SIGMA = re.compile(r"\\(sum|prod)_([a-z])(?=\{)")
_OPERATOR = re.compile(r"<=|>=|==|!=|[-+*/^!<>,&·∘@↑']")
_OPERATORS = {
    "+": "SIGN", "-": "SIGN", **dict.fromkeys("*·∘@", "TIMES"), "/": "OVER", "^": "CARET", "↑": "CARET", "!": "BANG",
    ",": "COMMA", "&": "_AND", "'": "PRIME",
}  # fmt: skip
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|", "‖": "‖"}
_STRAY = {
    ".": "The dot cannot be read here. It belongs only in a number, such as 0.5; multiply with *.",
    "=": "This is an equation, not a function. Type only the expression, and put “;” between definitions.",
    "%": "“%” cannot be read. Write 5% as 0.05, and a remainder as Mod(x, 5).",
    ";": "“;” cannot be read here. Put commas between a function's arguments, and a matrix in brackets of its own.",
    ":": "“:” cannot be read. Write a range or a slice out, or use a sum such as Sum(x[i]^2, (i, 1, 3)).",
    "_": "“_” must join a variable to its index, as in x_1.",
}
_REFUSED = [
    (
        re.compile(r"\\frac\{\s*(?:d|\\partial)\s*(?:\^\d)?\}\{\s*(?:d|\\partial)\s*[a-z]|d/d[xyzt]\s*[(\[]"),
        "Write a derivative as diff(x^3, x).",
    ),
    (re.compile(r"//"), "“//” cannot be read. Divide with /, and round down with floor(…)."),
    (re.compile(r"(?<![A-Za-z])(?:if|else)\b"), "Write cases as Piecewise((x^2, x < 0), (x, True))."),
    (re.compile(r"(?<![A-Za-z])for\s"), "Write a loop as a sum with limits, as in Sum((x[i] - 1)^2, (i, 0, 2))."),
]


class Scanner:
    def __init__(self, source: LocatedText, vocabulary: words.Vocabulary, notes: list[str]) -> None:
        self._cursor, self._notes = Cursor(source), notes
        self._names = NameReader(self._cursor, vocabulary, notes)
        self._knows_j = "j" in (*vocabulary.counters, *vocabulary.declared, *vocabulary.defined)

    def scan(self) -> list[Token]:
        cursor = self._cursor
        while cursor.at < len(cursor.text):
            character = cursor.text[cursor.at]
            if character.isspace():
                cursor.at += 1
            elif refusal := next((why for seen, why in _REFUSED if seen.match(cursor.text, cursor.at)), None):
                raise cursor.error(refusal)
            elif match := _NUMBER.match(cursor.text, cursor.at):
                self._number(match[0])
            elif match := _SIGMA.match(cursor.text, cursor.at):
                cursor.take("SIGMA", f"{match[1]} {match[2]}", len(match[0]))
            elif character == "•" and (match := _WORD.match(cursor.text, cursor.at + 1)):
                cursor.take_function(match[0], len(match[0]) + 1, "METHOD")
            elif character == ";" and cursor.open and cursor.open[-1].kind == "OPEN":
                cursor.take("_ROW", character)
            elif character == "_" and cursor.last() == "_BAR_CLOSE":
                self._norm_order()
            elif match := _WORD.match(cursor.text, cursor.at):
                self._names.read(match)
            elif character in "([{)]}|‖":
                self._bracket(character)
            elif character == "~":
                cursor.take_function("not", 1)
            elif match := _OPERATOR.match(cursor.text, cursor.at):
                cursor.take(_OPERATORS.get(match[0], "RELATION"), match[0])
            else:
                unknown = f"The character {character!r} has no meaning in a formula. Remove it."
                raise cursor.error(_STRAY.get(character, unknown))
        if cursor.open:
            _, bracket, position = cursor.open[-1]
            message = f"The bracket “{bracket}” is never closed. Add “{_CLOSERS[bracket]}”."
            raise InputError(message, position=position)
        return cursor.tokens

    def _number(self, text: str) -> None:
        cursor = self._cursor
        rest = cursor.text[cursor.at + len(text) :]
        if cursor.last() == "NUMBER" and cursor.in_head < 0:
            before = cursor.tokens[-1].text
            raise cursor.error(f"There is no operator between {before} and {text}. Add one, such as *.")
        if re.match(r"[jJ]\b", rest) and not self._knows_j:
            raise cursor.error(f"{text}j is a complex number, and f must be real. For a product, type {text}*j.")
        if re.fullmatch(r"[\d.]+e[+-]\d+", text) and rest[:1] == "^":
            self._notes.append(f"{text} is read as one number in scientific notation.")
        cursor.take("NUMBER", text.replace("_", ""), len(text))

    def _norm_order(self) -> None:
        """The subscript of ‖v‖₁, which is one letter or a bracket."""
        cursor = self._cursor
        cursor.take("_BASE", "_")
        if cursor.text[cursor.at : cursor.at + 1].isalpha() and not cursor.text.startswith(("inf", "oo"), cursor.at):
            cursor.take("VARIABLE", cursor.text[cursor.at])

    def _bracket(self, character: str) -> None:
        cursor = self._cursor
        is_bar = character in "|‖"
        inside_bars = bool(cursor.open) and cursor.open[-1].text == character
        after_value = cursor.is_after_a_value()
        if character == "|" and after_value and not inside_bars and self._follows_condition():
            cursor.take("_OR", character)
        elif character in ")]}" or (is_bar and inside_bars and after_value):
            if not cursor.open:
                raise cursor.error(f"The bracket “{character}” closes nothing. Remove it, or open it.")
            opener = cursor.open.pop().text
            if _CLOSERS[opener] != character:
                raise cursor.error(f"The bracket “{opener}” is closed by “{character}”. Use “{_CLOSERS[opener]}”.")
            cursor.take("_BAR_CLOSE" if is_bar else "_CLOSE", character)
        else:
            is_call = cursor.in_head == len(cursor.open) and not cursor.continues_head("OPEN")
            cursor.take("BAR" if is_bar else "_CALL" if is_call else "OPEN", character)
            cursor.open.append(cursor.tokens[-1])
            if len(cursor.open) > limits.NESTING:
                raise too_deep(cursor.tokens[-1].position)

    def _follows_condition(self) -> bool:
        """Whether a bracketed comparison has just ended, as in (x < 0) | (x > 1)."""
        depth = 0
        for token in reversed(self._cursor.tokens):
            depth += (token.kind == "_CLOSE") - (token.kind in ("OPEN", "_CALL"))
            if depth == 0 or token.kind == "RELATION":
                return depth == 1
        return False

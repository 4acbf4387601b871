"""Cut respelt text into the tokens of grammar.lark, noting each reading that was a choice."""

import re
from typing import NamedTuple

from .. import limits
from ..errors import InputError
from . import words
from .spelled import Spelled
from .tree import too_deep

_NUMBER = re.compile(r"(?:\d+(?:_\d{3})*\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")
_WORD = re.compile(r"\\?(real_root|[A-Za-z][A-Za-z0-9]*)")
_SUBSCRIPT = re.compile(r"_(?:\{\s*([A-Za-z0-9]+)\s*\}|(\d+|[A-Za-z](?=[A-Za-z]_)|[A-Za-z]+))")
_SIGMA = re.compile(r"\\(sum|prod)\s*_\s*\{\s*([a-z])\s*=\s*(-?\d+)\s*\}\s*\^\s*(?:[{(]\s*(\d+)\s*[})]|(\d+))")
_OPERATOR = re.compile(r"<=|>=|==|!=|[-+*/^!<>,&]")
_OPERATORS = {
    "+": "SIGN", "-": "SIGN", "*": "TIMES", "/": "OVER", "^": "CARET", "!": "BANG",
    ",": "COMMA", "&": "_AND",
}  # fmt: skip
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|"}
_ENDS_A_VALUE = {"NUMBER", "CONSTANT", "VARIABLE", "_CLOSE", "_BAR_CLOSE", "BANG"}
_NOT_REAL = {
    "nan": "“nan” is not a number.",
    **dict.fromkeys(("oo", "zoo", "inf", "infty", "infinity"), "Infinity is not a number to use."),
}
_STRAY = {
    ".": "The dot cannot be read here. It belongs only in a number, such as 0.5; multiply with *.",
    "=": "This is an equation, not a function. Type only the expression to minimize, without “=”.",
    "%": "“%” cannot be read. Write 5% as 0.05, and a remainder as Mod(x, 5).",
    "'": "A prime or a quotation mark cannot be read. Write the function out, one variable at a time.",
    ";": "“;” cannot be read. Type one function, with commas between a function's arguments.",
    "_": "“_” must join a variable to its index, as in x_1.",
}
_NO_MATRICES = "Vectors and matrices cannot be read. Write the function out, as in x1^2 + 2*x1*x2."
_REFUSED = [
    (re.compile(r"s\.\s?t\.|subject\s+to\b"), "Descent Lab has no constraints. Type only the function."),
    (re.compile(r"\^\s*[({]?(?:T|\\top)[)}]?\s*[A-Za-z(]|ᵀ|‖|\\\||@"), _NO_MATRICES),
    (re.compile(r"//"), "“//” cannot be read. Divide with /, and round down with floor(…)."),
    (re.compile(r"(?<![A-Za-z])(?:if|else)\b"), "Write cases as Piecewise((x^2, x < 0), (x, True))."),
    (re.compile(r"(?<![A-Za-z])for\s"), "Write a loop as a sum with limits, as in Sum((x[i] - 1)^2, (i, 0, 2))."),
]


class Token(NamedTuple):
    kind: str
    text: str
    position: int


class Scanner:
    def __init__(self, source: Spelled, vocabulary: words.Vocabulary, notes: list[str]) -> None:
        self._text, self._origins = source.text, [start for start, _ in source.origins]
        self._declared, self._notes = (*vocabulary.declared, *vocabulary.defined), notes
        self._counters = vocabulary.counters
        self._at = 0
        self._open: list[Token] = []
        self._tokens: list[Token] = []
        self._in_head = -1  # the bracket depth of a function name still waiting for its argument

    def scan(self) -> list[Token]:
        while self._at < len(self._text):
            character = self._text[self._at]
            if character.isspace():
                self._at += 1
            elif refusal := next((why for seen, why in _REFUSED if seen.match(self._text, self._at)), None):
                raise self._error(refusal)
            elif match := _NUMBER.match(self._text, self._at):
                self._number(match[0])
            elif match := _SIGMA.match(self._text, self._at):
                limits_of_sum = f"{match[1]} {match[2]} {match[3]} {match[4] or match[5]}"
                self._take("SIGMA", limits_of_sum, len(match[0]))
            elif match := _WORD.match(self._text, self._at):
                self._word(match)
            elif character in "([{)]}|":
                self._bracket(character)
            elif character == "~":
                self._take("FUNCTION", "not", 1)
                self._in_head = len(self._open)
            elif match := _OPERATOR.match(self._text, self._at):
                self._take(_OPERATORS.get(match[0], "RELATION"), match[0])
            else:
                unknown = f"The character {character!r} has no meaning in a formula. Remove it."
                raise self._error(_STRAY.get(character, unknown))
        if self._open:
            _, bracket, position = self._open[-1]
            message = f"The bracket “{bracket}” is never closed. Add “{_CLOSERS[bracket]}”."
            raise InputError(message, position=position)
        return self._tokens

    def _take(self, kind: str, text: str, length: int | None = None) -> None:
        if self._in_head == len(self._open) and not self._continues_head(kind):
            self._in_head = -1
        self._tokens.append(Token(kind, text, self._origins[self._at]))
        self._at += len(text) if length is None else length

    def _continues_head(self, kind: str) -> bool:
        """Whether this token is part of a function's base or power, as in log_2 or sin^-1."""
        return kind in ("CARET", "_BASE", "_CLOSE") or self._last() in ("CARET", "_BASE", "SIGN")

    def _last(self) -> str:
        return self._tokens[-1].kind if self._tokens else ""

    def _error(self, message: str) -> InputError:
        return InputError(message, position=self._origins[self._at])

    def _number(self, text: str) -> None:
        rest = self._text[self._at + len(text) :]
        if self._last() == "NUMBER" and self._in_head < 0:
            before = self._tokens[-1].text
            raise self._error(f"There is no operator between {before} and {text}. Add one, such as *.")
        if re.match(r"[jJ]\b", rest) and "j" not in (*self._counters, *self._declared):
            raise self._error(f"{text}j is a complex number, and f must be real. For a product, type {text}*j.")
        if re.fullmatch(r"[\d.]+e[+-]\d+", text) and rest[:1] == "^":
            self._notes.append(f"{text} is read as one number in scientific notation.")
        self._take("NUMBER", text.replace("_", ""), len(text))

    def _bracket(self, character: str) -> None:
        inside_bars = bool(self._open) and self._open[-1].text == "|"
        after_value = self._last() in _ENDS_A_VALUE
        if character == "|" and after_value and not inside_bars and self._follows_condition():
            self._take("_OR", character)
        elif character in ")]}" or (character == "|" and inside_bars and after_value):
            if not self._open:
                raise self._error(f"The bracket “{character}” closes nothing. Remove it, or open it.")
            opener = self._open.pop().text
            if _CLOSERS[opener] != character:
                raise self._error(f"The bracket “{opener}” is closed by “{character}”. Use “{_CLOSERS[opener]}”.")
            self._take("_BAR_CLOSE" if character == "|" else "_CLOSE", character)
        else:
            is_call = self._in_head == len(self._open) and not self._continues_head("OPEN")
            self._take("BAR" if character == "|" else "_CALL" if is_call else "OPEN", character)
            self._open.append(self._tokens[-1])
            if len(self._open) > limits.NESTING:
                raise too_deep(self._tokens[-1].position)

    def _follows_condition(self) -> bool:
        """Whether a bracketed comparison has just ended, as in (x < 0) | (x > 1)."""
        depth = 0
        for token in reversed(self._tokens):
            depth += (token.kind == "_CLOSE") - (token.kind in ("OPEN", "_CALL"))
            if depth == 0 or token.kind == "RELATION":
                return depth == 1
        return False

    def _word(self, match: re.Match[str]) -> None:
        word, is_command = match[1], match[0].startswith("\\")
        rest = self._text[match.end() :]
        called = rest.lstrip()[:1] in ("(", "[", "{")
        if is_command:
            self._at += 1
            self._command(word)
        elif word.lower() in _NOT_REAL or words.function_named(word, called=called):
            self._name(word)
        else:
            pieces = (
                [word] if word.lower() in words.CONSTANTS else words.split(word, (*self._declared, *self._counters))
            )
            self._check_not_a_call(word, pieces, called=rest[:1] == "(")
            if len(pieces) > 1:
                self._notes.append(f"{word} is read as {_spell_out(pieces)}.")
            for piece in pieces:
                self._name(piece)

    def _command(self, word: str) -> None:
        name = re.sub(r"\d+$", "", word)
        if name in ("frac", "root"):
            self._take(name.upper(), name)
        elif name in ("sum", "prod"):
            raise self._error("A sum needs whole-number limits, as in \\sum_{i=1}^{3} or Sum(…, (i, 1, 3)).")
        elif name in words.GREEK:
            self._variable(word)
        elif name in ("pi", "infty") or words.function_named(name, called=False):
            self._name(name)
        else:
            raise self._error(f"The LaTeX command \\{word} is not known here.{words.suggestion(word)}")

    def _check_not_a_call(self, word: str, pieces: list[str], *, called: bool) -> None:
        if called and word in words.NOT_OFFERED:
            raise self._error(f"The function {word} is not available. {words.NOT_OFFERED[word]}")
        if not called or word in self._declared or words.function_named(pieces[-1], called=True):
            return
        is_factor = re.fullmatch(r"[A-Za-z]\d*|(?i:pi)", pieces[-1]) or pieces[-1].lower() in words.GREEK
        hides_a_function = any(words.function_named(piece, called=False) for piece in pieces)
        stands_alone_too = re.search(rf"(?<![A-Za-z]){word}(?![A-Za-z(])", self._text)
        looks_like_a_name = hides_a_function or word in "fghF" or (len(pieces) > 1 and pieces[-1][0] not in "xyzuvw")
        if (not is_factor or looks_like_a_name) and not stands_alone_too:
            hint = words.suggestion(word) or f" For a product, type {word}*(…)."
            raise self._error(f"There is no function called {word}.{hint}")

    def _name(self, word: str) -> None:
        rest = self._text[self._at + len(word) :]
        function = words.function_named(word, called=rest.lstrip()[:1] in ("(", "[", "{"))
        if word in self._declared or word in self._counters:
            self._variable(word)
        elif word.isdigit():
            self._take("NUMBER", word)
        elif function:
            if function == "sinc":
                self._notes.append("sinc(x) is read as in SymPy, sin(x)/x. NumPy's sin(πx)/(πx) is np.sinc(x).")
            self._take("FUNCTION", function, len(word))
            self._in_head = len(self._open)
            if function == "log" and rest[:1] == "_":
                self._take("_BASE", "_")
        elif word.lower() in _NOT_REAL:
            raise self._error(_NOT_REAL[word.lower()])
        elif word == "I":
            raise self._error("I is the imaginary unit, and f must be real, not complex. Use another letter.")
        elif word.lower() in words.CONSTANTS or (word in "eE" and rest[:1] != "_"):
            if word == "e":
                self._notes.append("e is read as Euler's number, 2.718….")
            self._take("CONSTANT", word.lower())
        else:
            self._variable(word)

    def _variable(self, word: str) -> None:
        end = self._at + len(word)
        name = word.lower() if word.lower() in words.GREEK else word
        computed = f"(?:{'|'.join(['[-+*0-9 ]', *sorted(self._counters)])})+"
        if loose := re.compile(r"\[\s*([i-n])\s*(?:[-+]\s*\d+\s*)?\]|_\{([i-n])\s*[-+]").match(self._text, end):
            counter = loose[1] or loose[2]
            if counter not in self._counters:
                raise self._error(f"The index {counter} has no limits. Use a number, or Sum(…, ({counter}, 1, 3)).")
        index = re.compile(rf"_\{{{computed}\}}|\[{computed}\]|\({computed}\)").match(self._text, end)
        if index and index[0][0] == "(":
            # x(2) is MATLAB's indexing only if x never stands alone; otherwise it is a product.
            alone = re.search(rf"(?<![A-Za-z]){word}(?![A-Za-z(])", self._text)
            index = None if alone or word in self._counters else index
            if index:
                self._notes.append(f"{word}(…) is read as an entry of the vector {word}.")
        if index:
            self._take("INDEXED", name, len(word) + index[0].startswith("_"))
        elif (subscript := self._subscript(end)) is None:
            self._take("VARIABLE", name)
        elif (label := subscript[1] or subscript[2]) in self._counters:
            for kind, text in (("INDEXED", name), ("OPEN", "["), ("VARIABLE", label), ("_CLOSE", "]")):
                self._take(kind, text, 0)
            self._at = subscript.end()
        else:
            joined = f"{name}{int(label)}" if label.isdigit() and len(label) < 9 else f"{name}_{label}"
            self._take("VARIABLE", joined, subscript.end() - self._at)

    def _subscript(self, at: int) -> re.Match[str] | None:
        """In a sum, x_iy is x_i·y; elsewhere a word such as the one in x_max stays whole."""
        is_counter = self._text[at + 1 : at + 2] in self._counters
        return _SUBSCRIPT.match(self._text, at, at + 2 if is_counter else len(self._text))


def _spell_out(pieces: list[str]) -> str:
    joints = [" " if words.function_named(piece, called=False) else "·" for piece in pieces[:-1]]
    return "".join(a + b for a, b in zip(pieces, [*joints, ""], strict=True))

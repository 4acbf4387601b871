"""Cut respelt text into the tokens of grammar.lark, noting each reading that was a choice."""

import re
from typing import NamedTuple

from .. import limits
from ..errors import InputError
from . import words
from .spelled import Spelled, closing, split_outside_brackets
from .tree import too_deep

_NUMBER = re.compile(r"(?:\d+(?:_\d{3})*\.?\d*|\.\d+)(?:[eE][+-]?\d+)?")
_WORD = re.compile(r"\\?(real_root|[A-Za-z][A-Za-z0-9]*)")
_SUBSCRIPT = re.compile(r"_(?:\{\s*([A-Za-z0-9]+)\s*\}|(\d+|[A-Za-z](?=[A-Za-z]_)|[A-Za-z]+))")
_IDENTIFIER = re.compile(r"[A-Za-z]\w*")
_SIGMA = re.compile(r"\\(sum|prod)_([a-z])(?=\{)")
_OPERATOR = re.compile(r"<=|>=|==|!=|[-+*/^!<>,&·∘@↑']")
_OPERATORS = {
    "+": "SIGN", "-": "SIGN", **dict.fromkeys("*·∘@", "TIMES"), "/": "OVER", "^": "CARET", "↑": "CARET", "!": "BANG",
    ",": "COMMA", "&": "_AND", "'": "PRIME",
}  # fmt: skip
_CLOSERS = {"(": ")", "[": "]", "{": "}", "|": "|", "‖": "‖"}
_ENDS_A_VALUE = {"NUMBER", "CONSTANT", "VARIABLE", "_CLOSE", "_BAR_CLOSE", "BANG", "PRIME"}
_NOT_REAL = {
    "nan": "“nan” is not a number.",
    **dict.fromkeys(("oo", "zoo", "inf", "infty", "infinity"), "Infinity is not a number to use."),
}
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


class Token(NamedTuple):
    kind: str
    text: str
    position: int


class Scanner:
    def __init__(self, source: Spelled, vocabulary: words.Vocabulary, notes: list[str]) -> None:
        self._text, self._origins = source.text, [start for start, _ in source.origins]
        self._declared, self._notes = (*vocabulary.declared, *vocabulary.defined), notes
        self._vocabulary, self._counters = vocabulary, vocabulary.counters
        self._index_names = self._counters | (vocabulary.numbers & {"n", "N"})
        self._alone: dict[str, bool] = {}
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
                self._take("SIGMA", f"{match[1]} {match[2]}", len(match[0]))
            elif character == "•" and (match := _WORD.match(self._text, self._at + 1)):
                self._take("METHOD", match[0], len(match[0]) + 1)
                self._in_head = len(self._open)
            elif character == ";" and self._open and self._open[-1].kind == "OPEN":
                self._take("_ROW", character)
            elif character == "_" and self._last() == "_BAR_CLOSE":
                self._norm_order()
            elif match := _WORD.match(self._text, self._at):
                self._word(match)
            elif character in "([{)]}|‖":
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

    def _norm_order(self) -> None:
        """The subscript of ‖v‖₁, which is one letter or a bracket."""
        self._take("_BASE", "_")
        if self._text[self._at : self._at + 1].isalpha() and not self._text.startswith(("inf", "oo"), self._at):
            self._take("VARIABLE", self._text[self._at])

    def _bracket(self, character: str) -> None:
        is_bar = character in "|‖"
        inside_bars = bool(self._open) and self._open[-1].text == character
        after_value = self._last() in _ENDS_A_VALUE
        if character == "|" and after_value and not inside_bars and self._follows_condition():
            self._take("_OR", character)
        elif character in ")]}" or (is_bar and inside_bars and after_value):
            if not self._open:
                raise self._error(f"The bracket “{character}” closes nothing. Remove it, or open it.")
            opener = self._open.pop().text
            if _CLOSERS[opener] != character:
                raise self._error(f"The bracket “{opener}” is closed by “{character}”. Use “{_CLOSERS[opener]}”.")
            self._take("_BAR_CLOSE" if is_bar else "_CLOSE", character)
        else:
            is_call = self._in_head == len(self._open) and not self._continues_head("OPEN")
            self._take("BAR" if is_bar else "_CALL" if is_call else "OPEN", character)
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
        identifier = _IDENTIFIER.match(self._text, self._at + is_command)
        whole = identifier[0] if identifier else word
        if is_command:
            self._at += 1
            self._command(word)
        elif whole in self._declared and whole != word:
            self._variable(whole)
        elif word == "c" and self._is_r_list(match.end()):
            self._take("FUNCTION", "list", 1)
            self._in_head = len(self._open)
        elif word in self._declared or word.lower() in _NOT_REAL or self._function(word, rest):
            self._name(word)
        else:
            for piece in self._factors(word, rest):
                self._name(piece)

    def _function(self, word: str, rest: str) -> str | None:
        if word.lower() in words.OFTEN_VARIABLES and (rest[:1] == " " or self._stands_alone(word)):
            return None
        return words.function_named(word, called=rest.lstrip()[:1] in ("(", "[", "{"))

    def _stands_alone(self, word: str) -> bool:
        """Whether the word occurs anywhere with no bracket after it."""
        if word not in self._alone:
            self._alone[word] = bool(re.search(rf"(?<![A-Za-z]){word}(?![A-Za-z(\[{{])", self._text))
        return self._alone[word]

    def _is_r_list(self, at: int) -> bool:
        end = closing(self._text, at) if self._text[at : at + 1] == "(" else None
        is_listed = end is not None and len(split_outside_brackets(Spelled.of(self._text[at + 1 : end]), ",")) > 1
        return is_listed and "c" not in self._vocabulary.functions

    def _factors(self, word: str, rest: str) -> list[str]:
        if word.lower() in words.CONSTANTS:
            return [word]
        is_before_a_value = bool(re.match(r"\s+[\w(\[\\]", rest))
        is_a_factor = is_before_a_value or self._last() in _ENDS_A_VALUE
        if refusal := words.why_no_variable(word, is_before_a_value=is_before_a_value):
            raise self._error(refusal)
        if pieces := words.split_defined(word, self._vocabulary):
            if sum(piece not in self._vocabulary.defined for piece in pieces) < 2 and len(pieces) < 3:
                return pieces
        else:
            pieces = words.split(word, (*self._declared, *self._counters))
            is_mathematica = word.istitle() and len(word) > 2 and re.match(r"\[[^]]*[a-hx-z]", rest)
            self._check_not_a_call(word, pieces, called=rest[:1] == "(" or bool(is_mathematica))
        if len(pieces) > 1:
            self._notes.append(f"{word} is read as {_spell_out(pieces)}.")
        elif (
            len(stem := word.rstrip("0123456789")) > 1
            and stem.lower() not in words.GREEK
            and word not in self._counters
        ):
            self._notes += filter(
                None, [words.note_on_whole(word, is_a_factor=is_a_factor and self._last() != "NUMBER")]
            )
        return pieces

    def _command(self, word: str) -> None:
        name = re.sub(r"\d+$", "", word)
        if name in ("frac", "root"):
            self._take(name.upper(), name)
        elif name in ("sum", "prod"):
            raise self._error("A sum needs its limits, as in \\sum_{i=1}^{3} or Sum(…, (i, 1, 3)).")
        elif name == "int":
            raise self._error("An integral needs its limits and variable, as in \\int_0^x t^2 dt or integrate(x^2, x).")
        elif name in words.GREEK:
            self._variable(word)
        elif name in ("pi", "infty") or words.function_named(name, called=False):
            self._name(name)
        else:
            raise self._error(
                f"The LaTeX command \\{word} is not known here.{words.suggestion(word, (*words.GREEK, 'frac', 'cdot'))}"
            )

    def _check_not_a_call(self, word: str, pieces: list[str], *, called: bool) -> None:
        if called and word in words.NOT_OFFERED:
            raise self._error(f"The function {word} is not available. {words.NOT_OFFERED[word]}")
        if not called or word in self._declared or words.function_named(pieces[-1], called=True):
            return
        is_factor = re.fullmatch(r"[A-Za-z]\d*|(?i:pi)", pieces[-1]) or pieces[-1].lower() in words.GREEK
        hides_a_function = any(words.function_named(piece, called=False) for piece in pieces)
        looks_like_a_name = hides_a_function or word in "fghF" or (len(pieces) > 1 and pieces[-1][0] not in "xyzuvw")
        if (not is_factor or looks_like_a_name) and not self._stands_alone(word):
            hint = words.suggestion(word, tuple(self._vocabulary.functions)) or f" For a product, type {word}*(…)."
            raise self._error(f"There is no function called {word}.{hint}")

    def _name(self, word: str) -> None:
        rest = self._text[self._at + len(word) :]
        function = self._function(word, rest)
        if (word in self._declared or word in self._counters) and not self._is_built_in_call(word, rest):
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
            if word.lower() == "nan" or not self._is_in_norm_order():
                raise self._error(_NOT_REAL[word.lower()])
            self._take("CONSTANT", "infinity", len(word))
        elif word == "I":
            raise self._error(
                "I is the imaginary unit, and f must be real, not complex. For the identity matrix, type eye(2)."
            )
        elif word.lower() in words.CONSTANTS or (word in "eE" and rest[:1] != "_"):
            if word == "e":
                self._notes.append("e is read as Euler's number, 2.718….")
            self._take("CONSTANT", word.lower())
        else:
            self._variable(word)

    def _is_built_in_call(self, word: str, rest: str) -> bool:
        """With gamma = 2, gamma(x) is a product. With max = 2, max(x, y) is still the function."""
        is_a_number = word in self._vocabulary.numbers
        return is_a_number and rest[:1] == "(" and words.function_named(word, called=False) is not None

    def _is_in_norm_order(self) -> bool:
        kinds = [token.kind for token in self._tokens[-3:] if token.kind != "OPEN"]
        if kinds[-2:] == ["_BAR_CLOSE", "_BASE"]:
            return True
        call = self._tokens.index(self._open[-1]) if self._open and self._last() == "COMMA" else 0
        return call > 0 and self._tokens[call - 1].text == "norm"

    def _variable(self, word: str) -> None:
        end = self._at + len(word)
        name = word.lower() if word.lower() in words.GREEK and word not in self._declared else word
        if name in self._vocabulary.functions and re.compile(r"\s*[(\[]").match(self._text, end):
            self._take("DEFINED", name)
            return
        if loose := re.compile(r"\[\s*([i-n])\s*(?:[-+]\s*\d+\s*)?\]|_\{([i-n])\s*[-+]").match(self._text, end):
            counter = loose[1] or loose[2]
            if counter not in self._index_names:
                raise self._error(f"The index {counter} has no limits. Use a number, or Sum(…, ({counter}, 1, 3)).")
        index = self._index(word, end)
        if index:
            self._take("INDEXED", name, len(word) + index.startswith("_"))
        elif (subscript := self._subscript(end)) is None:
            self._take("VARIABLE", name)
        elif (label := subscript[1] or subscript[2]) in self._index_names:
            for kind, text in (("INDEXED", name), ("OPEN", "["), ("VARIABLE", label), ("_CLOSE", "]")):
                self._take(kind, text, 0)
            self._at = subscript.end()
        else:
            joined = f"{name}{int(label)}" if label.isdigit() and len(label) < 9 else f"{name}_{label}"
            is_called = joined in self._vocabulary.functions and self._text[subscript.end() :][:1] in ("(", "[")
            self._take("DEFINED" if is_called else "VARIABLE", joined, subscript.end() - self._at)

    def _index(self, word: str, end: int) -> str | None:
        """The bracket after a name, if it holds an index and not a factor."""
        one = f"(?:{'|'.join(['[-+*·0-9 ]', *sorted(self._index_names)])})+"
        match = re.compile(rf"(_?\{{|\[|\()({one}(?:,{one})?)[\]}})]").match(self._text, end)
        if not match:
            if re.compile(r"\[\s*[A-Za-z]\w*\s*\]").match(self._text, end):
                self._notes.append(f"{word}[…] is read as a product. An index is a number, or the counter of a sum.")
            return None
        if match[1] == "_{" and not re.search(r"[^\d ]", match[2]):
            return None  # x_{1} is the name x1
        if match[1] in "({":
            # x(2) is MATLAB's indexing only if x never stands alone; otherwise it is a product.
            alone = self._stands_alone(word) and not self._vocabulary.has_lists
            is_raised = self._last() in ("_BASE", "CARET") and match[1] == "{"
            holds_a_constant = re.search("[nN]", match[2]) and not self._counters
            if alone or is_raised or holds_a_constant or word in self._counters or word in self._vocabulary.numbers:
                return None
            if word not in self._vocabulary.defined:
                self._notes.append(f"{word}{match[1]}…{match[0][-1]} is read as an entry of the vector {word}.")
        return match[0]

    def _subscript(self, at: int) -> re.Match[str] | None:
        """In a sum, x_iy is x_i·y; elsewhere a word such as the one in x_max stays whole."""
        is_counter = self._text[at + 1 : at + 2] in self._counters
        return _SUBSCRIPT.match(self._text, at, at + 2 if is_counter else len(self._text))


def _spell_out(pieces: list[str]) -> str:
    joints = [" " if words.function_named(piece, called=False) else "·" for piece in pieces[:-1]]
    return "".join(a + b for a, b in zip(pieces, [*joints, ""], strict=True))

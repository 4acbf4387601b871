"""Tell what a word in an expression is: a function, a constant, a variable with its index, or several factors."""

import re

from .. import words
from ..text.located import LocatedText, closing, split_outside_brackets
from .tokens import Cursor

_SUBSCRIPT = re.compile(r"_(?:\{\s*([A-Za-z0-9]+)\s*\}|(\d+|[A-Za-z](?=[A-Za-z]_)|[A-Za-z]+))")
_IDENTIFIER = re.compile(r"[A-Za-z]\w*")
_NOT_REAL = {
    "nan": "“nan” is not a number.",
    **dict.fromkeys(("oo", "zoo", "inf", "infty", "infinity"), "Infinity is not a number to use."),
}


class NameReader:
    def __init__(self, cursor: Cursor, vocabulary: words.Vocabulary, notes: list[str]) -> None:
        self._cursor, self._vocabulary, self._notes = cursor, vocabulary, notes
        self._declared, self._counters = (*vocabulary.declared, *vocabulary.defined), vocabulary.counters
        self._index_names = self._counters | (vocabulary.numbers & {"n", "N"})
        self._alone: dict[str, bool] = {}

    def read(self, match: re.Match[str]) -> None:
        cursor = self._cursor
        word, is_command = match[1], match[0].startswith("\\")
        rest = cursor.text[match.end() :]
        identifier = _IDENTIFIER.match(cursor.text, cursor.at + is_command)
        whole = identifier[0] if identifier else word
        if is_command:
            cursor.at += 1
            self._command(word)
        elif whole in self._declared and whole != word:
            self._variable(whole)
        elif word == "c" and self._is_r_list(match.end()):
            cursor.take_function("list", 1)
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
            self._alone[word] = bool(re.search(rf"(?<![A-Za-z]){word}(?![A-Za-z(\[{{])", self._cursor.text))
        return self._alone[word]

    def _is_r_list(self, at: int) -> bool:
        cursor = self._cursor
        end = closing(cursor.text, at) if cursor.text[at : at + 1] == "(" else None
        is_listed = end is not None and len(split_outside_brackets(LocatedText.of(cursor.text[at + 1 : end]), ",")) > 1
        return is_listed and "c" not in self._vocabulary.functions

    def _factors(self, word: str, rest: str) -> list[str]:
        cursor = self._cursor
        if word.lower() in words.CONSTANTS:
            return [word]
        is_before_a_value = bool(re.match(r"\s+[\w(\[\\]", rest))
        is_a_factor = is_before_a_value or (cursor.is_after_a_value() and cursor.last() != "NUMBER")
        if refusal := words.why_no_variable(word, is_before_a_value=is_before_a_value):
            raise cursor.error(refusal)
        if pieces := words.split_defined(word, self._vocabulary):
            if sum(piece not in self._vocabulary.defined for piece in pieces) < 2 and len(pieces) < 3:
                return pieces
        else:
            pieces = words.split(word, (*self._declared, *self._counters))
            is_mathematica = word.istitle() and len(word) > 2 and re.match(r"\[[^]]*[a-hx-z]", rest)
            self._check_not_a_call(word, pieces, called=rest[:1] == "(" or bool(is_mathematica))
        if len(pieces) > 1:
            self._notes.append(f"{word} is read as {_spell_out(pieces)}.")
        elif word not in self._counters and (note := words.note_on_whole(word, is_a_factor=is_a_factor)):
            self._notes.append(note)
        return pieces

    def _command(self, word: str) -> None:
        cursor = self._cursor
        name = re.sub(r"\d+$", "", word)
        if name in ("frac", "root"):
            cursor.take(name.upper(), name)
        elif name in ("sum", "prod"):
            raise cursor.error("A sum needs its limits, as in \\sum_{i=1}^{3} or Sum(…, (i, 1, 3)).")
        elif name == "int":
            raise cursor.error(
                "An integral needs its limits and variable, as in \\int_0^x t^2 dt or integrate(x^2, x)."
            )
        elif name in words.GREEK:
            self._variable(word)
        elif name in ("pi", "infty") or words.function_named(name, called=False):
            self._name(name)
        else:
            hint = words.suggestion(word, (*words.GREEK, "frac", "cdot"))
            raise cursor.error(f"The LaTeX command \\{word} is not known here.{hint}")

    def _check_not_a_call(self, word: str, pieces: list[str], *, called: bool) -> None:
        if called and word in words.NOT_OFFERED:
            raise self._cursor.error(f"The function {word} is not available. {words.NOT_OFFERED[word]}")
        if not called or word in self._declared or words.function_named(pieces[-1], called=True):
            return
        is_factor = re.fullmatch(r"[A-Za-z]\d*|(?i:pi)", pieces[-1]) or pieces[-1].lower() in words.GREEK
        hides_a_function = any(words.function_named(piece, called=False) for piece in pieces)
        looks_like_a_name = hides_a_function or word in "fghF" or (len(pieces) > 1 and pieces[-1][0] not in "xyzuvw")
        if (not is_factor or looks_like_a_name) and not self._stands_alone(word):
            hint = words.suggestion(word, tuple(self._vocabulary.functions)) or f" For a product, type {word}*(…)."
            raise self._cursor.error(f"There is no function called {word}.{hint}")

    def _name(self, word: str) -> None:
        cursor = self._cursor
        rest = cursor.text[cursor.at + len(word) :]
        function = self._function(word, rest)
        if (word in self._declared or word in self._counters) and not self._is_built_in_call(word, rest):
            self._variable(word)
        elif word.isdigit():
            cursor.take("NUMBER", word)
        elif function:
            if function == "sinc":
                self._notes.append("sinc(x) is read as in SymPy, sin(x)/x. NumPy's sin(πx)/(πx) is np.sinc(x).")
            cursor.take_function(function, len(word))
            if function == "log" and rest[:1] == "_":
                cursor.take("_BASE", "_")
        elif word.lower() in _NOT_REAL:
            if word.lower() == "nan" or not self._is_in_norm_order():
                raise cursor.error(_NOT_REAL[word.lower()])
            cursor.take("CONSTANT", "infinity", len(word))
        elif word == "I":
            raise cursor.error(
                "I is the imaginary unit, and f must be real, not complex. For the identity matrix, type eye(2)."
            )
        elif word.lower() in words.CONSTANTS or (word in "eE" and rest[:1] != "_"):
            if word == "e":
                self._notes.append("e is read as Euler's number, 2.718….")
            cursor.take("CONSTANT", word.lower())
        else:
            self._variable(word)

    def _is_built_in_call(self, word: str, rest: str) -> bool:
        """With gamma = 2, gamma(x) is a product. With max = 2, max(x, y) is still the function."""
        is_a_number = word in self._vocabulary.numbers
        return is_a_number and rest[:1] == "(" and words.function_named(word, called=False) is not None

    def _is_in_norm_order(self) -> bool:
        cursor = self._cursor
        kinds = [token.kind for token in cursor.tokens[-3:] if token.kind != "OPEN"]
        if kinds[-2:] == ["_BAR_CLOSE", "_BASE"]:
            return True
        call = cursor.tokens.index(cursor.open[-1]) if cursor.open and cursor.last() == "COMMA" else 0
        return call > 0 and cursor.tokens[call - 1].text == "norm"

    def _variable(self, word: str) -> None:
        cursor = self._cursor
        end = cursor.at + len(word)
        name = word.lower() if word.lower() in words.GREEK and word not in self._declared else word
        if name in self._vocabulary.functions and re.compile(r"\s*[(\[]").match(cursor.text, end):
            cursor.take("DEFINED", name)
            return
        if loose := re.compile(r"\[\s*([i-n])\s*(?:[-+]\s*\d+\s*)?\]|_\{([i-n])\s*[-+]").match(cursor.text, end):
            counter = loose[1] or loose[2]
            if counter not in self._index_names:
                raise cursor.error(f"The index {counter} has no limits. Use a number, or Sum(…, ({counter}, 1, 3)).")
        index = self._index(word, end)
        if index:
            cursor.take("INDEXED", name, len(word) + index.startswith("_"))
        elif (subscript := self._subscript(end)) is None:
            cursor.take("VARIABLE", name)
        elif (label := subscript[1] or subscript[2]) in self._index_names:
            for kind, text in (("INDEXED", name), ("OPEN", "["), ("VARIABLE", label), ("_CLOSE", "]")):
                cursor.take(kind, text, 0)
            cursor.at = subscript.end()
        else:
            joined = f"{name}{int(label)}" if label.isdigit() and len(label) < 9 else f"{name}_{label}"
            is_called = joined in self._vocabulary.functions and cursor.text[subscript.end() :][:1] in ("(", "[")
            cursor.take("DEFINED" if is_called else "VARIABLE", joined, subscript.end() - cursor.at)

    def _index(self, word: str, end: int) -> str | None:
        """The bracket after a name, if it holds an index and not a factor."""
        cursor = self._cursor
        one = f"(?:{'|'.join(['[-+*·0-9 ]', *sorted(self._index_names)])})+"
        match = re.compile(rf"(_?\{{|\[|\()({one}(?:,{one})?)[\]}})]").match(cursor.text, end)
        if not match:
            if re.compile(r"\[\s*[A-Za-z]\w*\s*\]").match(cursor.text, end):
                self._notes.append(f"{word}[…] is read as a product. An index is a number, or the counter of a sum.")
            return None
        if match[1] == "_{" and not re.search(r"[^\d ]", match[2]):
            return None  # x_{1} is the name x1
        if match[1] in "({":
            # x(2) is MATLAB's indexing only if x never stands alone; otherwise it is a product.
            alone = self._stands_alone(word) and not self._vocabulary.has_lists
            is_raised = cursor.last() in ("_BASE", "CARET") and match[1] == "{"
            holds_a_constant = re.search("[nN]", match[2]) and not self._counters
            if alone or is_raised or holds_a_constant or word in self._counters or word in self._vocabulary.numbers:
                return None
            if word not in self._vocabulary.defined:
                self._notes.append(f"{word}{match[1]}…{match[0][-1]} is read as an entry of the vector {word}.")
        return match[0]

    def _subscript(self, at: int) -> re.Match[str] | None:
        """In a sum, x_iy is x_i·y; elsewhere a word such as the one in x_max stays whole."""
        cursor = self._cursor
        is_counter = cursor.text[at + 1 : at + 2] in self._counters
        return _SUBSCRIPT.match(cursor.text, at, at + 2 if is_counter else len(cursor.text))


def _spell_out(pieces: list[str]) -> str:
    joints = [" " if words.function_named(piece, called=False) else "·" for piece in pieces[:-1]]
    return "".join(a + b for a, b in zip(pieces, [*joints, ""], strict=True))

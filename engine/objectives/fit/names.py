"""Tell which words of a model are columns, and which are parameters that the formula reader must keep whole.

Each is replaced by a short stand-in before the text is parsed, so a column may have any name.
"""

import re
import unicodedata
from collections.abc import Iterable
from difflib import SequenceMatcher
from typing import NamedTuple

from ...core.errors import InputError
from ...core.text import listing
from ...formula import words
from ...formula.syntax import latex

_PLAIN = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
_UNIT = re.compile(r"\s*(?:[(（].*[)）]|[\[【].*[\]】]|[/,].*|\sin\s.*)$")
_ENDS_WORD = r"(?![A-Za-z0-9_₀-₉])"
_OTHER_TOKENS = r"(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?|\\[A-Za-z]+|[A-Za-z][A-Za-z0-9_₀-₉]*"
_USUAL_COLUMNS = "xyzt"
_IN_LATEX = {
    **{sign: f"\\{sign}" for sign in "{}$&#%_"},
    "\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}",
}  # fmt: skip


class _Replacement(NamedTuple):
    start: int
    end: int
    stand_in: str


class Names:
    """`text` is the model with its stand-ins."""

    def __init__(self, typed: str, columns: Iterable[str]) -> None:
        self._typed, self._columns = typed, tuple(columns)
        self._stem = next(stem for stem in ("Q90", "W90", "Q91", "W91", "Q8080") if stem not in typed)
        self._stand_ins: dict[str, str] = {}  # for each word as it was typed
        self._replacements: list[_Replacement] = []
        tokens = list(self._pattern().finditer(typed))
        self._mentioned = {_unquoted(token[0]) for token in tokens}
        self.text = self._replaced(tokens)

    def stand_in(self, word: str) -> str:
        return self._stand_ins.setdefault(word, f"{self._stem}{len(self._stand_ins)}")

    def typed(self, name: str) -> str:
        """The word that a name in `text` stands for."""
        return next((word for word, stand_in in self._stand_ins.items() if stand_in == name), name)

    def column(self, word: str) -> str | None:
        """The column that a typed word names: exactly, or but for its unit, letter case, spaces and signs."""
        if word in self._columns:
            return word
        free = [name for name in self._columns if name not in self._mentioned]
        found = [name for name in free if _without_unit(name) == word]
        if not found and not self._is_coefficient(word):
            free = [
                name for name in self._columns if len(word) > 1 or not {name, _without_unit(name)} & self._mentioned
            ]
            found = [name for name in free if _loosely(word) in (_loosely(name), _loosely(_without_unit(name)))]
        if len(found) > 1:
            choices = listing((f"“{name}”" for name in found), "or")
            raise InputError(f"{word} could be the column {choices}. Type its whole name.")
        return found[0] if found else None

    def near_misses(self) -> dict[str, str]:
        """Words that name no column, each with an unused column that it resembles."""
        named = {word: self.column(word) for word in sorted(self._mentioned) if word[0].isalpha()}
        others = [word for word in named if not named[word] and not words.function_named(word, called=True)]
        unused = [name for name in self._columns if name not in named.values()]
        return {word: name for word in others for name in reversed(unused) if _resembles(word, name)}

    def restore(self, message: str) -> str:
        return re.sub(rf"{self._stem}\d+", lambda match: self.typed(match[0]), message)

    def restore_latex(self, typeset: str) -> str:
        pattern = rf"{self._stem[0]}_\{{({self._stem[1:]}\d+)\}}"
        return re.sub(pattern, lambda match: name_in_latex(self.typed(self._stem[0] + match[1])), typeset)

    def position(self, in_text: int) -> int:
        """Where a character of `text` was typed."""
        shift = 0
        for start, end, stand_in in self._replacements:
            if in_text < start + shift + len(stand_in):
                return min(in_text - shift, start)
            shift += len(stand_in) - (end - start)
        return in_text - shift

    def _is_coefficient(self, word: str) -> bool:
        """In y ~ a*x + b, b is no column B: the model spells its columns as the table does."""
        is_exact = len(self._mentioned.intersection(self._columns)) > 1
        return is_exact and len(word) == 1 and word.lower() not in _USUAL_COLUMNS

    def _pattern(self) -> re.Pattern[str]:
        """Names that are no single word come first, the longest first."""
        names = {form.strip() for name in self._columns for form in (name, _without_unit(name))}
        phrases = sorted((n for n in names if not _PLAIN.fullmatch(n) and re.search(r"[^\W\d_]", n)), key=len)
        spelled = [r"[\s_]*".join(map(re.escape, phrase.split())) + _ENDS_WORD for phrase in reversed(phrases)]
        quoted = r"`[^`]+`|\"[^\"]+\"|“[^”]+”"
        return re.compile("|".join([quoted, *(f"(?i:{phrase})" for phrase in spelled), _OTHER_TOKENS]))

    def _replaced(self, tokens: list[re.Match[str]]) -> str:
        pieces, done = [], 0
        for token in tokens:
            word = _unquoted(token[0])
            if word != token[0] and not self.column(word):
                message = f"There is no column “{word}”. {columns_in_words(self._columns)}"
                raise InputError(message, position=token.start())
            if word != token[0] or self._needs_stand_in(word, self._typed[token.end() :]):
                stand_in = " " * self._typed[: token.start()][-1:].isalnum() + self.stand_in(word)
                self._replacements.append(_Replacement(token.start(), token.end(), stand_in))
                pieces += [self._typed[done : token.start()], stand_in]
                done = token.end()
        return "".join([*pieces, self._typed[done:]])

    def _needs_stand_in(self, word: str, rest: str) -> bool:
        is_called = rest.lstrip()[:1] in ("(", "[")
        if re.fullmatch(r"[\d.]+(?:[eE][-+]?\d+)?", word) or (is_called and words.function_named(word, called=True)):
            return False
        is_raised = rest.lstrip().startswith(("^", "**"))
        if word == "e" and is_raised and word not in self._columns:
            return False
        if self.column(word):
            return True
        if word in ("e", "E", "I"):  # after a, b, c and d, e is one more coefficient
            return not is_raised and (word != "e" or "d" in self._mentioned)
        return not is_called and not re.match(r"\.[A-Za-z]", rest) and self._is_one_parameter(word)

    def _is_one_parameter(self, word: str) -> bool:
        """Km is one parameter, where bx, ab and bsin are products."""
        if not word.isalnum() or not word.isascii() or word.lower() in words.CONSTANTS or word in "abcd":
            return False
        pieces = words.split(word, ())
        has_function = any(len(piece) > 1 and piece.isalpha() for piece in pieces) or pieces[-1] == "e"
        is_product = has_function or self.column(pieces[-1]) or self._mentioned.issuperset(pieces)
        return len(pieces) > 1 and not is_product and not words.function_named(word, called=False)


def _resembles(word: str, column: str) -> bool:
    """As Temp does Temperature, Zeit does Ziet, and t does t_s. But b is a usual parameter beside any column."""
    plain, name = _loosely(word), _loosely(_without_unit(column))
    parts = re.findall(r"[^\W\d_]+", _without_unit(column).casefold())
    if len(plain) < 3:
        return word in parts[:1] and word not in "abcd"
    is_misspelt = SequenceMatcher(None, plain, name).ratio() >= 0.75
    return plain in parts or name.startswith(plain) or is_misspelt


def column_named(word: str, columns: Iterable[str]) -> str:
    """For `sigma`, which is matched as a word of a model is."""
    try:
        if column := Names("", columns).column(word.strip().strip("`")):
            return column
    except InputError as error:
        raise InputError(str(error), field="sigma") from None
    raise InputError(f"There is no column “{word[:40]}” for the errors. {columns_in_words(columns)}", field="sigma")


def columns_in_words(columns: Iterable[str]) -> str:
    names = [name if _PLAIN.fullmatch(name) else f"“{name}”" for name in columns]
    return f"The table has {listing(names)}." if names else "The table has no columns."


def name_in_latex(name: str) -> str:
    """Any name as text, whatever signs it holds."""
    if re.fullmatch(r"[A-Za-z]+(?:\d*|_[A-Za-z0-9])", name):
        return latex.variable(name)
    return rf"\text{{{''.join(_IN_LATEX.get(sign, sign) for sign in ' '.join(name.split()))}}}"


def _unquoted(token: str) -> str:
    return token[1:-1] if token[0] in '`"“' and len(token) > 2 else token


def _without_unit(name: str) -> str:
    return _UNIT.sub("", name.strip()) or name


def _loosely(name: str) -> str:
    """A sign such as # or * at either end is no part of a name."""
    return re.sub(r"[\s_]", "", unicodedata.normalize("NFKC", name)).strip("#*:.'\"").casefold() or name

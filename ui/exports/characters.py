"""A table's headings may hold any characters. These functions make LaTeX that holds them safe for a document."""

import re
import unicodedata
from collections.abc import Callable

from ..scenes.tex import symbol

_TEXT = re.compile(r"\\text\{((?:\\.|\{\}|[^{}\\])*)\}")
_ASCII = {"<": r"\textless{}", ">": r"\textgreater{}", "|": r"\textbar{}"}  # the default font has other signs there
_LETTERS = {
    "ß": r"\ss{}", "æ": r"\ae{}", "Æ": r"\AE{}", "œ": r"\oe{}", "Œ": r"\OE{}", "ø": r"\o{}", "Ø": r"\O{}",
    "ł": r"\l{}", "Ł": r"\L{}", "\N{LATIN SMALL LETTER DOTLESS I}": r"\i{}", "€": "EUR", "£": r"\pounds{}",
}  # fmt: skip
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)
_CYRILLIC_FONT = r"\font\cyrillic=wncyr10 at \csname f@size\endcsname pt \cyrillic"
# Places in the Cyrillic font of the AMS, which needs no package: the Russian letters, then Ukrainian ones.
_CYRILLIC = dict(zip(
    map(chr, [*range(0x410, 0x450), 0x401, 0x451, 0x404, 0x454, 0x406, 0x456]),
    b"ABVGDE\x11ZI\x12KLMNOPRSTUFHCQXW_Y^\x03\x10\x17abvgde\x19zi\x1aklmnoprstufhcqxw\x7fy~\x0b\x18\x1f\x13\x1b\x05\x0d\x04\x0c",
    strict=True,
))  # fmt: skip


def for_pdflatex(latex: str) -> str:
    """In ASCII, with commands that need no package. A character that TeX has no font for is given by its code."""
    latex = _in_texts(unicodedata.normalize("NFC", latex), lambda text: "".join(_ASCII.get(c, c) for c in text))
    return re.sub(r"[^\n -~]", lambda match: _character(match[0]), latex)


def for_markdown(latex: str) -> str:
    """With no < that could begin an HTML tag."""
    return _in_texts(latex, lambda text: text.replace("<", r"<}\text{"))


def _in_texts(latex: str, change: Callable[[str], str]) -> str:
    return _TEXT.sub(lambda match: rf"\text{{{change(match[1])}}}", latex)


def _character(character: str) -> str:
    if command := symbol(character):
        return rf"\ensuremath{{{command}}}"
    if character in _LETTERS:
        return rf"\mbox{{{_LETTERS[character]}}}"
    if character in _CYRILLIC:
        return rf"\mbox{{{_CYRILLIC_FONT}\char{_CYRILLIC[character]}}}"
    letter, *marks = list(unicodedata.normalize("NFKD", character))
    if len(marks) == 1 and marks[0] in _ACCENTS:
        return rf"\mbox{{\{_ACCENTS[marks[0]]}{{{for_pdflatex(letter)}}}}}"
    if marks or letter != character:  # such as ℃, which is °C
        parts = (part for part in (letter, *marks) if not unicodedata.combining(part))
        return "".join(part if part.isascii() and part.isalnum() else _character(part) for part in parts)
    return " " if character.isspace() else rf"\mbox{{[U+{ord(character):04X}]}}"

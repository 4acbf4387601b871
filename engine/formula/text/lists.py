"""Give the vectors and matrices of each dialect one spelling: commas in a row, “;” between rows, “'” to transpose."""

import re
from collections.abc import Iterator

from ..words import is_known
from .located import LocatedText

_SIGNS_OF_LISTS = re.compile(
    r"[\w)\]}]\s*'|‖|[\w)\]][ \t]*@(?!\s*\([\w\s,]*\)\s*[\w(])|\bin\s*R\s*[\^\d]|\|\|[^|]*,|(?<![\w)])c\([^()]*,"
    r"|\b(?i:norm|dot|angles|diag|eye|ones|zeros|transpose)\s*[(\[]|(?:=|<-)\s*\([^()]*,[^()]*\)\s*(?:$|[;,\n^]|and\b)"
)
_TRANSPOSE = r"\s*\^\s*(?:T|\(T\)|\{\s*T\s*\})"
_FLATTENED_TRANSPOSE = r"(?:(?<=(?<![A-Za-z])[A-Za-z])|(?<=\))) ?T(?= ?(?:[A-Za-z]{1,2}\b|[(\[]))"
_WORD = re.compile("[A-Za-z]+")
_DOT_PRODUCT = r"(?<=[A-Za-z)\]}'])\.(?=[A-Za-z(\[{])|(?<=\S) +\. +(?=\S)"
_BEGINS_AN_ENTRY = r"(?=[\w.(\[\\]|[-+]\S)"
_GAP = re.compile(rf"(?<=[\w.)'])[ \t]+{_BEGINS_AN_ENTRY}")
_LINE_BREAK = re.compile(rf"(?<=[\w.)'])[ \t\r]*\n\s*{_BEGINS_AN_ENTRY}")
_NUMBERS_IN_A_ROW = re.compile(r"\s*[-+]?[\d.][\d.e/]*(?:\s+[-+]?[\d.][\d.e/-]*)+\s*")


def has_lists(text: str) -> bool:
    """Whether the text speaks of vectors. If it does not, [2 x] is a product and (0,5) a mistyped decimal."""
    for start, inside in _brackets(text):
        is_list = text[start] != "(" and not _follows_a_name(text, start)
        if (";" in inside and not _follows_a_name(text, start)) or (
            is_list and "," in inside and text[start - 1] != "_"
        ):
            return True
        if is_list and _NUMBERS_IN_A_ROW.fullmatch(inside):
            return True
    return bool(_SIGNS_OF_LISTS.search(text))


def respell_lists(source: LocatedText, *, has_lists: bool) -> LocatedText:
    for letter in "Tt" if has_lists else "T":
        transpose = _TRANSPOSE.replace("T", letter)
        if not re.search(rf"(?<![A-Za-z]){letter}(?![A-Za-z])", re.sub(transpose, "", source.text)):
            before_a_factor = r"(?=\s*[A-Za-z(\[*·@\\])"
            if has_lists:
                before_a_factor = "" if letter == "T" else rf"(?:{before_a_factor}|(?<=[)\]]\^t)|(?<=[)\]]\^\{{t\}}))"
            source = _with_primes(source, rf"(?<![\s\d])(?<!\be){transpose}{before_a_factor}")
    if not has_lists:
        return source
    if not re.search(r"(?<![A-Za-z])T\s*(?::?=|<-)", source.text):
        source = _with_primes(source, _FLATTENED_TRANSPOSE)
    if not re.search(r"(?i)piecewise|where\s*[(\[]|ifelse", source.text):
        source = source.replace(r"(?<=[A-Za-z)])>(?=[A-Za-z(])", "'")  # what some PDFs give for ⊤
    source = source.replace(_DOT_PRODUCT, "@")
    text = _with_typed_spaces(source)
    rows = (
        (start, inside)
        for start, inside in _brackets(text)
        if (text[start] == "[" or (text[start] == "(" and ";" in inside)) and not _follows_a_name(text, start)
    )
    changes = sorted(change for start, inside in rows for change in _separators(inside, start + 1))
    return source.spliced(changes).replace(r",(?=\s*[\]})])", "")


def _with_primes(source: LocatedText, transpose: str) -> LocatedText:
    """The T that begins a word such as Tan is no transpose."""

    def begins_a_word(at: int) -> bool:
        word = _WORD.match(source.text, at)
        return word is not None and is_known(word[0])

    marks = re.finditer(transpose, source.text)
    return source.spliced((*mark.span(), "'") for mark in marks if not begins_a_word(mark.end() - 1))


def _with_typed_spaces(source: LocatedText) -> str:
    """The text with “_” for each space that respelling added, as in “2 sqrt (3)” for 2√3."""
    text, origins = source.text, source.origins
    is_added = (
        character == " " and (end - start > 1 or (start, end) in (origins[index - 1], origins[index + 1]))
        for index, (character, (start, end)) in enumerate(zip(text, origins, strict=False))
    )
    return "".join("_" if added else character for character, added in zip(text, is_added, strict=True))


def _brackets(text: str) -> Iterator[tuple[int, str]]:
    """Where each bracket opens, and what it holds, with the brackets inside it blanked out."""
    opened: list[tuple[int, list[str]]] = []
    for index, character in enumerate(text):
        if character in "([{":
            opened.append((index, []))
        elif character in ")]}" and opened:
            start, inside = opened.pop()
            yield start, "".join(inside)
            if opened:
                opened[-1][1].append("(" + "_" * (index - start - 1) + ")")
        elif opened:
            opened[-1][1].append(character)


def _follows_a_name(text: str, position: int) -> bool:
    return bool(re.search(r"[A-Za-z][A-Za-z\d]*\Z", text[max(position - 12, 0) : position]))


def _separators(inside: str, offset: int) -> list[tuple[int, int, str]]:
    """In square brackets, MATLAB and Julia put spaces between entries, and may end a row with the line."""
    breaks = [(*match.span(), ";") for match in _LINE_BREAK.finditer(inside)]
    is_one_row = not breaks and ";" not in inside
    is_one_value = is_one_row and re.search(r"\s[-+]\s", inside)  # as in 100[2 y - x^2]
    gaps = [] if "," in inside or is_one_value else [(*match.span(), ",") for match in _GAP.finditer(inside)]
    row_end = [(len(inside), len(inside), ";")] if gaps and is_one_row else []
    return [(offset + start, offset + end, new) for start, end, new in breaks + gaps + row_end]

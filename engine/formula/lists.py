"""Give the vectors and matrices of each dialect one spelling: commas in a row, “;” between rows, “'” to transpose."""

import re

from .spelled import Spelled

_SIGNS_OF_LISTS = re.compile(
    r"['‖@](?<!@)|(?<=[\w)\]])\s*@(?!\s*\([\w\s,]*\)\s*[\w(])|\\in\s*\\?R\s*[\^\d]|\bin\s+R\s*\^|[\[{]\s*[\[{][^\[\]{}]*,"
    r"|[\[(][^\[\]()]*\d[ \t]*;|\[[^\[\]]*;|\[[^\[\](),]*(?<![\w.^])[\d.]+\s+-?[\d.]+(?:\s+-?[\d.]|\s*\])"
    r"|(?:=|<-)\s*[\[({][^=\n]*,|(?i:norm|dot|diag|eye|ones|transpose)\s*[(\[]|\|\|.*,|sum\s*\(+\s*\["
)
_TRANSPOSE = r"\s*\^\s*(?:T|\(T\)|\{\s*T\s*\})"
_GAP = re.compile(r"(?<=[\w.)\]}'])[ \t]+(?=[\w.(\[\\]|[-+][^\s])")
_LINE_BREAK = re.compile(r"(?<=[\w.)\]}'])[ \t\r]*\n\s*(?=[\w.(\[\\]|[-+][^\s])")


def has_lists(text: str) -> bool:
    """Whether the text speaks of vectors. If it does not, [2 x] is a product and (0,5) a mistyped decimal."""
    return bool(_SIGNS_OF_LISTS.search(text))


def respell_lists(source: Spelled, *, has_lists: bool) -> Spelled:
    for letter in "Tt" if has_lists else "T":
        transpose = _TRANSPOSE.replace("T", letter)
        is_a_variable = re.search(rf"(?<![A-Za-z]){letter}(?![A-Za-z])", re.sub(transpose, "", source.text))
        if not is_a_variable:
            before_a_factor = "" if has_lists else r"(?=\s*[A-Za-z(\[*·@\\])"
            source = source.replace(rf"(?<![\s\d])(?<!\be){transpose}{before_a_factor}", "'")
    if not has_lists:
        return source
    if not re.search(r"(?<![A-Za-z])T\s*(?::?=|<-)", source.text):  # xTAx, as it is copied from a PDF
        source = source.replace(
            r"(?:(?<=(?<![A-Za-z])[A-Za-z])|(?<=\)))\s?T(?=\s?(?:[A-Z]?[a-z]?\b|\())(?=\s?[\w(])", "'"
        )
    source = source.replace(r"(?<=[A-Za-z)\]}'])\.(?=[A-Za-z(\[{])|(?<=\S)\s+\.\s+(?=\S)", "@")
    return source.spliced(sorted(_separators(source.text))).replace(r",(?=\s*[\]})])", "")


def _separators(text: str) -> list[tuple[int, int, str]]:
    """In square brackets, MATLAB and Julia put spaces between entries and may end a row with the line."""
    changes: list[tuple[int, int, str]] = []
    opened: list[tuple[int, list[str]]] = []  # each open bracket, and its text with inner brackets blanked
    for index, character in enumerate(text):
        if character in ")]}" and opened:
            start, own = opened.pop()
            if text[start] == "[" and not re.match(r"\w", text[start - 1 : start]):
                changes += _separators_of_one("".join(own), start + 1)
            if opened:
                opened[-1][1].extend("(" + "_" * len(own) + ")")
        elif character in "([{":
            opened.append((index, []))
        elif opened:
            opened[-1][1].append(character)
    return changes


def _separators_of_one(inside: str, offset: int) -> list[tuple[int, int, str]]:
    breaks = [(*m.span(), ";") for m in _LINE_BREAK.finditer(inside)]
    gaps = [(*m.span(), ",") for m in _GAP.finditer(inside)] if "," not in inside else []
    is_one_row = gaps and not breaks and ";" not in inside and not re.fullmatch(r"\s*(?:\(_+\)\s*)+", inside)
    changes = breaks + gaps + [(len(inside), len(inside), ";")] * bool(is_one_row)
    return [(offset + start, offset + end, new) for start, end, new in changes]

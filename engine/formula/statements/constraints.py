"""Split what follows “subject to” into single comparisons, in the order in which they were typed."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import Literal, NamedTuple

from ..text.lists import respell_lists
from ..text.located import LocatedText, closing, matches_outside_brackets, split_outside_brackets
from .goals import SPACE
from .heads import NAME, variable_name

Sign = Literal["=", "<=", ">="]

SUBJECT_TO = re.compile(
    r"(?:(?<![A-Za-z])(?:s\.\s?t\b|S'\.|s/t\b(?=.*[<>=])|st\b(?=\.?[\s:].*[<>=])|subj(?:ect(?:ed)?|\.)?\s+to\b|such\s+that"
    r"|u\.d\.N)\.?|\b(?:under|with)(?=\s+(?:the\s+)?constraint))(?:\s+(?:the\s+)?(?:constraint|condition)s?\b)?\s*:?",
    re.IGNORECASE | re.DOTALL,
)
_DEFINITIONS_FOLLOW = re.compile(r"(?<![A-Za-z\\])(?i:where|with|given|let)\b(?!\s*[-+*/^=()\[])")
_SEPARATOR = re.compile(rf"(?i:{SUBJECT_TO.pattern})|[;,\n]|&&?|(?<![A-Za-z\\])(?:and\b|\\land\b|\\wedge\b)")
_SIGN = re.compile(r"<=|>=|=<|=>|==|!=|\\neq?\b|[<>=]")
_SIGNS: dict[str, Sign] = {"<": "<=", "<=": "<=", "=<": "<=", ">": ">=", ">=": ">=", "=>": ">=", "=": "=", "==": "="}
_WHOLE_NUMBERS = re.compile(r"(?i:\b(?:integers?|binary|whole)\b)|(?:\\in|\bin)\s*(?:\\?[ZN]\b|\{)")
_LABEL = re.compile(
    rf"(?P<name>{NAME}|\d{{1,2}})\s*(?:\([\w\s,{{}}]*\)\s*)?:(?!=)"
    rf"|(?P<function>[a-z]\w*(?:\{{\w+\}})?\s*\([A-Za-z][\w\s,{{}}]*\)|[ghc]_?\{{?\d+\}}?)\s*:?=(?=[^=<>].*[<>=])"
    r"|\(?(?P<number>\d{1,2}|[ivx]{2,4})[.)]\s(?=\s*[^-+*/^<>=\s])|·",
    re.DOTALL,
)
_LABEL_AFTER = re.compile(r"(?<=\d)\s+\((\d+[a-z]?|\d+\.\d+|[A-Za-z]{3,}[A-Za-z ]*)\)$")
_SYMPY_SIGNS: dict[str, Sign] = {"Eq": "=", "Le": "<=", "Lt": "<=", "Ge": ">=", "Gt": ">="}
_IN_SYMPY = re.compile(rf"({'|'.join(_SYMPY_SIGNS)})\((.*)\)", re.DOTALL)
_FREE = re.compile(rf"{NAME}\s+(?:is\s+|are\s+)?(?:free|unrestricted)\b.*")
_INFINITY = re.compile(r"[-+]?\s*(?:oo|inf|\\infty)")
# In 0 <= x, y <= 1 both bounds are meant for both variables.
_SHARED_BOUNDS = re.compile(
    rf"(?:^|(?<=[;,\n]))\s*(?P<low>-?[\d./]+\s*<=?)\s*(?P<names>{NAME}(?:\s*,\s*{NAME})+)\s*(?P<high><=?[^;,\n<>=]+)"
)
_IN_AN_INTERVAL = re.compile(r"(.+?)\s*(?:\\in|\sin)\s*[\[(]([^,]+),([^,]+)[\])]")
_DEFINITION = re.compile(rf"{NAME}\s*(?::=|<-(?=\s*(?:c\(|matrix))|=\s*(?:[\[{{][^=<>]*[,;][^=<>]*$|array\b))")
_ENDS_OPEN = re.compile(r"[-+*/^=<>·]\s*$")
_FOR_ALL = re.compile(
    r"(?:\\forall\s*[i-n]\b|\bfor\s+(?:all\s+)?[i-n]\b|(?<=\d)\s+[i-n]\s*=|,\s*[i-n]\s*=\s*1\s*,)"
    r"(?:[ \d=,.…n]|\\l?dots)*$",
    re.MULTILINE,
)


class Comparison(NamedTuple):
    left: LocatedText
    sign: Sign
    right: LocatedText
    label: str


def split_subject_to(source: LocatedText) -> tuple[LocatedText, LocatedText | None]:
    """The text without its constraints, and the constraints. Definitions may follow them, after “where”."""
    words = matches_outside_brackets(SUBJECT_TO, source.text)
    if not words:
        return source, None
    rest = source.cut(words[0].end())
    later = matches_outside_brackets(_DEFINITIONS_FOLLOW, rest.text)
    if not later or _SIGNS.keys() - {"="} & set(_SIGN.findall(rest.text[later[0].end() :].partition("subject to")[0])):
        return source.cut(0, words[0].start()).stripped(",;.:&"), rest.replace(_DEFINITIONS_FOLLOW, ";")
    begin = words[0].end() + later[0].start()
    end = next((again.start() for again in words if again.start() > begin), len(source.text))
    constraints = source.spliced([(0, words[0].end(), ";"), (begin, end, ";")])
    return source.cut(0, end).spliced([(words[0].start(), begin, ";")]), constraints


def split_comparisons(
    source: LocatedText, notes: list[str], *, has_lists: bool
) -> tuple[list[Comparison], list[LocatedText]]:
    """The comparisons, and the statements among them that are none: lists that are defined, and sizes."""
    if whole := _WHOLE_NUMBERS.search(source.text):
        message = "Variables cannot be restricted to whole numbers: all are real. Use bounds such as 0 <= x <= 1."
        raise source.error(message, whole.start())
    source = source.replace(SUBJECT_TO, ";").stripped(",;.")
    if source.text[:1] == "{" and closing(source.text, 0) == len(source.text) - 1:
        source = source.cut(1, len(source.text) - 1)
    source = source.replace(r"&(?=\s*[<>=])|(?<=[<>=])\s*&", " ").replace(_FOR_ALL, "")
    if either := re.search(r"\bor\b|\\(?:lor|vee)\b", source.text):
        raise source.error("All constraints must hold together. For “or”, solve each case by itself.", either.start())
    comparisons: list[Comparison] = []
    others: list[LocatedText] = []
    names: list[LocatedText] = []  # as in x, y >= 0
    source = respell_lists(source, has_lists=has_lists)
    shared = [bounds.span() for bounds in _SHARED_BOUNDS.finditer(source.text)]
    for piece in _pieces(source, shared):
        if bounds := _SHARED_BOUNDS.fullmatch(piece.text):
            notes.append(f"In “{piece.text}”, both bounds are read as bounds on each variable.")
            low, high = _chain(piece, notes)
            for name in split_outside_brackets(piece.cut(*bounds.span("names")), ","):
                comparisons += [low._replace(right=name.stripped()), high._replace(left=name.stripped())]
        elif _FREE.fullmatch(piece.text):
            names = []
        elif _DEFINITION.match(piece.text) or re.fullmatch(SPACE, piece.text):
            names = []
            others.append(piece)
        elif re.fullmatch(rf"{NAME}(?:\[\d+\])?", piece.text):
            names.append(piece)
        else:
            own = _chain(piece, notes)
            comparisons += [one._replace(left=name) for name in names for one in own if one.left is own[0].left] + own
            names = []
    if names:
        previous = comparisons[-1] if comparisons else None
        if not previous or not re.fullmatch(NAME, previous.right.text):
            raise names[0].error(f"“{names[0].text}” is no constraint. Compare it with something by =, <= or >=.")
        comparisons += [previous._replace(right=name) for name in names]  # as in 0 <= x, y
    comparisons = [one for one in comparisons if not _is_no_bound(one)]
    if not comparisons:
        raise source.error("No constraint follows “subject to”. Type one, such as x + y = 1.")
    return comparisons, others


def _is_no_bound(comparison: Comparison) -> bool:
    """Such as x < ∞."""
    left, sign, right, _ = comparison
    low, high = (side.text for side in ((left, right) if sign == "<=" else (right, left)))
    is_open = (_INFINITY.fullmatch(low) and "-" in low) or (_INFINITY.fullmatch(high) and "-" not in high)
    return sign != "=" and bool(is_open)


def _pieces(source: LocatedText, whole: list[tuple[int, int]]) -> Iterator[LocatedText]:
    """No span in `whole` is divided."""
    start, text = 0, source.text
    for separator in [*matches_outside_brackets(_SEPARATOR, text), None]:
        end = separator.start() if separator else len(text)
        before, after = text[start:end], text[separator.end() :] if separator else ""
        if separator and any(begin <= end < past for begin, past in whole):
            continue
        if separator and separator[0] == "\n" and _line_goes_on(before, after):
            continue
        is_in_a_number = separator and separator[0] == "," and before[-1:].isdigit() and after[:1].isdigit()
        if is_in_a_number and not (_SIGN.search(before) and re.match(r"[^,;\n]*[<>=]", after)):
            raise source.error("A number has no comma. Write decimals with a point, and thousands with nothing.", end)
        if (piece := source.cut(start, end).stripped(".")).text:
            yield piece
        start = separator.end() if separator else end


def _line_goes_on(before: str, after: str) -> bool:
    is_unfinished = not _SIGN.search(before) and re.match(r"\s*[-+*/<>=]", after)
    return bool(before.strip() and (_ENDS_OPEN.search(before) or is_unfinished))


def _chain(piece: LocatedText, notes: list[str]) -> list[Comparison]:
    """0 <= x <= 2 is two comparisons."""
    label = ""
    while found := _LABEL.match(piece.text):
        name = found["name"] or found["function"] or found["number"] or ""
        label, piece = variable_name(name.partition("(")[0]) or label, piece.cut(found.end()).stripped()
    if number := _LABEL_AFTER.search(piece.text):
        notes.append(f"“({number[1]})” after a constraint is read as its label.")
        label, piece = label or number[1], piece.cut(0, number.start())
    if interval := _IN_AN_INTERVAL.fullmatch(piece.text):
        inside, low, high = (piece.cut(*interval.span(group)).stripped() for group in (1, 2, 3))
        return [Comparison(inside, ">=", low, label), Comparison(inside, "<=", high, label)]
    call = _IN_SYMPY.fullmatch(piece.text)
    if call and len(both := split_outside_brackets(piece.cut(*call.span(2)), ",")) == 2:
        return [Comparison(both[0].stripped(), _SYMPY_SIGNS[call[1]], both[1].stripped(), label)]
    signs = matches_outside_brackets(_SIGN, piece.text)
    if not signs:
        raise piece.error("This is no constraint. Compare it with something by =, <= or >=.")
    for sign in signs:
        if sign[0] not in _SIGNS:
            message = "“Not equal” cannot be a constraint: points as near as you like would be allowed. Use <= or >=."
            raise piece.error(message, sign.start())
        if sign[0] in "<>":
            notes.append("< and > in a constraint are read as ≤ and ≥: a boundary belongs to the feasible region.")
    edges = [0, *(edge for sign in signs for edge in sign.span()), len(piece.text)]
    sides = [piece.cut(start, end).stripped() for start, end in zip(edges[::2], edges[1::2], strict=True)]
    if not all(side.text for side in sides):
        raise piece.error("A constraint needs both of its sides, as in x + y <= 1.", signs[0].start())
    if any(len(split_outside_brackets(side, ":")) > 1 for side in sides):
        raise piece.error("A label is one word before a colon, as in g1: x + y <= 1.")
    return [Comparison(a, _SIGNS[sign[0]], b, label) for (a, b), sign in zip(pairwise(sides), signs, strict=True)]

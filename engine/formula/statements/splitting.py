"""Cut a problem into its statements: the function, and the definitions before and after it."""

import re
from typing import NamedTuple

from ...core import limits
from ..text.located import LocatedText, matches_outside_brackets
from .goals import SPACE, USE_SUBJECT_TO, split_goal
from .heads import NAME, Head, begins_with_head, split_head

_AN_INTERVAL = re.compile(r"\b(?:on|over|in)\s+(?:the\s+interval|[\[(][^,()]*,)|\bfrom\s+\S+\s+to\s", re.IGNORECASE)
_ASSIGNMENT = rf"\s*{NAME}\s*(?:\([^()]*\)\s*)?(?::?=(?!=)|<-)"
_SEPARATOR = re.compile(
    r"[;\n]|(?<![A-Za-z\\])(?:(?i:where|with|given|let)\b(?!\s*(?:[-+*/^=()\[]|$))(?:\s+that\b)?:?"
    rf"|(?:and|for|when)(?=\s{_ASSIGNMENT})|(?:for(?:\s+all)?|over|and)\s(?=\s*{SPACE}))"
    rf"|,|[.:](?=\s+(?:(?i:let|find|m(?:in|ax)imi[sz]e)\b))|:(?!=)"
)
_NAMES_THE_VARIABLES = re.compile(
    rf"(?<=[\s,])(?:with\s+respect\s+to|w\.?r\.?t\.?|over)\s+{NAME}(?:(?:\s*,\s*|\s+and\s+){NAME})*(?=[ .]*(?:$|[;\n]))"
)
_VALUES_IN_BRACKETS = re.compile(rf"(?<=\s)\(((?:with\s|where\s)?{NAME}\s*(?:=[^()=]|\\in\b|\sin\s)[^()]*)\)\s*$")
_END = re.compile(r"(?<=\s)end(?:\s+proc)?\s*$")
_BEFORE_A_NAME = re.compile(rf"\s*(?:{NAME}\s*,\s*)*{NAME}\s*")
_NAMES_THEN_VALUES = re.compile(rf"\s*[(\[{{]?\s*{NAME}(?:\s*,\s*{NAME})+\s*[)\]}}]?\s*=(?!=)")
_AFTER_A_COMMA = re.compile(
    rf"{_ASSIGNMENT}|\s*{SPACE}|[^,;\n]*(?:[<>=]|\\in\b)"
    r"|[ \t]*(?:\n|(?i:where|with|and|for|find|m(?:in|ax)(?:imi[sz]e)?(?=\s))\b)"
)
# Lines of a program that say nothing about the function.
_IDLE = re.compile(
    r"(?:import|from|using|syms|library|local|clear|clc|restart|Clear(?:All)?)\b(?:\s+[A-Za-z].*|[(\[].*)?"
    r"|end(?:function|\s+proc)?|[\w\s,()]+=\s*(?:symbols|Symbol|var)\(.*\)"
    r"|\w+\s*:\s*R\b[^-]*->\s*R",
)
_ENDS_OPEN = re.compile(r"(?:[-+*/^=<>&(\[{@·∘↑]|\\[a-z]*frac|\breturn|lambda[^:]*:)$")
_CONTINUES = re.compile(r"\s*[-+*/^=<>&@·∘↑)\]}]")


class Statement(NamedTuple):
    source: LocatedText
    begins: int  # the place in the typed text just after the statement before


def split_statements(source: LocatedText, notes: list[str]) -> list[Statement]:
    source = source.replace(_NAMES_THE_VARIABLES, "").replace(_VALUES_IN_BRACKETS, r";\1;").replace(_END, "")
    text = source.text
    if intervals := matches_outside_brackets(_AN_INTERVAL, text):
        raise source.error(USE_SUBJECT_TO, intervals[0].start())
    statements: list[Statement] = []
    start = cuts = 0
    for separator in [*matches_outside_brackets(_SEPARATOR, text), None]:
        end = separator.start() if separator else len(text)
        before, after = text[start:end], text[separator.end() :] if separator else ""
        if separator and separator[0] == "," and not _comma_separates(before, after):
            continue
        if separator and separator[0] == ":" and ":=" not in before:  # Maple ends a definition with it
            continue
        if separator and separator[0] == "\n" and not _line_ends(before.strip(), after, bool(statements), notes):
            continue
        piece = source.cut(start, end).stripped(",.:")
        if piece.text and not _IDLE.fullmatch(piece.text):
            statements.append(Statement(piece, source.origins[start - 1][1] if start else 0))
        if (cuts := cuts + bool(piece.text)) > 2 * limits.DEFINITIONS:
            raise piece.error(f"There are more than {limits.DEFINITIONS} definitions, which is the limit.")
        start = separator.end() if separator else end
    return statements


def _comma_separates(before: str, after: str) -> bool:
    """A comma also stands inside “a, b = 1, 2”, “lambda x, y:” and “min x, y ∈ R”, and in a decimal."""
    before, after = before[-200:], after[:200]
    lists_names = _BEFORE_A_NAME.fullmatch(before) or re.search(r"(?:lambda\s[^:]*|(?i:min|max)\w*\s+\w)$", before)
    return not lists_names and bool(_IDLE.fullmatch(before.strip()) or _AFTER_A_COMMA.match(after))


def _line_ends(before: str, after: str, follows_others: bool, notes: list[str]) -> bool:
    """Whether a line break ends a statement, or only breaks a long one."""
    if not before or not after.strip() or _IDLE.fullmatch(before):
        return True
    if _ENDS_OPEN.search(before[-100:]):
        return False
    line = after.strip().partition("\n")[0].strip()
    goal, rest = split_goal(LocatedText.of(before[:200]), [], has_lists=False)
    head = split_head(rest)
    if not head.body.text:
        return bool(head.parameters) and not line.startswith("return")
    if _NAMES_THEN_VALUES.match(before):
        return True
    is_used = head.name is not None and _mentions(after, head.name)
    if _CONTINUES.match(after):
        return line[0] in "+-" and not goal and _ends_before_a_sign(head, line, is_used or follows_others, notes)
    is_definition = head.name is not None and not goal and (is_used or not head.parameters)
    if is_definition or _begins_a_statement(line):
        return True
    notes.append("A line that begins with no sign is read as a factor of the line before it.")
    return False


def _ends_before_a_sign(head: Head, line: str, has_other_uses: bool, notes: list[str]) -> bool:
    """“k = 9” ends before “-x^2 + k*y”, while “z = 9” goes on with “- x^2”."""
    if not head.name:
        return False
    if _mentions(line, head.name):
        return True
    if head.parameters or head.name in "fFyzZ" or not re.fullmatch(r"[-\d./e]+|\[.*\]", head.body.text, re.DOTALL):
        return False
    if not has_other_uses:
        notes.append(f"The line after “{head.name} = {head.body.text[:20]}” is read as part of it. To end it, add “;”.")
    return has_other_uses


def _begins_a_statement(line: str) -> bool:
    return bool(
        begins_with_head(line)
        or _IDLE.fullmatch(line.rstrip(";"))
        or _NAMES_THEN_VALUES.match(line)
        or re.match(rf"(?i:where|with|given|let|and|for|return)\b|{SPACE}|[^(\[{{]*[<>=]", line)
        or split_goal(LocatedText.of(line[:200]), [], has_lists=False)[0]
    )


def _mentions(text: str, name: str) -> bool:
    """Whether the name stands alone, or beside a usual variable as in kx."""
    return bool(
        re.search(rf"(?<![A-Za-z])[xyz]?{re.escape(name)}[xyz]*(?![A-Za-z\d])", re.sub(r"_\{?(?=\d)", "", text))
    )

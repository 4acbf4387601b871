"""The number or letter that a sheet prints before an exercise."""

import re

from ..text.located import LocatedText
from .goals import split_goal
from .heads import split_head

_NUMBERING = r"(?:[1-9]\d{0,2}(?:\.\d{1,3}){0,2}|[A-Za-z]|[ivx]{2,4})"
_NAMED = re.compile(
    rf"\s*(?i:exercise|problem|example|question|task|ex\.)\s+{_NUMBERING}(?:\s*\({_NUMBERING}\))?[.:)]?\s+(?![=*/^])"
)
_BARE = re.compile(rf"\s*(?:Q?{_NUMBERING}(?:[.)]|(?<=\.\d)|(?<=\.\d\d))\s+|\({_NUMBERING}\)\s*|·\s*){{1,2}}")
_OPENING_WORD = re.compile(r"(?i:let|given)\s")


def without_label(source: LocatedText, notes: list[str]) -> LocatedText:
    """A bare “(a)” or “2.” could be a factor, so it is a label only before words or a heading such as f(x) =."""
    label = _NAMED.match(source.text)
    if not label and (bare := _BARE.match(source.text)) and _opens_a_problem(bare[0], source.cut(bare.end())):
        label = bare
    if not label:
        return source
    if label[0].strip() != "·":
        notes.append(f"“{label[0].strip()}” is read as the label of the exercise.")
    return source.spliced([(0, label.end(), ";")])


def _opens_a_problem(label: str, rest: LocatedText) -> bool:
    goal, head = split_goal(rest, [], has_lists=True)[0], split_head(rest)
    has_heading = head.parameters or (head.name and not label.strip()[-1].isdigit())  # 2.5 y = x is an equation
    return bool(has_heading or _OPENING_WORD.match(rest.text) or (goal and goal.span[0] == rest.position()))

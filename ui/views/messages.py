"""Text made ready to be shown as Markdown."""

import re
from collections.abc import Iterable, Sequence

_WORD_JOINER = "\u2060"
_CODE_OR_FORMULA = re.compile(r"(?s)\\.|(`+).*?\1|(\$\$?)(.+?)\2([.,;:?!]*)")


def plain(text: str) -> str:
    """Markdown that shows as exactly this text."""
    # Addresses and :shortcodes: are looked for after escapes are read, so those are broken up instead.
    text = re.sub(r"(?i)(?<=[:@])(?=\S)|(?<=www)(?=\.)", _WORD_JOINER, " ".join(text.split()))
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)


def prose(markdown: str) -> str:
    """Move the punctuation after each formula into it. A browser may otherwise begin a line with it."""

    def joined(found: re.Match[str]) -> str:
        _, dollars, formula, punctuation = found.groups()
        return rf"{dollars}{formula}\text{{{punctuation}}}{dollars}" if punctuation else found[0]

    return _CODE_OR_FORMULA.sub(joined, markdown)


def markdown_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """The cells are Markdown already, so whatever a user typed must have been through `plain`."""
    return "\n".join(f"| {' | '.join(cells)} |" for cells in (headings, ["---"] * len(headings), *rows))

"""KaTeX, which typesets the working and the pseudo-code, as one script and one style sheet, each with its licence."""

import base64
import re
from functools import cache

from ..files import KATEX


@cache
def script() -> str:
    return _notice("KaTeX", "LICENSE") + _read("katex.min.js")


@cache
def style() -> str:
    """With the fonts that the app has inside it, and no mention of the others."""
    rules = re.sub(r"@font-face\{[^}]*\}", _with_font, _read("katex.min.css"))
    return _notice("KaTeX", "LICENSE") + _notice("KaTeX's fonts", "fonts/OFL.txt") + rules


def _notice(subject: str, licence: str) -> str:
    return f"/*! {subject}\n\n{_read(licence)}*/\n"


def _read(name: str) -> str:
    return (KATEX / name).read_text(encoding="utf-8")


def _with_font(rule: re.Match[str]) -> str:
    font = KATEX / re.findall(r"fonts/[\w-]+\.woff2", rule[0])[0]
    if not font.exists():
        return ""
    return re.sub(
        "src:[^;}]*", f"src:url(data:font/woff2;base64,{base64.b64encode(font.read_bytes()).decode()})", rule[0]
    )

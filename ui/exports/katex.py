"""KaTeX, which typesets the working and the pseudo-code, as one script and one style sheet."""

import base64
import re
from functools import cache

from ..files import KATEX

SCRIPT = KATEX / "katex.min.js"


@cache
def style() -> str:
    """With the fonts that the app has inside it, and no mention of the others."""
    return re.sub(r"@font-face\{[^}]*\}", _with_font, (KATEX / "katex.min.css").read_text(encoding="utf-8"))


def _with_font(rule: re.Match[str]) -> str:
    font = KATEX / re.findall(r"fonts/[\w-]+\.woff2", rule[0])[0]
    if not font.exists():
        return ""
    return re.sub(
        "src:[^;}]*", f"src:url(data:font/woff2;base64,{base64.b64encode(font.read_bytes()).decode()})", rule[0]
    )

"""Messages that may quote what a user typed, which must stay text."""

import re

_WORD_JOINER = "\u2060"


def plain(text: str) -> str:
    """Markdown that shows as exactly this text."""
    # Addresses and :shortcodes: are looked for after escapes are read, so those are broken up instead.
    text = re.sub(r"(?i)(?<=[:@])(?=\S)|(?<=www)(?=\.)", _WORD_JOINER, " ".join(text.split()))
    return re.sub(r"[!-/:-@\[-`{-~]", r"\\\g<0>", text)

"""The text of a file, however an editor saved it."""

import codecs
import re
from contextlib import suppress

from charset_normalizer import from_bytes

from engine import InputError

# Western European comes first: it is the commonest, and is kept unless another reads better.
_CODE_PAGES = [f"cp{number}" for number in (1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 874, 932, 936, 949, 950)]
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip
_DECLARED = re.compile(rb"^[ \t]*@encoding[ \t]*[=:][ \t]*([\w-]+)", re.MULTILINE | re.IGNORECASE)


def decode(content: bytes) -> tuple[str, str]:
    """The text, and the code page if that had to be guessed."""
    marked = next((encoding for mark, encoding in _MARKS.items() if content.startswith(mark)), None)
    if marked is None and b"\0" in content[:2]:
        marked = "utf-16-be" if content[0] == 0 else "utf-16-le"
    with suppress(UnicodeDecodeError):
        return content.decode(marked or "utf-8"), ""
    if marked:
        raise InputError("Its text is damaged. Save the file again, as UTF-8.")
    if declared := _DECLARED.search(content.replace(b"\r", b"\n")):
        try:
            return content.decode(declared[1].decode()), ""
        except (LookupError, UnicodeError):
            raise InputError(f"It is not in the encoding {declared[1].decode()[:40]}, which @encoding names.") from None
    code_page = _likeliest(content)
    return content.decode(code_page, errors="replace"), code_page


def _likeliest(content: bytes) -> str:
    """Judged by the words that are not plain ASCII, which the set-ups would outnumber. Lone signs are left out."""
    words = b" ".join(word for word in content.split() if len(word) > 1 and not word.isascii())
    readings = [reading for page in _CODE_PAGES for reading in from_bytes(words, cp_isolation=[page], threshold=1)]
    best = min(readings, key=lambda reading: (round(reading.chaos, 1), -round(reading.coherence, 1)), default=None)
    return best.encoding if best else _CODE_PAGES[0]

"""The text of a file, however an editor saved it."""

import codecs
import re
from contextlib import suppress

from engine import InputError

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip
_DECLARED = re.compile(rb"^[ \t]*@encoding[ \t]*[=:][ \t]*([\w-]+)", re.MULTILINE | re.IGNORECASE)
_WESTERN = "cp1252"
# The accented letters of each language that a Latin code page serves. Any may borrow é, as in the name Moré.
_ALPHABETS = {
    _WESTERN: ("àâæçèêëîïôùûüÿœ", "äöüß", "áíñóúü", "àáâãçêíóôõú", "àèìòù", "åäö", "åæø", "àçèíïòóúü", "áðíóúýþæö"),
    "cp1250": ("ąćęłńóśźż", "áčďěíňóřšťúůýž", "áäčďíĺľňóôŕšťúýž", "áíóöőúüű", "ăâîşţ", "čćđšž"),
    "cp1254": ("âçğıîöşûüi̇",),
    "cp1257": ("ąčęėįšųūž", "āčēģīķļņšūž", "äöõüšž"),
}
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "cp936", "cp949", "cp950"]
_IN_A_WORD = re.compile(r"(?<=[A-Za-z])[^\x00-\x7f\s’–—…°·×]+(?=[A-Za-z])|[^\W\d_a-zA-Z²³¹¼½¾µªº]")


def decode(content: bytes) -> tuple[str, str]:
    """The text, and the code page if that had to be guessed."""
    marked = next((encoding for mark, encoding in _MARKS.items() if content.startswith(mark)), None)
    if marked is None and b"\0" in content[:2]:
        marked = "utf-16-be" if content[0] == 0 else "utf-16-le"
    with suppress(UnicodeDecodeError):
        return content.decode(marked or "utf-8"), ""
    text = content.decode(marked or "utf-8", errors="replace")
    if marked or 4 * text.count("\ufffd") <= sum(not letter.isascii() for letter in text):
        line = text.partition("\ufffd")[0].count("\n") + 1
        raise InputError(f"Line {line}: A character here is damaged. Type it again, and save the file as UTF-8.")
    if declared := _DECLARED.search(content.replace(b"\r", b"\n")):
        try:
            return content.decode(declared[1].decode()), ""
        except (LookupError, UnicodeError):
            raise InputError(f"It is not in the encoding {declared[1].decode()[:40]}, which @encoding names.") from None
    code_page = _latin_code_page(content) or _other_code_page(content) or _WESTERN
    return content.decode(code_page, errors="replace"), code_page


def _latin_code_page(content: bytes) -> str | None:
    """The first in which the accents are those of one language. A few accents are too little for statistics."""
    for code_page, alphabets in _ALPHABETS.items():
        accents = set("".join(_IN_A_WORD.findall(content.decode(code_page, errors="replace"))).lower()) - {"é"}
        if any(accents <= set(alphabet) for alphabet in alphabets):
            return code_page
    return None


def _other_code_page(content: bytes) -> str | None:
    """For a script whose words have no ASCII letters."""
    from charset_normalizer import from_bytes  # slow to import

    words = [word for word in content.split() if len(word) > 1 and not word.isascii()]
    is_other_script = any(re.search(rb"[\x80-\xff]{3}", word) for word in words)
    best = from_bytes(b" ".join(words), cp_isolation=_OTHER_SCRIPTS).best() if is_other_script else None
    return best.encoding if best else None

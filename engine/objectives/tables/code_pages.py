"""A text file's bytes become text. Only its headings and labels depend on the code page."""

import codecs
import re

from ...core.errors import InputError

CODE_PAGES = {
    "cp1252": "Western European", "cp1250": "Central European", "cp1251": "Cyrillic", "cp1253": "Greek",
    "cp1254": "Turkish", "cp1255": "Hebrew", "cp1256": "Arabic", "cp1257": "Baltic", "cp1258": "Vietnamese",
    "cp874": "Thai", "cp932": "Japanese", "gbk": "Simplified Chinese", "cp950": "Traditional Chinese",
    "cp949": "Korean", "mac-roman": "Western European, Mac", "cp850": "Western European, DOS",
    "cp852": "Central European, DOS", "iso8859-2": "Central European, ISO", "cp866": "Cyrillic, DOS",
    "koi8-r": "Cyrillic, KOI8", "euc-jp": "Japanese, EUC",
}  # fmt: skip
_DETECTED = ["cp1251", "cp1253", "cp1255", "cp1256", "cp874", "cp932", "gbk", "cp949", "cp950"]
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32", codecs.BOM_UTF8: "utf-8",
    codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16",
}  # fmt: skip


def not_a_table() -> InputError:
    return InputError("This file is not a table. Give text, such as CSV or TSV, or an .xlsx workbook.")


def decode(data: bytes, encoding: str | None = None) -> tuple[str, str]:
    """The text, and the code page that it was read in. That is empty if the file shows itself to be Unicode."""
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("This is an old .xls workbook, or one with a password. Save it as .xlsx or CSV.")
    if not encoding:
        marked = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
        if not marked and 4 * data.count(0) > len(data):  # in UTF-16 each digit has a zero byte
            marked = "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
        try:
            return data.decode(marked or "utf-8"), ""
        except UnicodeDecodeError:
            if marked and marked != "utf-8":
                raise not_a_table() from None
        encoding = _guess(data)
    try:
        return data.removeprefix(codecs.BOM_UTF8).decode(encoding, errors="replace"), encoding
    except (LookupError, TypeError, UnicodeError):
        raise InputError(f"There is no encoding “{str(encoding)[:40]}”. Name one such as cp1250.") from None


def _guess(data: bytes) -> str:
    """A few accents are too little to detect a code page by, but whole words in another script are enough."""
    if not re.search(rb"[\x80-\xff]{3}", data):
        return "cp1252"
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    words = b" ".join(re.findall(rb"[\x80-\xff][\x40-\xff]*", data[:100_000]))
    best = from_bytes(words, cp_isolation=_DETECTED).best()
    return best.encoding if best else "cp1252"

"""Rewrite the spellings of slides, PDFs, MATLAB, NumPy and LaTeX into the one that the scanner reads."""

import re
import unicodedata
from functools import lru_cache

from ..words import GREEK
from .dialects import REWRITES
from .located import LocatedText

_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱˣʸᶻᵗᵃᵇᵏ]+(?:[·˙.ᐟ⁄][⁰¹²³⁴⁵⁶⁷⁸⁹]+)?")
_SUBSCRIPT = re.compile("[₀-₉ᵢⱼₖₙ₊₋₌]+")
# A whole number before a fraction makes a mixed number, unless it is an exponent, an index or a decimal's end.
_VULGAR = re.compile(r"(?:(?<![\w.^])(?<!\*\*)(\d+) ?)?([¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+)")
_ROOT_OF_A_DEGREE = re.compile(r"(?<![^-−+*·×/=(\[{\s])([²³⁴-⁹])√")
_ROOT_OF_A_NUMBER = re.compile(r"(?<=[√∛∜])\s*(\d+(?:\.\d+)?)")
_CASES = re.compile(r"\\begin\{cases\}(.*?)\\end\{cases\}", re.DOTALL)
_ROWS_BEGIN = r"(?:\\left\s*\\\{\s*)?\\begin\{(cases|array|align(?:ed|at)?\*?)\}(?:\{\w+\})?"
_ROWS = re.compile(rf"{_ROWS_BEGIN}(.*?)\\end\{{\1\}}", re.DOTALL)
_SYMBOLS = {
    **dict.fromkeys("−–—‐‑‒﹣", "-"), **dict.fromkeys("×∗✕", "*"), **dict.fromkeys("·⋅∙•", "·"),
    **dict.fromkeys("÷∕⁄ᐟ", "/"),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff\u00ad", ""),
    "≤": "<=", "≥": ">=", "≠": "!=", "√": " sqrt ", "∛": " cbrt ", "ˆ": "^", "∣": "|", "˙": ".",
    "∞": " oo ", "ℯ": "e", "∑": r"\sum ", "Σ": r"\sum ", "∏": r"\prod ", "Γ": " gamma",
    "∜": r"\root[4]", "⌊": " floor(", "⌈": " ceiling(", "⌋": ")", "⌉": ")", "∈": r"\in ",
    **dict.fromkeys("ᵀ′’", "'"), **dict.fromkeys("〖【", "("), **dict.fromkeys("〗】", ")"), "⟦": "[", "⟧": "]",
    **dict.fromkeys("→↦⟶", "->"), "≔": ":=", "←": "<-", "⊤": "T", "∥": "‖", "⊙": "∘", "∫": r"\int ",
    "▒": " ", "├": "", "┤": "", "┬": "_", "ⅆ": " d", "ⅇ": "e",
    **dict(zip("хуеХУ", "xyeXY", strict=True)),  # Cyrillic letters that look the same
    **{letter: f"\\{name} " for name, letter in GREEK.items()}, "π": r"\pi ",
}  # fmt: skip

_SPARE_SPACE = re.compile(r"(?<=\n)\s*\n|(?<=\s{4})[^\S\n]+")
_MATRIX = re.compile(r"\\begin\{([pbB]?matrix|smallmatrix|array)\}.*?\\end\{\1\}|■\([^()]*\)", re.DOTALL)
_R_MATRIX = re.compile(r"\bmatrix\(\s*c\(([^()]*)\)((?:\s*,\s*(?:\w+\s*=\s*)?\w+)+)\s*\)")
_RULES = re.compile(r"/\.\s*(?:\{[^{}]*->[^{}]*\}|\w+\s*->)")  # Mathematica's f /. {a -> 1}


@lru_cache(64)  # a page reads its start many times
def respell(typed: str) -> LocatedText:
    spelled = LocatedText.of(typed).replace(_SPARE_SPACE, "")
    spelled = spelled.replace(_VULGAR, _vulgar_fraction)
    spelled = spelled.replace(_ROOT_OF_A_NUMBER, r"(\1)")
    spelled = spelled.replace(_ROOT_OF_A_DEGREE, lambda m: rf"\root[{_plain(m[1])}]")
    spelled = spelled.replace(_SUPERSCRIPT, _exponent)
    spelled = spelled.replace(_SUBSCRIPT, lambda m: f"_{{{_plain(m[0])}}}")
    spelled = spelled.replace(re.compile(r"[^\x00-\x7f]"), lambda m: _plain(m[0]))
    spelled = spelled.replace(re.compile(rf"(\\(?:{'|'.join(GREEK)})) (?=[_\d])"), r"\1")
    spelled = spelled.within(_ROWS, _constraints_as_lines)
    spelled = spelled.replace(_CASES, _piecewise)
    spelled = spelled.within(_MATRIX, _matrix).replace(_R_MATRIX, _r_matrix)
    spelled = spelled.within(_RULES, lambda rules: rules.replace(r"/\.\s*\{?|\}", ";").replace("->", "="))
    if re.search(r"\\sum|\\prod", spelled.text):  # in a sum, A_{ij} has two indices
        spelled = spelled.replace(r"(?<=[A-Za-z])_\{([i-l])\s*([i-l])\}", r"_{\1,\2}")
    if "%*%" in typed:
        spelled = spelled.replace(r"\bt(?=\()", "transpose")
    for pattern, replacement in REWRITES:
        spelled = spelled.replace(pattern, replacement)
    return spelled.replace(_SPARE_SPACE, "")


def _plain(text: str) -> str:
    """Full-width, italic, raised and lowered characters become their ordinary selves."""
    folded = "".join(c if c in _SYMBOLS else unicodedata.normalize("NFKC", c) for c in text)
    return "".join(_SYMBOLS.get(character, character) for character in folded)


def _exponent(match: re.Match[str]) -> str:
    """Unicode has one level of raised text, so in e⁻ˣ² the 2 is a power of x."""
    raised = re.sub(r"(?<=[a-z)])(?=\d)", "^", _plain(match[0].replace("·", ".")))
    return f"^({raised})"


def _constraints_as_lines(source: LocatedText) -> LocatedText:
    """LaTeX's rows are a problem if they say “subject to”, or if each begins with a comparison and not with a value."""
    rows = filter(str.strip, _ROWS.sub(r"\2", source.text).split("\\\\"))
    are_comparisons = "{align" not in source.text and all(re.match(r"[^&]*&?\s*(?:[<>=]|\\[lg]eq?\b)", r) for r in rows)
    if "matrix}" in source.text or not (are_comparisons or re.search(r"(?i)subject\W+to|s\.\W*t\.", source.text)):
        return source
    return source.replace(rf"^{_ROWS_BEGIN}|&|\\end\{{[\w*]+\}}$", " ").replace(r"\\\\(?:\[\w+\])?", "\n")


def _piecewise(match: re.Match[str]) -> str:
    pieces, rows = [], list(filter(str.strip, match[1].split("\\\\")))
    for row in rows:
        value, _, condition = row.partition("&")
        condition = re.sub(r"\\text\{\s*(?:if|for|when)\s*\}", "", condition).strip(" ,.\n")
        pieces.append(f"({value.strip(' ,')}, {'True' if re.search('otherwise|else', condition) else condition})")
    return f" Piecewise({', '.join(pieces)})"


def _matrix(source: LocatedText) -> LocatedText:
    """LaTeX's or Word's."""
    source = source.replace(r"\\begin\{array\}\s*\{[^{}]*\}|\\begin\{\w+\}|■\(", " {")
    source = source.replace(r"(?:\\\\\s*)?\\end\{\w+\}|\)$", ";}")
    return source.replace(r"\\\\(?:\[\w+\])?|@", ";").replace("&", ",")


def _r_matrix(match: re.Match[str]) -> str:
    """R fills a matrix column by column, unless byrow is set. Sizes that do not fit give rows of unequal length."""
    entries, options = match[1].split(","), match[2]
    rows, columns = (
        re.search(pattern, options)
        for pattern in (r"(?:^\s*,|nrow\s*=)\s*([1-9]\d{0,3})", r"ncol\s*=\s*([1-9]\d{0,3})")
    )
    height = int(rows[1]) if rows else len(entries) // int(columns[1]) if columns else 0
    if not 0 < height <= len(entries):
        return match[0]
    width = len(entries) // height
    by_row = re.search(r"byrow\s*=\s*T", options)
    table = (
        [entries[i : i + width] for i in range(0, len(entries), width)]
        if by_row
        else [entries[i::height] for i in range(height)]
    )
    return " {" + "; ".join(map(",".join, table)) + ";}"


def _vulgar_fraction(match: re.Match[str]) -> str:
    whole, fraction = match[1], _plain(match[2])
    return f"({whole}+{fraction})" if whole else f"({fraction})"

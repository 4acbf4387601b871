"""Rewrite the spellings of slides, PDFs, MATLAB, NumPy and LaTeX into plain ASCII."""

import re
import unicodedata
from collections.abc import Callable

from .spelled import Spelled
from .words import GREEK

_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ⁿⁱˣʸᶻᵗᵃᵇᵏ]+(?:[·˙.ᐟ⁄][⁰¹²³⁴⁵⁶⁷⁸⁹]+)?")
_SUBSCRIPT = re.compile("[₀-₉ᵢⱼₖₙ₊₋₌]+")
# A whole number before a fraction makes a mixed number, unless it is an exponent, an index or a decimal's end.
_VULGAR = re.compile(r"(?:(?<![\w.^])(?<!\*\*)(\d+) ?)?([¼-¾⅐-⅞]|[⁰¹²³⁴-⁹]+[⁄/][₀-₉]+)")
_ROOT_OF_A_DEGREE = re.compile(r"(?<![^-−+*·×/=(\[{\s])([²³⁴-⁹])√")
_ROOT_OF_A_NUMBER = re.compile(r"(?<=[√∛∜])\s*(\d+(?:\.\d+)?)")
_CASES = re.compile(r"\\begin\{cases\}(.*?)\\end\{cases\}", re.DOTALL)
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
_FONTS = r"(?:operatorname|math(?:rm|it|bf|sf|bb|op)|boldsymbol|bm|vec|text(?:rm|bf|it)?|mbox)"
_MODULES = "np|numpy|math|linalg|la|LA|LinearAlgebra|sp|sym|sympy|smp|scipy|special|torch|jnp|jax|tf|Math"
_LIMIT = r"(\{[^{}]*\}|\([^()]*\)|\d+|\\[a-z]+|[A-Za-z])"

_REWRITES: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r'"""[^"]*"""', " "),
    (r"%\*%", "@"),
    (r"sqrt \((\d+)&", r"\\root[\1]("),
    (r"\^%T\b|\.'|(?<=[\w)\]])\.T\b", "'"),
    (r"#[^\n]*|\(\*\s[^*]*\*\)", " "),
    (r"(?:(?<=;)|(?m:^))[ \t]*%[^\n]*|(?<=\s)% ?(?:[A-Za-z]{3}|[A-Za-z]+ [A-Za-z])[^\n]*", " "),
    (r"\b(symbols|Symbol|var)\([^()]*\)", r"\1()"),
    (r"\\\[([A-Z][a-z]+)\]", lambda match: f"\\{match[1].lower()} "),
    (r"\\(?:tag\*?|label)\{[^{}]*\}|\\(?:nonumber|notag|rm|bf)\b", " "),
    (r"\\\\\s*&(?![^&\n]*[A-Za-z]\s*=)|(?<==)\s*&|(?<=[^\s(,&|~])\s*~+", " "),
    (r"\\\\(?:\[\w+\])?\s*&?|\\q?quad\b(?=\s*\\?[A-Za-z]\w*\s*=)", "\n"),
    (r"\$|`|\\[\[\]()]|\\(?:displaystyle|textstyle|limits)(?![A-Za-z])", " "),
    (r"\\(?:begin|end)\{(?:equation|align|aligned|gather|displaymath)\*?\}|&(?==)", " "),
    (r"\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z])\.?", ""),
    (r"\\(?:top|intercal)(?![A-Za-z])", "{T}"),
    (r"\\[,;:! \\\n]|\\q?quad\b|\.\.\.\s*\n", " "),
    (rf"\\{_FONTS}\*?\s*\{{\s*(\\?[A-Za-z0-9 .:-]+?)\s*\}}", r" \1"),
    (rf"\\{_FONTS}(?=\s+\\?[A-Za-z]|\\)", " "),
    (r"\\mathop\s*\{([^{}]*)\}", r" \1"),
    (r"\^\s*\{\s*(?:\{T\}|T)\s*\}", "^{T}"),
    (r"\\underset\s*(\{(?:[^{}]|\{[^{}]*\})*\})\s*\{([^{}]*)\}", r"\2_\1"),
    (r"(?<=[A-Za-z\d])\s+(?=_[{(\w])", ""),
    (r"\\cdot(?![A-Za-z])", "·"),
    (r"\\(?:times|ast)(?![A-Za-z])", "*"),
    (r"\\(?:to|mapsto|rightarrow|longrightarrow)(?![A-Za-z])", "->"),
    (r"\\coloneqq(?![A-Za-z])", ":="),
    (r"\\\||\\[lr]?Vert(?![A-Za-z])", "‖"),
    (r"(?<=[|‖])\s*(\^(?:\{\w+\}|\(\d+\)|\d))\s*(_(?:\{[^{}]+\}|\\infty|\w))", r"\2\1"),
    (r"(?<=[|‖])_\s*(\d)", r"_{\1}"),
    (r"\\langle(?![A-Za-z])", "⟨"),
    (r"\\rangle(?![A-Za-z])", "⟩"),
    (r"⟨(?=[^⟨⟩,]*,)(?=[^⟨⟩=]*(?<![a-z\\])[xw](?![a-z])[^⟨⟩=]*⟩(?!\s*=))", " dot("),
    ("⟨", "("),
    ("⟩", ")"),
    (r"(?<==)\s*<([-\d\s.,/]+)>", r" [\1]"),
    (r"(?<![\w)\]])<(?=[^<>]{0,40}[A-Za-z])(\w[\w *]*),([\w *]*\w)>", r" dot(\1,\2)"),
    (r"\\l(floor|ceil)(?![A-Za-z])", r" \1("),
    (r"\\r(?:floor|ceil)(?![A-Za-z])", ")"),
    (r"\\Gamma(?![A-Za-z])", " gamma"),
    (r"\\binom\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r" binomial(\1, \2)"),
    (r"\{([^{}]*)\\over(?![A-Za-z])([^{}]*)\}", r"{\\frac{\1}{\2}}"),
    (r"(\\(?:sum|prod))\s*(\^(?:\{[^{}]+\}|\w))\s*(_\{[^{}]*\})", r"\1\3\2"),
    (rf"\\?\b(sum|prod)\s*_\s*[{{(]\s*([a-z])\s*=([^{{}}()]+)[}})]\s*\^\s*{_LIMIT}", r"\\\1_\2{\3}{\4}"),
    (rf"\\int\s*_\s*{_LIMIT}\s*\^\s*{_LIMIT}(.{{1,300}}?)d\s*([a-z])\b", r" integrate(\3, (\4, \1, \2))"),
    (r",\s*([a-z])\s*=\s*([-\w/]+)\s*\.\.\s*([-+\w/ ]+)(?=\))", r", (\1, \2, \3)"),
    (r"\b(sum|prod)\(\s*\[(?=[^\n]{1,500}\sfor\s)([^\n]{1,500}?\sfor\s[^\[\]\n]+)\]\s*\)", r"\1(\2)"),
    (r"\sfor\s+([a-z])\s+in\s+range\(([^(),]+),([^(),]+)\)", r", (\1, \2, \3 - 1)"),
    (r"\sfor\s+([a-z])\s+in\s+range\(((?:[^(),]|\(\w+\))+)\)", r", (\1, 0, \2 - 1)"),
    (r"\sfor\s+([a-z])\s*(?:in|=)\s*([-+\w]+):([-+\w]+)(?=\s*\))", r", (\1, \2, \3)"),
    (r"\\div(?![A-Za-z])", "/"),
    (r"\\[lr]?vert(?![A-Za-z])|\\mid\b", "|"),
    (r"\\leq?(?![A-Za-z])", "<="),
    (r"\\geq?(?![A-Za-z])", ">="),
    (r"\\([{}])", r"\1"),
    (r"\\var(?=epsilon|theta|phi|rho|sigma)", r"\\"),
    (r"\\[dtc]frac", r"\\frac"),
    (r"\\frac\s*(\w)\s*(\w)", r"\\frac{\1}{\2}"),
    (r"\\frac\s*(\w)", r"\\frac{\1}"),
    (r"(\\frac\{[^{}]*\})\s*(\w)", r"\1{\2}"),
    (r"(\\frac\{(?:[^{}]|\{[^{}]*\})*\})\s*(\d)", r"\1{\2}"),
    (r"\\sqrt\s*\[", r"\\root["),
    (r"\\sqrt\s*(\d)", r"\\sqrt{\1}"),
    (r"\bLog\[([^,\[\]()]+),", r"log_{\1}["),  # Mathematica puts the base first
    (r"(?<=[A-Za-z])_\((\d+|[i-n](?:[-+]\d)?)\)", r"_{\1}"),
    (r"\b(?:np\.)?mat(?:rix)?\(['\"]([-\d\s.,;/]+)['\"]\)", r" [\1]"),
    (r"(?<=\w)\[\[([-+\w\s,]{1,20})\]\]", r"[\1]"),
    (r"(?<=\w)\[([-+\d\si-n]{1,9})\]\[([-+\d\si-n]{1,9})\]", r"[\1,\2]"),
    (r"\bSubscript\[(\w+),\s*(\w+)\]", r"\1[\2]"),
    (r"(?<=[\d.])\*\^(?=-?\d)", "e"),
    (r"\bD(?=\[[^=]*,)", "diff"),
    (r"\bIf(?=\[)", "where"),
    (r",\s*dtype\s*=\s*[\w.]+|(?<=,)\s*ord\s*=", ""),
    (r"\bfunction\s*(\([^()]*\))\s*\{([^{}]*)\}", r"function\1" "\n" r"\2"),
    (r"\bmath\.tau\b", "(2pi)"),
    (r"\bS\.Half\b", "(1/2)"),
    (r"\bS\.One\b", "(1)"),
    (r"\bS\.(?=Pi\b|EulerGamma\b|GoldenRatio\b)", ""),
    (r"""\b(Rational|Float|S)\((['"])([-\d./]+)\2\)""", r"\1(\3)"),
    (r"\b(euler|float|true)_(?=(?<=r_)gamma|(?<=t_)power|(?<=e_)divide)", r"\1"),
    (r"\b(?:np|numpy|jnp|torch)\.sinc\b", " normsinc"),
    (r"([A-Za-z])(\^(?:\{[^{}]{0,9}\}|\(\d{1,9}\)|\d))(_(?:\{\w{1,9}\}|\w))", r"\1\3\2"),
    (rf"\b(?:(?:{_MODULES})\.)+(?=[A-Za-z])", " "),
    (r"(?<=\d)(?:np|numpy|math|sp|sympy)\.(?=[A-Za-z])", " "),
    (r"(?<=[\w)\]'])\.(?=(?:dot|diff|integrate|sum|mean|norm|transpose|inv)\()", "•"),
    (r"\*\*", "^"),
    (r"\.\s*\*", "∘"),
    (r"\.\s*\^", "↑"),
    (r"(?<!/)\.(?=\s*/)|(?<=\s)\.(?=[-+])|(?<=[a-z]{2}\w)\.(?=\()", ""),
    (r"\.doit\(\)|[;,.](?=\s*$)", ""),
]  # fmt: skip
_COMPILED = [(re.compile(pattern), replacement) for pattern, replacement in _REWRITES]


def respell(typed: str) -> Spelled:
    spelled = Spelled.of(typed).replace(_SPARE_SPACE, "")
    spelled = spelled.replace(_VULGAR, _vulgar_fraction)
    spelled = spelled.replace(_ROOT_OF_A_NUMBER, r"(\1)")
    spelled = spelled.replace(_ROOT_OF_A_DEGREE, lambda m: rf"\root[{_plain(m[1])}]")
    spelled = spelled.replace(_SUPERSCRIPT, _exponent)
    spelled = spelled.replace(_SUBSCRIPT, lambda m: f"_{{{_plain(m[0])}}}")
    spelled = spelled.replace(re.compile(r"[^\x00-\x7f]"), lambda m: _plain(m[0]))
    spelled = spelled.replace(re.compile(rf"(\\(?:{'|'.join(GREEK)})) (?=[_\d])"), r"\1")
    spelled = spelled.replace(_CASES, _piecewise)
    spelled = spelled.within(_MATRIX, _matrix).replace(_R_MATRIX, _r_matrix)
    spelled = spelled.within(_RULES, lambda rules: rules.replace(r"/\.\s*\{?|\}", ";").replace("->", "="))
    if re.search(r"\\sum|\\prod", spelled.text):  # in a sum, A_{ij} has two indices
        spelled = spelled.replace(r"(?<=[A-Za-z])_\{([i-l])\s*([i-l])\}", r"_{\1,\2}")
    if "%*%" in typed:
        spelled = spelled.replace(r"\bt(?=\()", "transpose")
    for pattern, replacement in _COMPILED:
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


def _piecewise(match: re.Match[str]) -> str:
    pieces = []
    for row in filter(str.strip, match[1].split("\\\\")):
        value, _, condition = row.partition("&")
        condition = re.sub(r"\\text\{\s*(?:if|for|when)\s*\}", "", condition).strip(" ,.\n")
        pieces.append(f"({value.strip(' ,')}, {'True' if re.search('otherwise|else', condition) else condition})")
    return f" Piecewise({', '.join(pieces)})"


def _matrix(source: Spelled) -> Spelled:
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

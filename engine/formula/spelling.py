"""Rewrite the spellings of slides, PDFs, MATLAB, NumPy and LaTeX into plain ASCII."""

import re
import unicodedata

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
    **dict.fromkeys("−–—‐‑‒﹣", "-"), **dict.fromkeys("·⋅×∗∙•✕", "*"), **dict.fromkeys("÷∕⁄ᐟ", "/"),
    **dict.fromkeys("\u200b\u200c\u200d\u200e\u200f\u2060\u2061\u2062\ufeff\u00ad", ""),
    "≤": "<=", "≥": ">=", "≠": "!=", "√": " sqrt ", "∛": " cbrt ", "ˆ": "^", "∣": "|", "˙": ".",
    "∞": " oo ", "ℯ": "e", "∑": r"\sum ", "Σ": r"\sum ", "∏": r"\prod ", "Γ": " gamma",
    "∜": r"\root[4]", "⌊": " floor(", "⌈": " ceiling(", "⌋": ")", "⌉": ")", "∈": r"\in ",
    "⟨": "(", "⟩": ")",
    **dict(zip("хуеХУ", "xyeXY", strict=True)),  # Cyrillic letters that look the same
    **{letter: f"\\{name} " for name, letter in GREEK.items()}, "π": r"\pi ",
}  # fmt: skip

_REWRITES = [
    (r"#[^\n]*|(?<=;)\s*%[^\n]*", " "),
    (r"\\(?:tag\*?|label)\{[^{}]*\}|\\(?:nonumber|notag|rm)\b", " "),
    (r"\\\\\s*&|(?<==)\s*&|(?<=[^\s(,&|~])\s*~+", " "),
    (r"\$|`|\\[\[\]()]|\\(?:displaystyle|textstyle|limits)\b", " "),
    (r"\\(?:begin|end)\{(?:equation|align|displaymath)\*?\}|&(?==)", " "),
    (r"\\(?:left|right|[bB]igg?[lr]?)(?![A-Za-z])\.?", ""),
    (r"\\[,;:! \\\n]|\\q?quad\b|\.\.\.\s*\n", " "),
    (r"\\(?:operatorname|mathrm|mathit|mathbf|boldsymbol|bm|vec|text|textrm)\s*\{\s*([A-Za-z0-9]+)\s*\}", r" \1"),
    (r"\\(?:cdot|times|ast)(?![A-Za-z])", "*"),
    (r"\\l(floor|ceil)(?![A-Za-z])", r" \1("),
    (r"\\r(?:floor|ceil)(?![A-Za-z])", ")"),
    (r"\\Gamma(?![A-Za-z])", " gamma"),
    (r"\\binom\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r" binomial(\1, \2)"),
    (r"\{([^{}]*)\\over(?![A-Za-z])([^{}]*)\}", r"{\\frac{\1}{\2}}"),
    (r"(\\(?:sum|prod))\s*(\^(?:\{\d+\}|\d))\s*(_\{[^{}]*\})", r"\1\3\2"),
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
    (r"\bmath\.tau\b", "(2pi)"),
    (r"\bS\.Half\b", "(1/2)"),
    (r"\bS\.One\b", "(1)"),
    (r"\bS\.(?=Pi\b|EulerGamma\b|GoldenRatio\b)", ""),
    (r"""\b(Rational|Float|S)\((['"])([-\d./]+)\2\)""", r"\1(\3)"),
    (r"\b(euler|float|true)_(?=(?<=r_)gamma|(?<=t_)power|(?<=e_)divide)", r"\1"),
    (r"\b(?:np|numpy|jnp|torch)\.sinc\b", " normsinc"),
    (r"([A-Za-z])(\^(?:\{[^{}]{0,9}\}|\(\d{1,9}\)|\d))(_(?:\{\w{1,9}\}|\w))", r"\1\3\2"),
    (r"\b(?:(?:np|numpy|math|linalg|sp|sym|sympy|smp|scipy|special|torch|jnp|jax|tf|Math)\.)+(?=[A-Za-z])", " "),
    (r"(?<=\d)(?:np|numpy|math|sp|sympy)\.(?=[A-Za-z])", " "),
    (r"\.(?=\s*[*/^])", ""),
    (r"\*\*", "^"),
    (r"\.doit\(\)|[;,.](?=\s*$)", ""),
]  # fmt: skip
_COMPILED = [(re.compile(pattern), replacement) for pattern, replacement in _REWRITES]


def respell(typed: str) -> Spelled:
    spelled = Spelled.of(typed)
    spelled = spelled.replace(_VULGAR, _vulgar_fraction)
    spelled = spelled.replace(_ROOT_OF_A_NUMBER, r"(\1)")
    spelled = spelled.replace(_ROOT_OF_A_DEGREE, lambda m: rf"\root[{_plain(m[1])}]")
    spelled = spelled.replace(_SUPERSCRIPT, _exponent)
    spelled = spelled.replace(_SUBSCRIPT, lambda m: f"_{{{_plain(m[0])}}}")
    spelled = spelled.replace(re.compile(r"[^\x00-\x7f]"), lambda m: _plain(m[0]))
    spelled = spelled.replace(re.compile(rf"(\\(?:{'|'.join(GREEK)})) (?=[_\d])"), r"\1")
    spelled = spelled.replace(_CASES, _piecewise)
    for pattern, replacement in _COMPILED:
        spelled = spelled.replace(pattern, replacement)
    return spelled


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


def _vulgar_fraction(match: re.Match[str]) -> str:
    whole, fraction = match[1], _plain(match[2])
    return f"({whole}+{fraction})" if whole else f"({fraction})"

"""How LaTeX and each programming system spell what the grammar spells in one way, as patterns and replacements."""

import re
from collections.abc import Callable

_Rewrites = list[tuple[str, str | Callable[[re.Match[str]], str]]]

_FONTS = r"(?:operatorname|math(?:rm|it|bf|sf|bb|op)|boldsymbol|bm|vec|text(?:rm|bf|it)?|mbox)"
_MODULES = "np|numpy|math|linalg|la|LA|LinearAlgebra|sp|sym|sympy|smp|scipy|special|torch|jnp|jax|tf|Math"
_LIMIT = r"(\{[^{}]*\}|\([^()]*\)|\d+|\\[a-z]+|[A-Za-z])"

# Those of R, Maple, MATLAB and NumPy. They come first, because “%” also begins a comment.
_TRANSPOSES_AND_PRODUCTS: _Rewrites = [
    (r"%\*%", "@"),
    (r"\^%T\b|\.'|(?<=[\w)\]])\.T\b", "'"),
]  # fmt: skip
_COMMENTS: _Rewrites = [
    (r'"""[^"]*"""', " "),
    (r"#[^\n]*|\(\*\s(?:[^*]|\*(?!\)))*\*\)", " "),
    (r"(?:(?<=;)|(?m:^))[ \t]*%[^\n]*|(?<=\s)% ?[A-Za-z]+ [A-Za-z][^\n]*", " "),
    (r"\b(symbols|Symbol|var)\([^()]*\)", r"\1()"),
]  # fmt: skip
# LaTeX's spaces, lines and fonts.
_LAYOUT: _Rewrites = [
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
]  # fmt: skip
_SYMBOLS: _Rewrites = [
    (r"\\cdot(?![A-Za-z])", "·"),
    (r"\\(?:times|ast)(?![A-Za-z])", "*"),
    (r"\\(?:to|mapsto|rightarrow|longrightarrow)(?![A-Za-z])", "->"),
    (r"\\coloneqq(?![A-Za-z])", ":="),
]  # fmt: skip
_NORMS_AND_INNER_PRODUCTS: _Rewrites = [
    (r"\\\||\\[lr]?Vert(?![A-Za-z])", "‖"),
    (r"(?<=[|‖])\s*(\^(?:\{\w+\}|\(\d+\)|\d))\s*(_(?:\{[^{}]+\}|\\infty|\w))", r"\2\1"),
    (r"(?<=[|‖])_\s*(\d)", r"_{\1}"),
    (r"\\langle(?![A-Za-z])", "⟨"),
    (r"\\rangle(?![A-Za-z])", "⟩"),
    (r"⟨(?=[^⟨⟩]*,)(?![^⟨⟩]*(?:=|⟩\s*=))", " angles("),  # an inner product or a vector: the sizes decide
    ("⟨", "("),
    ("⟩", ")"),
    (r"(?<==)\s*<([-\d\s.,/]+)>", r" [\1]"),
    (r"(?<![\w)\]])<(?=[^<>]{0,40}[A-Za-z])(\w[\w *]*),([\w *]*\w)>", r" dot(\1,\2)"),
]  # fmt: skip
_BRACKETS: _Rewrites = [
    (r"\\l(floor|ceil)(?![A-Za-z])", r" \1("),
    (r"\\r(?:floor|ceil)(?![A-Za-z])", ")"),
    (r"\\Gamma(?![A-Za-z])", " gamma"),
    (r"\\binom\s*\{([^{}]*)\}\s*\{([^{}]*)\}", r" binomial(\1, \2)"),
    (r"\{([^{}]*)\\over(?![A-Za-z])([^{}]*)\}", r"{\\frac{\1}{\2}}"),
    (r"sqrt \((\d+)&", r"\\root[\1]("),
]  # fmt: skip
# Of sums and integrals, in LaTeX, Maple, Python and Julia.
_LIMITS: _Rewrites = [
    (r"(\\(?:sum|prod))\s*(\^(?:\{[^{}]+\}|\w))\s*(_\{[^{}]*\})", r"\1\3\2"),
    (rf"\\?\b(sum|prod)\s*_\s*[{{(]\s*([a-z])\s*=([^{{}}()]+)[}})]\s*\^\s*{_LIMIT}", r"\\\1_\2{\3}{\4}"),
    (rf"\\int\s*_\s*{_LIMIT}\s*\^\s*{_LIMIT}(.{{1,300}}?)d\s*([a-z])\b", r" integrate(\3, (\4, \1, \2))"),
    (r",\s*([a-z])\s*=\s*([-\w/]+)\s*\.\.\s*([-+\w/ ]+)(?=\))", r", (\1, \2, \3)"),
    (r"\b(sum|prod)\(\s*\[(?=[^\n]{1,500}\sfor\s)([^\n]{1,500}?\sfor\s[^\[\]\n]+)\]\s*\)", r"\1(\2)"),
    (r"\sfor\s+([a-z])\s+in\s+range\(([^(),]+),([^(),]+)\)", r", (\1, \2, \3 - 1)"),
    (r"\sfor\s+([a-z])\s+in\s+range\(((?:[^(),]|\(\w+\))+)\)", r", (\1, 0, \2 - 1)"),
    (r"\sfor\s+([a-z])\s*(?:in|=)\s*([-+\w]+):([-+\w]+)(?=\s*\))", r", (\1, \2, \3)"),
]  # fmt: skip
_COMMANDS: _Rewrites = [
    (r"\\div(?![A-Za-z])", "/"),
    (r"\\[lr]?vert(?![A-Za-z])|\\mid\b", "|"),
    (r"\\le(?:q|qq|qslant)?(?![A-Za-z])|⩽|≦", "<="),
    (r"\\ge(?:q|qq|qslant)?(?![A-Za-z])|⩾|≧", ">="),
    (r"\\([{}])", r"\1"),
    (r"\\var(?=epsilon|theta|phi|rho|sigma)", r"\\"),
    (r"\\[dtc]frac", r"\\frac"),
    (r"\\frac\s*(\w)\s*(\w)", r"\\frac{\1}{\2}"),
    (r"\\frac\s*(\w)", r"\\frac{\1}"),
    (r"(\\frac\{[^{}]*\})\s*(\w)", r"\1{\2}"),
    (r"(\\frac\{(?:[^{}]|\{[^{}]*\})*\})\s*(\d)", r"\1{\2}"),
    (r"\\sqrt\s*\[", r"\\root["),
    (r"\\sqrt\s*(\d)", r"\\sqrt{\1}"),
]  # fmt: skip
# Indices and names of Mathematica, Word, R, SymPy and NumPy.
_SYSTEMS: _Rewrites = [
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
]  # fmt: skip
# From here on, • calls a method, and ∘ and ↑ work entry by entry.
_OPERATORS: _Rewrites = [
    (r"(?<=[\w)\]'])\.(?=(?:dot|diff|integrate|sum|mean|norm|transpose|inv)\()", "•"),
    (r"\*\*", "^"),
    (r"\.\s*\*", "∘"),
    (r"\.\s*\^", "↑"),
    (r"(?<!/)\.(?=\s*/)|(?<=\s)\.(?=[-+])|(?<=[a-z]{2}\w)\.(?=\()", ""),
    (r"\.doit\(\)|[;,.](?=\s*$)", ""),
]  # fmt: skip


def without_comments(text: str) -> str:
    for pattern, replacement in (*_TRANSPOSES_AND_PRODUCTS, *_COMMENTS):
        text = re.sub(pattern, replacement, text)
    return text


# Each works on the result of those before it.
REWRITES = [
    (re.compile(pattern), replacement)
    for group in (
        _TRANSPOSES_AND_PRODUCTS,
        _COMMENTS,
        _LAYOUT,
        _SYMBOLS,
        _NORMS_AND_INNER_PRODUCTS,
        _BRACKETS,
        _LIMITS,
        _COMMANDS,
        _SYSTEMS,
        _OPERATORS,
    )
    for pattern, replacement in group
]

"""The names a formula may use, and how a run of letters such as `xsin` or `x1x2` splits up."""

import difflib
import re
from typing import NamedTuple

_GREEK_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi rho sigma tau upsilon phi chi psi omega"
)
GREEK = dict(zip(_GREEK_NAMES.split(), "αβγδεζηθικλμνξρστυφχψω", strict=True))

_ONE_ARGUMENT = (
    "sqrt cbrt exp expm1 log1p log2 log10 exp2 square sin cos tan cot sec csc asin acos atan acot "
    "asec acsc sinh cosh tanh coth sech csch asinh acosh atanh acoth asech acsch sinc abs sign floor "
    "ceiling frac normsinc relu sigmoid softplus erfi ei si ci "
    "negative reciprocal radians degrees sind cosd tand trunc round "
    "erf erfc erfinv gamma loggamma digamma factorial lambertw not s"
)
_TWO_ARGUMENTS = (
    "atan2 hypot logaddexp pow root real_root mod beta binomial polygamma besselj bessely besseli besselk eq ne lt "
    "le gt ge subtract divide"
)
MANY = 1_000
# The least and the most arguments that each function takes.
ARITY = {
    **dict.fromkeys(_ONE_ARGUMENT.split(), (1, 1)),
    **dict.fromkeys(_TWO_ARGUMENTS.split(), (2, 2)),
    **dict.fromkeys(("log", "heaviside", "rational"), (1, 2)),
    **dict.fromkeys(("max", "min", "and", "or", "sum", "product", "add", "mul"), (2, MANY)),
    **dict.fromkeys(("piecewise", "norm"), (1, MANY)),
    **dict.fromkeys(("where", "clip"), (3, 3)),
}
_ALIASES = {
    **{f"arc{name[1:]}": name for name in ARITY if re.fullmatch("a(sin|cos|tan|cot|sec|csc).?", name)},
    "arsinh": "asinh", "arcosh": "acosh", "artanh": "atanh", "tg": "tan", "cosec": "csc",
    "ln": "log", "lg": "log10", "fabs": "abs", "absolute": "abs", "sgn": "sign", "ceil": "ceiling",
    "maximum": "max", "fmax": "max", "minimum": "min", "fmin": "min", "power": "pow",
    "lgamma": "loggamma", "gammaln": "loggamma", "nthroot": "real_root", "summation": "sum",
    "expit": "sigmoid", "clamp": "clip", "multiply": "mul", "expi": "ei",
    "prod": "product", "integer": "s", "float": "s", "float64": "s", "rint": "round",
    "truedivide": "divide", "floatpower": "pow", "remainder": "mod", "deg2rad": "radians", "rad2deg": "degrees",
}  # fmt: skip
# Names that are ordinary variables unless a bracket follows.
_ALSO_VARIABLES = {
    "s",
    "gamma",
    "beta",
    "power",
    "product",
    "root",
    "eq",
    "ne",
    "lt",
    "le",
    "gt",
    "ge",
    "ei",
    "si",
    "ci",
    "radians",
    "degrees",
    "sind",
    "cosd",
    "tand",
}
CONSTANTS = ("pi", "eulergamma", "goldenratio", "true", "false")
NOT_OFFERED = {
    **dict.fromkeys(("zeta", "li", "airyai", "airybi", "polylog"), "The reference lists those that are."),
    **dict.fromkeys(("diff", "Derivative", "integrate", "Integral", "limit"), "Work it out, and type the result."),
    **dict.fromkeys(("Matrix", "array", "dot"), "Write the function out, as in x1^2 + 2*x1*x2."),
    **dict.fromkeys(("Symbol", "symbols"), "A letter is a variable as it stands."),
    **dict.fromkeys(("re", "im", "arg", "conjugate"), "Every variable is real."),
}
_INSIDE_WORDS = (
    "(?:arc)?(?:sinh|cosh|tanh|sin|cos|tan)|sqrt|exp|log10|log2|log|ln|abs|pi|"
    "alpha|beta|gamma|delta|theta|lambda|sigma|omega"
)
_PIECE = re.compile(rf"(?i:{_INSIDE_WORDS})|[A-Za-z]\d*")
_USUAL_VARIABLES = set("xyzuvwtXYZ")
_SIGMA_COUNTER = re.compile(r"\\(?:sum|prod)\s*_\s*\{\s*([a-z])\s*=")
_SPAN = re.compile(r",\s*[(\[]\s*([A-Za-z][A-Za-z0-9]*)\s*(?=,)")


class Vocabulary(NamedTuple):
    """What the rest of a problem says about the names in one of its expressions."""

    declared: tuple[str, ...]  # by a heading
    defined: frozenset[str]
    functions: frozenset[str]  # those defined with parameters
    numbers: frozenset[str]  # those defined as plain numbers
    counters: frozenset[str]
    has_lists: bool


def counters_in(text: str) -> set[str]:
    """The names that count the terms of a sum: each begins a bracket of three items, as in (i, 1, 3)."""
    counters = set(_SIGMA_COUNTER.findall(text))
    for span in _SPAN.finditer(text) if re.search("(?i)sum|prod", text) else ():
        depth = commas = 0
        for character in text[span.end() : span.end() + 200]:
            depth += (character in "([{") - (character in ")]}")
            commas += character == "," and depth == 0
            if depth < 0:
                break
        if commas == 2:
            counters.add(span[1])
    return counters


def function_named(word: str, *, called: bool) -> str | None:
    """The function that a word names, in any letter case."""
    lower = word.lower()
    if (lower in _ALSO_VARIABLES and not called) or word == "s":
        return None
    name = _ALIASES.get(lower, lower)
    return name if name in ARITY else None


def split(word: str, declared: tuple[str, ...]) -> list[str]:
    """The factors of a word: `xy` is x·y and `xsin` is x·sin, while `width` stays whole."""
    if word in declared or word.rstrip("0123456789").lower() in GREEK:
        return [word]
    if declared:
        known = "|".join(sorted(map(re.escape, declared), key=len, reverse=True))
        pieces = re.findall(rf"(?i:{_INSIDE_WORDS})|{known}|e", word)
        if "".join(pieces) == word:
            return pieces
    pieces = _PIECE.findall(word)
    if "".join(pieces) != word and not re.fullmatch(rf"(?i:{_INSIDE_WORDS})\d+[a-z]?", word):
        return [word]
    pieces = re.findall(rf"{_PIECE.pattern}|\d+", word)
    unusual = [p for p in pieces if len(p) == 1 and p.isalpha() and p not in _USUAL_VARIABLES]
    if unusual[-1:] == ["e"] and pieces[-1] == "e" and len(unusual) == 1:
        unusual = []
    spells_a_product = (
        not unusual
        or len(pieces) == 2
        or unusual == pieces[:1]
        or word in "abcd pqrs"
    )  # fmt: skip
    return pieces if spells_a_product else [word]


def suggestion(word: str) -> str:
    """A hint at the function that a misspelt name was meant to be, or nothing."""
    close = difflib.get_close_matches(word.lower(), [*ARITY, *_ALIASES], n=1, cutoff=0.7)
    return f" Did you mean {close[0]}?" if close else ""
